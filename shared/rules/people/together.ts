import type { Form } from '../../constraints/forms.ts';
import { range } from '../../numbers.ts';
import { defineRule, DUTIES, eachDuty, ruleShape, selectDuties, selection } from '../define.ts';

export const together = defineRule({
  schema: ruleShape('together', { ...selection }),
  family: 'people',
  blanks: { people: { type: 'people' }, duties: DUTIES },
  example: () => ({ employees: [] }),
  *compile(rule, scope): Iterable<Form> {
    const { context } = scope;
    for (const duties of eachDuty(selectDuties(scope, rule))) {
      const { type } = context.plan.shifts[duties.indexOf(1) - 1];
      for (const day of range(scope.days.from, scope.days.to)) {
        // Someone who is away does not keep the others from working.
        const [first, ...others] = scope.employees.filter(
          (employee) => !context.away[employee][day] && context.isLicensed(employee, type, day),
        );
        for (const other of others) {
          yield {
            form: 'cover',
            day,
            duties,
            members: [
              { employee: first, sign: 1 },
              { employee: other, sign: -1 },
            ],
            min: 0,
            max: 0,
          };
        }
      }
    }
  },
});
