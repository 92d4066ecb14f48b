<script setup lang="ts">
import { CircleAlert, CircleCheck, Play, TriangleAlert } from '@lucide/vue';
import { computed, ref, shallowRef } from 'vue';
import { formatNumber, say, t } from '../../../shared/messages/translate.ts';
import { firstOpenDate } from '../../../shared/plan/duties/past.ts';
import { toLines } from '../../../shared/plan/duties/roster.ts';
import { nameOf } from '../../../shared/plan/names.ts';
import { describeOverbooking, spareCapacity, vacationDaysOf } from '../../../shared/planning/vacations.ts';
import { USUAL_ENTITLEMENT } from '../../../shared/report/hours/leave.ts';
import { entriesByCell } from '../../../shared/report/verdict/cell-notes.ts';
import { addDays, latest, type IsoDate } from '../../../shared/time/dates.ts';
import ScreenFrame from '../../components/frames/ScreenFrame.vue';
import WorkingBar from '../../components/frames/WorkingBar.vue';
import DayGrid from '../../grid/DayGrid.vue';
import ZoomControl from '../../grid/ZoomControl.vue';
import {
  cellView,
  type CellView,
  type FooterRow,
  type Position,
  type Selection,
  type TotalColumn,
  type Zoom,
} from '../../grid/cells.ts';
import { useClock } from '../../stores/clock.ts';
import { usePast } from '../../stores/past.ts';
import { usePlan } from '../../stores/plan.ts';
import { useRoster } from '../../stores/roster.ts';
import { useTask } from '../../stores/tasks.ts';
import { useSeasons } from '../absences/use-seasons.ts';
import { isOverdrawn, useLeave } from '../hours/use-leave.ts';
import EmployeeDialog from '../team/EmployeeDialog.vue';
import RequestTable from './RequestTable.vue';
import VacationResult from './VacationResult.vue';

const SECONDS = 120;
const plans = usePlan();
const roster = useRoster();
const { findings, input, running, start, stop, forget } = useTask('vacations');
const zoom = ref<Zoom>('year');
const selection = shallowRef<Selection>();
const detailed = ref<number>();

const context = computed(() => plans.problem.context);
const entries = computed(() => entriesByCell(plans.problem));
const spares = computed(() => spareCapacity(context.value));
const shortDays = computed(
  () => context.value.calendar.dates.filter((_, day) => spares.value.some(({ heads }) => heads[day] < 0)).length,
);
const used = computed(() => plans.plan.employees.map((_, employee) => vacationDaysOf(context.value, employee).length));
const dueOf = (employee: number): number => plans.plan.employees[employee].vacationDays ?? USUAL_ENTITLEMENT;
const open = (employee: number): void => void (detailed.value = employee);
const { leave, totals: leaveTotals } = useLeave(() => selection.value?.focus.day, open);
const overdrawn = computed(
  () =>
    new Set(
      [...used.value.keys()].filter((employee) =>
        leave.value[employee]
          ? isOverdrawn(leave.value[employee])
          : used.value[employee] > dueOf(employee) * Math.ceil(context.value.calendar.days / 372),
      ),
    ),
);

function cellAt(position: Position): CellView {
  const absences = entries.value.get(position.employee * context.value.calendar.days + position.day)?.absences ?? [];
  return cellView(context.value, position, { absences, wishes: [] });
}

const totals: TotalColumn[] = [
  {
    title: t('vacations.used'),
    hint: t('vacations.usedHint'),
    value: (employee) => String(used.value[employee]),
    open,
  },
  { title: t('vacations.due'), hint: t('book.vacationDays'), value: (employee) => formatNumber(dueOf(employee)), open },
];
const { footer: leaveRows, overbooked } = useSeasons();
const spareRows = computed(() =>
  spares.value.map(({ types, heads }): FooterRow => ({
    label: t('vacations.spare', {
      type:
        types.length > 1
          ? t('vacations.allTypes')
          : plans.plan.shiftTypes.filter(({ id }) => id === types[0]).map(nameOf),
    }),
    cell: (day) => ({
      text: String(heads[day]),
      problem: heads[day] < 0 ? 'hard' : heads[day] === 0 ? 'soft' : undefined,
      depth: heads[day] / Math.max(1, ...heads),
      hint: t('vacations.spareHint', { heads: heads[day] }),
    }),
  })),
);
const footer = computed(() => [...leaveRows.value, ...spareRows.value]);

/** Even without a roster, no leave can be moved into the past. Days that are released stay too. */
function firstMovable(): IsoDate {
  const { releasedUntil } = plans.plan;
  const first = latest(usePast().firstUntouched, firstOpenDate(plans.plan, useClock().today, false));
  return releasedUntil ? latest(first, addDays(releasedUntil, 1)) : first;
}

function resolve(): Promise<void> {
  return start(
    { plan: plans.plan, ...(roster.exists && toLines(plans.plan, roster.grid)), from: firstMovable() },
    SECONDS,
  );
}
</script>

<template>
  <ScreenFrame :title="t('screen.vacations')" :lead="t('vacations.lead')" wide>
    <template #status>
      <span v-if="shortDays > 0" class="badge bad"
        ><CircleAlert />{{ t('vacations.clashes', { count: shortDays }) }}</span
      >
      <span v-if="overbooked.length > 0" class="badge warn"
        ><TriangleAlert />{{ say(describeOverbooking(overbooked[0]))
        }}{{ overbooked.length > 1 ? ` (+${overbooked.length - 1})` : '' }}</span
      >
      <span v-else-if="shortDays === 0" class="badge good"><CircleCheck />{{ t('vacations.noClash') }}</span>
    </template>
    <template #actions>
      <ZoomControl v-model="zoom" />
      <button class="primary" :disabled="running || plans.plan.employees.length === 0" @click="resolve">
        <Play />{{ t('vacations.solve') }}
      </button>
    </template>
    <WorkingBar
      v-if="running"
      :text="findings?.result ? t('vacations.polishing') : t('vacations.working', { tried: findings?.tried ?? 0 })"
      @stop="stop"
    />
    <VacationResult v-if="findings?.result && input" :plan="input.plan" :result="findings.result" @applied="forget" />
    <DayGrid
      v-model:selection="selection"
      class="overview"
      :context="context"
      :label="t('screen.vacations')"
      :zoom="zoom"
      :cell-at="cellAt"
      :totals="leaveTotals.length > 0 ? leaveTotals : totals"
      :footer="footer"
      :flagged="overdrawn"
      bare
    />
    <p class="muted small">{{ t('vacations.key') }}</p>
    <RequestTable />
    <EmployeeDialog v-if="detailed !== undefined" :index="detailed" @close="detailed = undefined" />
  </ScreenFrame>
</template>

<style scoped>
.overview {
  max-height: 560px;
}
</style>
