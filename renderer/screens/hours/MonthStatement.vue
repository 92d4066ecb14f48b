<script setup lang="ts">
import { computed } from 'vue';
import { formatDate, say, t } from '../../../shared/messages/translate.ts';
import { WorkingTime } from '../../../shared/plan/hours/working-time.ts';
import type { Accounts } from '../../../shared/report/hours/accounts.ts';
import { describeAbsence, describeAdjustment, formatHours } from '../../../shared/report/sentences.ts';
import type { DayRange } from '../../../shared/time/days.ts';
import DutyChips from '../../components/findings/DutyChips.vue';
import { linkTo } from '../../grid/use-linked-selection.ts';
import AccountTable from './AccountTable.vue';

/** One person's month, day by day. */
const props = defineProps<{ accounts: Accounts; employee: number; days: DayRange; linked?: boolean }>();
const context = computed(() => props.accounts.context);

function notesOn(day: number): string {
  const { plan, calendar } = context.value;
  const time = WorkingTime.of(context.value);
  const duty = props.accounts.dutyOn(props.employee, day);
  return [
    ...calendar.alphabet.members[duty]
      .slice(0, 1)
      .map((one) => formatHours(time.hoursOf(props.employee, day, duty, one))),
    ...(plan.holidays.includes(calendar.dates[day]) ? [t('legend.holiday')] : []),
    ...time.creditsOn(props.employee, day).map(({ absence }) => say(describeAbsence(plan, absence))),
    ...time
      .adjustmentsOn(props.employee, day)
      .map((entry) =>
        [entry.kind === 'times' ? t('adjust.times') : say(describeAdjustment(plan, entry)), entry.note]
          .filter(Boolean)
          .join(': '),
      ),
  ].join('; ');
}
</script>

<template>
  <AccountTable
    v-slot="{ index }"
    :plan="context.plan"
    :heading="t('account.day')"
    :rows="accounts.days(employee, days)"
    :total="accounts.statements(employee, [days])[0]"
    :carried="accounts.balanceAt(employee, days.from - 1)"
  >
    <span class="day">
      <RouterLink v-if="linked" :to="linkTo('roster', { from: days.from + index, to: days.from + index }, employee)">{{
        formatDate(context.calendar.dates[days.from + index], 'day')
      }}</RouterLink>
      <span v-else>{{ formatDate(context.calendar.dates[days.from + index], 'day') }}</span>
      <DutyChips :context="context" :duty="accounts.dutyOn(employee, days.from + index)" />
      <small>{{ notesOn(days.from + index) }}</small>
    </span>
  </AccountTable>
</template>

<style scoped>
.day {
  display: grid;
  grid-template-columns: 6.6em 60px 1fr;
  align-items: center;
  gap: 6px;
}
small {
  font-weight: 400;
}
</style>
