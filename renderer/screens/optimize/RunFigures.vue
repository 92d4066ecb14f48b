<script setup lang="ts">
import { LoaderCircle, StepForward, Undo2 } from '@lucide/vue';
import { computed } from 'vue';
import type { Run } from '../../../shared/api.ts';
import { formatNumber, formatPercent, say, t } from '../../../shared/messages/translate.ts';
import { clamp } from '../../../shared/numbers.ts';
import { isCompleteStatus } from '../../../shared/report/run.ts';
import FigureList from '../../components/findings/FigureList.vue';
import StatusBadge from '../../components/findings/StatusBadge.vue';

const WIDE_GAP = 0.05;
const props = defineProps<{
  run: Run;
  stale: boolean;
  isOther: boolean;
  isObjectionable: boolean;
  canUndo: boolean;
}>();
defineEmits<{ continue: []; undo: [] }>();
const ending = computed(() => props.run.trace.log.at(-1)?.text);
const comparison = computed(() => props.run.trace.log.findLast(({ text }) => text.key.startsWith('log.gain.'))?.text);
const loss = computed(() => (comparison.value?.key === 'log.gain.loss' ? say(comparison.value) : ''));
const gain = computed(() => (comparison.value && !loss.value ? say(comparison.value) : ''));

function captionOf(name: 'score' | 'bound' | 'gap' | 'time'): string {
  const { outcome, timeLimit, trace } = props.run;
  const isForStarts = outcome.forStarts && (name === 'bound' || name === 'gap');
  const caption = t(isForStarts ? `optimize.${name}ForStarts` : `optimize.${name}Text`, { seconds: timeLimit });
  const isNarrowed = name === 'bound' && trace.log.some(({ text }) => text.key.startsWith('log.kept.'));
  return isNarrowed ? `${caption} ${t('optimize.boundKept')}` : caption;
}

const figures = computed(() => {
  const { objective, seconds, forStarts } = props.run.outcome;
  const { bound, gap } = forStarts ?? props.run.outcome;
  return [
    { name: 'score', value: gap === null ? '–' : formatNumber(objective) },
    { name: 'bound', value: bound === null ? '–' : formatNumber(bound) },
    { name: 'gap', value: gap === null ? '–' : formatPercent(gap) },
    { name: 'time', value: t('optimize.seconds', { seconds: formatNumber(seconds, 1) }) },
  ] as const;
});

/** The run ends at the gap or at the time limit, so the bar follows whichever is nearer. Each halving of the gap is one step. */
const done = computed(() => {
  const { finished, outcome, timeLimit, wantedGap } = props.run;
  const byGap = Math.log((outcome.forStarts ?? outcome).gap ?? 1) / Math.log(clamp(wantedGap, 1e-4, 0.99));
  return finished ? 1 : clamp(Math.max(outcome.seconds / timeLimit, byGap), 0.02, 0.99);
});
</script>

<template>
  <section class="card stack" :aria-label="t('optimize.progress')">
    <div class="row">
      <span v-if="!run.finished" class="badge"><LoaderCircle class="spin" />{{ t('optimize.running') }}</span>
      <span v-else-if="stale || isOther" class="badge">{{
        t(stale ? 'status.earlier' : 'status.edited', { status: t(`status.${run.outcome.status}`) })
      }}</span>
      <span
        v-else-if="isObjectionable && isCompleteStatus(run.outcome.status) && !run.outcome.excused?.length"
        class="badge warn"
        >{{ t('status.byOwnRules', { status: t(`status.${run.outcome.status}`) }) }}</span
      >
      <StatusBadge v-else :status="run.outcome.status" :qualified="!!run.outcome.excused?.length" />
      <div class="bar" role="progressbar" :aria-label="t('optimize.progress')" :aria-valuenow="Math.round(done * 100)">
        <div :style="{ width: `${done * 100}%` }" />
      </div>
    </div>
    <FigureList
      :figures="
        figures.map(({ name, value }) => ({
          title: t(`optimize.${name}`),
          value,
          text: captionOf(name),
        }))
      "
    />
    <p v-if="loss && !stale && !isOther" class="banner warn" role="status">
      {{ loss }}
      <button v-if="canUndo" class="push" @click="$emit('undo')"><Undo2 />{{ t('optimize.takeBack') }}</button>
    </p>
    <p v-if="ending?.key === 'log.end.falling' && !stale" class="banner" role="status">
      {{ gain }} {{ say(ending) }}
      <button class="push primary" @click="$emit('continue')"><StepForward />{{ t('optimize.goOn') }}</button>
    </p>
    <p v-else-if="ending && run.finished && run.outcome.status === 'feasible'" class="muted">
      <strong>{{ gain }} {{ say(ending) }}</strong>
      {{ ((run.outcome.forStarts ?? run.outcome).gap ?? 0) > WIDE_GAP ? t('optimize.wideGap') : '' }}
    </p>
  </section>
</template>

<style scoped>
.bar {
  flex: 1;
  height: 6px;
  overflow: hidden;
  background: var(--hover);
  border-radius: 3px;
}
.bar div {
  height: 100%;
  background: var(--accent);
  transition: width 0.25s linear;
}
</style>
