<script setup lang="ts">
import { computed, ref } from 'vue';
import {
  dayInQuestion,
  leavingAt,
  momentAfter,
  phaseOf,
  spanOn,
  timeAt,
} from '../../../../shared/editing/by-the-clock.ts';
import type { PlanEvent } from '../../../../shared/editing/events.ts';
import { InputError, message } from '../../../../shared/messages/message.ts';
import { formatDate, t } from '../../../../shared/messages/translate.ts';
import { range } from '../../../../shared/numbers.ts';
import { pinsOf, UNSET } from '../../../../shared/plan/duties/stretches.ts';
import { stintsOn } from '../../../../shared/plan/hours/stints.ts';
import { nameOf } from '../../../../shared/plan/names.ts';
import { formatHours } from '../../../../shared/report/sentences.ts';
import { DAY, lengthOf } from '../../../../shared/time/clock.ts';
import { addDays, latest, type IsoDate } from '../../../../shared/time/dates.ts';
import type { DayRange } from '../../../../shared/time/days.ts';
import DateField from '../../../components/fields/DateField.vue';
import SegmentedControl from '../../../components/fields/SegmentedControl.vue';
import TimeField from '../../../components/fields/TimeField.vue';
import { useNeighbours } from '../../../stores/neighbours.ts';
import { usePast } from '../../../stores/past.ts';
import { usePlan } from '../../../stores/plan.ts';
import { useRoster } from '../../../stores/roster.ts';
import WayDialog from './WayDialog.vue';

const props = defineProps<{ employee: number; days: DayRange }>();
defineEmits<{ close: [] }>();
const USUAL_LENGTHS = [1, 2, 3, 7];

const { context, calendar } = usePlan().problem;
const { grid } = useRoster();
const neighbours = useNeighbours();
const now = usePast().workedUntil();
const { employee } = props;
const person = context.plan.employees[employee];
const rostered = { context, grid };
const day = dayInQuestion(rostered, employee, props.days.from, now);
const span = spanOn(rostered, employee, day);
const phase = phaseOf(span, now);
const stints = span ? stintsOn(context, grid, employee, day) : [];
const current =
  stints.find(({ start, end }) => start <= now && now < end) ?? stints.findLast(({ start }) => start <= now);
const duty = current && `${calendar.alphabet.codeOf(current.single)} ${formatHours(calendar.hoursAt([current]))}`;
// A duty that has ended today was worked, unless the manager says otherwise.
const endedToday = phase === 'ended' && now < calendar.instant(day + 1, 0);
const outcomes = phase === 'ended' ? (['worked', 'absent', 'left'] as const) : (['absent', 'left'] as const);
const outcome = ref<(typeof outcomes)[number]>(phase === 'underWay' ? 'left' : endedToday ? 'worked' : 'absent');
const leftAt = ref(span && phase === 'ended' ? span.start + Math.round(lengthOf(span) / 2) : now);

const from = computed(() => addDays(calendar.dates[day], Number(outcome.value === 'worked')));
/** Whoever leaves a night after midnight is sick from the day after their duty's. */
const firstDate = computed(() =>
  outcome.value === 'left' ? addDays(context.plan.start, Math.floor(calendar.wallAt(leftAt.value) / DAY)) : from.value,
);
const typedTo = ref<IsoDate>();
const to = computed(() => latest(typedTo.value ?? latest(calendar.dates[props.days.to], firstDate.value), from.value));
const releasesPins = ref(true);
const pinned = computed(() => {
  const { work, problem } = neighbours.spanning(to.value);
  const [pins, sick] = [pinsOf(work.plan), problem.calendar.within(from.value, to.value)];
  return range(sick.from, sick.to).filter((one) => pins[employee * problem.calendar.days + one] !== UNSET).length;
});
const events = computed((): PlanEvent[] => {
  const part = outcome.value === 'left' ? leavingAt(rostered, employee, day, leftAt.value) : undefined;
  return [
    {
      kind: 'absence',
      employee: person.id,
      reason: 'sick',
      from: from.value,
      to: to.value,
      releasesPins: releasesPins.value,
      part,
    },
  ];
});

function leave(time: string): void {
  const moment = span && momentAfter(context, span.start, time);
  if (!span || !moment || phaseOf(span, moment) !== 'underWay')
    throw new InputError(message('part.outside', { hours: formatHours(calendar.hoursAt(span ? [span] : [])) }));
  leftAt.value = moment;
}
</script>

<template>
  <WayDialog
    :title="t('sick.title', { name: nameOf(person), date: formatDate(firstDate, 'day') })"
    :now="now"
    :events="events"
    @close="$emit('close')"
  >
    <div v-if="phase !== 'ahead'" class="row">
      <span>{{ t(`sick.${phase}`, { duty: duty ?? '' }) }}</span>
      <SegmentedControl
        v-model="outcome"
        :label="t('adjust.title')"
        :options="outcomes.map((value) => ({ value, label: t(`sick.${value}`) }))"
      />
      <label v-if="outcome === 'left'" class="row"
        >{{ t('sick.leftAt')
        }}<TimeField :value="timeAt(context, leftAt)" :label="t('sick.leftTime')" required @update="leave"
      /></label>
    </div>
    <div class="row wide">
      <SegmentedControl
        :model-value="to"
        :label="t('sick.length')"
        :options="
          USUAL_LENGTHS.map((count) => ({ value: addDays(firstDate, count - 1), label: t('unit.days', { count }) }))
        "
        @update:model-value="typedTo = $event"
      />
      <label class="row"
        >{{ t('sick.until')
        }}<DateField
          :value="to"
          :label="t('sick.until')"
          :min="from"
          :max="addDays(context.plan.end, 366)"
          @update="typedTo = $event"
      /></label>
      <label v-if="pinned > 0" class="check"
        ><input v-model="releasesPins" type="checkbox" />{{ t('sick.pins', { count: pinned }) }}</label
      >
    </div>
  </WayDialog>
</template>
