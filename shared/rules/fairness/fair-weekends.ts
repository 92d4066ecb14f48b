import type { Form } from '../../constraints/forms.ts';
import { defineRule, DUTIES, selectDuties } from '../define.ts';
import { PARTS, shareEach, sharingCaveat, toleranceBlank } from '../parts/fairness.ts';

export const fairWeekends = defineRule({
  kind: 'fairWeekends',
  family: 'fairness',
  blanks: { duties: DUTIES, period: PARTS },
  mustBlanks: toleranceBlank(1),
  unit: 'duties',
  example: () => ({ per: 'quarter' as const, weight: 1 }),
  caveat: sharingCaveat,
  compile(rule, scope): Form[] {
    const duties = selectDuties(scope, rule);
    const table = scope.calendar.table(
      (day, _shift, duty) => duties[duty] * Number(scope.calendar.kinds[day] === 'weekend'),
    );
    return shareEach(scope, rule, table);
  },
});
