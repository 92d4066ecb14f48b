import type { Grid } from '../../constraints/grid.ts';
import { range } from '../../numbers.ts';
import type { PlanContext } from '../context.ts';
import type { Call } from '../format/schema.ts';
import { stintsOn, type Stint } from '../hours/stints.ts';

/** What someone works of one day's shift, in whichever of their duties. */
export function stintsAt(context: PlanContext, grid: Grid, employee: number, day: number, single: number): Stint[] {
  return range(Math.max(0, day - 1), Math.min(context.calendar.days - 1, day + 1))
    .flatMap((near) => stintsOn(context, grid, employee, near))
    .filter((stint) => stint.day === day && stint.single === single);
}

/** The calls after which someone has stepped in, and has not been released since. */
export function stepsIn(context: PlanContext, grid: Grid): Call[] {
  const { plan, calendar } = context;
  const standing = (plan.calls ?? []).filter(({ employee, date, shift, answer }) => {
    const [row, day] = [context.employee(employee), calendar.dayOf(date)];
    const works = (): boolean => stintsAt(context, grid, row, day, calendar.alphabet.fromIds(shift)).length > 0;
    return answer === 'steppedIn' && !!calendar.dates[day] && !context.away[row][day] && works();
  });
  return latestOf(standing);
}

/** Those whose last word on a shift is no, or who were not reached. */
export function refusalsIn({ plan }: PlanContext): Call[] {
  return latestOf(plan.calls ?? []).filter(({ answer }) => answer === 'declined' || answer === 'noAnswer');
}

function latestOf(calls: Call[]): Call[] {
  return [...new Map(calls.map((call) => [JSON.stringify([call.employee, call.date, call.shift]), call])).values()];
}
