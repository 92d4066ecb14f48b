<script setup lang="ts">
import { reactive } from 'vue';
import { useRouter } from 'vue-router';
import { aYearLater, planNextYear } from '../../../shared/editing/next-year.ts';
import { formatDate, t } from '../../../shared/messages/translate.ts';
import { LIMITS } from '../../../shared/plan/format/fields.ts';
import { keepsAccounts } from '../../../shared/plan/hours/contract.ts';
import { addDays } from '../../../shared/time/dates.ts';
import { call } from '../../api.ts';
import DateField from '../../components/fields/DateField.vue';
import FormField from '../../components/fields/FormField.vue';
import AppDialog from '../../components/frames/AppDialog.vue';
import { usePlan } from '../../stores/plan.ts';
import { usePlanList } from '../../stores/plan-list.ts';
import { useRoster } from '../../stores/roster.ts';

defineEmits<{ close: [] }>();
const { plan } = usePlan();
const roster = useRoster();
const list = usePlanList();
const router = useRouter();
const start = addDays(plan.end, 1);
const renamed = plan.name.replace(/\b(19|20|21)\d\d\b/, start.slice(0, 4));
const form = reactive({
  name: renamed === plan.name ? t('new.defaultName', { month: formatDate(start, 'month') }) : renamed,
  end: addDays(aYearLater(start), -1),
  withHistory: roster.exists,
  withBalances: roster.exists,
  withHours: true,
  // A plan that began in the course of a year does not know what leave was taken before.
  withLeave:
    plan.start.slice(5) < '02' ||
    start.slice(0, 4) === plan.start.slice(0, 4) ||
    plan.employees.some(({ carried }) => carried?.leave),
});

const following = keepsAccounts(plan)
  ? planNextYear(plan, roster.exists ? roster.grid : undefined, { ...form, holidays: [], withLeave: true }).employees
  : [];
const accounts = (following.length > 0 ? (['withHours', 'withLeave'] as const) : []).map((option) => {
  const all = following.map(({ carried }) => Math.round(carried?.[option === 'withHours' ? 'hours' : 'leave'] ?? 0));
  return { option, label: t(`next.${option}`, { least: Math.min(...all), most: Math.max(...all) }) };
});

async function create(): Promise<void> {
  const { holidays = [] } = plan.region
    ? await call('holidays.suggest', { region: plan.region, start: plan.start, end: form.end })
    : {};
  const { id } = await list.create({
    plan: planNextYear(plan, roster.exists ? roster.grid : undefined, { ...form, holidays }),
  });
  await router.push({ name: 'dates', params: { id } });
}
</script>

<template>
  <AppDialog
    :title="t('next.title')"
    :lead="t('next.lead', { start: { date: start } })"
    :width="560"
    @close="$emit('close')"
  >
    <FormField :label="t('dates.name')"><input v-model.trim="form.name" type="text" maxlength="200" /></FormField>
    <div class="row">
      <FormField v-slot="{ label }" :label="t('dates.end')">
        <DateField
          :value="form.end"
          :label="label"
          :min="start"
          :max="addDays(start, LIMITS.days - 1)"
          @update="form.end = $event"
        />
      </FormField>
    </div>
    <label v-for="option in ['withHistory', 'withBalances'] as const" :key="option" class="check">
      <input v-model="form[option]" type="checkbox" :disabled="!roster.exists" />{{ t(`next.${option}`) }}
    </label>
    <label v-for="{ option, label } in accounts" :key="option" class="check"
      ><input v-model="form[option]" type="checkbox" />{{ label }}</label
    >
    <p v-if="!roster.exists" class="muted">{{ t('next.noRoster') }}</p>
    <template #actions>
      <button @click="$emit('close')">{{ t('action.cancel') }}</button>
      <button class="primary" :disabled="!form.name" @click="create">{{ t('new.create') }}</button>
    </template>
  </AppDialog>
</template>
