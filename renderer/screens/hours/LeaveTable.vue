<script setup lang="ts">
import { computed } from 'vue';
import { t } from '../../../shared/messages/translate.ts';
import { rowNames } from '../../../shared/plan/names.ts';
import { inHours } from '../../../shared/report/hours/accounts.ts';
import type { Leave } from '../../../shared/report/hours/leave.ts';
import { useClock } from '../../stores/clock.ts';
import { usePlan } from '../../stores/plan.ts';
import { useRoster } from '../../stores/roster.ts';
import { leaveDays } from './columns.ts';
import { isOverdrawn } from './use-leave.ts';

const props = defineProps<{ team: number[]; year: number }>();
const PARTS = ['due', 'taken', 'planned', 'left'] as const;
const plans = usePlan();
const roster = useRoster();
const names = computed(() => rowNames(plans.plan.employees));
const rows = computed(() =>
  props.team.flatMap((employee) =>
    roster.accounts
      .leave(employee, useClock().today)
      .flatMap((leave) => (leave.year === props.year ? { employee, leave } : [])),
  ),
);
const minutesOf = (leave: Leave, part: (typeof PARTS)[number]): number =>
  part === 'taken' ? leave.taken - leave.planned : leave[part];
</script>

<template>
  <div class="card flush">
    <table>
      <thead>
        <tr>
          <th>{{ t('leave.title', { year: String(year) }) }}</th>
          <th v-for="part in PARTS" :key="part" class="figure">{{ t(`leave.${part}`) }}</th>
        </tr>
      </thead>
      <tbody>
        <tr v-for="{ employee, leave } in rows" :key="employee">
          <th scope="row">{{ names[employee] }}</th>
          <td v-for="part in PARTS" :key="part" class="figure" :class="{ bad: part === 'left' && isOverdrawn(leave) }">
            {{ leaveDays(leave, minutesOf(leave, part)) }}
            <span class="muted small hours">{{ t('unit.hours', { count: inHours(minutesOf(leave, part)) }) }}</span>
          </td>
        </tr>
      </tbody>
    </table>
  </div>
</template>

<style scoped>
thead .figure {
  padding-right: 76px;
}
.hours {
  display: inline-block;
  width: 64px;
}
</style>
