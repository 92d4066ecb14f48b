import type { Grid } from '../../constraints/grid.ts';
import { addDays, daysBetween, type IsoDate } from '../../time/dates.ts';
import { PlanContext } from '../context.ts';
import type { Plan } from '../format/schema.ts';
import { WorkingTime } from '../hours/working-time.ts';

/**
 * The first day that an action may change: today once a roster is in use, and never a day of a closed month. It lies after
 * the plan if nothing may. A plan that is over and was never published is an exercise, so it has no past.
 */
export function firstOpenDate(plan: Plan, today: IsoDate, isPublished: boolean): IsoDate {
  const afterClosed = plan.closedUntil ? addDays(plan.closedUntil, 1) : plan.start;
  const afterWorked = today <= plan.end ? today : isPublished ? addDays(plan.end, 1) : plan.start;
  return [plan.start, afterClosed, afterWorked].sort()[2];
}

/** `next` with the days before a date as they are in `worked`. */
export function keepingPast(plan: Plan, worked: Grid, next: Grid, from: IsoDate): Grid {
  const [days, first] = [daysBetween(plan.start, plan.end) + 1, daysBetween(plan.start, from)];
  return next.map((duty, cell) => (cell % days < first ? worked[cell] : duty));
}

/** The dates before `from` on which any of these people worked any of these shifts. */
export function workedDates(
  { plan, calendar }: PlanContext,
  grid: Grid,
  from: IsoDate,
  { employees, shifts }: { employees?: string[]; shifts?: string[] },
): IsoDate[] {
  const rows = plan.employees.flatMap(({ id }, row) => ((employees?.includes(id) ?? true) ? row : []));
  const counts = calendar.alphabet.members.map((own) =>
    own.some((one) => shifts?.includes(plan.shifts[one - 1].id) ?? true),
  );
  const reliefs = (plan.adjustments ?? []).filter(
    ({ kind, employee, shift = '' }) =>
      kind === 'relief' && (employees?.includes(employee) ?? true) && shifts?.includes(shift),
  );
  return calendar.dates.filter(
    (date, day) =>
      date < from &&
      (rows.some((row) => counts[grid[row * calendar.days + day]]) || reliefs.some((one) => one.date === date)),
  );
}

/** The shifts of a duty, as single duties, that its holder has begun by `now`, in minutes since 1970. */
export function begunIn(context: PlanContext, employee: number, day: number, duty: number, now: number): number[] {
  const time = WorkingTime.of(context);
  return context.calendar.alphabet.members[duty].filter((single) =>
    time.partsOf(employee, day, duty, single).some(({ start }) => start < now),
  );
}
