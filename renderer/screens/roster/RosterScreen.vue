<script setup lang="ts">
import { Keyboard, WandSparkles } from '@lucide/vue';
import { computed, nextTick, onMounted, ref, shallowRef, useTemplateRef, watch } from 'vue';
import { useRoute } from 'vue-router';
import { isHard, type Breach } from '../../../shared/constraints/score.ts';
import { cellsIn } from '../../../shared/editing/cell-edits.ts';
import { t } from '../../../shared/messages/translate.ts';
import { hasDesks } from '../../../shared/plan/desks.ts';
import { deviationsFromPattern } from '../../../shared/plan/duties/patterns.ts';
import { UNSET } from '../../../shared/plan/duties/stretches.ts';
import { notesOn } from '../../../shared/report/handout.ts';
import { entriesByCell } from '../../../shared/report/verdict/cell-notes.ts';
import { doubtsIn } from '../../../shared/report/verdict/headline.ts';
import CloseMonthButton from '../../components/commands/CloseMonthButton.vue';
import PublishButton from '../../components/commands/PublishButton.vue';
import SelectField from '../../components/fields/SelectField.vue';
import VerdictBadges from '../../components/findings/VerdictBadges.vue';
import AppPopover from '../../components/frames/AppPopover.vue';
import IconButton from '../../components/frames/IconButton.vue';
import ResultFrame from '../../components/frames/ResultFrame.vue';
import BrushPicker from '../../grid/BrushPicker.vue';
import DayGrid from '../../grid/DayGrid.vue';
import ZoomControl from '../../grid/ZoomControl.vue';
import { boundsOf, cellView, isLocal, marked, single, type CellView, type Position } from '../../grid/cells.ts';
import { NO_BRUSH, useCellEditing } from '../../grid/use-cell-editing.ts';
import { useLinkedSelection } from '../../grid/use-linked-selection.ts';
import { useChanges } from '../../stores/changes.ts';
import { useClock } from '../../stores/clock.ts';
import { usePast } from '../../stores/past.ts';
import { usePlan } from '../../stores/plan.ts';
import { useRoster } from '../../stores/roster.ts';
import { useRuns } from '../../stores/runs.ts';
import LinkOffer from '../dates/LinkOffer.vue';
import AccountDialog from '../hours/AccountDialog.vue';
import DaysDialog from '../statistics/DaysDialog.vue';
import type { OpenedFigure } from '../statistics/columns.ts';
import CellActions from './CellActions.vue';
import CellDetails from './CellDetails.vue';
import HandOutMenu from './HandOutMenu.vue';
import OnDutyNow from './OnDutyNow.vue';
import ProblemList from './ProblemList.vue';
import RosterLegend from './RosterLegend.vue';
import RowOptions from './RowOptions.vue';
import { useAcross } from './use-across.ts';
import { useMargins } from './use-margins.ts';
import { ALL_ROWS, useRows } from './use-rows.ts';
import { useRosterSides } from './use-sides.ts';
import WeekView from './WeekView.vue';

const KEYS = ['type', 'pair', 'clear', 'move', 'clipboard', 'pin', 'cover', 'undo'] as const;
const MOST_BRUSHES_IN_LINE = 7;
const plans = usePlan();
const roster = useRoster();
const runs = useRuns();
const grid = useTemplateRef('grid');
const selection = useLinkedSelection();
const { zoom, choice, arrival, scrolled, cross, goToToday, hasToday } = useAcross(
  selection,
  () => rows.value.employees,
  grid,
);
const { sides, cellBeside, coverBeside } = useRosterSides();

const hasManyShifts = computed(() => plans.plan.shifts.length > MOST_BRUSHES_IN_LINE);
const views = computed(() =>
  (['person', hasDesks(plans.problem.context) && 'desk', !!plans.plan.demand?.length && 'hour'] as const)
    .filter((value) => value !== false)
    .map((value) => ({ value, label: t(`view.${value}`) })),
);
const view = ref<(typeof views.value)[number]['value']>('person');
watch(views, (all) => all.some(({ value }) => value === view.value) || (view.value = 'person'));
const opened = shallowRef<OpenedFigure>();
const actions = useTemplateRef('actions');
const clock = useClock();
const past = usePast();
const showProblems = ref(roster.verdict.law.length + roster.verdict.musts.length > 0);
const listLabel = computed(() => {
  const { law, musts, open, exceptions, draft, shoulds } = roster.verdict;
  const counts = [
    ['roster.problems', [law, musts, open, exceptions, draft].flat().length],
    ['summary.doubts', doubtsIn(roster.verdict)],
    ['roster.onlyShoulds', shoulds.length],
  ] as const;
  return counts.flatMap(([key, count]) => (count > 0 ? t(key, { count }) : [])).join(' · ');
});

