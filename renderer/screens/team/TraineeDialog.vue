<script setup lang="ts">
import { computed, ref, watch } from 'vue';
import { mentorsIn } from '../../../shared/editing/trainees.ts';
import { t } from '../../../shared/messages/translate.ts';
import { desksOf, trainingDesks } from '../../../shared/plan/desks.ts';
import type { Employee } from '../../../shared/plan/format/schema.ts';
import { nameOf } from '../../../shared/plan/names.ts';
import CheckList from '../../components/fields/CheckList.vue';
import DateField from '../../components/fields/DateField.vue';
import FormField from '../../components/fields/FormField.vue';
import SelectField from '../../components/fields/SelectField.vue';
import AppDialog from '../../components/frames/AppDialog.vue';
import { usePlan } from '../../stores/plan.ts';

const props = defineProps<{ person: Employee }>();
const emit = defineEmits<{ close: [] }>();
const plans = usePlan();
const desks = desksOf(plans.problem.context);
const { id: employee, licenses, licenseDates } = props.person;
const [seats, trained] = [...trainingDesks(plans.plan)].find(([type]) => licenses.includes(type)) ?? [];
const desk = ref(trained ?? (desks.find(({ id }) => !licenses.includes(id)) ?? desks[0]).id);
const until = ref(licenseDates?.find(({ type }) => type === seats)?.to);
const holders = computed(() =>
  plans.plan.employees.filter((one) => one.id !== employee && one.licenses.includes(desk.value)),
);
const mentors = ref<string[]>([]);
watch(
  desk,
  () =>
    (mentors.value = holders.value
      .filter(({ groups }) => groups?.includes(mentorsIn(plans.plan) ?? ''))
      .map(({ id }) => id)),
  { immediate: true },
);

async function save(): Promise<void> {
  const order = { employee, desk: desk.value, mentors: [...mentors.value], until: until.value };
  if (await plans.run({ kind: 'trainee.set', ...order })) emit('close');
}
</script>

<template>
  <AppDialog
    :title="t('trainee.title', { name: nameOf(person) })"
    :lead="t('trainee.lead')"
    :width="620"
    @close="$emit('close')"
  >
    <div class="row wide bottom">
      <FormField v-if="desks.length > 1" v-slot="{ label }" :label="t('trainee.desk')">
        <SelectField
          :value="desk"
          :label="label"
          :options="desks.map((one) => ({ value: one.id, label: nameOf(one) }))"
          @update="desk = $event"
        />
      </FormField>
      <FormField v-slot="{ label }" :label="t('trainee.until')">
        <DateField :value="until" :label="label" optional @update="until = $event || undefined" />
      </FormField>
    </div>
    <p class="muted small">{{ t('trainee.untilHint') }}</p>
    <CheckList
      :label="t('trainee.mentors')"
      :options="holders.map((one) => ({ value: one.id, label: nameOf(one) }))"
      :chosen="mentors"
      @update="mentors = $event"
    />
    <p class="muted small">{{ t(holders.length > 0 ? 'trainee.mentorsHint' : 'trainee.noHolders') }}</p>
    <template #actions>
      <button @click="$emit('close')">{{ t('action.cancel') }}</button>
      <button class="primary" :disabled="mentors.length === 0" @click="save">{{ t('action.done') }}</button>
    </template>
  </AppDialog>
</template>
