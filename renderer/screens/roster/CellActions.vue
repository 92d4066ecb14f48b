<script setup lang="ts">
import {
  ArrowLeftRight,
  ClockPlus,
  HeartPulse,
  Hourglass,
  Lock,
  Pin,
  StickyNote,
  Thermometer,
  UserSearch,
} from '@lucide/vue';
import { computed, ref } from 'vue';
import { useRouter } from 'vue-router';
import { OFF } from '../../../shared/constraints/grid.ts';
import { absenceAcross, phaseOf, restedAt, spanOn, timeAt } from '../../../shared/editing/by-the-clock.ts';
import type { PlanEvent } from '../../../shared/editing/events.ts';
import { contextOf, gridOfWork } from '../../../shared/editing/work.ts';
import { t } from '../../../shared/messages/translate.ts';
import { isOnCall } from '../../../shared/plan/duties/alphabet.ts';
import { entryKey } from '../../../shared/plan/format/digest.ts';
import { keepsAccounts } from '../../../shared/plan/hours/contract.ts';
import { isOnLeave, isRecalled } from '../../../shared/plan/hours/work-during-leave.ts';
import { WorkingTime } from '../../../shared/plan/hours/working-time.ts';
import { describeAbsence } from '../../../shared/report/sentences.ts';
import { latest } from '../../../shared/time/dates.ts';
import type { DayRange } from '../../../shared/time/days.ts';
import type { Position } from '../../grid/cells.ts';
import { useChanges, type NextStep } from '../../stores/changes.ts';
import { useClock } from '../../stores/clock.ts';
import { useNeighbours } from '../../stores/neighbours.ts';
import { usePast } from '../../stores/past.ts';
import { usePlan } from '../../stores/plan.ts';
import { useRoster } from '../../stores/roster.ts';
import { useRuns } from '../../stores/runs.ts';
import EventDialog from '../changes/EventDialog.vue';
import AdjustmentDialog from './AdjustmentDialog.vue';
import NoteDialog from './NoteDialog.vue';
import PartDayDialog from './cover/PartDayDialog.vue';
import SickDialog from './cover/SickDialog.vue';
import StandInDialog from './cover/StandInDialog.vue';
import WellDialog from './cover/WellDialog.vue';

/** What can be done from a cell. `people` and `days` are the whole selection. */
const props = defineProps<{ position: Position; people: number[]; days: DayRange }>();
const emit = defineEmits<{ pin: []; done: []; sickBefore: [] }>();
const plans = usePlan();
const changes = useChanges();
const roster = useRoster();
const runs = useRuns();
const past = usePast();
const router = useRouter();
const opened = ref<'sick' | 'well' | 'part' | 'swap' | 'cover' | 'adjust' | 'note'>();
const idOf = (employee: number): string => plans.plan.employees[employee].id;
const isSick = computed(() => plans.problem.context.away[props.position.employee][props.position.day] === 'sick');
const isClosed = computed(() => plans.problem.calendar.dates[props.days.from] <= (plans.plan.closedUntil ?? ''));
const takesAdjustments = computed(
  () => keepsAccounts(plans.plan) || plans.plan.shifts.some(isOnCall) || !!plans.plan.adjustments,
);
const swap = computed(() => {
  const { dates } = plans.problem.calendar;
  const [employee, partner = ''] = (props.people.length === 2 ? props.people : [props.position.employee]).map(idOf);
  return { employee, partner, from: latest(dates[props.days.from], past.firstOpen), to: dates[props.days.to] };
});

const day = computed(() => {
  const { employee, day: on } = props.position;
  const { context, calendar } = plans.problem;
  const [rostered, duty] = [{ context, grid: roster.grid }, roster.grid[employee * calendar.days + on]];
  const hasDuty = duty !== OFF && !context.away[employee][on];
  const rested = hasDuty ? restedAt(rostered, employee, on) : undefined;
  return {
    hasDuty,
    /** What the day is waiting for. */
    prompt: absenceAcross(rostered, employee, on)
      ? t('part.workRest')
      : rested
        ? t('part.comeAt', { time: timeAt(context, rested) })
        : undefined,
    cuts: WorkingTime.of(context)
      .cutsOf(employee, on, duty)
      .filter(({ from, to }) => from === to),
    isOverLeave: duty !== OFF && isOnLeave(context, employee, on) && !isRecalled(context, employee, on, duty),
  };
});

