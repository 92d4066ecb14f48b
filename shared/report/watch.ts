import type { Grid } from '../constraints/grid.ts';
import { range } from '../numbers.ts';
import { PlanContext } from '../plan/context.ts';
import { eventsOn } from '../plan/hours/working-time.ts';
import { MOST_NIGHTS, type Span } from '../time/clock.ts';

/** One shift on one day, and who has it. Times are in minutes since 1970. */
export interface Watch extends Span {
  shift: number;
  employees: number[];
}

/** The shifts under way at `now`, and those that begin next. Shifts that are worked as needed are left out. */
export function watchesAt(
  context: PlanContext,
  grid: Grid,
  today: number,
  now: number,
): { current: Watch[]; next: Watch[]; coming: Watch[] } {
  const { plan, calendar, asNeeded, away, demand } = context;
  const watches = new Map<string, Watch>();
  const join = (shift: number, { start, end }: Span, employees: number[]): void => {
    const key = `${shift} ${start} ${end}`;
    watches.set(key, { shift, start, end, employees: [...(watches.get(key)?.employees ?? []), ...employees] });
  };
  for (const day of range(Math.max(0, today - MOST_NIGHTS), Math.min(calendar.days - 1, today + 7))) {
    const held = new Set<number>();
    for (const employee of plan.employees.keys()) {
      for (const event of away[employee][day] ? [] : eventsOn(context, grid, employee, day)) {
        held.add(plan.shifts.indexOf(event.shift));
        join(plan.shifts.indexOf(event.shift), event, [employee]);
      }
    }
    for (const shift of plan.shifts.keys())
      if (!held.has(shift) && demand[shift][day].min > 0)
        for (const part of calendar.partsOf(day, shift + 1)) join(shift, part, []);
  }
  const all = [...watches.values()].filter(({ shift }) => !asNeeded[shift]).sort((a, b) => a.shift - b.shift);
  const current = all.filter(({ start, end }) => start <= now && now < end);
  // On-call that only goes on into the next day is no news.
  const goesOn = ({ shift, start, employees }: Watch): boolean =>
    current.some(
      (other) => other.shift === shift && other.end === start && other.employees.join() === employees.join(),
    );
  const coming = all.filter((watch) => watch.start > now && !goesOn(watch));
  const soonest = Math.min(...coming.map(({ start }) => start));
  return { current, coming, next: coming.filter(({ start }) => start === soonest) };
}
