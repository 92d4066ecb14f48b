<script setup lang="ts">
import { computed } from 'vue';
import { t } from '../../../shared/messages/translate.ts';
import { rowNames } from '../../../shared/plan/names.ts';
import { inHours } from '../../../shared/report/hours/accounts.ts';
import { isUncertain, type Leave } from '../../../shared/report/hours/leave.ts';
import { useClock } from '../../stores/clock.ts';
import { usePlan } from '../../stores/plan.ts';
import { useRoster } from '../../stores/roster.ts';
import { describeLapse, leaveDays } from './columns.ts';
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
const setKnown = (leaveKnownFrom?: string): Promise<boolean> =>
  plans.run({ kind: 'leave.setTerms', fields: { leaveKnownFrom } });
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
          <th scope="row">
            {{ names[employee] }}
            <span v-if="leave.carried" class="muted small note">{{
              t('leave.fromBefore', { days: leaveDays(leave, leave.carried) })
            }}</span>
            <span v-if="leave.lapse" class="warn small note">{{ describeLapse(leave) }}</span>
          </th>
          <td v-for="part in PARTS" :key="part" class="figure" :class="{ bad: part === 'left' && isOverdrawn(leave) }">
            {{ leaveDays(leave, minutesOf(leave, part)) }}
            <span class="muted small hours">{{ t('unit.hours', { count: inHours(minutesOf(leave, part)) }) }}</span>
          </td>
        </tr>
      </tbody>
    </table>
  </div>
  <p v-if="rows.some(({ leave }) => isUncertain(leave))" class="banner">
    {{ t('leave.heldBack', { year: String(year), date: { date: plans.plan.leaveKnownFrom ?? plans.plan.start } }) }}
    <button v-if="!plans.plan.linked?.previous" class="push nowrap" @click="setKnown(`${year}-01-01`)">
      {{ t('leave.carryAll') }}
    </button>
  </p>
  <p v-else-if="!plans.plan.linked?.previous && plans.plan.leaveKnownFrom === `${year}-01-01`" class="banner">
    {{ t('leave.carriesAll', { year: String(year) }) }}
    <button class="push nowrap" @click="setKnown()">{{ t('leave.carryNone') }}</button>
  </p>
</template>

<style scoped>
thead .figure {
  padding-right: 76px;
}
.note {
  margin-left: 10px;
  font-weight: 400;
}
.hours {
  display: inline-block;
  width: 64px;
}
</style>
