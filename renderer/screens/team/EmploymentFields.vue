<script setup lang="ts">
import { Plus, Trash2 } from '@lucide/vue';
import { computed, ref } from 'vue';
import { formatNumber, t } from '../../../shared/messages/translate.ts';
import { sum } from '../../../shared/numbers.ts';
import { listed } from '../../../shared/plan/format/own-part.ts';
import type { Employee } from '../../../shared/plan/format/schema.ts';
import { fteOn, hasContract, keepsAccounts } from '../../../shared/plan/hours/contract.ts';
import { nameOf } from '../../../shared/plan/names.ts';
import { USUAL_ENTITLEMENT } from '../../../shared/report/hours/leave.ts';
import { HOUR } from '../../../shared/time/clock.ts';
import { yearOf, type IsoDate } from '../../../shared/time/dates.ts';
import DateField from '../../components/fields/DateField.vue';
import FormField from '../../components/fields/FormField.vue';
import NumberField from '../../components/fields/NumberField.vue';
import SentenceWithBlanks from '../../components/fields/SentenceWithBlanks.vue';
import WeeklyHoursField from '../../components/fields/WeeklyHoursField.vue';
import IconButton from '../../components/frames/IconButton.vue';
import { usePast } from '../../stores/past.ts';
import { usePlan } from '../../stores/plan.ts';
import { formatBalance } from '../hours/columns.ts';
import EarlierHours from './EarlierHours.vue';
import WorkdayFields from './WorkdayFields.vue';

const props = defineProps<{ index: number }>();
const plans = usePlan();
const past = usePast();
const employee = computed(() => plans.plan.employees[props.index]);
const steps = computed(() => employee.value.fteChanges ?? []);
/** The day of a new step, which is stored only once it has its percentage. */
const newFrom = ref<IsoDate>();
const rows = computed(() =>
  newFrom.value ? [...steps.value, { from: newFrom.value, fte: fteOn(employee.value, newFrom.value) }] : steps.value,
);

/** The plan before, where their opening figures come from there. */
const readFrom = computed(() => {
  const { previous } = plans.plan.linked ?? {};
  return previous?.people.includes(employee.value.id) ? previous.name : undefined;
});
const year = computed(() => yearOf(plans.plan.start));
const correction = computed(() =>
  sum((employee.value.leaveCorrections ?? []).map((one) => (one.year === year.value ? one.hours : 0))),
);

const carried = computed(() => {
  const { weekends = [], nights = 0, holidays = 0, workedHolidays = [] } = employee.value.carried ?? {};
  const signed = (label: string, surplus: number): string[] =>
    surplus ? [`${label} ${surplus > 0 ? '+' : ''}${formatNumber(surplus, 1)}`] : [];
  return [
    ...weekends.flatMap(({ type, surplus }) =>
      signed(
        t('balance.weekend', { type: plans.plan.shiftTypes.filter(({ id }) => id === type).map(nameOf) }),
        surplus,
      ),
    ),
    ...signed(t('compliance.nights'), nights),
    ...signed(t('dates.holidays'), holidays),
    ...(workedHolidays.length > 0
      ? [t('team.workedHolidays', { dates: workedHolidays.map((date) => ({ date })) })]
      : []),
  ];
});

function update(fields: Partial<Employee>): void {
  void plans.run({ kind: 'person.update', employee: employee.value.id, fields });
}

function correctLeave(hours: number | undefined): void {
  const others = employee.value.leaveCorrections?.filter((one) => one.year !== year.value) ?? [];
  update({ leaveCorrections: listed([...others, ...(hours ? [{ year: year.value, hours }] : [])]) });
}

/** Hours and leave are owed, so they stay. */
function forgetShares(): void {
  const { hours, leave } = employee.value.carried ?? {};
  update({ carried: hours || leave ? { hours, leave } : undefined });
}

function setDay(row: number, from: IsoDate): void {
  if (row === steps.value.length) newFrom.value = from;
  else setSteps(steps.value.with(row, { ...steps.value[row], from }));
}

function setPercentage(row: number, fte: number): void {
  const isNew = row === steps.value.length;
  setSteps(steps.value.toSpliced(row, 1, { ...rows.value[row], fte }));
  if (isNew) newFrom.value = undefined;
}

