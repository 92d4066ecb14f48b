<script setup lang="ts">
import { onMounted, shallowRef } from 'vue';
import type { Grid } from '../../../shared/constraints/grid.ts';
import type { PlanEvent } from '../../../shared/editing/events.ts';
import { endOfSickness, recoveryOn } from '../../../shared/editing/recovery.ts';
import { formatDate, t } from '../../../shared/messages/translate.ts';
import type { Absence } from '../../../shared/plan/format/schema.ts';
import { nameOf } from '../../../shared/plan/names.ts';
import { gridOfDraft } from '../../../shared/storage/versions.ts';
import { call, ignoreDamage } from '../../api.ts';
import type { Position } from '../../grid/cells.ts';
import { usePast } from '../../stores/past.ts';
import { usePlan } from '../../stores/plan.ts';
import { useRoster } from '../../stores/roster.ts';
import QuickChange from './QuickChange.vue';

const props = defineProps<{ position: Position }>();
defineEmits<{ close: [] }>();
const plans = usePlan();
const { grid } = useRoster();
const { firstOpen } = usePast();
const { context, calendar } = plans.problem;
const { employee, day } = props.position;
const person = context.plan.employees[employee];
const last = endOfSickness(context, employee, day);
const events = shallowRef<PlanEvent[]>();

/** The latest roster that was made without this sickness. */
async function rosterBefore(): Promise<Grid> {
  const isSick = (absence: Absence): boolean =>
    absence.employee === person.id &&
    absence.kind === 'sick' &&
    absence.from <= calendar.dates[last] &&
    calendar.dates[day] <= absence.to;
  await plans.saved();
  for (const { id, undone } of await call('versions.list', { planId: plans.id })) {
    const version = undone ? undefined : await call('versions.get', { id }).catch(ignoreDamage);
    if (version && !version.plan.absences.some(isSick)) return gridOfDraft(context.plan, version.draft);
  }
  return grid;
}

onMounted(async () => {
  events.value = [recoveryOn(context, { grid, earlier: await rosterBefore() }, employee, day, firstOpen)];
});
</script>

<template>
  <QuickChange
    :title="t('event.recover', { name: nameOf(person), when: formatDate(calendar.dates[day], 'day') })"
    :events="events"
    @close="$emit('close')"
  >
    <template #form
      ><p class="muted">{{ t('well.lead') }}</p></template
    >
  </QuickChange>
</template>
