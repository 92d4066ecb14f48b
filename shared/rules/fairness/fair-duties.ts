import type { Form } from '../../constraints/forms.ts';
import { defineRule, DUTIES, selectDuties } from '../define.ts';
import { PARTS, shareEach, sharingCaveat, toleranceBlank } from '../parts/fairness.ts';

export const fairDuties = defineRule({
  kind: 'fairDuties',
  family: 'fairness',
  blanks: { duties: DUTIES, period: PARTS },
  mustBlanks: toleranceBlank(1),
  unit: 'duties',
  example: () => ({ only: 'nights' as const, per: 'plan' as const, weight: 1 }),
  caveat: sharingCaveat,
  compile(rule, scope): Form[] {
    const duties = selectDuties(scope, rule);
    const table = scope.calendar.table((_day, _shift, duty) => duties[duty]);
    return shareEach(scope, rule, table, rule.only === 'nights' && rule.per === 'plan' ? 'nights' : undefined);
  },
});
