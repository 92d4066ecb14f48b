<script setup lang="ts">
import { Printer } from '@lucide/vue';
import { computed, ref, shallowRef } from 'vue';
import { formatNumber, t } from '../../../shared/messages/translate.ts';
import { rowNames } from '../../../shared/plan/names.ts';
import { loadsOf } from '../../../shared/report/figures/loads.ts';
import SegmentedControl from '../../components/fields/SegmentedControl.vue';
import ResultFrame from '../../components/frames/ResultFrame.vue';
import { usePlan } from '../../stores/plan.ts';
import { useRoster } from '../../stores/roster.ts';
import SharesOffer from '../priorities/SharesOffer.vue';
import CourseCharts from './CourseCharts.vue';
import DaysDialog from './DaysDialog.vue';
import FigureChart from './FigureChart.vue';
import { columnsOf, type OpenedFigure } from './columns.ts';

const VIEWS = ['table', 'charts', 'course'] as const;
const plans = usePlan();
const roster = useRoster();
const view = ref<(typeof VIEWS)[number]>('table');
const opened = shallowRef<OpenedFigure>();
const names = computed(() => rowNames(plans.plan.employees));
const columns = computed(() =>
  columnsOf(plans.problem.context, roster.statistics, loadsOf(plans.problem.context, roster.grid), roster.adherence),
);
const groups = computed(() => Map.groupBy(columns.value, ({ group }) => group));
const isCarried = computed(() =>
  plans.plan.employees.some(({ carried }) => carried?.nights ?? carried?.holidays ?? carried?.weekends?.length),
);
</script>

<template>
  <ResultFrame :title="t('screen.statistics')" :lead="t('statistics.lead')">
    <template #actions
      ><RouterLink class="button" :to="{ name: 'council' }"><Printer />{{ t('council.open') }}</RouterLink
      ><SegmentedControl
        v-model="view"
        :label="t('statistics.view')"
        :options="VIEWS.map((value) => ({ value, label: t(`statistics.${value}`) }))"
    /></template>
    <SharesOffer />
    <p v-if="plans.plan.demand" class="muted small">{{ t('statistics.byLength') }}</p>
    <p v-if="isCarried" class="muted small">{{ t('statistics.carried') }}</p>
    <div v-if="view === 'table'" class="card flush">
      <table>
        <thead>
          <tr>
            <th rowspan="2">{{ t('team.name') }}</th>
            <th
              v-for="[group, members] in groups"
              :key="group"
              :colspan="members.length"
              class="centred first"
              scope="colgroup"
            >
              {{ t(`statistics.group.${group}`) }}
            </th>
          </tr>
          <tr>
            <th
              v-for="(column, i) in columns"
              :key="i"
              class="figure"
              :class="{ first: column.group !== columns[i - 1]?.group }"
            >
              {{ column.heading }}
            </th>
          </tr>
        </thead>
        <tbody>
          <tr v-for="(name, employee) in names" :key="employee">
            <th scope="row" class="nowrap">{{ name }}</th>
            <td
              v-for="({ cells, group, title, daysTitle }, i) in columns"
              :key="i"
              class="figure nowrap"
              :class="{ first: group !== columns[i - 1]?.group }"
            >
              <button
                v-if="cells[employee]"
                class="link nowrap"
                @click="opened = { employee, title: daysTitle ?? title, days: cells[employee].days }"
              >
                <strong>{{ cells[employee].text }}</strong>
                <span v-if="cells[employee].target !== undefined" class="muted small target">
                  / {{ formatNumber(cells[employee].target ?? 0, 1) }}</span
                >
              </button>
              <span v-else class="muted">–</span>
            </td>
          </tr>
        </tbody>
      </table>
    </div>
    <CourseCharts v-else-if="view === 'course'" :names="names" />
    <div v-else class="charts">
      <FigureChart v-for="(column, i) in columns" :key="i" :column="column" :names="names" />
    </div>
    <DaysDialog v-if="opened" :figure="opened" @close="opened = undefined" />
  </ResultFrame>
</template>

<style scoped>
.first {
  border-left: 1px solid var(--line);
}
td {
  height: 36px;
}
.target {
  display: inline-block;
  min-width: 42px;
  padding-left: 4px;
  text-align: left;
}
.charts {
  display: grid;
  grid-template-columns: repeat(auto-fill, minmax(340px, 1fr));
  gap: 14px;
}
</style>
