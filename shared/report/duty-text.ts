import type { Grid } from '../constraints/grid.ts';
import { formatDate } from '../messages/translate.ts';
import { range } from '../numbers.ts';
import type { PlanContext } from '../plan/context.ts';
import { stintsOn } from '../plan/hours/stints.ts';
import { WorkingTime } from '../plan/hours/working-time.ts';
import { codeOf, rowNames } from '../plan/names.ts';
import { DAY, type Span } from '../time/clock.ts';
import { addDays } from '../time/dates.ts';
import type { DayRange } from '../time/days.ts';
import { formatHours } from './sentences.ts';

/** Nothing for time that begins on its duty's date, or else its weekday, such as ` (Tue)` for the end of Monday's night. */
export function otherDayOf({ calendar, plan }: PlanContext, day: number, { start }: Span): string {
  const on = Math.floor(calendar.wallAt(start) / DAY);
  return on === day ? '' : ` (${formatDate(addDays(plan.start, on), 'shortWeekday')})`;
}

/** A duty as it is worked, such as `O 07:30–09:00, M 09:00–14:00`. Undefined where that is as its shifts are planned. */
export function realTimesOf(context: PlanContext, grid: Grid, employee: number, day: number): string | undefined {
  const { plan, calendar } = context;
  const time = WorkingTime.of(context);
  if (!time.changedDays(employee).has(day) && time.reliefs(employee).length === 0) return undefined;
  const stints = stintsOn(context, grid, employee, day);
  const planned = calendar.alphabet.members[grid[employee * calendar.days + day]].flatMap((single) =>
    calendar.partsOf(day, single).map((part) => ({ ...part, single })),
  );
  const isPlanned = stints.every(
    ({ start, end, single }, i) =>
      planned[i]?.start === start && planned[i].end === end && planned[i].single === single,
  );
  if (isPlanned && stints.length === planned.length) return undefined;
  return stints
    .map((stint) => {
      const hours = formatHours(calendar.hoursAt([stint]));
      return `${codeOf(plan.shifts[stint.single - 1])} ${hours}${otherDayOf(context, day, stint)}`;
    })
    .join(', ');
}

/** A line for each duty of some days that has other times, of everyone or of `only`. It never says why. */
export function realTimesIn(context: PlanContext, grid: Grid, { from, to }: DayRange, only?: number): string[] {
  const names = rowNames(context.plan.employees);
  return range(from, to).flatMap((day) =>
    names.flatMap((name, employee) => {
      const times = employee === (only ?? employee) && realTimesOf(context, grid, employee, day);
      return times ? `${formatDate(context.calendar.dates[day], 'day')}, ${name}: ${times}` : [];
    }),
  );
}

/** How many cells differ between two rosters of one plan, in their duty or only in its times. */
export function countChanges(
  before: { context: PlanContext; grid: Grid },
  after: { context: PlanContext; grid: Grid },
): number {
  const { plan, calendar } = after.context;
  let count = after.grid.reduce((total, duty, cell) => total + Number(duty !== before.grid[cell]), 0);
  for (const employee of plan.employees.keys()) {
    const days = new Set([before, after].flatMap(({ context }) => [...WorkingTime.of(context).changedDays(employee)]));
    for (const day of days) {
      const cell = employee * calendar.days + day;
      const [was, is] = [before, after].map(({ context, grid }) => realTimesOf(context, grid, employee, day));
      count += Number(before.grid[cell] === after.grid[cell] && was !== is);
    }
  }
  return count;
}
