<script setup lang="ts">
import { computed } from 'vue';
import { formatDates, t } from '../../../shared/messages/translate.ts';
import { rowNames } from '../../../shared/plan/names.ts';
import { breachesForInspector, forInspector, reportedRules } from '../../../shared/report/verdict/compliance-report.ts';
import { inOneLine, reportHeadlineOf } from '../../../shared/report/verdict/headline.ts';
import { useClock } from '../../stores/clock.ts';
import { usePlan } from '../../stores/plan.ts';
import { useRoster } from '../../stores/roster.ts';
import { useVersions } from '../../stores/versions.ts';
import FindingTable from '../compliance/FindingTable.vue';
import NightWork from '../compliance/NightWork.vue';
import ReportRemarks from '../compliance/ReportRemarks.vue';
import PaperPages from './PaperPages.vue';

const OPENING_PAGES = 3;
const plans = usePlan();
const roster = useRoster();
const versions = useVersions();
const names = computed(() => rowNames(plans.plan.employees));
const rules = computed(() => forInspector(plans.plan, reportedRules(roster.verdict)));
const clock = useClock();
const breaches = computed(() => breachesForInspector(roster.verdict));
const pages = computed(() => {
  const { name, start, end } = plans.plan;
  const note = [name, formatDates(start, end), t(versions.isPublished ? 'version.published' : 'versions.draft')].join(
    ' · ',
  );
  return [
    t('report.title'),
    t('report.basis'),
    t('compliance.nightWork'),
    ...rules.value.map(({ article, rule }) => article || t(`ruleName.${rule.kind}`)),
  ].map((title) => ({ title, note }));
});
</script>

<template>
  <PaperPages
    v-slot="{ index }"
    :title="t('report.title')"
    :name="`${plans.plan.name} ${t('screen.compliance')}`"
    :pages="pages"
  >
    <div v-if="index === 0" class="stack">
      <p>
        <strong>{{ inOneLine(reportHeadlineOf(roster.verdict, roster.passedAt)) }}</strong>
        {{ t('report.made', { date: { date: clock.today } }) }}.
      </p>
      <FindingTable
        v-slot="{ index: row }"
        :heading="t('report.team')"
        :findings="rules.map(({ worst }) => worst)"
        :names="names"
        ><strong>{{ rules[row].article }}</strong> {{ rules[row].sentence }}</FindingTable
      >
      <section v-if="breaches.length > 0" class="stack tight">
        <h2>{{ t('report.allBreaches') }}</h2>
        <p v-for="(text, i) in breaches" :key="i" class="small">{{ text }}</p>
      </section>
    </div>
    <div v-else-if="index === 1" class="stack"><ReportRemarks /></div>
    <NightWork v-else-if="index === 2" />
    <div v-else class="stack">
      <p>{{ rules[index - OPENING_PAGES].sentence }}</p>
      <p class="small">{{ rules[index - OPENING_PAGES].reading }}</p>
      <FindingTable
        v-slot="{ index: row }"
        :heading="t('team.name')"
        :findings="rules[index - OPENING_PAGES].findings"
        >{{ names[rules[index - OPENING_PAGES].findings[row].employee] }}</FindingTable
      >
    </div>
  </PaperPages>
</template>
