<script setup lang="ts">
import { formatDate, t } from '../../../shared/messages/translate.ts';
import { nameOf } from '../../../shared/plan/names.ts';
import DutyChips from '../../components/findings/DutyChips.vue';
import AppDialog from '../../components/frames/AppDialog.vue';
import { linkTo } from '../../grid/use-linked-selection.ts';
import { usePlan } from '../../stores/plan.ts';
import { useRoster } from '../../stores/roster.ts';
import type { OpenedFigure } from './columns.ts';

const props = defineProps<{ figure: OpenedFigure }>();
defineEmits<{ close: [] }>();
const plans = usePlan();
const roster = useRoster();
const dutyOn = (day: number): number => roster.grid[props.figure.employee * plans.problem.calendar.days + day];
</script>

<template>
  <AppDialog
    :title="`${nameOf(plans.plan.employees[figure.employee])}: ${figure.title}`"
    :lead="t(figure.days.length ? 'statistics.daysLead' : 'statistics.noDays', { count: figure.days.length })"
    :width="560"
    @close="$emit('close')"
  >
    <ul class="days">
      <li v-for="day in figure.days" :key="day">
        <RouterLink :to="linkTo('roster', { from: day, to: day }, figure.employee)" @click="$emit('close')">{{
          formatDate(plans.problem.calendar.dates[day], 'day')
        }}</RouterLink>
        <DutyChips v-if="dutyOn(day)" :context="plans.problem.context" :duty="dutyOn(day)" />
        <span v-else class="muted">{{ t('duty.off') }}</span>
      </li>
    </ul>
  </AppDialog>
</template>

<style scoped>
.days {
  columns: 3;
  column-gap: 32px;
}
li {
  display: flex;
  align-items: center;
  justify-content: space-between;
  min-height: 28px;
  break-inside: avoid;
}
</style>
