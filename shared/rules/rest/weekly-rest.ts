import { spanIn, type DuesForm, type Form } from '../../constraints/forms.ts';
import { range } from '../../numbers.ts';
import type { RuleOf } from '../../plan/format/rule-schema.ts';
import { DAY, HOUR, type Span } from '../../time/clock.ts';
import { daysIn, type DayRange } from '../../time/days.ts';
import { defineRule, DUTIES, type Margin, type Scope } from '../define.ts';
import { owed, waitsOf } from '../parts/dues.ts';
import { interruptions } from '../parts/fixed-work.ts';

/** A weekly rest includes the daily rest, which may lie on the Sunday before or the Monday after. */
const DAILY_REST = 11 * HOUR;

export const weeklyRest = defineRule({
  kind: 'weeklyRest',
  family: 'rest',
  blanks: {
    hours: { type: 'number', min: 1, max: 168, step: 1 },
    duties: DUTIES,
    postpone: { type: 'number', max: 8, fallback: 0 },
  },
  unit: 'hours',
  unitOf: ({ postpone }) => (postpone ? 'days' : undefined),
  variant: ({ postpone }) => (postpone ? 'postponed' : undefined),
  counts: { blank: 'postpone' },
  example: () => ({ hours: 35 }),
  *compile(rule, scope): Iterable<Form> {
    if (rule.postpone) return yield* scope.employees.flatMap((employee) => postponable(rule, scope, employee));
    const shared = {
      length: Math.round(rule.hours * HOUR),
      lead: 0,
      min: 1,
      max: Infinity,
    };
    const times = scope.employees.map((employee) => interruptions(scope, rule, employee));
    for (const { days, window } of weeksOf(scope, rule.hours))
      for (const [i, employee] of scope.employees.entries())
        yield { form: 'rest', employee, ...days, window, times: times[i], ...shared };
  },
  margins(rule, scope, row, employee): Margin[] {
    if (rule.postpone) return postponable(rule, scope, employee).flatMap((form) => waitsOf(scope, form, row));
    const { calendar } = scope;
    const times = interruptions(scope, rule, employee);
    return weeksOf(scope, rule.hours).map(({ week, days, window: { start, end } }) => {
      const spans = range(days.from, days.to).flatMap((day) => spanIn(times, day * calendar.duties + row[day]) ?? []);
      const rests = range(0, spans.length).map(
        (i) => Math.min(end, spans[i]?.start ?? end) - Math.max(start, spans[i - 1]?.end ?? start),
      );
      return { ...week, found: Math.max(...rests) / HOUR, limit: rule.hours, isMinimum: true };
    });
  },
});

/** Each week is owed a rest day. Where several are joined, the daily rest counts once. */
function postponable(rule: RuleOf<'weeklyRest'>, scope: Scope, employee: number): DuesForm[] {
  const { calendar } = scope;
  const length = Math.min(DAY, Math.round(rule.hours * HOUR));
  const lead = Math.round(rule.hours * HOUR) - length;
  const dues = weeksOf(scope, rule.hours).map(({ week }) => ({
    days: week,
    within: {
      start: calendar.instant(week.from, 0),
      end: calendar.instant(week.to + 1 + 7 * (rule.postpone ?? 0), Math.min(lead, DAILY_REST)),
    },
  }));
  return owed(scope, rule, employee, { dues, length, lead });
}

/** Each whole week by the clock, whatever shifts the plan has, and the days whose duties can reach into that time. */
function weeksOf({ calendar, days }: Scope, hours: number): { week: DayRange; days: DayRange; window: Span }[] {
  const overhang = Math.min(DAILY_REST, Math.floor((hours * HOUR) / 2));
  return calendar
    .weeks(days)
    .filter((week) => daysIn(week) === 7)
    .map((week) => ({
      week,
      days: { from: Math.max(0, week.from - 2), to: Math.min(calendar.days - 1, week.to + 1) },
      window: { start: calendar.instant(week.from, -overhang), end: calendar.instant(week.to + 1, overhang) },
    }));
}
