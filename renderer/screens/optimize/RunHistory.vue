<script setup lang="ts">
import { computed } from 'vue';
import { formatMoment, formatNumber, formatPercent, t } from '../../../shared/messages/translate.ts';
import StatusBadge from '../../components/findings/StatusBadge.vue';
import ActionsHeading from '../../components/frames/ActionsHeading.vue';
import { useRuns } from '../../stores/runs.ts';

const runs = useRuns();
const gap = computed(() => (runs.shown?.run.outcome.forStarts ? 'gapForAllStarts' : 'gap'));
</script>

<template>
  <section class="stack tight">
    <h2>{{ t('optimize.history') }}</h2>
    <div class="card flush">
      <table>
        <thead>
          <tr>
            <th>{{ t('optimize.started') }}</th>
            <th>{{ t('optimize.result') }}</th>
            <th v-for="name in ['score', gap, 'time'] as const" :key="name" class="figure">
              {{ t(`optimize.${name}`) }}
            </th>
            <ActionsHeading />
          </tr>
        </thead>
        <tbody>
          <tr v-for="run in runs.history" :key="run.id">
            <td>{{ formatMoment(run.startedAt) }}</td>
            <td><StatusBadge :status="run.status" /></td>
            <td class="figure">{{ formatNumber(run.objective) }}</td>
            <td class="figure">{{ run.gap === null ? '–' : formatPercent(run.gap) }}</td>
            <td class="figure">{{ t('optimize.seconds', { seconds: formatNumber(run.seconds, 1) }) }}</td>
            <td class="figure">
              <span v-if="run.id === runs.shown?.run.id" class="muted">{{ t('optimize.shown') }}</span>
              <button v-else class="link accent" @click="runs.show(run.id)">{{ t('optimize.show') }}</button>
            </td>
          </tr>
        </tbody>
      </table>
    </div>
  </section>
</template>
