import type { Form } from '../../constraints/forms.ts';
import { HOUR } from '../../time/clock.ts';
import { defineRule, DUTIES, selectDuties } from '../define.ts';
import { share, sharingCaveat, termsOf, toleranceBlank } from '../parts/fairness.ts';

export const fairHours = defineRule({
  kind: 'fairHours',
  family: 'fairness',
  blanks: { duties: DUTIES },
  mustBlanks: toleranceBlank(16),
  unit: 'hours',
  example: () => ({ weight: 0.1 }),
  caveat: sharingCaveat,
  compile(rule, scope): Form[] {
    const duties = selectDuties(scope, rule);
    const table = scope.calendar.table(
      (day, _, duty) => duties[duty] * scope.context.credited[day * duties.length + duty],
    );
    return share(scope, { table, ...termsOf(rule, 16), unit: HOUR, acrossTypes: true });
  },
});
