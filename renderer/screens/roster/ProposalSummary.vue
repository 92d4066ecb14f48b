<script setup lang="ts">
import { CircleAlert, CircleCheck, LoaderCircle } from '@lucide/vue';
import { computed } from 'vue';
import { formatDate, t } from '../../../shared/messages/translate.ts';
import { PlanContext } from '../../../shared/plan/context.ts';
import { keepsAccounts } from '../../../shared/plan/hours/contract.ts';
import { codeOf, rowNames } from '../../../shared/plan/names.ts';
import { changeLists, changesBetween } from '../../../shared/report/changes.ts';
import { Accounts } from '../../../shared/report/hours/accounts.ts';
import { useChanges } from '../../stores/changes.ts';
import { formatBalance } from '../hours/columns.ts';

/** The best repair so far, as the list of people to call. */
const changes = useChanges();
const proposal = computed(() => changes.proposals.at(0));
const open = computed(
  () =>
    proposal.value?.openShifts.map(
      ({ date, shift }) =>
        `${changes.aftermath.plan.shifts
          .filter(({ id }) => id === shift)
          .map(codeOf)
          .join()} ${formatDate(date, 'day')}`,
    ) ?? [],
);
const people = computed(() => {
  if (!proposal.value) return [];
  const { plan, before } = changes.aftermath;
  const after = changes.gridOf(proposal.value);
  const accounts = keepsAccounts(plan) ? new Accounts(new PlanContext(plan), after) : undefined;
  const names = rowNames(plan.employees);
  return changeLists(plan, changesBetween(plan, before, after)).map(({ name, lines }) => {
    const row = names.indexOf(name);
    return {
      name,
      lines,
      phone: plan.employees[row].phone,
      balance: accounts && formatBalance(accounts.balanceAt(row), 1),
    };
  });
});
</script>

<template>
  <section class="card stack tight summary" role="status" :aria-label="t('sick.proposal')">
    <div class="row">
      <h3>{{ t('sick.proposal') }}</h3>
      <span v-if="!proposal" class="muted"
        ><LoaderCircle v-if="changes.running" class="spin" /> {{ t('changes.searching') }}</span
      >
      <span v-else-if="proposal.broken > 0" class="badge bad"
        ><CircleAlert />{{ t('roster.broken', { count: proposal.broken }) }}</span
      >
      <span v-else-if="open.length === 0" class="badge good"
        ><CircleCheck />{{ t(proposal.violations.length ? 'changes.restValid' : 'roster.valid') }}</span
      >
    </div>
    <p v-if="open.length > 0" class="bad">{{ t('changes.openShifts', { list: open }) }}</p>
    <p v-if="proposal && people.length === 0" class="muted">{{ t('changes.none') }}</p>
    <table v-if="people.length > 0">
      <tbody>
        <tr v-for="{ name, lines, phone, balance } in people" :key="name">
          <th scope="row" class="nowrap">{{ name }}</th>
          <td class="nowrap">{{ phone }}</td>
          <td class="small">
            <span v-for="line in lines" :key="line" class="nowrap line">{{ line }}</span>
          </td>
          <td v-if="balance" class="figure nowrap small muted" :title="t('account.balanceHint')">
            {{ t('sick.balance', { hours: balance }) }}
          </td>
        </tr>
      </tbody>
    </table>
  </section>
</template>

<style scoped>
.summary {
  flex: none;
  min-height: 130px;
  padding: 10px 14px;
}
.line {
  display: inline-block;
  margin-right: 16px;
}
table th:first-child {
  padding-left: 0;
}
</style>
