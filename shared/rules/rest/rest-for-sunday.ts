import type { Form, Mark } from '../../constraints/forms.ts';
import { range } from '../../numbers.ts';
import { HOUR } from '../../time/clock.ts';
import { SUNDAY } from '../../time/dates.ts';
import { defineRule, DUTIES, type Margin } from '../define.ts';
import { interruptions } from '../parts/fixed-work.ts';
import { marksInRest } from '../parts/marks.ts';

/** From Saturday evening. */
export const WHOLE_SUNDAY = '23:00-23:00';
const DAYTIME = '06:00-20:00';

/** The optimizer keeps the Sunday or a working day free. The verdict also lets a Sunday of up to `afterHours` pass. */
export const restForSunday = defineRule({
  kind: 'restForSunday',
  family: 'rest',
  blanks: {
    afterHours: { type: 'number', max: 24, step: 0.5 },
    duties: DUTIES,
    hours: { type: 'number', min: 14, max: 72, step: 1 },
  },
  example: () => ({ only: 'work' as const, afterHours: 5, hours: 35 }),
  *compile(rule, scope): Iterable<Form> {
    const { calendar, context, days } = scope;
    const sundays = range(days.from, days.to - 6).filter((day) => calendar.weekdays[day] === SUNDAY);
    for (const employee of scope.employees) {
      const times = interruptions(scope, rule, employee);
      for (const sunday of sundays) {
        const weeks = { from: Math.max(days.from, sunday - 6), to: sunday + 6 };
        const marks = range(weeks.from, weeks.to)
          .filter((day) => day === sunday || context.away[employee][day] !== 'vacation')
          .map((day): Mark => ({
            ...(day === sunday ? calendar.span(day - 1, WHOLE_SUNDAY) : calendar.span(day, DAYTIME)),
            day,
          }));
        yield { ...marksInRest(scope, weeks, marks, rule.hours * HOUR), employee, times, min: 1 };
      }
    }
  },
  margins: (): Margin[] => [],
});
