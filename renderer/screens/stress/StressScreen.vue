<script setup lang="ts">
import { Play } from '@lucide/vue';
import { computed, reactive } from 'vue';
import { formatNumber, formatPercent, t } from '../../../shared/messages/translate.ts';
import { sum } from '../../../shared/numbers.ts';
import { linesIn, toLines } from '../../../shared/plan/duties/roster.ts';
import { interval, stressOptionsSchema } from '../../../shared/planning/stress.ts';
import FormField from '../../components/fields/FormField.vue';
import NumberField from '../../components/fields/NumberField.vue';
import FigureList from '../../components/findings/FigureList.vue';
import EmptyState from '../../components/frames/EmptyState.vue';
import ScreenFrame from '../../components/frames/ScreenFrame.vue';
import WorkingBar from '../../components/frames/WorkingBar.vue';
import { usePlan } from '../../stores/plan.ts';
import { useRoster } from '../../stores/roster.ts';
import { useTask } from '../../stores/tasks.ts';
import HeatMap from './HeatMap.vue';

const SECONDS = 3600;
const plans = usePlan();
const roster = useRoster();
const { findings, input, running, start, stop } = useTask('stress');
const options = reactive(stressOptionsSchema.parse(input.value?.options ?? {}));
const current = computed(() => toLines(plans.plan, roster.grid));
const isStale = computed(
  () => input.value?.plan !== plans.plan || JSON.stringify(linesIn(input.value)) !== JSON.stringify(current.value),
);

const figures = computed(() => {
  if (!findings.value?.draws) return undefined;
  const { draws, failed, open, changes, calls } = findings.value;
  const { low, high } = interval(failed, draws);
  const most = changes.toSorted((a, b) => a - b)[Math.ceil(0.9 * draws) - 1];
  return [
    {
      title: t('stress.chance'),
      value: formatPercent(failed / draws),
      text: t('stress.chanceText', { low: { percent: low }, high: { percent: high }, draws }),
    },
    {
      title: t('stress.changes'),
      value: formatNumber(sum(changes) / draws, 1),
      text: t('stress.changesText', { most }),
    },
    {
      title: t('stress.calls'),
      value: formatNumber(calls, 1),
      text: t('stress.callsText', { open: formatNumber((calls * open) / draws, 1) }),
    },
  ];
});
</script>

<template>
  <ScreenFrame :title="t('screen.stress')" :lead="t('stress.lead')" wide>
    <template v-if="roster.exists" #actions>
      <button
        class="primary"
        :disabled="running"
        @click="start({ plan: plans.plan, ...current, options: { ...options } }, SECONDS)"
      >
        <Play />{{ t('stress.run') }}
      </button>
    </template>
    <EmptyState v-if="!roster.exists" :title="t('roster.none')" :text="t('roster.noneText')">
      <RouterLink class="button primary" :to="{ name: 'optimize' }">{{ t('roster.goOptimize') }}</RouterLink>
    </EmptyState>
    <section v-else class="card row wide bottom">
      <FormField v-slot="{ label }" :label="t('stress.rate')">
        <NumberField
          :value="Math.round(options.rate * 1000) / 10"
          :label="label"
          :min="0.1"
          :max="50"
          :step="0.5"
          @update="options.rate = $event / 100"
        />
      </FormField>
      <FormField v-slot="{ label }" :label="t('stress.length')"
        ><NumberField
          :value="options.length"
          :label="label"
          :min="1"
          :max="60"
          :step="0.5"
          @update="options.length = $event"
      /></FormField>
      <FormField v-slot="{ label }" :label="t('stress.draws')"
        ><NumberField :value="options.draws" :label="label" :min="1" :max="10_000" @update="options.draws = $event"
      /></FormField>
      <FormField v-slot="{ label }" :label="t('advanced.seed')"
        ><NumberField :value="options.seed" :label="label" @update="options.seed = $event"
      /></FormField>
    </section>
    <EmptyState
      v-if="roster.exists && !running && !findings"
      :title="t('stress.ready')"
      :text="t('stress.readyText')"
    />
    <WorkingBar
      v-if="running"
      :text="t('stress.working', { done: findings?.draws ?? 0, total: input?.options.draws ?? 0 })"
      :done="(findings?.draws ?? 0) / (input?.options.draws ?? 1)"
      @stop="stop"
    />
    <template v-if="findings && figures && input">
      <p v-if="isStale" class="banner warn">{{ t('ahead.stale') }}</p>
      <section class="card"><FigureList :figures="figures" /></section>
      <HeatMap :plan="input.plan" :findings="findings" />
      <section class="card row">
        <p class="muted">{{ t('stress.remedy') }}</p>
        <RouterLink class="button push" :to="{ name: 'staffing' }">{{ t('screen.staffing') }}</RouterLink>
      </section>
    </template>
  </ScreenFrame>
</template>