function removeStep(row: number): void {
  if (row === steps.value.length) newFrom.value = undefined;
  else setSteps(steps.value.toSpliced(row, 1));
}

function setSteps(fteChanges: typeof steps.value): void {
  update({ fteChanges: fteChanges.length > 0 ? fteChanges : undefined });
}
</script>

<template>
  <div>
    <h3>{{ t('team.employment') }}</h3>
    <p class="muted">{{ t('team.employmentLead') }}</p>
  </div>
  <div class="row wide bottom">
    <FormField v-slot="{ label }" :label="t('team.joins')">
      <DateField
        :value="employee.joins"
        :label="label"
        :max="employee.leaves"
        optional
        @update="update({ joins: $event || undefined })"
      />
    </FormField>
    <FormField v-slot="{ label }" :label="t('team.leaves')">
      <DateField
        :value="employee.leaves"
        :label="label"
        :min="employee.joins"
        optional
        @update="update({ leaves: $event || undefined })"
      />
    </FormField>
    <FormField v-slot="{ label }" :label="t('book.vacationDays')">
      <NumberField
        :value="employee.vacationDays ?? USUAL_ENTITLEMENT"
        :label="label"
        :max="366"
        :step="0.5"
        @update="update({ vacationDays: $event })"
      />
    </FormField>
    <button @click="newFrom ??= past.firstUnworked"><Plus />{{ t('team.addStep') }}</button>
  </div>
  <div v-for="(step, i) in rows" :key="i" class="row">
    <SentenceWithBlanks v-slot="{ blank }" text="team.step" :blanks="['date', 'percentage']">
      <DateField v-if="blank === 'date'" :value="step.from" :label="t('field.from')" @update="setDay(i, $event)" />
      <NumberField
        v-else
        :value="Math.round(step.fte * 10_000) / 100"
        :label="t('team.percentage')"
        :max="200"
        :step="5"
        @update="setPercentage(i, $event / 100)"
      />
    </SentenceWithBlanks>
    <IconButton :icon="Trash2" :label="t('action.remove')" @click="removeStep(i)" />
  </div>
  <div v-if="keepsAccounts(plans.plan)" class="row wide bottom">
    <WeeklyHoursField
      :value="employee.weeklyHours"
      :placeholder="plans.plan.weeklyHours"
      @update="plans.run({ kind: 'contract.setHours', employee: employee.id, weeklyHours: $event })"
    />
    <FormField
      v-for="part in readFrom ? [] : (['hours', 'leave'] as const)"
      :key="part"
      v-slot="{ label }"
      :label="t(`contract.carried.${part}`)"
    >
      <NumberField
        class="signed"
        :value="employee.carried?.[part]"
        placeholder="0"
        :label="label"
        :min="-10_000"
        :max="10_000"
        :step="0.5"
        :optional="true"
        @update="update({ carried: { ...employee.carried, [part]: $event } })"
      />
    </FormField>
    <FormField
      v-if="readFrom || correction"
      v-slot="{ label }"
      :label="t('leave.correctionIn', { year: String(year) })"
    >
      <NumberField
        class="signed"
        :value="correction || undefined"
        placeholder="0"
        :label="label"
        :min="-10_000"
        :max="10_000"
        :step="0.5"
        :optional="true"
        @update="correctLeave"
      />
    </FormField>
  </div>
  <p v-if="readFrom && keepsAccounts(plans.plan)" class="muted small">
    {{
      t('link.carried', {
        name: readFrom,
        hours: formatBalance(HOUR * (employee.carried?.hours ?? 0)),
        leave: employee.carried?.leave ?? 0,
        year: String(year),
      })
    }}
  </p>
  <EarlierHours :earlier="employee.earlierHours" />
  <WorkdayFields v-if="hasContract(plans.plan, employee)" :employee="employee" />
  <p v-if="carried.length > 0">
    <strong>{{ t('team.carried') }}</strong> {{ carried.join('; ') }}.
    <button v-if="!readFrom" class="link accent" @click="forgetShares">{{ t('action.remove') }}</button>
  </p>
</template>

<style scoped>
input.signed {
  width: 88px;
}
</style>
