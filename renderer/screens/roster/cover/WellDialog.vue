<script setup lang="ts">
import { computed, onMounted, ref, shallowRef } from 'vue';
import {
  firstDayBack,
  joinedCall,
  lastSickDay,
  recoveryOn,
  sickCallIn,
  spellOf,
  type SickCall,
} from '../../../../shared/editing/recovery.ts';
import { formatDate, t } from '../../../../shared/messages/translate.ts';
import { nameOf } from '../../../../shared/plan/names.ts';
import type { Version } from '../../../../shared/storage/versions.ts';
import { addDays } from '../../../../shared/time/dates.ts';
import { call, ignoreDamage } from '../../../api.ts';
import DateField from '../../../components/fields/DateField.vue';
import type { Position } from '../../../grid/cells.ts';
import { useNeighbours } from '../../../stores/neighbours.ts';
import { usePast } from '../../../stores/past.ts';
import { usePlan } from '../../../stores/plan.ts';
import WayDialog from './WayDialog.vue';

const props = defineProps<{ position: Position }>();
defineEmits<{ close: [] }>();
const plans = usePlan();
const { employee } = props.position;
const { problem, grid, later } = useNeighbours().spanning(
  lastSickDay(plans.problem.context, employee, props.position.day),
);
const { context, calendar } = problem;
const rostered = { context, grid };
const parts = [{ id: plans.id, work: plans.work }, ...later];
const now = usePast().workedUntil();
const spell = spellOf(context, employee, props.position.day);
const dateOf = (day: number): string => addDays(context.plan.start, day);
const day = ref(props.position.day);
/** The first day whose duty nobody has begun. */
const soonest = ref(spell.from);
const found = shallowRef<{ day: number; call?: SickCall }>();
const events = computed(() =>
  found.value?.day === day.value && day.value <= spell.to
    ? [recoveryOn(rostered, found.value.call, employee, day.value, now)]
    : undefined,
);

async function* versions(planId: number): AsyncGenerator<Version> {
  await plans.saved();
  for (const { id, undone } of await call('versions.list', { planId })) {
    const version = undone ? undefined : await call('versions.get', { id }).catch(ignoreDamage);
    if (version) yield version;
  }
}

async function callFor(first: number): Promise<SickCall | undefined> {
  const calls = parts.map(({ id, work }) =>
    sickCallIn(versions(id), context, employee, Math.max(first, calendar.dayOf(work.plan.start))),
  );
  const now = parts.map(({ work: { plan, draft } }) => ({ plan, draft: draft ?? { start: plan.start, roster: {} } }));
  return joinedCall(await Promise.all(calls), now);
}

async function comeBack(first: number): Promise<void> {
  day.value = first;
  const own = first <= spell.to ? await callFor(first) : undefined;
  if (first === day.value) found.value = { day: first, call: own };
}

onMounted(async () => {
  soonest.value = firstDayBack(rostered, await callFor(spell.from), employee, spell.from, now);
  await comeBack(Math.min(spell.to + 1, Math.max(soonest.value, day.value)));
});
</script>

<template>
  <WayDialog
    :title="t('well.title', { name: nameOf(context.plan.employees[employee]) })"
    :now="now"
    :events="events"
    @close="$emit('close')"
  >
    <label class="row"
      >{{ t('well.first')
      }}<DateField
        :value="dateOf(day)"
        :label="t('well.first')"
        :min="dateOf(spell.from)"
        :max="dateOf(spell.to + 1)"
        @update="comeBack(calendar.dayOf($event))"
    /></label>
    <p v-if="found && day > spell.to" class="banner">
      {{ t('well.over', { date: formatDate(dateOf(spell.to), 'day') }) }}
    </p>
    <p v-else-if="day < soonest" class="banner warn">
      {{ t('well.past', { when: { date: dateOf(day), to: dateOf(Math.min(spell.to, soonest - 1)) } }) }}
    </p>
    <p v-else class="muted">{{ t('well.lead') }}</p>
  </WayDialog>
</template>
