import { ofForm, type Load } from '../../constraints/forms.ts';
import type { Grid } from '../../constraints/grid.ts';
import { judgedBalance, tableSum } from '../../constraints/measure.ts';
import { isOccasion, timesOf } from '../../plan/desks.ts';
import { isOnCall } from '../../plan/duties/alphabet.ts';
import { isLong, isNight } from '../../plan/hours/duty-time.ts';
import type { CompiledPlan } from '../../rules/compile.ts';
import { SUNDAY } from '../../time/dates.ts';
import { daysIn, split, type DayRange } from '../../time/days.ts';
import { sharedLoads } from './cumulative.ts';

/** Some days of one person. */
export interface PersonDays extends DayRange {
  employee: number;
}

export const HARDSHIPS = ['loneDuties', 'splitWeekends', 'shortRecoveries', 'longRuns', 'unmetWishes'] as const;
export type Hardship = (typeof HARDSHIPS)[number];

/** In a row. It is the figure of “Good to work”. */
const MOST_LONG_DUTIES = 4;

/** Where something occurs, and how often it could have. */
export interface Occurrences {
  places: PersonDays[];
  of: number;
}

/** What makes a roster hard to work. It is read from the duties, whichever rules the plan has. */
export function hardshipsOf(problem: CompiledPlan, grid: Grid): Record<Hardship, Occurrences> {
  const { calendar, context } = problem;
  const [isWork, isNightDuty] = [context.dutiesWhere((shift) => !isOnCall(shift)), context.dutiesWhere(isNight)];
  const { members } = calendar.alphabet;
  const times = timesOf(context);
  const timeOf = (single: number): number => times.findIndex((shifts) => shifts.includes(single - 1));
  const timesIn = members.map((own) => own.map(timeOf));
  const isSingleDay = context.dutiesWhere((_, single) => isOccasion(context, single - 1));
  const isLongDuty = context.dutiesWhere(isLong);
  const none = (): Occurrences => ({ places: [], of: 0 });
  const all = {
    loneDuties: none(),
    splitWeekends: none(),
    shortRecoveries: none(),
    longRuns: none(),
    unmetWishes: none(),
  };
  const note = (hardship: Hardship, occurs: boolean, employee: number, from: number, to = from): void => {
    all[hardship].of++;
    if (occurs) all[hardship].places.push({ employee, from, to });
  };
  for (let employee = 0; employee < problem.employees; employee++) {
    const row = grid.subarray(employee * calendar.days, (employee + 1) * calendar.days);
    for (const run of split(calendar.within(), (day) => isLongDuty[row[day]] !== isLongDuty[row[day - 1]]))
      if (isLongDuty[row[run.from]]) note('longRuns', daysIn(run) > MOST_LONG_DUTIES, employee, run.from, run.to);
    for (const [day, duty] of row.entries()) {
      // A run that the plan's edge cuts off may go on beyond it.
      const isInside = day > 0 && day + 1 < row.length;
      const holdsIt = (other: number): boolean => timesIn[row[other]].includes(timesIn[duty][0]);
      if (isWork[duty] && !isSingleDay[duty])
        note('loneDuties', isInside && !holdsIt(day - 1) && !holdsIt(day + 1), employee, day);
      if (calendar.weekdays[day] === SUNDAY && day > 0 && isWork[row[day - 1]] + isWork[duty] > 0)
        note('splitWeekends', isWork[row[day - 1]] !== isWork[duty], employee, day - 1, day);
      if (isNightDuty[duty] && day + 2 < row.length && !isWork[row[day + 1]])
        note('shortRecoveries', !!isWork[row[day + 2]] && !isNightDuty[row[day + 2]], employee, day, day + 2);
    }
  }
  for (const { employee, from, duties, source } of ofForm(problem, 'cell'))
    if (source.kind === 'wish') note('unmetWishes', !!duties[grid[employee * calendar.days + from]], employee, from);
  return all;
}

/** The people with the most of these places, and how many each of them has. */
export function worstOff(places: PersonDays[]): { employees: number[]; count: number } {
  const own = [...Map.groupBy(places, ({ employee }) => employee)];
  const count = Math.max(0, ...own.map(([, list]) => list.length));
  return { employees: own.flatMap(([employee, list]) => (list.length === count ? employee : [])), count };
}

/** Whose duties of one shift type, or whose load of all desks, lie furthest from their share, and by how many. */
export function furthestFromShare(
  problem: CompiledPlan,
  grid: Grid,
): { employee: number; offset: number; type?: number; load?: Load } | undefined {
  const offsets = sharedLoads(problem)
    .map(({ balance }) => balance)
    .filter(({ source }) => source.kind === 'workload' || source.kind === 'load')
    .flatMap((balance) =>
      judgedBalance(problem, balance, grid).members.map(({ employee, table, target }) => ({
        employee,
        offset: tableSum(problem, table, employee, balance, grid) - target,
        type: balance.source.kind === 'workload' ? balance.source.index : undefined,
        load: balance.source.kind === 'load' ? balance.source.load : undefined,
      })),
    );
  return offsets.sort((a, b) => Math.abs(b.offset) - Math.abs(a.offset)).at(0);
}
