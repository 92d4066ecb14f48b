<script setup lang="ts">
import { FileSpreadsheet, Lock, Printer, Table2 } from '@lucide/vue';
import { computed, ref } from 'vue';
import { formatDate, t } from '../../../shared/messages/translate.ts';
import { hasContract } from '../../../shared/plan/hours/contract.ts';
import { rowNames } from '../../../shared/plan/names.ts';
import { NEAR_HOURS } from '../../../shared/report/hours/accounts.ts';
import { HOUR } from '../../../shared/time/clock.ts';
import type { DayRange } from '../../../shared/time/days.ts';
import CloseMonthButton from '../../components/commands/CloseMonthButton.vue';
import SelectField from '../../components/fields/SelectField.vue';
import ResultFrame from '../../components/frames/ResultFrame.vue';
import { useFiles } from '../../stores/files.ts';
import { usePlan } from '../../stores/plan.ts';
import { useRoster } from '../../stores/roster.ts';
import { useVersions } from '../../stores/versions.ts';
import AccountDialog from './AccountDialog.vue';
import AccountTable from './AccountTable.vue';
import LeaveTable from './LeaveTable.vue';
import { describeClosing } from './columns.ts';

const WHOLE_PLAN = -1;

const plans = usePlan();
const roster = useRoster();
const files = useFiles();
const calendar = computed(() => plans.problem.calendar);
const months = computed(() => calendar.value.months());
const month = ref(WHOLE_PLAN);
const opened = ref<number>();
const titleOf = ({ from }: DayRange): string => formatDate(calendar.value.dates[from], 'month');
const periods = computed(() => [
  { value: WHOLE_PLAN, label: t('account.wholePlan') },
  ...months.value.map((one, value) => ({
    value,
    label: roster.accounts.closingOf(one) ? t('close.month', { month: titleOf(one) }) : titleOf(one),
  })),
]);
const days = computed(() => months.value[month.value] ?? calendar.value.within());
const exported = computed(() => (month.value < 0 ? {} : { month: calendar.value.dates[days.value.from].slice(0, 7) }));
const names = computed(() => rowNames(plans.plan.employees));
const team = computed(() =>
  [...plans.plan.employees.keys()].filter((one) => hasContract(plans.plan, plans.plan.employees[one])),
);
const versions = useVersions();
const astray = computed(() =>
  team.value.filter((employee) => Math.abs(roster.accounts.balanceAt(employee)) > NEAR_HOURS * HOUR),
);
const listed = computed(() => team.value.filter((employee) => roster.accounts.hasStatement(employee, days.value)));
const closing = computed(() => roster.accounts.closingOf(days.value));
const closedState = computed(() => {
  if (month.value !== WHOLE_PLAN) return closing.value && describeClosing(closing.value);
  const { closedUntil } = plans.plan;
  return closedUntil && t('close.state', { date: { date: closedUntil } });
});
const rows = computed(() => listed.value.map((employee) => roster.accounts.statements(employee, [days.value])[0]));
</script>

<template>
  <ResultFrame :title="t('screen.hours')" :lead="t('account.screenLead')">
    <template #status
      ><span class="badge" :class="astray.length > 0 ? 'warn' : 'good'">{{
        t(astray.length > 0 ? 'account.astray' : 'account.allNear', { count: astray.length, hours: NEAR_HOURS })
      }}</span></template
    >
    <template #actions><CloseMonthButton /></template>
    <p v-if="versions.unpublished && !closing" class="banner warn">{{ t('account.unpublished') }}</p>
    <div class="row">
      <SelectField :value="month" :label="t('account.period')" :options="periods" @update="month = $event" />
      <span class="push" />
      <button @click="$router.push({ name: 'statements', query: { month: month < 0 ? undefined : month } })">
        <Printer />{{ t('account.print') }}
      </button>
      <span class="muted small">{{
        month < 0 ? t('account.allMonths') : t('account.oneMonth', { month: titleOf(days) })
      }}</span>
      <button :disabled="files.busy" @click="files.exportAs('statements', exported)">
        <FileSpreadsheet />{{ t('account.exportStatements') }}
      </button>
      <button :disabled="files.busy" @click="files.exportAs('hours', exported)">
        <FileSpreadsheet />{{ t('account.exportPayroll') }}
      </button>
      <button :disabled="files.busy" @click="files.exportAs('hoursCsv', exported)">
        <Table2 />{{ t('account.exportCsv') }}
      </button>
    </div>
    <p v-if="closedState" class="row tight muted small" role="status"><Lock />{{ closedState }}</p>
    <div class="card flush">
      <AccountTable v-slot="{ index }" :plan="plans.plan" :heading="t('team.name')" :rows="rows" of-team>
        <button class="link accent" @click="opened = listed[index]">{{ names[listed[index]] }}</button>
      </AccountTable>
    </div>
    <p class="muted small">{{ t('account.formula') }}</p>
    <LeaveTable :team="team" :year="Number(calendar.dates[(days.from + days.to) >> 1].slice(0, 4))" />
    <AccountDialog
      v-if="opened !== undefined"
      :employee="opened"
      :month="month < 0 ? undefined : month"
      @close="opened = undefined"
    />
  </ResultFrame>
</template>
