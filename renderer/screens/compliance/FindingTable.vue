<script setup lang="ts">
import { ArrowDown, Check, Minus, TriangleAlert, X } from '@lucide/vue';
import { t } from '../../../shared/messages/translate.ts';
import type { Finding } from '../../../shared/report/verdict/compliance-report.ts';
import { linkTo } from '../../grid/use-linked-selection.ts';

/** The default slot fills the first column of each row. */
defineProps<{ heading: string; findings: Finding[]; names?: string[] }>();
const LOOKS = {
  kept: [Check, 'good'],
  lowered: [ArrowDown, 'warn'],
  unchecked: [Minus, 'warn'],
  behind: [TriangleAlert, 'warn'],
  doubt: [TriangleAlert, 'warn'],
  missed: [TriangleAlert, 'warn'],
  exception: [TriangleAlert, 'bad'],
  breach: [X, 'bad'],
} as const;
</script>

<template>
  <table>
    <thead>
      <tr>
        <th>{{ heading }}</th>
        <th>{{ t('report.verdict') }}</th>
        <th>{{ t('report.limit') }}</th>
        <th>{{ t('report.worst') }}</th>
        <th>{{ t(names ? 'report.whoWhen' : 'report.when') }}</th>
        <th>{{ t('report.spare') }}</th>
      </tr>
    </thead>
    <tbody>
      <tr v-for="(finding, index) in findings" :key="index">
        <th scope="row"><slot :index="index" /></th>
        <td class="nowrap" :class="LOOKS[finding.verdict][1]">
          <component :is="LOOKS[finding.verdict][0]" /> {{ t(`verdict.${finding.verdict}`) }}
        </td>
        <td>{{ finding.limit }}</td>
        <td>{{ finding.worst }}</td>
        <td>
          <div v-if="names && (finding.days || finding.offset)">{{ names[finding.employee] }}</div>
          <RouterLink v-if="finding.days" class="nowrap" :to="linkTo('roster', finding.days, finding.employee)">{{
            finding.when
          }}</RouterLink>
        </td>
        <td>
          {{ finding.spare }}
          <div class="muted">{{ finding.outlook }}</div>
        </td>
      </tr>
    </tbody>
  </table>
</template>

<style scoped>
table {
  font-size: var(--small);
  font-variant-numeric: tabular-nums;
}
tbody > tr > * {
  font-weight: 400;
  vertical-align: top;
}
tr {
  break-inside: avoid;
}
a:not(:hover) {
  color: inherit;
  text-decoration-color: var(--line-strong);
}
@media print {
  a {
    text-decoration: none;
  }
}
</style>
