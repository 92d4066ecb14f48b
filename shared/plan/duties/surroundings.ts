import { OFF, type Grid } from '../../constraints/grid.ts';
import { earliest, latest } from '../../time/dates.ts';
import type { DayRange } from '../../time/days.ts';
import { PlanContext } from '../context.ts';
import { futureEnds, historyStarts, layStretches } from './stretches.ts';

/** A plan amid what is known of the days before and after it. All days count from the first of `context`. */
export interface Surroundings {
  context: PlanContext;
  /** The plan's own days. */
  own: DayRange;
  /** By employee, the days for which their work is known. */
  known: DayRange[];
  /** The history and the future. The plan's own days are empty. */
  grid: Grid;
}

const found = new WeakMap<PlanContext, Surroundings>();

export function surroundingsOf(context: PlanContext): Surroundings {
  const surroundings = found.get(context) ?? lay(context);
  found.set(context, surroundings);
  return surroundings;
}

function lay(inner: PlanContext): Surroundings {
  const { plan } = inner;
  const [starts, ends] = [historyStarts(plan), futureEnds(plan)];
  const [start, end] = [earliest(plan.start, ...starts.values()), latest(plan.end, ...ends.values())];
  const context =
    starts.size + ends.size > 0 ? new PlanContext({ ...plan, start, end, history: [], future: undefined }) : inner;
  const { calendar } = context;
  const own = calendar.within(plan.start, plan.end);
  const grid = new Uint8Array(plan.employees.length * calendar.days);
  for (const [stretches, from, to] of [
    [plan.history, 0, own.from - 1],
    [plan.future ?? [], own.to + 1, calendar.days - 1],
  ] as const) {
    const cells = from <= to ? layStretches(plan, stretches, calendar.dates[from], to - from + 1) : [];
    for (let cell = 0, days = to - from + 1; cell < cells.length; cell++)
      grid[Math.floor(cell / days) * calendar.days + from + (cell % days)] = Math.max(OFF, cells[cell]);
  }
  const known = plan.employees.map(({ id }) => calendar.within(starts.get(id) ?? plan.start, ends.get(id) ?? plan.end));
  return { context, own, known, grid };
}
