import type { Form } from '../../constraints/forms.ts';
import { defineRule, DUTIES, selectDuties } from '../define.ts';
import { share, sharingCaveat, termsOf, toleranceBlank } from '../parts/fairness.ts';

export const fairHolidays = defineRule({
  kind: 'fairHolidays',
  family: 'fairness',
  blanks: { duties: DUTIES },
  mustBlanks: toleranceBlank(1),
  unit: 'duties',
  example: () => ({ weight: 1 }),
  caveat: sharingCaveat,
  compile(rule, scope): Form[] {
    const { calendar, context } = scope;
    const duties = selectDuties(scope, rule);
    const holidays = new Set(context.plan.holidays);
    const table = calendar.table((day, _shift, duty) => duties[duty] * Number(holidays.has(calendar.dates[day])));
    return share(scope, { table, ...termsOf(rule, 1), carries: 'holidays' });
  },
});
