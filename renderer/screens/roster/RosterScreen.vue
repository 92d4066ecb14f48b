<script setup lang="ts">
import { CircleAlert, CircleCheck } from '@lucide/vue';
import { computed, ref, shallowRef, useTemplateRef } from 'vue';
import { isComplete, isHard, type Breach } from '../../../shared/constraints/score.ts';
import { formatNumber, formatPercent, t } from '../../../shared/messages/translate.ts';
import { sum } from '../../../shared/numbers.ts';
import { entriesByCell } from '../../../shared/report/cell-notes.ts';
import { staffingOf } from '../../../shared/report/staffing.ts';
import type { EmployeeStatistics, Figure } from '../../../shared/report/statistics.ts';
import ResultFrame from '../../components/ResultFrame.vue';
import {
  cellView,
  isLocal,
  type CellView,
  type FooterRow,
  type Position,
  type TotalColumn,
  type Zoom,
} from '../../grid/cells.ts';
import DayGrid from '../../grid/DayGrid.vue';
import { useLinkedSelection } from '../../grid/use-linked-selection.ts';
import ZoomControl from '../../grid/ZoomControl.vue';
import { usePlan } from '../../stores/plan.ts';
import { useRoster } from '../../stores/roster.ts';
import DaysDialog, { type OpenedFigure } from '../statistics/DaysDialog.vue';
import CellDetails from './CellDetails.vue';
import ProblemList from './ProblemList.vue';
import RosterLegend from './RosterLegend.vue';

const plans = usePlan();
const roster = useRoster();
const grid = useTemplateRef('grid');
const zoom = ref<Zoom>('month');
const selection = useLinkedSelection();
const opened = shallowRef<OpenedFigure>();
const showProblems = ref(!isComplete(roster.score));
const entries = computed(() => entriesByCell(plans.problem));
const flagged = computed(
  () =>
    new Set(
      roster.problems.filter((breach) => isHard(breach) && !isLocal(breach)).flatMap(({ employees }) => employees),
    ),
);

function cellAt(position: Position): CellView {
  const cell = position.employee * plans.problem.calendar.days + position.day;
  return cellView(plans.problem, position, entries.value.get(cell), roster.grid[cell], roster.breachesAt.get(cell));
}

function total(
  name: 'duties' | 'weekends' | 'hours' | 'wishes',
  figure: (statistics: EmployeeStatistics) => Figure,
  format = (value: number): string => formatNumber(value, 0),
): TotalColumn {
  const hint = t(`statistics.${name}`);
  return {
    title: t(`total.${name}`),
    hint,
    value: (employee) =>
      name === 'wishes' && !roster.statistics[employee].wishes.total
        ? '–'
        : format(figure(roster.statistics[employee]).value),
    open: (employee) =>
      (opened.value = {
        employee,
        title: name === 'wishes' ? t('statistics.unmet') : hint,
        days: figure(roster.statistics[employee]).days,
      }),
  };
}
const totals = computed(() => [
  total('duties', ({ duties }) => duties),
  total('weekends', ({ weekend }) => ({
    value: sum(weekend.map(({ value }) => value)),
    days: weekend.flatMap(({ days }) => days).sort((a, b) => a - b),
  })),
  total('hours', ({ hours }) => hours),
  total(
    'wishes',
    ({ wishes }) => wishes,
    (share) => formatPercent(share, 0),
  ),
]);

const footer = computed(() =>
  staffingOf(plans.problem, roster.grid, roster.score).map((days, shift): FooterRow => ({
    shift,
    label: plans.plan.shifts[shift].name || plans.plan.shifts[shift].hours.replace('-', '–'),
    cell(day) {
      const { count, fault } = days[day];
      if (!fault) return { text: count ? String(count) : '·', hint: t('roster.staffed', { count }) };
      return {
        text: `${count}/${fault.limit}`,
        problem: fault.hard ? 'hard' : 'soft',
        hint: t('roster.misstaffed', { count, limit: fault.limit }),
      };
    },
  })),
);

function goTo({ employees, from, to }: Breach): void {
  const [top, bottom] = employees.length > 0 ? [employees[0], employees[0]] : [0, plans.plan.employees.length - 1];
  selection.value = { anchor: { employee: bottom, day: to }, focus: { employee: top, day: from } };
  grid.value?.focus();
}
</script>

<template>
  <ResultFrame :title="t('screen.roster')" fill>
    <template #status>
      <span v-if="isComplete(roster.score)" class="badge good"><CircleCheck />{{ t('roster.valid') }}</span>
      <span v-if="roster.score.open" class="badge bad"
        ><CircleAlert />{{ t('roster.open', { count: roster.score.open }) }}</span
      >
      <span v-if="roster.score.broken" class="badge bad"
        ><CircleAlert />{{ t('roster.broken', { count: roster.score.broken }) }}</span
      >
    </template>
    <template #actions>
      <button v-if="roster.problems.length > 0" :aria-pressed="showProblems" @click="showProblems = !showProblems">
        {{ t('roster.problems', { count: roster.problems.length }) }}
      </button>
      <ZoomControl v-model="zoom" />
    </template>
    <div class="workspace">
      <div class="main">
        <DayGrid
          ref="grid"
          v-model:selection="selection"
          :context="plans.problem.context"
          :label="t('screen.roster')"
          :zoom="zoom"
          :cell-at="cellAt"
          :totals="totals"
          :footer="footer"
          :flagged="flagged"
          @keydown.esc="selection = undefined"
        />
        <CellDetails
          v-if="
            selection &&
            plans.plan.employees[selection.focus.employee] &&
            selection.focus.day < plans.problem.calendar.days
          "
          :position="selection.focus"
          :view="cellAt(selection.focus)"
        />
        <RosterLegend />
      </div>
      <ProblemList v-if="showProblems && roster.problems.length > 0" @go="goTo" />
    </div>
    <DaysDialog v-if="opened" :figure="opened" @close="opened = undefined" />
  </ResultFrame>
</template>

<style scoped>
.workspace {
  display: flex;
  flex: 1;
  gap: 12px;
  min-height: 0;
}
.main {
  display: flex;
  flex: 1;
  flex-direction: column;
  gap: 8px;
  min-width: 0;
}
</style>
