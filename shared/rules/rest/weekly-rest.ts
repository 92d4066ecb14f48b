import { z } from 'zod';
import type { Form } from '../../constraints/forms.ts';
import { range } from '../../numbers.ts';
import { HOUR } from '../../plan/clock.ts';
import { defineRule, DUTIES, ruleShape, selectDuties, selection, type Margin } from '../define.ts';
import { daysIn } from '../parts/periods.ts';

export const weeklyRest = defineRule({
  schema: ruleShape('weeklyRest', { ...selection, hours: z.number().min(1).max(168) }),
  family: 'rest',
  blanks: { hours: { type: 'number', min: 1, max: 168, step: 1 }, duties: DUTIES },
  unit: 'hours',
  example: () => ({ hours: 35 }),
  *compile(rule, scope): Iterable<Form> {
    const shared = {
      duties: selectDuties(scope, rule),
      length: Math.round(rule.hours * HOUR),
      lead: 0,
      min: 1,
      max: Infinity,
    };
    for (const week of scope.calendar.weeks(scope.days).filter((days) => daysIn(days) === 7)) {
      // Sunday's night may reach into the week.
      const days = { from: Math.max(0, week.from - 1), to: week.to, window: scope.calendar.period(week) };
      for (const employee of scope.employees) yield { form: 'rest', employee, ...days, ...shared };
    }
  },
  margins(rule, scope, row): Margin[] {
    const { calendar } = scope;
    const duties = selectDuties(scope, rule);
    return calendar
      .weeks(scope.days)
      .filter((days) => daysIn(days) === 7)
      .map((week) => {
        const { start, end } = calendar.period(week);
        const spans = range(Math.max(0, week.from - 1), week.to)
          .filter((day) => duties[row[day]])
          .map((day) => calendar.dutySpan(day, row[day]));
        const rests = range(0, spans.length).map(
          (i) => (spans[i]?.start ?? end) - Math.max(start, spans[i - 1]?.end ?? start),
        );
        return { ...week, value: Math.max(...rests) / HOUR - rule.hours };
      });
  },
});
