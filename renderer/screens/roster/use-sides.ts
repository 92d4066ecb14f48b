import { computed, type ComputedRef } from 'vue';
import type { Grid } from '../../../shared/constraints/grid.ts';
import { t } from '../../../shared/messages/translate.ts';
import { PlanContext } from '../../../shared/plan/context.ts';
import { Presence } from '../../../shared/plan/needs/presence.ts';
import { entriesByCell, type CellEntries } from '../../../shared/report/verdict/cell-notes.ts';
import { gridOfDraft } from '../../../shared/storage/versions.ts';
import { addDays, earliest, latest } from '../../../shared/time/dates.ts';
import { cellView, type CellView, type FooterRow, type Position, type Side } from '../../grid/cells.ts';
import { useNeighbours, type Neighbour } from '../../stores/neighbours.ts';
import { usePlan } from '../../stores/plan.ts';

/** More than a screen shows, so that the view can leave the open plan altogether. */
const DAYS_SHOWN = 49;

interface Shown extends Side {
  grid: Grid;
  entries: Map<number, CellEntries>;
}

/** The weeks of the linked plans that the roster shows beside its own. Days count from the open plan's first. */
export function useRosterSides(): {
  sides: ComputedRef<{ before?: Side; after?: Side }>;
  cellBeside(position: Position): CellView;
  coverBeside(shift: number, day: number): ReturnType<FooterRow['cell']>;
} {
  const [plans, neighbours] = [usePlan(), useNeighbours()];

  function shown(neighbour: Neighbour | undefined, side: 'before' | 'after'): Shown | undefined {
    if (!neighbour?.work.draft) return undefined;
    const { plan, draft } = neighbour.work;
    const days =
      side === 'before'
        ? { start: latest(plan.start, addDays(plan.end, 1 - DAYS_SHOWN)), history: [] }
        : { end: earliest(plan.end, addDays(plan.start, DAYS_SHOWN - 1)), future: undefined };
    const context = new PlanContext({ ...plan, ...days });
    const entries = entriesByCell({ context, calendar: context.calendar });
    return { name: plan.name, context, grid: gridOfDraft(context.plan, draft), entries };
  }

  const before = computed(() => shown(neighbours.previous, 'before'));
  const after = computed(() => shown(neighbours.next, 'after'));
  const placeOf = (day: number): { side?: Shown; day: number } => {
    const side = day < 0 ? before.value : after.value;
    return { side, day: side?.context.calendar.dayOf(addDays(plans.plan.start, day)) ?? 0 };
  };

  return {
    sides: computed(() => ({ before: before.value, after: after.value })),
    cellBeside(position) {
      const { side, day } = placeOf(position.day);
      const employee = side?.context.employee(plans.plan.employees[position.employee].id) ?? -1;
      if (!side || employee < 0) return { outside: true, describe: () => t('legend.outside') };
      const cell = employee * side.context.calendar.days + day;
      return cellView(side.context, { employee, day }, side.entries.get(cell), side.grid[cell]);
    },
    coverBeside(own, at) {
      const { side, day } = placeOf(at);
      const shift = side?.context.plan.shifts.findIndex(({ id }) => id === plans.plan.shifts[own].id) ?? -1;
      if (!side || shift < 0) return { text: '', hint: '' };
      const { plan, calendar, demand } = side.context;
      const count = Math.min(
        ...Presence.of(side.context)
          .headsAt(side.grid, day, shift + 1)
          .map(({ heads }) => heads),
      );
      const limit = demand[shift][day].min;
      if (count >= limit) return { text: count ? String(count) : '·', hint: t('roster.staffed', { count }) };
      const problem = calendar.dates[day] > (plan.releasedUntil ?? plan.end) ? 'soft' : 'hard';
      return { text: `${count}/${limit}`, problem, hint: t('roster.misstaffed', { count, limit }) };
    },
  };
}
