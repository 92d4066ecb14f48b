<script setup lang="ts">
import { reactive } from 'vue';
import { useRouter } from 'vue-router';
import { between } from '../../../shared/editing/chain/link.ts';
import { aYearLater, planNextYear } from '../../../shared/editing/next-year.ts';
import { formatDate, formatNumber, t } from '../../../shared/messages/translate.ts';
import { LIMITS } from '../../../shared/plan/format/fields.ts';
import { hasContract } from '../../../shared/plan/hours/contract.ts';
import { isUncertain, leaveOf } from '../../../shared/report/hours/leave.ts';
import { addDays, yearOf } from '../../../shared/time/dates.ts';
import { call } from '../../api.ts';
import DateField from '../../components/fields/DateField.vue';
import FormField from '../../components/fields/FormField.vue';
import AppDialog from '../../components/frames/AppDialog.vue';
import { usePlan } from '../../stores/plan.ts';
import { usePlanList } from '../../stores/plan-list.ts';
import { useRoster } from '../../stores/roster.ts';

defineEmits<{ close: [] }>();
const { plan, work, id: follows, assertSaved } = usePlan();
const roster = useRoster();
const list = usePlanList();
const router = useRouter();
const start = addDays(plan.end, 1);
const renamed = plan.name.replace(/\b(19|20|21)\d\d\b/, start.slice(0, 4));
const form = reactive({
  name: renamed === plan.name ? t('new.defaultName', { month: formatDate(start, 'month') }) : renamed,
  end: addDays(aYearLater(start), -1),
  takesTurns: roster.exists,
});
const grid = roster.exists ? roster.grid : undefined;

const following = between({ plan: planNextYear(plan, grid, { ...form, holidays: [] }), draft: null }, work);
const team = following.employees.filter((person) => hasContract(following, person));
const rangeOf = (all: number[], digits: number): { least: string; most: string } => ({
  least: formatNumber(Math.min(...all), digits).replace('-', '−'),
  most: formatNumber(Math.max(...all), digits).replace('-', '−'),
});
const hours = rangeOf(
  team.map(({ carried }) => carried?.hours ?? 0),
  0,
);
const leave = rangeOf(
  team.map((person) => leaveOf(following, person)[0]).map(({ left, day }) => (day > 0 ? left / day : 0)),
  1,
);
const lastYear = yearOf(start) - 1;
const isHeldBack = plan.employees.some((_, row) =>
  roster.accounts.leave(row).some((one) => one.year === lastYear && isUncertain(one)),
);

async function create(): Promise<void> {
  const { holidays = [] } = plan.region
    ? await call('holidays.suggest', { region: plan.region, start: plan.start, end: form.end })
    : {};
  await assertSaved();
  const { id } = await list.create({ plan: planNextYear(plan, grid, { ...form, holidays }), follows });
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
    <p>{{ t('next.linked') }}</p>
    <ul v-if="team.length > 0" class="stack tight muted">
      <li>{{ t('next.hours', hours) }}</li>
      <li>{{ t('next.leave', { ...leave, year: start.slice(0, 4) }) }}</li>
      <li v-if="isHeldBack">
        {{ t('leave.heldBack', { year: String(lastYear), date: { date: plan.leaveKnownFrom ?? plan.start } }) }}
        {{ t('leave.seeHours') }}
      </li>
    </ul>
    <label class="check"><input v-model="form.takesTurns" type="checkbox" />{{ t('next.takesTurns') }}</label>
    <template #actions>
      <button @click="$emit('close')">{{ t('action.cancel') }}</button>
      <button class="primary" :disabled="!form.name" @click="create">{{ t('new.create') }}</button>
    </template>
  </AppDialog>
</template>
