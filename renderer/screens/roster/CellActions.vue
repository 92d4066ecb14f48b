<script setup lang="ts">
import { ArrowLeftRight, ClockPlus, HeartPulse, Lock, Pin, StickyNote, Thermometer, UserSearch } from '@lucide/vue';
import { computed, ref } from 'vue';
import { useRouter } from 'vue-router';
import type { PlanEvent } from '../../../shared/editing/events.ts';
import { hoursBesideAbsence } from '../../../shared/editing/half-days.ts';
import { t } from '../../../shared/messages/translate.ts';
import { isOnCall } from '../../../shared/plan/duties/alphabet.ts';
import { keepsAccounts } from '../../../shared/plan/hours/contract.ts';
import { nameOf } from '../../../shared/plan/names.ts';
import { formatHours } from '../../../shared/report/sentences.ts';
import type { DayRange } from '../../../shared/time/days.ts';
import type { Position } from '../../grid/cells.ts';
import { useChanges, type NextStep } from '../../stores/changes.ts';
import { usePlan } from '../../stores/plan.ts';
import { useRoster } from '../../stores/roster.ts';
import { useRuns } from '../../stores/runs.ts';
import EventDialog from '../changes/EventDialog.vue';
import AdjustmentDialog from './AdjustmentDialog.vue';
import NoteDialog from './NoteDialog.vue';
import SickDialog from './SickDialog.vue';
import StandInDialog from './StandInDialog.vue';
import WellDialog from './WellDialog.vue';

/** What can be done from a cell. `people` and `days` are the whole selection. */
const props = defineProps<{ position: Position; people: number[]; days: DayRange }>();
const emit = defineEmits<{ pin: []; done: [] }>();
const plans = usePlan();
const changes = useChanges();
const roster = useRoster();
const runs = useRuns();
const router = useRouter();
const opened = ref<'sick' | 'well' | 'swap' | 'cover' | 'adjust' | 'note'>();
const idOf = (employee: number): string => plans.plan.employees[employee].id;
const isSick = computed(() => plans.problem.context.away[props.position.employee][props.position.day] === 'sick');
const isClosed = computed(() => plans.problem.calendar.dates[props.days.from] <= (plans.plan.closedUntil ?? ''));
const takesAdjustments = computed(
  () => keepsAccounts(plans.plan) || plans.plan.shifts.some(isOnCall) || !!plans.plan.adjustments,
);
const swap = computed(() => {
  const { dates } = plans.problem.calendar;
  const [employee, partner = ''] = (props.people.length === 2 ? props.people : [props.position.employee]).map(idOf);
  return { employee, partner, from: dates[props.days.from], to: dates[props.days.to] };
});

const shortened = computed(() => {
  const { employee, day } = props.position;
  const { context, calendar } = plans.problem;
  return hoursBesideAbsence(context, employee, day, roster.grid[employee * calendar.days + day]);
});

function shorten(hours: string): void {
  const { employee, day } = props.position;
  const date = plans.problem.calendar.dates[day];
  void roster.run({ kind: 'adjustment.add', adjustment: { employee: idOf(employee), date, kind: 'times', hours } });
  emit('done');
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

defineExpose({ cover: () => (opened.value = isClosed.value ? undefined : 'cover') });
</script>

<template>
  <fieldset class="row tight" :disabled="runs.running">
    <span v-if="isClosed" class="badge"><Lock />{{ t('close.mark') }}</span>
    <template v-else>
      <button v-if="shortened" class="primary" @click="shorten(shortened)">
        {{ t('adjust.shorten', { hours: formatHours(shortened) }) }}
      </button>
      <button v-if="isSick" @click="opened = 'well'"><HeartPulse />{{ t('well.button') }}</button>
      <button v-else @click="opened = 'sick'"><Thermometer />{{ t('sick.button') }}</button>
      <button @click="opened = 'swap'"><ArrowLeftRight />{{ t('eventName.swap') }}</button>
      <button @click="opened = 'cover'"><UserSearch />{{ t('standIn.title') }}</button>
    </template>
    <button v-if="takesAdjustments" @click="opened = 'adjust'"><ClockPlus />{{ t('adjust.open') }}</button>
    <button @click="opened = 'note'"><StickyNote />{{ t('book.note') }}</button>
    <button v-if="!isClosed" @click="$emit('pin')"><Pin />{{ t('edit.pin') }}</button>
    <RouterLink class="push small" :to="{ name: 'print', query: { employee: idOf(position.employee) } }">{{
      t('rows.year', { name: nameOf(plans.plan.employees[position.employee]) })
    }}</RouterLink>
  </fieldset>
  <SickDialog v-if="opened === 'sick'" :employee="position.employee" :days="days" @close="close" />
  <WellDialog v-if="opened === 'well'" :position="position" @close="close" />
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
