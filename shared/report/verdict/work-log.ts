import { OFF, type Grid } from '../../constraints/grid.ts';
import { range, sum } from '../../numbers.ts';
import { PlanContext } from '../../plan/context.ts';
import { isOnCall } from '../../plan/duties/alphabet.ts';
import { historyStarts, layStretches } from '../../plan/duties/stretches.ts';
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

const withHistory = new WeakMap<PlanContext, PlanContext>();

/** All that is known of one person's work, from the start of their history to the plan's end. */
export function workLogOf(context: PlanContext, grid: Grid, employee: number): LoggedDay[] {
  const { plan } = context;
  const starts = historyStarts(plan);
  const [start = plan.start] = [...starts.values()].sort();
  const longer = withHistory.get(context) ?? (start < plan.start ? new PlanContext({ ...plan, start }) : context);
  withHistory.set(context, longer);
  const { calendar } = longer;
  const first = calendar.dayOf(plan.start);
  const history = layStretches(plan, plan.history, start, first);
  const time = WorkingTime.of(longer);
  const fixed = Map.groupBy(time.fixedWork(employee), ({ day }) => day);
  return range(calendar.dayOf(starts.get(plan.employees[employee].id) ?? plan.start), calendar.days - 1).map((day) => {
    const duty =
      day < first
        ? Math.max(OFF, history[employee * first + day])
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
