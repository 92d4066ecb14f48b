import { boundsOf, type Form } from '../constraints/forms.ts';
import { DAY } from '../plan/clock.ts';
import { count } from '../plan/fields.ts';
import { defineRule, ruleShape, selectDuties, selection } from './define.ts';

export const restDays = defineRule({
  schema: ruleShape('restDays', { ...selection, min: count.optional(), max: count.optional() }),
  family: 'rest',
  blanks: { range: { type: 'range' }, duties: { type: 'selection' } },
  example: () => ({ kind: 'restDays' as const, min: 8 }),
  *compile(rule, scope): Iterable<Form> {
    const shared = { duties: selectDuties(scope, rule), window: scope.calendar.period(scope.days), ...scope.days };
    for (const employee of scope.employees)
      yield { form: 'rest', employee, ...shared, length: DAY, lead: 0, ...boundsOf(rule) };
  },
});