const account = ref<number>();
const isUnderWay = computed(() => plans.plan.start <= clock.today && clock.today <= plans.plan.end);
const rows = useRows(
  choice,
  () => selection.value?.focus.day ?? Math.max(0, plans.problem.calendar.dates.indexOf(clock.today)),
);
const employeeAt = (row: number): number => rows.value.employees[row];
const { totals, footer } = useMargins(opened, account, employeeAt, coverBeside);
if (roster.exists && isUnderWay.value) useChanges().expect();
const keys = computed(() => KEYS.filter((key) => key !== 'pair' || plans.problem.calendar.alphabet.hasPairs));
const days = computed(() => plans.problem.calendar.days);
const cellOf = (shown: number): number =>
  employeeAt(Math.floor(shown / days.value)) * days.value + (shown % days.value);
const { brush, ...editing } = useCellEditing(
  selection,
  () => ({
    grid: new Uint8Array(rows.value.employees.length * days.value).map((_, shown) => roster.grid[cellOf(shown)]),
    days: days.value,
  }),
  (edits) => void roster.edit(new Map([...edits].map(([shown, duty]) => [cellOf(shown), duty]))),
  { employeeAt },
);
const notes = computed(() => {
  const { context, calendar } = plans.problem;
  return Map.groupBy(notesOn(plans.plan, plans.plan.start, plans.plan.end), ({ employee, date }) =>
    employee ? context.employee(employee) * days.value + calendar.dayOf(date) : -1,
  );
});
const deviations = computed(() => deviationsFromPattern(plans.problem.context));
const entries = computed(() => entriesByCell(plans.problem));
const flagged = computed(
  () =>
    new Set(
      roster.problems
        .filter((breach) => isHard(breach) && !isLocal(breach))
        .flatMap(({ employees }) => employees.map((one) => rows.value.employees.indexOf(one))),
    ),
);
const focus = computed(() => {
  const position = selection.value?.focus;
  return position && position.employee < rows.value.employees.length && position.day < days.value
    ? { ...position, employee: employeeAt(position.employee) }
    : undefined;
});
const area = computed(() => selection.value && boundsOf(selection.value));

function cellAt(position: Position): CellView {
  const { context } = plans.problem;
  const cell = position.employee * days.value + position.day;
  const duty = roster.grid[cell];
  const own = cellView(context, position, entries.value.get(cell), duty, roster.breachesAt(cell));
  const wanted = roster.adherence[position.employee]?.row[position.day] ?? duty;
  const offPattern =
    !!roster.adherence[position.employee] &&
    deviations.value[wanted][duty] > 0 &&
    !own.outside &&
    !context.away[position.employee][position.day];
  const pinned = roster.pins[cell] !== UNSET;
  const written = notes.value.get(cell) ?? [];
  if (!pinned && !offPattern && written.length === 0) return own;

  return marked(own, { pinned, offPattern, noted: written.length > 0 }, () => [
    ...written.map(({ text }) => t('notes.line', { text })),
    pinned && t('legend.pinned'),
    offPattern && t('roster.patternHas', { duty: context.calendar.alphabet.codeOf(wanted) || t('duty.off') }),
  ]);
}

function shownAt({ employee: row, day }: Position): CellView {
  const position = { employee: employeeAt(row), day };
  return day < 0 || day >= days.value ? cellBeside(position) : cellAt(position);
}

async function goTo({ employees, from, to }: Breach): Promise<void> {
  view.value = 'person';
  Object.assign(choice, { search: '', filter: '' });
  await nextTick();
  const row = rows.value.employees.indexOf(employees[0]);
  const [top, bottom] = row >= 0 ? [row, row] : [0, rows.value.employees.length - 1];
  selection.value = { anchor: { employee: bottom, day: to }, focus: { employee: top, day: from } };
  grid.value?.focus();
}

async function pick({ employee, day }: Position): Promise<void> {
  Object.assign(choice, { search: '', filter: '' });
  await nextTick();
  selection.value = single({ employee: rows.value.employees.indexOf(employee), day });
}

function togglePins(): void {
  if (selection.value) void roster.togglePins(cellsIn(boundsOf(selection.value), days.value).map(cellOf));
}

function refocus(): void {
  setTimeout(() => grid.value?.focus());
}

