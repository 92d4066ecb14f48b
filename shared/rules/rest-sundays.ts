import { boundsOf, type Form } from '../constraints/forms.ts';
import { SUNDAY } from '../plan/dates.ts';
import { count } from '../plan/fields.ts';
import { defineRule, ruleShape, selectDuties, selection } from './define.ts';

export const restSundays = defineRule({
  schema: ruleShape('restSundays', { ...selection, min: count.optional(), max: count.optional() }),
  family: 'weekends',
  blanks: { range: { type: 'range' }, duties: { type: 'selection' } },
  example: () => ({ kind: 'restSundays' as const, min: 2 }),
  *compile(rule, scope): Iterable<Form> {
    const duties = selectDuties(scope, rule);
    const table = scope.calendar.table((day, _shift, duty) =>
      Number(scope.calendar.weekdays[day] === SUNDAY && !duties[duty]),
    );
    for (const employee of scope.employees)
      yield { form: 'sum', employee, ...scope.days, table, unit: 1, ...boundsOf(rule) };
  },
});
