<script setup lang="ts">
import type { ChartConfiguration, ChartDataset } from 'chart.js';
import { computed } from 'vue';
import { t } from '../../../shared/messages/translate.ts';
import ChartCanvas from '../../components/findings/ChartCanvas.vue';
import { themeColor } from '../../components/findings/theme.ts';
import type { Column } from './columns.ts';

const props = defineProps<{ column: Column; names: string[] }>();
const rows = computed(() =>
  props.column.cells.flatMap((cell, employee) => (cell ? [{ ...cell, name: props.names[employee] }] : [])),
);

const config = computed((): ChartConfiguration => {
  const bars: ChartDataset = {
    label: t('statistics.actual'),
    data: rows.value.map(({ value }) => value),
    backgroundColor: themeColor('accent'),
    borderRadius: 3,
    maxBarThickness: 12,
    order: 1,
  };
  const marks: ChartDataset = {
    type: 'line',
    label: t('statistics.target'),
    data: rows.value.map(({ target }) => target ?? null),
    showLine: false,
    pointStyle: 'rectRot',
    pointRadius: 5,
    backgroundColor: themeColor('surface'),
    borderColor: themeColor('text'),
    borderWidth: 1.5,
    clip: false,
  };
  const hasTargets = rows.value.some(({ target }) => target !== undefined);
  return {
    type: 'bar',
    data: { labels: rows.value.map(({ name }) => name), datasets: hasTargets ? [bars, marks] : [bars] },
    options: {
      indexAxis: 'y',
      plugins: { legend: { display: hasTargets, position: 'bottom' } },
      scales: {
        x: { beginAtZero: true, ticks: { precision: 0, maxRotation: 0 } },
        y: { grid: { display: false }, ticks: { autoSkip: false } },
      },
    },
  };
});
</script>

<template>
  <section class="card stack tight">
    <h2>{{ column.title }}</h2>
    <ChartCanvas :config="config" :label="column.title" :height="70 + 19 * rows.length" />
  </section>
</template>
