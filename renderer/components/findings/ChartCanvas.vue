<script setup lang="ts">
import {
  BarController,
  BarElement,
  CategoryScale,
  Chart,
  Legend,
  LinearScale,
  LineController,
  LineElement,
  PointElement,
  Tooltip,
  type ChartConfiguration,
} from 'chart.js';
import { onUnmounted, useTemplateRef, watchPostEffect } from 'vue';
import { numberLocale } from '../../../shared/messages/translate.ts';
import { themeColor } from './theme.ts';

Chart.register(
  BarController,
  BarElement,
  CategoryScale,
  Legend,
  LinearScale,
  LineController,
  LineElement,
  PointElement,
  Tooltip,
);
Object.assign(Chart.defaults, { animation: false, maintainAspectRatio: false });
Object.assign(Chart.defaults.plugins.legend, { align: 'end' });
Object.assign(Chart.defaults.plugins.legend.labels, { usePointStyle: true, boxHeight: 8 });
Chart.defaults.font.family = "'Inter Variable', system-ui, sans-serif";

const props = defineProps<{ config: ChartConfiguration; label: string; height: number }>();
const canvas = useTemplateRef('canvas');
let chart: Chart | undefined;

watchPostEffect(() => {
  const { config } = props;
  Object.assign(Chart.defaults, {
    locale: numberLocale(),
    color: themeColor('muted'),
    borderColor: themeColor('line'),
  });
  if (!chart) chart = canvas.value ? new Chart(canvas.value, config) : undefined;
  else Object.assign(chart, { data: config.data, options: config.options }).update();
});
onUnmounted(() => chart?.destroy());
</script>

<template>
  <div class="chart" :style="{ height: `${height}px` }"><canvas ref="canvas" role="img" :aria-label="label" /></div>
</template>

<style scoped>
.chart {
  position: relative;
  min-width: 0;
}
</style>
