import type { Form } from '../../constraints/forms.ts';
import { message } from '../../messages/message.ts';
import { defineRule, DUTIES, selectDuties } from '../define.ts';

export const rotateHolidays = defineRule({
  kind: 'rotateHolidays',
  family: 'fairness',
  blanks: { duties: DUTIES },
  example: () => ({ weight: 3 }),
  caveat: (_, { context }) =>
    context.plan.employees.some(({ carried }) => carried?.workedHolidays) ? undefined : message('caveat.noLastYear'),
  *compile(rule, scope): Iterable<Form> {
    const duties = selectDuties(scope, rule);
    for (const employee of scope.employees) {
      for (const date of scope.context.plan.employees[employee].carried?.workedHolidays ?? []) {
        const day = scope.calendar.dayOf(date);
        if (scope.days.from <= day && day <= scope.days.to)
          yield { form: 'cell', employee, duties, from: day, to: day };
      }
    }
  },
});
