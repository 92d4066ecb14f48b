<script setup lang="ts">
import { Printer } from '@lucide/vue';
import { computed, ref, shallowRef } from 'vue';
import { t } from '../../../shared/messages/translate.ts';
import { rowNames } from '../../../shared/plan/names.ts';
import { reportedRules, type ReportedRule } from '../../../shared/report/verdict/compliance-report.ts';
import { reportHeadlineOf } from '../../../shared/report/verdict/headline.ts';
import { isOfLaw } from '../../../shared/rules/sets/sets.ts';
import SelectField from '../../components/fields/SelectField.vue';
import BreachLinks from '../../components/findings/BreachLinks.vue';
import VerdictBadges from '../../components/findings/VerdictBadges.vue';
import AppDialog from '../../components/frames/AppDialog.vue';
import ResultFrame from '../../components/frames/ResultFrame.vue';
import { usePlan } from '../../stores/plan.ts';
import { useRoster } from '../../stores/roster.ts';
import HelpfulOptions from '../rules/HelpfulOptions.vue';
import LawBanners from '../rules/LawBanners.vue';
import RuleSetOffer from '../rules/RuleSetOffer.vue';
import FindingTable from './FindingTable.vue';
import NightWork from './NightWork.vue';
import ReportRemarks from './ReportRemarks.vue';

const PAGE = 60;
const TEAM = -1;
const plans = usePlan();
const roster = useRoster();
const listed = ref(PAGE);
const who = ref(TEAM);
const opened = shallowRef<ReportedRule>();
const names = computed(() => rowNames(plans.plan.employees));
const people = computed(() => [
  { value: TEAM, label: t('report.team') },
  ...names.value.map((label, value) => ({ value, label })),
]);
const reported = computed(() => reportedRules(roster.verdict));
const rows = computed(() =>
  reported.value.flatMap((one) => {
    const finding = who.value === TEAM ? one.worst : one.findings.find(({ employee }) => employee === who.value);
    return finding ? { ...one, finding } : [];
  }),
);
const sections = computed(() => {
  const parts = Map.groupBy(rows.value.slice(0, listed.value), ({ rule }) =>
    isOfLaw(rule) ? 'law' : rule.weight === undefined ? 'must' : 'should',
  );
  return (['law', 'must', 'should'] as const).flatMap((name) =>
    parts.has(name) ? { name, list: parts.get(name) ?? [] } : [],
  );
});
/** What no rule's row tells. */
const others = computed(() =>
  [...roster.verdict.musts, ...roster.verdict.open].filter(({ constraint }) => constraint.source.kind !== 'rule'),
);
</script>

<template>
  <ResultFrame :title="t('screen.compliance')" :lead="t('compliance.lead')" exports="compliance">
    <template #status>
      <VerdictBadges
        :statements="reportHeadlineOf(roster.verdict, roster.passedAt).filter(({ kind }) => kind !== 'complete')"
      />
    </template>
    <template #actions
      ><RouterLink class="button" :to="{ name: 'report' }"><Printer />{{ t('print.print') }}</RouterLink></template
    >
    <RuleSetOffer />
    <HelpfulOptions />
    <LawBanners :notes="roster.verdict.notes" />
    <div class="row">
      <SelectField :value="who" :label="t('book.person')" :options="people" @update="who = $event" />
    </div>
    <p v-if="rows.length === 0" class="muted">{{ t('compliance.none') }}</p>
    <div v-for="{ name, list } in sections" :key="name" class="card flush rules">
      <FindingTable
        v-slot="{ index }"
        :heading="t(`report.section.${name}`)"
        :findings="list.map(({ finding }) => finding)"
        :names="who === TEAM ? names : undefined"
      >
        <button class="link" @click="opened = list[index]">
          <strong>{{ list[index].article }}</strong> {{ list[index].sentence }}
        </button>
        <div class="muted">{{ list[index].reading }}</div>
      </FindingTable>
    </div>
    <div v-if="rows.length > listed">
      <button @click="listed += PAGE">{{ t('action.more') }}</button>
    </div>
    <section v-if="others.length > 0" class="card stack tight">
      <h2>{{ t('report.otherBreaches') }}</h2>
      <BreachLinks class="small" :problem="plans.problem" :breaches="others" />
    </section>
    <details>
      <summary>{{ t('compliance.nightWork') }}</summary>
      <NightWork />
    </details>
    <ReportRemarks />
    <AppDialog
      v-if="opened"
      :title="opened.article || t(`ruleName.${opened.rule.kind}`)"
      :lead="opened.sentence"
      :width="1000"
      @close="opened = undefined"
    >
      <FindingTable v-slot="{ index }" :heading="t('team.name')" :findings="opened.findings">{{
        names[opened.findings[index].employee]
      }}</FindingTable>
      <BreachLinks
        class="small"
        :problem="plans.problem"
        :breaches="[...new Set(opened.findings.flatMap(({ breaches }) => breaches))]"
      />
      <template #actions
        ><RouterLink class="button" :to="{ name: 'rules', query: { rule: opened.index } }">{{
          t('report.editRule')
        }}</RouterLink></template
      >
    </AppDialog>
  </ResultFrame>
</template>

<style scoped>
.rules :deep(table) {
  table-layout: fixed;
  min-width: 900px;
}
.rules :deep(thead th:first-child) {
  width: 32%;
  color: var(--text);
  font-size: var(--body);
}
.rules :deep(thead th:is(:nth-child(5), :nth-child(6))) {
  width: 17%;
}
button.link {
  display: inline;
  font-size: inherit;
  text-align: left;
}
</style>
