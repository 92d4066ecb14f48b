import type { DutySet, GroupsForm, RollingForm, SumForm } from '../../constraints/forms.ts';
import { OFF } from '../../constraints/grid.ts';
import { clamp, EPSILON, range } from '../../numbers.ts';
import type { Period } from '../../plan/format/rule-schema.ts';
import type { AbsenceKind, Plan } from '../../plan/format/schema.ts';
import { settingsOfKind } from '../../plan/hours/absence-kinds.ts';
import type { IsoDate } from '../../time/dates.ts';
import { daysIn, runningTotal, spanOf } from '../../time/days.ts';
import { isStaffed, type RuleForm, type Scope } from '../define.ts';
import { prorate, takesLength, windowsOf, type Window } from './periods.ts';
import { PACE_WEIGHT } from './quota.ts';

export interface TotalLimits extends Period {
  min?: number;
  max?: number;
  /** The limits are for a full post. */
  byPercentage?: boolean;
  /** The minimum does not shrink with absence. */
  literal?: boolean;
  /** The minimum is no more than the days on which the person could have such a duty, as with a course. */
  attendable?: boolean;
  /** An average over more weeks than are known is a pace. */
  pace?: boolean;
  /** Hours count with their breaks. */
  wholeSpan?: boolean;
  /** A week's maximum is spread over so many days from Monday on, and a holiday on one of them takes its part away. */
  workingDays?: number;
}

/** What counts for one employee beside their duties, by day and in the measure of the table. */
export interface Allowance {
  /** Towards both limits, and towards the minimum alone. */
  worked?: (day: number) => number;
  credited?: (day: number) => number;
  /** The days that owe their part of the minimum. By default those on which the employee can work, unless excused. */
  owes?: (day: number) => boolean;
  isExcused?: (day: number) => boolean;
}

/** Limits each employee's sum of `table`, which counts `duties`, in each window of a period. */
export function* limitTotals(
  scope: Scope,
  duties: DutySet,
  table: Float64Array,
  unit: number,
  limits: TotalLimits,
  allowanceOf: (employee: number) => Allowance = () => ({}),
): Generator<RuleForm<SumForm | RollingForm>> {
  const isCut = ({ from, to }: Window): boolean => range(from, to).some((day) => isLostToHoliday(scope, day, limits));
  const windows = windowsOf(scope, limits).filter((window) => !isAboutHolidayWeeks(limits) || isCut(window));
  const isPersonal = limits.min || limits.byPercentage || limits.per === 'average';
  let common: WindowBounds | undefined;
  for (const employee of windows.length > 0 ? scope.employees : []) {
    const allowance = allowanceOf(employee);
    const own = (): WindowBounds => boundsFor(scope, employee, duties, windows, unit, limits, allowance);
    const { mins, maxes, carried } = isPersonal || allowance.worked ? own() : (common ??= own());
    const otherDays = windows.length === 1 ? unknownDays(limits, windows[0]) : 0;
    if (otherDays > 0 && limits.max) {
      const known = boundsFor(scope, employee, duties, windows, unit, { ...limits, pace: false }, allowance);
      const pace = { limit: (maxes[0] + (carried?.[0] ?? 0)) / unit, otherDays };
      const paced = { pace, weight: PACE_WEIGHT / USUAL_DUTY_HOURS };
      yield {
        form: 'sum',
        employee,
        ...spanOf(windows),
        table,
        unit,
        min: 0,
        max: known.maxes[0],
        carried: carried?.[0],
        paced,
      };
    }
    // A limit of nothing bans cells, which the solver reads from single sums only.
    if (takesLength(limits.per) && limits.max !== 0)
      yield { form: 'rolling', employee, ...spanOf(windows), windows, table, unit, mins, maxes, carried };
    else
      for (const [i, { from, to }] of windows.entries())
        yield { form: 'sum', employee, from, to, table, unit, min: mins[i], max: maxes[i], carried: carried?.[i] };
  }
}

const USUAL_DUTY_HOURS = 8;

/** Such a limit is for the other days of weeks with a holiday. Work on the holiday is made up for in another week. */
export function isAboutHolidayWeeks({ per, workingDays }: TotalLimits): boolean {
  return per === 'week' && !!workingDays;
}

export function isLostToHoliday(
  { calendar, context }: Pick<Scope, 'calendar' | 'context'>,
  day: number,
  { workingDays = 0 }: Pick<TotalLimits, 'workingDays'>,
): boolean {
  return calendar.weekdays[day] < workingDays && context.plan.holidays.includes(calendar.dates[day]);
}

