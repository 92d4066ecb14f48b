<script setup lang="ts">
import type { ChartConfiguration, ChartDataset } from 'chart.js';
import { computed } from 'vue';
import { formatDate, formatParam, t } from '../../../shared/messages/translate.ts';
import { byTheHour, type HourFigures } from '../../../shared/report/figures/by-the-hour.ts';
import { withDemandScope } from '../../../shared/report/sentences.ts';
import { clockText, HOUR } from '../../../shared/time/clock.ts';
import type { DayRange } from '../../../shared/time/days.ts';
import ChartCanvas from '../../components/findings/ChartCanvas.vue';
import { themeColor } from '../../components/findings/theme.ts';
import { usePlan } from '../../stores/plan.ts';
import { useRoster } from '../../stores/roster.ts';

type Standing = 'met' | 'thin' | 'short';

const LINES = { min: [], ideal: [5, 4], max: [1, 3] };
const props = defineProps<{ days: DayRange }>();
const plans = usePlan();
const roster = useRoster();
const charts = computed(() =>
  byTheHour(plans.problem.context, roster.grid, props.days).map(({ entry, hours }) => ({
    title: formatParam(withDemandScope(plans.plan, entry, t('demand.chart'))),
    short: hours.filter(({ isShort }) => isShort).length,
    belowIdeal: hours.filter((one) => standingOf(one) === 'thin').length,
    isCut: hours.some(({ heads }) => heads === undefined),
    config: configOf(hours),
  })),
);

function standingOf({ isShort, heads = Infinity, ideal = 0 }: HourFigures): Standing {
  return isShort ? 'short' : heads < ideal ? 'thin' : 'met';
}

function configOf(hours: HourFigures[]): ChartConfiguration {
  const { dates } = plans.problem.calendar;
  const bars = (label: string, color: string, standing: Standing): ChartDataset => ({
    label,
    data: hours.map((one) => (standingOf(one) === standing ? (one.heads ?? null) : null)),
    backgroundColor: color,
    ...{
      grouped: false,
      barPercentage: 1,
      categoryPercentage: 0.85,
      minBarLength: standing === 'met' ? 0 : 4,
      order: 1,
    },
    pointStyle: 'rect',
  });
  const lines = (['min', 'ideal', 'max'] as const).map((field): ChartDataset => ({
    type: 'line',
    label: t(`special.${field}`),
    data: hours.map((one) => one[field] ?? null),
    borderColor: themeColor('text'),
    borderDash: LINES[field],
    ...{ borderWidth: 2, pointRadius: 0, stepped: 'middle', pointStyle: 'line' },
  }));
  const datasets = [
    bars(t('demand.atWork'), themeColor('line-strong'), 'met'),
    bars(t('demand.belowIdeal'), themeColor('warn'), 'thin'),
    bars(t('demand.tooFew'), themeColor('bad'), 'short'),
    ...lines,
  ];
  const tickAt = (index: number): string[] | null => {
    const { day, hour } = hours[index];
    return hour % 6 === 0 ? [String(hour).padStart(2, '0'), hour === 12 ? formatDate(dates[day], 'day') : ''] : null;
  };
  return {
    type: 'bar',
    data: {
      labels: hours.map(({ day, hour }) => `${formatDate(dates[day], 'day')} ${clockText(hour * HOUR)}`),
      datasets: datasets.filter(({ data }) => data.some((value) => value !== null)),
    },
    options: {
      interaction: { intersect: false, mode: 'index' },
      plugins: { legend: { position: 'bottom' }, tooltip: { filter: ({ raw }) => raw !== null } },
      scales: {
        x: {
          grid: { display: false },
          ticks: { autoSkip: false, maxRotation: 0, callback: (_, index) => tickAt(index) },
        },
        y: { beginAtZero: true, grace: 1, ticks: { precision: 0 } },
      },
    },
  };
}
</script>

<template>
  <section v-for="{ title, short, belowIdeal, isCut, config } in charts" :key="title" class="card stack tight">
    <div class="row">
      <h2>{{ title }}</h2>
      <span class="push" :class="short > 0 ? 'bad' : 'muted'">
        {{ t(short > 0 ? 'demand.hoursShort' : 'demand.hoursMet', { count: short }) }}
        {{ belowIdeal > 0 ? t('demand.hoursBelowIdeal', { count: belowIdeal }) : '' }}
      </span>
    </div>
    <ChartCanvas :config="config" :label="title" :height="charts.length > 1 ? 220 : 340" />
    <p v-if="isCut" class="muted small">{{ t('demand.firstMorning') }}</p>
  </section>
</template>
