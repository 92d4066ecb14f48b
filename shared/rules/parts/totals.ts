import type { DutySet, GroupsForm, SumForm } from '../../constraints/forms.ts';
import { EPSILON, range, sum } from '../../numbers.ts';
import type { Scope } from '../define.ts';
import { daysIn, prorate, windowsOf, type Period } from './periods.ts';

export interface TotalLimits extends Period {
  min?: number;
  max?: number;
  /** The limits are for a full post. */
  byPercentage?: boolean;
  /** The minimum does not shrink with absence. */
  literal?: boolean;
}

/** Limits each employee's sum of `table`, which counts `duties`, in each window of a period. */
export function* limitTotals(
  scope: Scope,
  duties: DutySet,
  table: Float64Array,
  unit: number,
  limits: TotalLimits,
): Generator<SumForm> {
  const { context } = scope;
  const types = context.plan.shifts.filter((_, index) => duties[index + 1]).map(({ type }) => type);
  const windows = windowsOf(scope, limits);
  for (const employee of scope.employees) {
    const away = context.away[employee];
    const canWork = away.map(
      (absence, day) => !absence && (duties[0] === 1 || types.some((type) => context.isLicensed(employee, type, day))),
    );
    for (const window of windows) {
      const days = range(window.from, window.to);
      const scale =
        unit * (limits.byPercentage ? sum(days.map((day) => context.percentage(employee, day))) / days.length : 1);
      // Taken literally, a minimum would make every vacation impossible.
      const min = prorate(
        (limits.min ?? 0) * scale,
        limits.literal ? days.length : days.filter((day) => canWork[day]).length,
        window,
      );
      // Leave must not make room for longer weeks around it.
      const weeks = Math.max(
        1,
        (daysIn(window) - days.filter((day) => away[day] === 'vacation' || away[day] === 'sick').length) / 7,
      );
      const max =
        limits.max === undefined
          ? Infinity
          : Math.floor(limits.max * scale * (limits.per === 'average' ? weeks : 1) + EPSILON);
      yield { form: 'sum', employee, from: window.from, to: window.to, table, unit, min: Math.min(min, max), max };
    }
  }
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
