import type { Due, DuesForm, Form } from '../../constraints/forms.ts';
import { range } from '../../numbers.ts';
import type { RuleOf } from '../../plan/format/rule-schema.ts';
import { DAY, HOUR, type Span } from '../../time/clock.ts';
import { SUNDAY } from '../../time/dates.ts';
import { defineRule, DUTIES, type Margin, type Scope } from '../define.ts';
import { owed, waitsOf } from '../parts/dues.ts';

/** The daily rest that belongs to a day in lieu must lie inside the weeks too. */
const DAILY_REST = 11 * HOUR;

export const daysInLieu = defineRule({
  kind: 'daysInLieu',
  family: 'rest',
  blanks: {
    duties: DUTIES,
    weeks: { type: 'number', min: 1, max: 26 },
    holidayWeeks: { type: 'number', max: 26, fallback: 0 },
  },
  unit: 'days',
  variant: ({ holidayWeeks }) => (holidayWeeks ? undefined : 'short'),
  counts: { blank: 'weeks' },
  example: () => ({ only: 'work' as const, weeks: 2, holidayWeeks: 8 }),
  compile: (rule, scope): Form[] => scope.employees.flatMap((employee) => lieuOf(rule, scope, employee)),
  margins: (rule, scope, row, employee): Margin[] =>
    lieuOf(rule, scope, employee).flatMap((form) => waitsOf(scope, form, row)),
});

/** Any work between 00:00 and 24:00 of a Sunday or holiday earns a whole free working day, before or after it. */
function lieuOf(rule: RuleOf<'daysInLieu'>, scope: Scope, employee: number): DuesForm[] {
  const { calendar, context, days } = scope;
  const holidays = new Set(context.plan.holidays.map((date) => calendar.dayOf(date)));
  const isSunday = (day: number): boolean => (calendar.weekdays[0] + day) % 7 === SUNDAY;
  const whole = (day: number): Span => ({ start: calendar.instant(day, 0), end: calendar.instant(day + 1, 0) });
  const dues = range(days.from, days.to).flatMap((day): Due | [] => {
    const length = 7 * (isSunday(day) ? rule.weeks : holidays.has(day) ? (rule.holidayWeeks ?? 0) : 0);
    const within = {
      start: calendar.instant(day - length + 1, 0),
      end: calendar.instant(day + length, 0) - DAILY_REST,
    };
    return length > 0 ? { within, unless: whole(day), days: { from: day, to: day } } : [];
  });
  const isLeave = (day: number): boolean =>
    context.away[employee][day] === 'vacation' && calendar.kinds[day] === 'weekday';
  const slots = range(days.from, days.to + 7 * Math.max(rule.weeks, rule.holidayWeeks ?? 0))
    .filter((day) => !isSunday(day) && !holidays.has(day) && !isLeave(day))
    .map(whole);
  return owed(scope, rule, employee, {
    dues: dues.sort((a, b) => a.within.end - b.within.end),
    slots,
    length: DAY,
    lead: 0,
  });
}
