<script setup lang="ts">
import type { ChartConfiguration, Plugin } from 'chart.js';
import { computed, ref } from 'vue';
import { t } from '../../../shared/messages/translate.ts';
import type { TeamOption } from '../../../shared/planning/staffing.ts';
import SelectField from '../../components/fields/SelectField.vue';
import ChartCanvas from '../../components/findings/ChartCanvas.vue';
import { themeColor } from '../../components/findings/theme.ts';
import { BENEFITS, formatFigure, mixName, type Benefit } from './figures.ts';

const props = defineProps<{ options: TeamOption[]; personCost: number }>();
const LOOKS = {
  lean: { color: 'warn', point: 'triangle' },
  usual: { color: 'accent', point: 'circle' },
  current: { color: 'text', point: 'rectRot' },
} as const;
const benefit = ref<Benefit>('covered');
const series = computed(() => [...Map.groupBy(props.options, ({ mix }) => mix)]);

/** Writes each team's size above its point. */
const sizes: Plugin = {
  id: 'sizes',
  afterDatasetsDraw(chart) {
    Object.assign(chart.ctx, { fillStyle: themeColor('text'), font: "11px 'Inter Variable'", textAlign: 'center' });
    for (const [i, [, own]] of series.value.entries()) {
      if (chart.isDatasetVisible(i))
        chart
          .getDatasetMeta(i)
          .data.forEach(({ x, y }, at) => chart.ctx.fillText(String(own[at]?.people ?? ''), x, y - 10));
    }
  },
};

const config = computed((): ChartConfiguration => ({
  type: 'line',
  plugins: [sizes],
  data: {
    datasets: series.value.map(([mix, own]) => ({
      label: mixName({ mix }),
      data: own.map((option) => ({ x: option.cost / props.personCost, y: option[benefit.value] ?? NaN })),
      borderColor: themeColor(LOOKS[mix].color),
      backgroundColor: themeColor(LOOKS[mix].color),
      borderWidth: 1.5,
      pointStyle: LOOKS[mix].point,
      pointRadius: 5,
      clip: false,
    })),
  },
  options: {
    layout: { padding: { top: 22, right: 12 } },
    plugins: { legend: { position: 'bottom' } },
    scales: {
      x: { type: 'linear', grace: '3%', title: { display: true, text: t('staffing.cost') } },
      y: { ticks: { maxTicksLimit: 6, callback: (value) => formatFigure(benefit.value, Number(value)) } },
    },
  },
}));
</script>

<template>
  <section class="card stack tight">
    <div class="row">
      <h2>{{ t('staffing.chart') }}</h2>
      <SelectField
        class="push"
        :value="benefit"
        :label="t('staffing.benefit')"
        :options="BENEFITS.map((value) => ({ value, label: t(`staffing.${value}`) }))"
        @update="benefit = $event"
      />
    </div>
    <ChartCanvas :config="config" :label="t('staffing.chart')" :height="260" />
  </section>
</template>
