import { EPSILON } from '../../numbers.ts';
import type { Rule, RuleOf } from '../../plan/format/rule-schema.ts';
import type { IsoDate } from '../../time/dates.ts';
import { daysIn, type DayRange } from '../../time/days.ts';
import type { RuleForm, Scope } from '../define.ts';
import { IMPORTANCE } from '../importance.ts';
import { windowsOf } from './periods.ts';

/** Falling behind by one day of a yearly quota weighs as much as a very important should. */
export const PACE_WEIGHT = IMPORTANCE.veryImportant;
/** A few days at the turn of a year say nothing about its pace. */
const SHORTEST_PACE = 14;

/** For work that goes on in the same way, whose pace is all there is. */
export function withoutPace(rule: Rule): Rule {
  return 'pace' in rule ? { ...rule, pace: undefined } : rule;
}

export type Quota = DayRange & { min: number; paced?: RuleForm['paced'] };

/**
 * What a minimum asks of the plan or, for a yearly figure, of the employee's part of each year. With `pace`, only what
 * the year's other days could no longer make up for is a must. `chancesIn` counts the days that could qualify.
 */
export function quotasOf(
  scope: Scope,
  employee: number,
  {
    min = 0,
    yearly,
    pace,
    from: since,
    to: until,
  }: Pick<RuleOf<'restDays'>, 'min' | 'yearly' | 'pace' | 'from' | 'to'>,
  chancesIn: (days: DayRange) => number,
): Quota[] {
  if (!yearly) return windowsOf(scope, { per: 'plan' }).map(({ from, to }) => ({ from, to, min }));
  const { calendar, context, days } = scope;
  const { joins, leaves } = context.plan.employees[employee];
  const dayOr =
    (other: number) =>
    (date?: IsoDate): number =>
      date ? calendar.dayOf(date) : other;
  const bound = {
    from: Math.max(...[joins, since].map(dayOr(-Infinity))),
    to: Math.min(...[leaves, until].map(dayOr(Infinity))),
  };
  const inside = ({ from, to }: DayRange): DayRange => ({
    from: Math.max(from, bound.from),
    to: Math.min(to, bound.to),
  });
  return calendar
    .years(inside(days))
    .filter(({ from, to }) => to >= scope.own.from && from <= scope.own.to)
    .flatMap((known): Quota[] => {
      const [from, to] = ['01-01', '12-31'].map((day) =>
        calendar.dayOf(`${calendar.dates[known.from].slice(0, 4)}-${day}`),
      );
      const shareOf = (part: DayRange): number => (min * chancesIn(part)) / chancesIn({ from, to }) + EPSILON;
      if (!pace) return [{ ...known, min: Math.floor(shareOf(known)) }];
      const own = inside({ from, to });
      const limit = Math.floor(shareOf(own));
      const must = { ...known, min: Math.max(0, limit - (chancesIn(own) - chancesIn(known))) };
      const due = Math.min(limit, Math.round(shareOf(known)));
      if (due <= must.min || daysIn(known) < SHORTEST_PACE) return [must];
      return [
        must,
        { ...known, min: due, paced: { pace: { limit, otherDays: daysIn(own) - daysIn(known) }, weight: PACE_WEIGHT } },
      ];
    });
}
