<script setup lang="ts">
import { computed, ref } from 'vue';
import { useRoute } from 'vue-router';
import { formatDate, t } from '../../../shared/messages/translate.ts';
import { clamp } from '../../../shared/numbers.ts';
import { hasContract } from '../../../shared/plan/hours/contract.ts';
import { rowNames } from '../../../shared/plan/names.ts';
import type { DayRange } from '../../../shared/time/days.ts';
import SelectField from '../../components/fields/SelectField.vue';
import { useClock } from '../../stores/clock.ts';
import { usePlan } from '../../stores/plan.ts';
import { useRoster } from '../../stores/roster.ts';
import { useVersions } from '../../stores/versions.ts';
import AccountTable from '../hours/AccountTable.vue';
import MonthStatement from '../hours/MonthStatement.vue';
import { describeClosing, describeLeave } from '../hours/columns.ts';
import PaperPages from './PaperPages.vue';

const [EVERYONE, PAYROLL, ALL_MONTHS] = [-1, -2, -1];

const plans = usePlan();
const roster = useRoster();
const { calendar } = plans.problem;
const months = calendar.months();
const names = rowNames(plans.plan.employees);
const team = [...names.keys()].filter((one) => hasContract(plans.plan, plans.plan.employees[one]));
const titleOf = (month: number): string => formatDate(calendar.dates[months[month].from], 'month');
const current = months.findLastIndex(({ from }) => calendar.dates[from] <= useClock().today);
const { query } = useRoute();
const versions = useVersions();
const month = ref(clamp(Number(query.month ?? current) || 0, 0, months.length - 1));
const who = ref(team.find((employee) => String(employee) === query.employee) ?? EVERYONE);

const people = [
  { value: EVERYONE, label: t('account.eachPerson') },
  { value: PAYROLL, label: t('account.teamSheet') },
  ...team.map((value) => ({ value, label: names[value] })),
];
const periods = [
  { value: ALL_MONTHS, label: t('print.allMonths') },
  ...months.map((_, value) => ({ value, label: titleOf(value) })),
];
const listedIn = (days: DayRange): number[] => team.filter((employee) => roster.accounts.hasStatement(employee, days));

function stateOf(days: DayRange): string {
  const closing = roster.accounts.closingOf(days);
  return closing ? describeClosing(closing) : t(versions.isPublished ? 'version.published' : 'versions.draft');
}

const pages = computed(() =>
  (who.value === EVERYONE ? team : [who.value]).flatMap((employee) =>
    (month.value === ALL_MONTHS ? [...months.keys()] : [month.value])
      .filter((index) => who.value !== EVERYONE || roster.accounts.hasStatement(employee, months[index]))
      .map((index) => ({
        employee,
        days: months[index],
        title: `${names[employee] ?? t('screen.hours')}, ${titleOf(index)}`,
        note: `${plans.plan.name} · ${stateOf(months[index])}`,
      })),
  ),
);

function leaveOn({ employee, days }: (typeof pages.value)[number]): string | undefined {
  const leave = roster.accounts.leaveAfter(employee, days);
  return leave && describeLeave(leave);
}
</script>

<template>
  <PaperPages :title="t('account.statements')" :name="`${plans.plan.name} ${t('account.statements')}`" :pages="pages">
    <template #choices>
      <SelectField :value="who" :label="t('files.handedTo')" :options="people" @update="who = $event" />
      <SelectField :value="month" :label="t('account.period')" :options="periods" @update="month = $event" />
    </template>
    <template #default="{ index }">
      <AccountTable
        v-if="who === PAYROLL"
        v-slot="{ index: row }"
        :plan="plans.plan"
        :heading="t('team.name')"
        of-team
        :rows="
          listedIn(pages[index].days).map((employee) => roster.accounts.statements(employee, [pages[index].days])[0])
        "
        >{{ names[listedIn(pages[index].days)[row]] }}</AccountTable
      >
      <div v-else class="tight">
        <MonthStatement :accounts="roster.accounts" :employee="pages[index].employee" :days="pages[index].days" />
        <p>{{ leaveOn(pages[index]) }}</p>
      </div>
    </template>
  </PaperPages>
</template>

<style scoped>
/* A month must fit one sheet of landscape paper. */
.tight {
  font-size: var(--tiny);
  line-height: 1.3;
}
.tight :deep(:is(th, td)) {
  padding-block: 1px;
  font-size: inherit;
}
.tight :deep(.chip) {
  height: 14px;
  font-size: 10px;
  line-height: 14px;
  vertical-align: top;
}
p {
  margin-top: 6px;
}
</style>