function recall(): void {
  const { employee, day: on } = props.position;
  const { context, calendar } = plans.problem;
  const shift = context.shiftOf(roster.grid[employee * calendar.days + on]);
  const hours = shift && calendar.hoursOf(on, shift);
  void roster.run({
    kind: 'adjustment.add',
    adjustment: { employee: idOf(employee), date: calendar.dates[on], kind: 'times', hours },
  });
  emit('done');
}

/** On the first morning, someone may still be on a duty of the plan before. */
function reportSick(): void {
  const before = props.days.from === 0 && useNeighbours().previous?.work;
  const context = before && contextOf(before.plan);
  const row = context ? context.employee(idOf(props.position.employee)) : -1;
  const last = context && row >= 0 && spanOn({ context, grid: gridOfWork(before) }, row, context.calendar.days - 1);
  const now = useClock().now;
  if (last && plans.problem.calendar.instant(0, 0) <= now && phaseOf(last, now) === 'underWay') emit('sickBefore');
  else opened.value = 'sick';
}

function close(): void {
  opened.value = undefined;
  emit('done');
}

async function report(event: PlanEvent, next: NextStep): Promise<void> {
  await changes.report(event, next);
  close();
  if (changes.events.length > 0) await router.push({ name: 'changes' });
}

defineExpose({ reportSick, cover: () => (opened.value = isClosed.value ? undefined : 'cover') });
</script>

<template>
  <fieldset class="row tight" :disabled="runs.running">
    <span v-if="isClosed" class="badge"><Lock />{{ t('close.mark') }}</span>
    <template v-else>
      <button v-if="day.isOverLeave" @click="recall">{{ t('part.recalled') }}</button>
      <button v-if="isSick" @click="opened = 'well'"><HeartPulse />{{ t('well.button') }}</button>
      <button v-else @click="reportSick"><Thermometer />{{ t('sick.button') }}</button>
      <button v-if="day.hasDuty" :class="{ primary: day.prompt }" @click="opened = 'part'">
        <Hourglass />{{ day.prompt ?? t('part.button') }}
      </button>
      <button
        v-for="cut in day.cuts"
        :key="cut.hours"
        @click="roster.run({ kind: 'absence.remove', entry: entryKey(cut) })"
      >
        {{ t('part.cancel', { what: describeAbsence(plans.plan, cut) }) }}
      </button>
      <button v-if="swap.from <= swap.to" @click="opened = 'swap'"><ArrowLeftRight />{{ t('eventName.swap') }}</button>
      <button @click="opened = 'cover'"><UserSearch />{{ t('standIn.title') }}</button>
    </template>
    <button v-if="takesAdjustments" @click="opened = 'adjust'"><ClockPlus />{{ t('adjust.open') }}</button>
    <button @click="opened = 'note'"><StickyNote />{{ t('book.note') }}</button>
    <button v-if="!isClosed" @click="$emit('pin')"><Pin />{{ t('edit.pin') }}</button>
  </fieldset>
  <SickDialog v-if="opened === 'sick'" :employee="position.employee" :days="days" @close="close" />
  <WellDialog v-if="opened === 'well'" :position="position" @close="close" />
  <PartDayDialog v-if="opened === 'part'" :position="position" @close="close" />
  <EventDialog v-if="opened === 'swap'" kind="swap" :preset="swap" @close="close" @add="report" />
  <StandInDialog v-if="opened === 'cover'" :position="position" @close="close" />
  <AdjustmentDialog v-if="opened === 'adjust'" :position="position" @close="close" />
  <NoteDialog v-if="opened === 'note'" :position="position" @close="close" />
</template>

<style scoped>
fieldset button {
  min-height: 28px;
  padding: 0 9px;
}
</style>
