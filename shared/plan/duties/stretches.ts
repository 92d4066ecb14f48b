import { addDays, daysBetween, earliest, latest, type IsoDate } from '../../time/dates.ts';
import { LIMITS } from '../format/fields.ts';
import type { Plan, Stretch } from '../format/schema.ts';
import { Alphabet } from './alphabet.ts';

/** A cell that no stretch covers. */
export const UNSET = -1;

/** Stretches laid over `days` days from `start`: a duty or UNSET by `employee * days + day`. Later ones win. */
export function layStretches(plan: Plan, stretches: Stretch[], start: IsoDate, days: number): Int16Array {
  const cells = new Int16Array(plan.employees.length * days).fill(UNSET);
  const rows = new Map(plan.employees.map(({ id }, row) => [id, row]));
  const alphabet = new Alphabet(plan.shifts);
  for (const { employee, from, shifts, secondLine } of stretches) {
    const [row, first] = [rows.get(employee), daysBetween(start, from)];
    if (row === undefined) continue;
    for (let day = Math.max(0, first); day < Math.min(days, first + shifts.length); day++)
      cells[row * days + day] = alphabet.fromIds(shifts[day - first], secondLine?.[day - first]);
  }
  return cells;
}

export function toStretches(plan: Plan, cells: ArrayLike<number>, start: IsoDate): Stretch[] {
  const days = cells.length / plan.employees.length;
  const alphabet = new Alphabet(plan.shifts);
  const stretches: Required<Stretch>[] = [];
  for (let cell = 0; cell < cells.length; cell++) {
    if (cells[cell] === UNSET) continue;
    if ((cell % days) % LIMITS.days === 0 || cells[cell - 1] === UNSET)
      stretches.push({
        employee: plan.employees[Math.floor(cell / days)].id,
        from: addDays(start, cell % days),
        shifts: [],
        secondLine: [],
      });
    const { shifts, secondLine } = stretches[stretches.length - 1];
    shifts.push(alphabet.idOf(cells[cell]));
    secondLine.push(alphabet.idOf(cells[cell], 1));
  }
  return stretches.map(({ secondLine, ...first }) => (secondLine.some(Boolean) ? { ...first, secondLine } : first));
}

export function pinsOf(plan: Plan): Int16Array {
  return layStretches(plan, plan.pins, plan.start, daysBetween(plan.start, plan.end) + 1);
}

/** The plan with further cells pinned as they are in `grid`. */
export function pinning(plan: Plan, grid: Uint8Array, which: (cell: number) => boolean): Plan {
  const cells = pinsOf(plan).map((pinned, cell) => (which(cell) ? grid[cell] : pinned));
  return { ...plan, pins: toStretches(plan, cells, plan.start) };
}

/** The plan with all days before a date pinned as they are in `grid`. */
export function pinningBefore(plan: Plan, grid: Uint8Array, date: IsoDate): Plan {
  const [days, first] = [grid.length / plan.employees.length, daysBetween(plan.start, date)];
  return pinning(plan, grid, (cell) => cell % days < first);
}

/** The first day that may change, if `from` is asked for: never one of a closed month. */
export function firstOpenDay<From extends IsoDate | undefined>({ closedUntil }: Plan, from: From): From | IsoDate {
  return closedUntil && (from ?? '') <= closedUntil ? addDays(closedUntil, 1) : from;
}

/** Enough for hours averaged over 24 weeks, the longest average of any rule set. */
export const HISTORY_DAYS = 168;

/** By id, the first day of each person's history that matters. People without any are left out. */
export function historyStarts(plan: Plan): Map<string, IsoDate> {
  const first = historyStartOf(plan.start);
  const starts = new Map<string, IsoDate>();
  for (const { employee, from, shifts } of plan.history) {
    const start = latest(from, first);
    if (addDays(from, shifts.length) > first && start < (starts.get(employee) ?? plan.start))
      starts.set(employee, start);
  }
  return starts;
}

/** The first day of history that matters. Yearly quotas look back to 1 January. */
export function historyStartOf(start: IsoDate): IsoDate {
  return earliest(addDays(start, -HISTORY_DAYS), `${start.slice(0, 4)}-01-01`);
}

/** By id, the last day of each person's future that matters. People without any are left out. */
export function futureEnds(plan: Plan): Map<string, IsoDate> {
  const ends = new Map<string, IsoDate>();
  for (const { employee, from, shifts } of plan.future ?? []) {
    const end = earliest(addDays(from, shifts.length - 1), futureEndOf(plan.end));
    if (from <= end && end > (ends.get(employee) ?? plan.end)) ends.set(employee, end);
  }
  return ends;
}

/** The last day after a plan that matters. */
export function futureEndOf(end: IsoDate): IsoDate {
  return latest(addDays(end, HISTORY_DAYS), `${end.slice(0, 4)}-12-31`);
}
