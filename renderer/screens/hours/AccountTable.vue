<script setup lang="ts">
import { computed } from 'vue';
import { t } from '../../../shared/messages/translate.ts';
import type { Plan } from '../../../shared/plan/format/schema.ts';
import { gainOf } from '../../../shared/plan/hours/ledger.ts';
import type { Statement } from '../../../shared/report/hours/accounts.ts';
import { columnsOf, formatBalance, formatMinutes } from './columns.ts';

/** Statements of months or days that follow each other or, with `ofTeam`, of people. The default slot heads a row. */
const props = defineProps<{
  plan: Plan;
  heading: string;
  rows: Statement[];
  total?: Statement;
  carried?: number;
  ofTeam?: boolean;
}>();
const columns = computed(() => columnsOf(props.plan));
const parts = computed(() => columns.value.filter(({ isAside }) => !isAside));
const aside = computed(() => columns.value.filter(({ isAside }) => isAside));
const lines = computed(() => [...props.rows, ...(props.total ? [props.total] : [])]);
const shown = (minutes: number): string => (minutes ? formatMinutes(minutes) : '');
</script>

<template>
  <table>
    <thead>
      <tr>
        <th>{{ heading }}</th>
        <th v-if="ofTeam" class="figure">{{ t('account.carried') }}</th>
        <th v-for="{ title } in parts" :key="title" class="figure">{{ title }}</th>
        <th class="figure">{{ t('account.balance') }}</th>
        <th v-for="({ title }, i) in aside" :key="i" class="figure" :class="{ apart: i === 0 }">{{ title }}</th>
      </tr>
    </thead>
    <tbody>
      <tr v-if="carried">
        <th scope="row" class="muted" :colspan="parts.length + 1">{{ t('account.carried') }}</th>
        <td class="figure">{{ formatBalance(carried) }}</td>
        <td v-if="aside.length > 0" class="apart" :colspan="aside.length" />
      </tr>
      <tr v-for="(line, index) in lines" :key="index" :class="{ total: line === total }">
        <th scope="row">
          <template v-if="line === total">{{ t('account.total') }}</template><slot v-else :index="index" />
        </th>
        <td v-if="ofTeam" class="figure">{{ formatBalance(line.balance - gainOf(line)) }}</td>
        <td v-for="column in parts" :key="column.title" class="figure">{{ shown(column.minutes(line)) }}</td>
        <td class="figure">
          <strong>{{ formatBalance(line.balance) }}</strong>
        </td>
        <td v-for="(column, i) in aside" :key="i" class="figure" :class="{ apart: i === 0 }">
          {{ shown(column.minutes(line)) }}
        </td>
      </tr>
    </tbody>
  </table>
</template>

<style scoped>
.apart {
  border-left: 1px solid var(--line-strong);
}
.total strong,
.total > * {
  font-weight: 650;
}
.total > * {
  border-top: 1px solid var(--line-strong);
}
</style>
