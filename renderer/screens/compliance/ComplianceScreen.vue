<script setup lang="ts">
import { Lightbulb, Printer } from '@lucide/vue';
import { computed, ref, shallowRef } from 'vue';
import { t } from '../../../shared/messages/translate.ts';
import { rowNames } from '../../../shared/plan/names.ts';
import { reportedRules, type ReportedRule } from '../../../shared/report/verdict/compliance-report.ts';
import { reportHeadlineOf } from '../../../shared/report/verdict/headline.ts';
import { optionsThatHelp } from '../../../shared/report/verdict/helpful-options.ts';
import { isOfLaw, SET_OPTIONS, type OptionName } from '../../../shared/rules/sets/sets.ts';
import SelectField from '../../components/fields/SelectField.vue';
import BreachLinks from '../../components/findings/BreachLinks.vue';
import VerdictBadges from '../../components/findings/VerdictBadges.vue';
import AppDialog from '../../components/frames/AppDialog.vue';
import ResultFrame from '../../components/frames/ResultFrame.vue';
import { useNotices } from '../../stores/notices.ts';
import { usePlan } from '../../stores/plan.ts';
import { useRoster } from '../../stores/roster.ts';
import { useRuns } from '../../stores/runs.ts';
import LawBanners from '../rules/LawBanners.vue';
import RuleSetOffer from '../rules/RuleSetOffer.vue';
import FindingTable from './FindingTable.vue';
import NightWork from './NightWork.vue';
import ReportRemarks from './ReportRemarks.vue';

const PAGE = 60;
const TEAM = -1;
const plans = usePlan();
const roster = useRoster();
const runs = useRuns();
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
const helpful = computed(() =>
  runs.running || roster.verdict.law.length + roster.verdict.doubts.length === 0
    ? []
    : optionsThatHelp(plans.plan, roster.grid),
);

async function choose(option: OptionName): Promise<void> {
  if (await plans.run({ kind: 'option.switch', option, on: true })) useNotices().tell(t('report.optionChosen'));
}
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
    <LawBanners :notes="roster.verdict.notes" />
    <p v-for="{ name, left } in helpful" :key="name" class="banner">
      <Lightbulb />
      <span
        >{{
          t(
            roster.verdict.law.length === 0
              ? 'report.optionClears'
              : left > 0
                ? 'report.optionHelps'
                : 'report.optionSolves',
            {
              option: t(`setOption.${name}`),
              article: { article: SET_OPTIONS[name].article },
            },
          )
        }}
        {{ t(`condition.${name}`) }}</span
      >
      <button class="push" @click="choose(name)">
        {{ t('report.useOption') }}
      </button>
    </p>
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
