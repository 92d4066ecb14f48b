<script setup lang="ts">
import { CalendarDays } from '@lucide/vue';
import { computed, ref } from 'vue';
import { message } from '../../../shared/messages/message.ts';
import { formatWeekday, t } from '../../../shared/messages/translate.ts';
import { range, sum } from '../../../shared/numbers.ts';
import type { Employee } from '../../../shared/plan/format/schema.ts';
import { contractDay, workdaysOn } from '../../../shared/plan/hours/contract.ts';
import { inHours } from '../../../shared/report/hours/accounts.ts';
import { describeWorkdays } from '../../../shared/report/sentences.ts';
import { HOUR } from '../../../shared/time/clock.ts';
import { latest, SATURDAY, type IsoDate } from '../../../shared/time/dates.ts';
import DateField from '../../components/fields/DateField.vue';
import FormField from '../../components/fields/FormField.vue';
import NumberField from '../../components/fields/NumberField.vue';
import { usePast } from '../../stores/past.ts';
import { usePlan } from '../../stores/plan.ts';

interface Line {
  line: string;
  warning?: string;
}

const props = defineProps<{ employee: Employee }>();
const plans = usePlan();
const past = usePast();
/** The week that is being entered. It is stored as a whole, since it takes one date. */
const week = ref<number[]>();
const first = ref('');
const earliestDay = computed(() => latest(past.firstUnworked, props.employee.joins ?? ''));
const weeklyOn = (date: IsoDate): number => inHours(SATURDAY * contractDay(plans.plan, props.employee, date));
const weekly = computed(() => weeklyOn(latest(first.value, earliestDay.value)));
const fits = (hours: number[], total: number): boolean => Math.abs(sum(hours) - total) < 0.05;
const lines = computed(() => {
  const { start } = plans.plan;
  const later = props.employee.workdays?.filter(({ from = '' }) => from > start) ?? [];
  return [{ from: undefined, hours: workdaysOn(props.employee, start) }, ...later].flatMap(
    ({ from, hours }): Line | [] => {
      const what = hours ? describeWorkdays(hours) : message('workdays.none');
      const line = from ? t('terms.later', { what, date: { date: from } }) : hours && t('sentence', { text: what });
      const total = weeklyOn(latest(from ?? '', earliestDay.value));
      if (!line || !hours || total === 0 || fits(hours, total)) return line ? { line } : [];
      const counted = describeWorkdays(hours.map((own) => inHours((HOUR * own * total) / sum(hours))));
      return { line, warning: t('workdays.scaled', { weekly: total, week: counted }) };
    },
  );
});

/** Fixed days mostly come with a new percentage. */
function begin(): void {
  first.value = latest(earliestDay.value, ...(props.employee.fteChanges ?? []).map(({ from }) => from));
  week.value = [
    ...(workdaysOn(props.employee, first.value) ??
      range(0, 6).map((day) => (day < SATURDAY ? inHours((HOUR * weekly.value) / SATURDAY) : 0))),
  ];
}

async function store(hours?: number[]): Promise<void> {
  if (await plans.run({ kind: 'person.setWorkdays', employee: props.employee.id, hours, from: first.value }))
    week.value = undefined;
}
</script>

<template>
  <div v-if="week" class="stack tight">
    <p class="muted small">{{ t('workdays.lead') }}</p>
    <div class="row bottom">
      <FormField v-for="(hours, day) in week" :key="day" :label="formatWeekday(day + 1, 'shortWeekday')">
        <NumberField
          :value="hours"
          :label="formatWeekday(day + 1)"
          :max="24"
          :step="0.25"
          @update="week[day] = $event"
        />
      </FormField>
      <FormField v-slot="{ label }" :label="t('field.from')">
        <DateField :value="first" :label="label" @update="first = $event" />
      </FormField>
    </div>
    <p v-if="sum(week) > 0 && !fits(week, weekly)" class="warn small">
      {{ t('workdays.otherSum', { sum: sum(week), weekly }) }}
    </p>
    <div class="row">
      <button class="primary" :disabled="sum(week) === 0" @click="store(week)">{{ t('workdays.set') }}</button>
      <button v-if="lines.length > 0" @click="store()">{{ t('workdays.clear') }}</button>
      <button @click="week = undefined">{{ t('action.cancel') }}</button>
    </div>
  </div>
  <div v-else class="row">
    <button @click="begin"><CalendarDays />{{ t('workdays.title') }}</button>
    <span v-for="{ line, warning } in lines" :key="line" class="muted"
      >{{ line }} <br v-if="warning" /><span v-if="warning" class="warn">{{ warning }}</span></span
    >
  </div>
</template>