/** For how many weeks a window may hold the maximum. Leave must not make room for longer weeks around it. */
function weeksIn(scope: Scope, employee: number, limits: TotalLimits): (window: Window) => number {
  const { context, calendar, days } = scope;
  const { per, length = 1 } = limits;
  const week = limits.workingDays || 7;
  if (per !== 'average' && !isAboutHolidayWeeks(limits)) return () => 1;
  const isOff = (day: number): boolean =>
    per === 'average' && isTimeOff(context.plan, context.away[employee][day], calendar.dates[day]);
  const all = runningTotal(days, (day) => Number(calendar.weekdays[day] < week));
  const lost = runningTotal(days, (day) =>
    Number(calendar.weekdays[day] < week && (isOff(day) || isLostToHoliday(scope, day, limits))),
  );
  return (window) => {
    const { from, to } = window;
    if (per === 'week') return 1 - lost(from, to) / week;
    return Math.max(1, ((unknownDays(limits, window) > 0 ? length * week : all(from, to)) - lost(from, to)) / week);
  };
}

function unknownDays({ per, length = 1, pace }: TotalLimits, window: Window): number {
  return pace && per === 'average' ? 7 * length - daysIn(window) : 0;
}

type WindowBounds = Pick<RollingForm, 'mins' | 'maxes' | 'carried'>;

function boundsFor(
  scope: Scope,
  employee: number,
  duties: DutySet,
  windows: Window[],
  unit: number,
  limits: TotalLimits,
  allowance: Allowance,
): WindowBounds {
  const { context, days } = scope;
  const { min = 0, max, byPercentage, literal } = limits;
  const away = context.away[employee];
  const types = context.plan.shifts.filter((_, index) => duties[index + 1]).map(({ type }) => type);
  const canWork = (day: number): boolean =>
    !away[day] &&
    !allowance.isExcused?.(day) &&
    (duties[OFF] === 1 || types.some((type) => context.isLicensed(employee, type, day)));
  // Taken literally, a minimum would make every vacation impossible.
  const { owes = canWork, worked, credited } = allowance;
  const owing = runningTotal(days, (day) => Number(min > 0 && (!!literal || owes(day))));
  const workedAway = worked && ((day: number): number => (away[day] ? worked(day) : 0));
  const [work, workAway, credit] = [worked, workedAway, credited].map((value) =>
    value ? runningTotal(days, value) : (): number => 0,
  );
  const chances =
    limits.attendable && runningTotal(days, (day) => Number(canWork(day) && isStaffed(scope, duties, day)));
  const weeksOf = weeksIn(scope, employee, limits);
  const percentages = runningTotal(days, (day) => (byPercentage ? context.percentage(employee, day) : 1));
  const [mins, maxes] = [new Float64Array(windows.length), new Float64Array(windows.length)];
  const carried = worked && new Float64Array(windows.length);
  for (const [i, window] of windows.entries()) {
    const { from, to } = window;
    const scale = (unit * percentages(from, to)) / daysIn(window);
    const done = Math.round(work(from, to));
    maxes[i] = max === undefined ? Infinity : Math.max(0, Math.floor(max * scale * weeksOf(window) + EPSILON) - done);
    // A day that owes nothing cannot also count towards the others.
    const counted = allowance.owes || literal ? done + credit(from, to) : done - workAway(from, to);
    mins[i] = clamp(Math.floor(prorate(min * scale, owing(from, to), window) - counted + EPSILON), 0, maxes[i]);
    // A few weeks of a quarter could not seat the whole team, so they owe nothing.
    if (chances)
      mins[i] = Math.min(
        maxes[i],
        unit * chances(from, to),
        Math.round((min * scale * daysIn(window)) / window.nominal),
      );
    if (carried) carried[i] = done;
  }
  return { mins, maxes, carried };
}

/** Vacation, sickness and the like: credited or taken from leave, and no work. */
export function isTimeOff(plan: Plan, kind: AbsenceKind | undefined, date: IsoDate): boolean {
  if (kind === undefined) return false;
  const { credit, leave, work } = settingsOfKind(plan, kind, date);
  return !work && (leave || credit !== 'none');
}

/** Limits the weekends on which each employee has one of `duties`, in each window of a period. */
export function* limitWeekends(scope: Scope, duties: DutySet, limits: TotalLimits): Generator<GroupsForm> {
  for (const window of windowsOf(scope, limits)) {
    const groups = scope.calendar.weekends(window);
    for (const employee of groups.length > 0 ? scope.employees : []) {
      const present = range(window.from, window.to).filter(
        (day) => !scope.context.away[employee][day] && scope.context.isEmployed(employee, day),
      ).length;
      const max = limits.max ?? Infinity;
      yield {
        form: 'groups',
        employee,
        groups,
        duties,
        min: Math.min(max, prorate(limits.min ?? 0, present, window)),
        max,
      };
    }
  }
}
