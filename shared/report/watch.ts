import { OFF, type Grid } from '../constraints/grid.ts';
import { range } from '../numbers.ts';
import { PlanContext } from '../plan/context.ts';
import { trainingDesks } from '../plan/desks.ts';
import { stintsOn } from '../plan/hours/stints.ts';
import { Presence } from '../plan/needs/presence.ts';
import { MOST_NIGHTS, united, type Span } from '../time/clock.ts';

/** One shift on one day, and who has it. Times are in minutes since 1970. */
export interface Watch extends Span {
  shift: number;
  employees: number[];
}

/** The shifts under way at `now`, and those that begin next. Shifts that are worked as needed are left out, but for a trainee's. */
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
  const present = grid.map((duty, cell) => (away[Math.floor(cell / calendar.days)][cell % calendar.days] ? OFF : duty));
  for (const day of range(Math.max(0, today - MOST_NIGHTS), Math.min(calendar.days - 1, today + 7))) {
    for (const employee of plan.employees.keys())
      for (const stint of stintsOn(context, present, employee, day)) join(stint.single - 1, stint, [employee]);
    for (const shift of [...plan.shifts.keys()].filter((one) => demand[one][day].min > 0)) {
      const empty = Presence.of(context)
        .headsAt(present, day, shift + 1)
        .filter(({ heads }) => heads === 0);
      for (const part of united(empty)) join(shift, part, []);
    }
  }
  const isShown = (shift: number): boolean => !asNeeded[shift] || trainingDesks(plan).has(plan.shifts[shift].type);
  const all = [...watches.values()].filter(({ shift }) => isShown(shift)).sort((a, b) => a.shift - b.shift);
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