// A selection counts rows, and a link counts people.
const route = useRoute();
let isFollowing = false;
watch(
  () => route.query,
  ({ from }) => {
    if (from === undefined) return;
    view.value = 'person';
    isFollowing = true;
    Object.assign(choice, ALL_ROWS);
    isFollowing = false;
  },
);
if (arrival?.cell) {
  const { context, calendar } = plans.problem;
  const employee = rows.value.employees.indexOf(context.employee(arrival.cell.employee));
  if (employee >= 0) selection.value = single({ employee, day: calendar.dayOf(arrival.cell.date) });
}
onMounted(() => arrival && (arrival.isSick ? actions.value?.reportSick() : grid.value?.focus()));
watch(choice, () => isFollowing || (selection.value = undefined), { flush: 'sync' });
</script>

<template>
  <ResultFrame :title="t('screen.roster')" exports="own" fill>
    <template #status>
      <VerdictBadges :statements="roster.headline.filter(({ kind }) => kind !== 'doubts')" />
      <button v-if="listLabel" class="link accent" :aria-pressed="showProblems" @click="showProblems = !showProblems">
        {{ listLabel }}
      </button>
    </template>
    <template #actions><PublishButton /><CloseMonthButton /><HandOutMenu /></template>
    <LinkOffer near />
    <OnDutyNow v-if="hasToday" />
    <div v-if="view === 'person'" class="row">
      <RowOptions :model-value="choice" /><BrushPicker v-if="!hasManyShifts" v-model="brush" />
      <button
        v-if="roster.hasOpen && !runs.running"
        @click="runs.start({ fromDraft: true, keepFilled: true, keepBefore: past.firstOpen })"
      >
        <WandSparkles />{{ t('edit.fill') }}
      </button>
      <AppPopover :label="t('keys.title')">
        <template #trigger><IconButton :icon="Keyboard" :label="t('keys.title')" /></template>
        <p v-for="key in keys" :key="key">{{ t(`keys.${key}`) }}</p>
      </AppPopover>
      <span class="push" />
      <button v-if="hasToday" @click="goToToday">{{ t('today.title') }}</button>
      <ZoomControl v-model="zoom" />
      <SelectField
        v-if="views.length > 1"
        :value="view"
        :label="t('statistics.view')"
        :options="views"
        @update="view = $event"
      />
    </div>
    <div v-if="view === 'person' && hasManyShifts" class="row"><BrushPicker v-model="brush" /></div>
    <div class="workspace">
      <div class="main">
        <WeekView v-if="view !== 'person'" :by="view" :picked="focus" @pick="pick">
          <SelectField :value="view" :label="t('statistics.view')" :options="views" @update="view = $event" />
        </WeekView>
        <DayGrid
          v-else
          ref="grid"
          v-model:selection="selection"
          :context="plans.problem.context"
          :label="t('screen.roster')"
          :zoom="zoom"
          :cell-at="shownAt"
          :rows="rows.employees"
          :captions="rows.captions"
          :totals="totals"
          :footer="footer"
          :flagged="flagged"
          :movable="brush === NO_BRUSH"
          :sides="sides"
          :scrolled="scrolled"
          @cross="cross"
          @stroke="editing.stroke"
          @move="editing.move"
          @keydown="editing.onKey"
          @keydown.space.prevent="togglePins"
          @keydown.enter.prevent="actions?.cover()"
          @keydown.esc="selection = undefined"
        />
        <p v-if="rows.employees.length === 0" class="muted" role="status">{{ t('rows.nobody') }}</p>
        <CellDetails v-if="focus" :position="focus" :view="cellAt(focus)">
          <!-- The grid drops the selection as the team changes, which can be after the line above was drawn. -->
          <CellActions
            v-if="focus && area"
            ref="actions"
            :position="focus"
            :people="rows.employees.slice(area.top, area.bottom + 1)"
            :days="{ from: area.from, to: area.to }"
            @sick-before="cross(grid?.scrolledTo(), { employee: selection?.focus.employee ?? 0, day: -1 }, true)"
            @pin="togglePins"
            @done="refocus"
          />
        </CellDetails>
        <template v-else-if="view === 'person'"
          ><p class="muted small">{{ t('roster.hint') }}</p>
          <RosterLegend
        /></template>
      </div>
      <ProblemList v-if="showProblems && listLabel" @go="goTo" />
    </div>
    <DaysDialog v-if="opened" :figure="opened" @close="opened = undefined" />
    <AccountDialog v-if="account !== undefined" :employee="account" @close="account = undefined" />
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
