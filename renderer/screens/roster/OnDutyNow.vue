<script setup lang="ts">
import { computed } from 'vue';
import { joinPlans } from '../../../shared/editing/chain/join.ts';
import { contextOf, gridOfWork } from '../../../shared/editing/work.ts';
import { numberLocale, t } from '../../../shared/messages/translate.ts';
import { isOnCall } from '../../../shared/plan/duties/alphabet.ts';
import { nameOf } from '../../../shared/plan/names.ts';
import type { Rostered } from '../../../shared/planning/stand-ins/vacancies.ts';
import { watchesAt, type Watch } from '../../../shared/report/watch.ts';
import { DAY, MOST_NIGHTS } from '../../../shared/time/clock.ts';
import { daysBetween } from '../../../shared/time/dates.ts';
import ShiftChip from '../../components/findings/ShiftChip.vue';
import { useClock } from '../../stores/clock.ts';
import { useNeighbours } from '../../stores/neighbours.ts';
import { usePlan } from '../../stores/plan.ts';
import { useRoster } from '../../stores/roster.ts';

const MOST_NAMED = 3;

const plans = usePlan();
const roster = useRoster();
const clock = useClock();
const neighbours = useNeighbours();
/** Near an edge, the night before or the next morning lies in a linked plan. */
const rostered = computed((): Rostered => {
  const { start, end } = plans.plan;
  const before = daysBetween(start, clock.today) < MOST_NIGHTS && neighbours.previous?.work;
  const after = daysBetween(clock.today, end) < MOST_NIGHTS && neighbours.next?.work;
  if (!before && !after) return { context: plans.problem.context, grid: roster.grid };
  const whole = joinPlans([before, plans.work, after].filter((work) => !!work));
  return { context: contextOf(whole.plan), grid: gridOfWork(whole) };
});
const plan = computed(() => rostered.value.context.plan);
const watches = computed(() => {
  const { context, grid } = rostered.value;
  return watchesAt(context, grid, context.calendar.dayOf(clock.today), clock.now);
});
const parts = computed(() => {
  const { current, next, coming } = watches.value;
  const isCall = ({ shift }: Watch): boolean => isOnCall(plan.value.shifts[shift]);
  const later =
    current.some(isCall) || next.some(isCall)
      ? []
      : coming
          .filter(isCall)
          .sort((a, b) => a.start - b.start)
          .slice(0, 1);
  return [
    { title: t('today.now'), list: current.filter((watch) => !isCall(watch)) },
    { title: t('today.onCall'), list: current.filter(isCall) },
    { title: t('today.onCallFrom', { time: later[0] ? timeOf(later[0].start) : '' }), list: later },
    { title: t('today.next', { time: next[0] ? timeOf(next[0].start) : '' }), list: next },
  ].filter(({ list }) => list.length > 0);
});

function timeOf(minutes: number): string {
  const isFar = minutes - clock.now >= DAY;
  const format = {
    timeZone: plan.value.timeZone,
    weekday: isFar ? 'short' : undefined,
    hour: '2-digit',
    minute: '2-digit',
    hourCycle: 'h23',
  } as const;
  return new Date(minutes * 60_000).toLocaleString(numberLocale(), format);
}

function whoHas({ employees, shift }: Watch, most = Infinity): string {
  if (employees.length === 0) return t('today.nobody');
  if (employees.length > most) return t('team.count', { count: employees.length });
  const withPhone = most === Infinity || isOnCall(plan.value.shifts[shift]);
  return employees
    .map((one) => plan.value.employees[one])
    .map((person) => [nameOf(person), withPhone && person.phone].filter(Boolean).join(' '))
    .join(', ');
}
</script>

<template>
  <div v-if="parts.length > 0" class="row wide small" role="group" :aria-label="t('today.title')">
    <span v-for="{ title, list } in parts" :key="title" class="row">
      <strong>{{ title }}</strong>
      <span
        v-for="one in list"
        :key="`${one.shift} ${one.end}`"
        :class="{ bad: one.employees.length === 0 }"
        :title="whoHas(one)"
      >
        <ShiftChip :shifts="plan.shifts" :index="one.shift" /> {{ whoHas(one, MOST_NAMED) }}
      </span>
    </span>
  </div>
</template>
