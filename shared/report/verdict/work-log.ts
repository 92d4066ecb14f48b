import type { Grid } from '../../constraints/grid.ts';
import { range, sum } from '../../numbers.ts';
import type { PlanContext } from '../../plan/context.ts';
import { isOnCall } from '../../plan/duties/alphabet.ts';
import { surroundingsOf } from '../../plan/duties/surroundings.ts';
import { nightMinutes } from '../../plan/hours/duty-time.ts';
import { WorkingTime } from '../../plan/hours/working-time.ts';
import { isLostToHoliday, isTimeOff } from '../../rules/parts/totals.ts';
import type { Span } from '../../time/clock.ts';
import { SUNDAY, type IsoDate } from '../../time/dates.ts';

/** One date of one person, with their duty, courses and call-outs. */
export interface LoggedDay {
  /** Negative in the history. */
  day: number;
  date: IsoDate;
  /** In real time. */
  parts: Span[];
  minutes: number;
  nightMinutes: number;
  /** Monday to Saturday, unless it is a holiday or they are on leave or sick. */
  isWorkingDay: boolean;
}

/** All that is known of one person's work, from the start of their history to the end of their future. */
export function workLogOf(context: PlanContext, grid: Grid, employee: number): LoggedDay[] {
  const { plan } = context;
  const { context: longer, own, known, grid: around } = surroundingsOf(context);
  const { calendar } = longer;
  const first = own.from;
  const time = WorkingTime.of(longer);
  const fixed = Map.groupBy(time.fixedWork(employee), ({ day }) => day);
  return range(known[employee].from, known[employee].to).map((day) => {
    const duty =
      day < first || day > own.to
        ? around[employee * calendar.days + day]
        : grid[employee * context.calendar.days + day - first];
    const singles = calendar.alphabet.members[duty].filter((single) => !isOnCall(plan.shifts[single - 1]));
    const beside = fixed.get(day) ?? [];
    const date = calendar.dates[day];
    return {
      day: day - first,
      date,
      parts: [
        ...singles.flatMap((single) => time.partsOf(employee, day, duty, single)),
        ...beside.flatMap(({ parts }) => parts),
      ],
      minutes:
        sum(singles.map((single) => time.creditedOf(employee, day, duty, single))) +
        sum(beside.map(({ minutes }) => minutes)),
      nightMinutes: nightMinutes(singles.flatMap((single) => time.wallPartsOf(employee, day, duty, single))),
      isWorkingDay:
        calendar.weekdays[day] !== SUNDAY &&
        !isLostToHoliday({ calendar, context: longer }, day, { workingDays: SUNDAY }) &&
        !isTimeOff(plan, longer.away[employee][day], date),
    };
  });
}
