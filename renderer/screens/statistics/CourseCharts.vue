<script setup lang="ts">
import type { ChartConfiguration } from 'chart.js';
import { computed, ref } from 'vue';
import { formatDate, formatNumber, say, t } from '../../../shared/messages/translate.ts';
import { coursesOf, sharedLoads, type Course } from '../../../shared/report/figures/cumulative.ts';
import SelectField from '../../components/fields/SelectField.vue';
import ChartCanvas from '../../components/findings/ChartCanvas.vue';
import { themeColor } from '../../components/findings/theme.ts';
import { usePlan } from '../../stores/plan.ts';
import { useRoster } from '../../stores/roster.ts';

defineProps<{ names: string[] }>();
const PAGE = 24;
const plans = usePlan();
const roster = useRoster();
const chosen = ref(0);
const listed = ref(PAGE);

const loads = computed(() => sharedLoads(plans.problem));
const courses = computed(() => {
  const load = loads.value.at(chosen.value);
  return load ? coursesOf(plans.problem, roster.grid, load.balance) : [];
});
/** One scale for all, so that people can be compared. */
const highest = computed(() =>
  Math.ceil(Math.max(1, ...courses.value.flatMap(({ done, due }) => [done.at(-1) ?? 0, due.at(-1) ?? 0]))),
);

function widest({ done, due }: Course): string {
  return formatNumber(Math.max(...done.map((count, day) => Math.abs(count - due[day]))), 1);
}

function configOf({ done, due }: Course): ChartConfiguration {
  const { dates } = plans.problem.calendar;
  const line = { pointRadius: 0, borderWidth: 1.5 };
  return {
    type: 'line',
    data: {
      labels: dates.map((date) => formatDate(date, 'day')),
      datasets: [
        {
          ...line,
          label: t('statistics.actual'),
          data: done,
          stepped: true,
          borderColor: themeColor('accent'),
          borderWidth: 2,
        },
        { ...line, label: t('statistics.target'), data: due, borderColor: themeColor('muted'), borderDash: [5, 4] },
      ],
    },
    options: {
      interaction: { intersect: false, mode: 'index' },
      plugins: { legend: { display: false } },
      scales: {
        x: {
          grid: { display: false },
          ticks: {
            autoSkip: false,
            maxRotation: 0,
            align: 'start',
            callback: (_, day) => (isLabelled(day) ? formatDate(dates[day], 'shortMonth') : null),
          },
        },
        y: { min: 0, suggestedMax: highest.value, ticks: { precision: 0, maxTicksLimit: 5 } },
      },
    },
  };
}

function isLabelled(day: number): boolean {
  const { dates, days } = plans.problem.calendar;
  return (days > 200 ? /-(01|04|07|10)-01$/ : /-01$/).test(dates[day]);
}
</script>

<template>
  <div class="row wide">
    <SelectField
      :value="chosen"
      :label="t('statistics.load')"
      :options="loads.map(({ title }, value) => ({ value, label: say(title) }))"
      @update="chosen = $event"
    />
    <span class="muted">{{ t('statistics.courseLead') }}</span>
  </div>
  <div class="courses">
    <section v-for="course in courses.slice(0, listed)" :key="course.employee" class="card stack tight">
      <div class="row">
        <h2>{{ names[course.employee] }}</h2>
        <span class="muted small push">{{ t('statistics.widest', { amount: widest(course) }) }}</span>
      </div>
      <ChartCanvas :config="configOf(course)" :label="names[course.employee]" :height="130" />
    </section>
  </div>
  <button v-if="courses.length > listed" @click="listed += PAGE">{{ t('action.more') }}</button>
</template>

<style scoped>
.courses {
  display: grid;
  grid-template-columns: repeat(auto-fill, minmax(260px, 1fr));
  gap: 12px;
}
h2 {
  font-size: var(--body);
}
</style>
