<script setup lang="ts">
import type { ChartConfiguration, ChartDataset, Plugin } from 'chart.js';
import { computed } from 'vue';
import type { Run } from '../../../shared/api.ts';
import { t } from '../../../shared/messages/translate.ts';
import ChartCanvas from '../../components/findings/ChartCanvas.vue';
import { themeColor } from '../../components/findings/theme.ts';

const props = defineProps<{ run: Run }>();
const LANE_HEIGHT = 22;

/** Threads of two roles work at once. Each role has a lane of phases above the plot, unless they do everything together. */
const lanes = computed((): Run['trace']['phases'][] => {
  const [search, exact] = ['search', 'exact'].map((role) => props.run.trace.phases.filter((one) => one.role === role));
  const shared = exact.filter(({ phase }) => phase !== 'patterns');
  const isTogether = search.every(({ phase }, i) => (shared.at(i)?.phase ?? phase) === phase);
  return isTogether && search.length <= shared.length + 1 ? [exact] : [search, exact];
});

const phaseLanes: Plugin = {
  id: 'phases',
  beforeDatasetsDraw({ ctx, chartArea, scales }) {
    const { outcome } = props.run;
    const [fill, ink, line] = ['shade', 'text', 'line-strong'].map(themeColor);
    for (const [lane, phases] of lanes.value.entries()) {
      for (const [i, { phase, seconds, period = 0 }] of phases.entries()) {
        const left = scales.x.getPixelForValue(seconds);
        const width = scales.x.getPixelForValue(phases[i + 1]?.seconds ?? outcome.seconds) - left;
        const top = chartArea.top - (lanes.value.length - lane) * LANE_HEIGHT - 4;
        ctx.save();
        ctx.fillStyle = line;
        const isNew = phase === 'period' || phases.findIndex((other) => other.phase === phase) === i;
        ctx.fillRect(left, top, 1, isNew ? chartArea.bottom - top : LANE_HEIGHT - 3);
        ctx.beginPath();
        ctx.rect(left + 1, top, Math.max(0, width - 2), LANE_HEIGHT - 3);
        ctx.clip();
        ctx.fillStyle = fill;
        ctx.fill();
        Object.assign(ctx, { fillStyle: ink, font: "11px 'Inter Variable'", textBaseline: 'middle' });
        const label = [t(`phase.${phase}`, { period }), String(period || '')].find(
          (text) => ctx.measureText(text).width < width - 8,
        );
        if (label) ctx.fillText(label, left + 5, top + LANE_HEIGHT / 2 - 1);
        ctx.restore();
      }
    }
  },
};

const config = computed((): ChartConfiguration => {
  const { trace, outcome } = props.run;
  const line = (
    field: 'objective' | 'bound',
    label: string,
    color: string,
    borderDash: number[],
  ): ChartDataset<'line'> => {
    const points = trace.points.flatMap((point) =>
      point[field] === null ? [] : [{ x: point.seconds, y: point[field] }],
    );
    const data = points.length > 0 ? [...points, { ...points[points.length - 1], x: outcome.seconds }] : [];
    return {
      label,
      data,
      stepped: true,
      borderColor: color,
      backgroundColor: color,
      borderWidth: 2,
      borderDash,
      // A roster that is found just as the run ends has no line, so the last point is marked.
      pointRadius: data.map((_, index) => (index === data.length - 1 ? 8 : 0)),
      pointStyle: 'line',
      clip: 4,
    };
  };
  return {
    type: 'line',
    plugins: [phaseLanes],
    data: {
      datasets: [
        line('objective', t('optimize.best'), themeColor('accent'), []),
        line(
          'bound',
          t(outcome.forStarts ? 'optimize.boundForAllStarts' : 'optimize.bound'),
          themeColor('good'),
          [6, 4],
        ),
      ],
    },
    options: {
      layout: { padding: { top: lanes.value.length * LANE_HEIGHT + 6 } },
      interaction: { intersect: false, mode: 'nearest' },
      plugins: { legend: { position: 'bottom', labels: { pointStyleWidth: 28 } } },
      scales: {
        x: {
          type: 'linear',
          min: 0,
          max: outcome.seconds || 1,
          grid: { display: false },
          ticks: { includeBounds: false, maxTicksLimit: 9 },
          title: { display: true, text: t('optimize.axisTime') },
        },
        y: { title: { display: true, text: t('optimize.score') } },
      },
    },
  };
});
</script>

<template>
  <section class="card stack">
    <h2>{{ t('optimize.plot') }}</h2>
    <ChartCanvas :config="config" :label="t('optimize.plot')" :height="340" />
  </section>
</template>
