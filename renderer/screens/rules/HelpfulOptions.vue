<script setup lang="ts">
import { Lightbulb } from '@lucide/vue';
import { computed } from 'vue';
import { t } from '../../../shared/messages/translate.ts';
import { optionsThatHelp } from '../../../shared/report/verdict/helpful-options.ts';
import { outdatedSets } from '../../../shared/rules/sets/editions.ts';
import { SET_OPTIONS, type OptionName } from '../../../shared/rules/sets/sets.ts';
import { useNotices } from '../../stores/notices.ts';
import { usePlan } from '../../stores/plan.ts';
import { useRoster } from '../../stores/roster.ts';
import { useRuns } from '../../stores/runs.ts';

/** Offers the law's alternatives under which the roster would stand better. */
const plans = usePlan();
const roster = useRoster();
const runs = useRuns();
const helpful = computed(() =>
  runs.running || roster.verdict.law.length + roster.verdict.doubts.length === 0
    ? []
    : optionsThatHelp(plans.plan, roster.grid),
);

function describe(name: OptionName, left: number): string {
  const { article, set } = SET_OPTIONS[name];
  const key =
    roster.verdict.law.length === 0 ? 'report.optionClears' : left > 0 ? 'report.optionHelps' : 'report.optionSolves';
  return [
    t(key, { option: t(`setOption.${name}`), article: { article } }),
    t(`condition.${name}`),
    ...(outdatedSets(plans.plan).some((one) => one === set) ? [t('report.optionUpdates')] : []),
  ].join(' ');
}

async function choose(option: OptionName): Promise<void> {
  if (await plans.run({ kind: 'option.switch', option, on: true })) useNotices().tell(t('report.optionChosen'));
}
</script>

<template>
  <p v-for="{ name, left } in helpful" :key="name" class="banner">
    <Lightbulb /><span>{{ describe(name, left) }}</span>
    <button class="push" @click="choose(name)">{{ t('report.useOption') }}</button>
  </p>
</template>
