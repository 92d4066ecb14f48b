import type { Form } from '../constraints/forms.ts';
import { range } from '../numbers.ts';
import { count } from '../plan/fields.ts';
import { defineRule, ruleShape, selectDuties, selection } from './define.ts';

export const shiftsPerWeek = defineRule({
  schema: ruleShape('shiftsPerWeek', { ...selection, min: count.optional(), max: count.optional() }),
  family: 'counts',
  blanks: { range: { type: 'range' }, duties: { type: 'selection' } },
  example: () => ({ kind: 'shiftsPerWeek' as const, max: 5 }),
  *compile(rule, scope): Iterable<Form> {
    const { context, calendar } = scope;
    const duties = selectDuties(scope, rule);
    const table = calendar.table((_day, _shift, duty) => duties[duty]);
    const types = rule.types ?? context.plan.shifts.filter((_, index) => duties[index + 1]).map(({ type }) => type);
    for (const employee of scope.employees) {
      const licensed = types.some((type) => context.isLicensed(employee, type));
      for (const week of calendar.weeks(scope.days)) {
        // Taken literally, a minimum would make every vacation impossible.
        const present = range(week.from, week.to).filter((day) => !context.away[employee][day]).length;
        const min = licensed ? Math.floor(((rule.min ?? 0) * present) / 7) : 0;
        yield { form: 'sum', employee, ...week, table, unit: 1, min, max: rule.max ?? Infinity };
      }
    }
  },
});
