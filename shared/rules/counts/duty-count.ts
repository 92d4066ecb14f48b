import type { Form } from '../../constraints/forms.ts';
import { defineRule, DUTIES, RANGE, selectDuties } from '../define.ts';
import { PERIOD } from '../parts/periods.ts';
import { limitTotals } from '../parts/totals.ts';

export const dutyCount = defineRule({
  kind: 'dutyCount',
  family: 'counts',
  blanks: { range: RANGE, duties: DUTIES, period: PERIOD },
  options: ['byPercentage', 'literal', 'attendable'],
  unit: 'duties',
  counts: { blank: 'range', duties: true },
  example: () => ({ only: 'nights' as const, max: 7, per: 'month' as const }),
  compile(rule, scope): Iterable<Form> {
    const duties = selectDuties(scope, rule);
    return limitTotals(
      scope,
      duties,
      scope.calendar.table((_day, _shift, duty) => duties[duty]),
      1,
      rule,
    );
  },
});
