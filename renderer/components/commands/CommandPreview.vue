<script setup lang="ts">
import { computed } from 'vue';
import type { PastEffect } from '../../../shared/editing/past/guard.ts';
import { describeDifferences } from '../../../shared/editing/plan-differences.ts';
import { describeStep } from '../../../shared/editing/steps.ts';
import { gridOfWork } from '../../../shared/editing/work.ts';
import { formatDates, formatNumber, say, t } from '../../../shared/messages/translate.ts';
import { openIn } from '../../../shared/report/verdict/headline.ts';
import { verdictOf, type Verdict } from '../../../shared/report/verdict/verdict.ts';
import { recompile } from '../../../shared/rules/compile.ts';
import { usePast } from '../../stores/past.ts';
import { usePlan } from '../../stores/plan.ts';
import { useRoster } from '../../stores/roster.ts';
import type { Foreseen } from './use-preview.ts';

/**
 * What a command will do, as its preview has it. With `brief`, only what it does to the past, and with `quiet` only if that is
 * something. With `itemized`, each change of the plan is named. With that or `countsAll`, it says what is wrong
 * afterwards even if that is no more than before.
 */
const props = defineProps<{
  foreseen?: Foreseen;
  brief?: boolean;
  quiet?: boolean;
  itemized?: boolean;
  countsAll?: boolean;
}>();
const plans = usePlan();
const past = usePast();
const preview = computed(() => props.foreseen?.preview);
const effects = computed(() => preview.value?.effects ?? []);
const figures = computed(() =>
  (['balance', 'leave'] as const).filter((figure) => effects.value.some((one) => one[figure][0] !== one[figure][1])),
);

const summary = computed(() => {
  if (!preview.value || props.brief) return undefined;
  const what = describeStep(plans.work, preview.value.work);
  return what.length > 0 ? t('preview.makes', { what }) : t('preview.nothing');
});

const items = computed(() =>
  preview.value && props.itemized ? describeDifferences(plans.plan, preview.value.work.plan).map(say) : [],
);

/** Open shifts and broken rules, where there would be more of them, or any in a roster that is brought back. */
const worse = computed(() => {
  if (!preview.value || props.brief) return [];
  const { work } = preview.value;
  const countsOf = (verdict: Verdict): number[] => [openIn(verdict), verdict.law.length, verdict.musts.length];
  const [before, after] = [useRoster().verdict, verdictOf(recompile(plans.problem, work.plan), gridOfWork(work))].map(
    countsOf,
  );
  return (['roster.open', 'report.lawBreaches', 'roster.broken'] as const).flatMap((key, i) =>
    after[i] > (props.itemized || props.countsAll ? 0 : before[i]) ? t(key, { count: after[i] }) : [],
  );
});

function changeOf([was, is]: PastEffect['balance'], isSigned: boolean): string {
  const hours = (value: number): string =>
    `${isSigned && value > 0 ? '+' : ''}${formatNumber(value)}`.replace('-', '−');
  return was === is ? t('preview.same') : t('preview.hours', { was: hours(was), is: hours(is) });
}
</script>

<template>
  <section v-if="!quiet || foreseen?.faults || effects.length > 0" class="stack tight preview" aria-live="polite">
    <p v-for="(fault, i) in foreseen?.faults?.slice(0, 3)" :key="i" class="banner bad" role="alert">{{ say(fault) }}</p>
    <p v-if="summary">{{ summary }}</p>
    <ul v-if="items.length > 0" class="card effects items" tabindex="0" :aria-label="t('preview.days')">
      <li v-for="(item, i) in items" :key="i">{{ item.replace(/\.$/, '') }}</li>
    </ul>
    <p v-if="worse.length > 0" class="banner warn">{{ t('preview.worse', { what: worse }) }}</p>
    <template v-if="effects.length > 0">
      <p class="banner warn">{{ t('preview.past', { count: effects.length }) }}</p>
      <div class="card flush effects" tabindex="0" role="group" :aria-label="t('past.title')">
        <table>
          <thead>
            <tr>
              <th>{{ t('team.name') }}</th>
              <th>{{ t('preview.days') }}</th>
              <th v-for="figure in figures" :key="figure" class="figure">{{ t(`preview.${figure}`) }}</th>
            </tr>
          </thead>
          <tbody>
            <tr v-for="(effect, i) in effects" :key="i">
              <th scope="row">{{ effect.name }}</th>
              <td>
                <template v-if="effect.days === 0">{{ t('account.carried') }}</template>
                <template v-else>
                  {{ formatDates(effect.from, effect.to) }}
                  <span v-if="effect.days > 1" class="muted nowrap"
                    >({{ t('unit.days', { count: effect.days }) }})</span
                  >
                </template>
              </td>
              <td v-for="figure in figures" :key="figure" class="figure nowrap">
                {{ changeOf(effect[figure], figure === 'balance') }}
              </td>
            </tr>
          </tbody>
        </table>
      </div>
    </template>
    <p v-else-if="preview && !preview.changesPast && past.firstUnworked > plans.plan.start" class="muted">
      {{ t('preview.pastStays') }}
    </p>
  </section>
</template>

<style scoped>
.preview {
  flex: none;
  min-height: 1.5em;
}
.effects {
  max-height: 260px;
  overflow: auto;
}
.items {
  padding: 8px 12px 8px 28px;
  list-style: disc;
}
</style>
