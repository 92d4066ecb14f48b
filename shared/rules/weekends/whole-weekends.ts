import { complement, type Form } from '../../constraints/forms.ts';
import { SATURDAY } from '../../plan/dates.ts';
import { defineRule, DUTIES, ruleShape, selectDuties, selection } from '../define.ts';
import { forbid } from '../parts/sequences.ts';

export const wholeWeekends = defineRule({
  schema: ruleShape('wholeWeekends', { ...selection }),
  family: 'weekends',
  blanks: { duties: DUTIES },
  example: () => ({}),
  compile(rule, scope): Form[] {
    const duties = selectDuties(scope, rule);
    const onSaturday = (day: number): boolean => scope.calendar.weekdays[day] === SATURDAY;
    return [
      forbid(scope, [duties, complement(duties)], onSaturday),
      forbid(scope, [complement(duties), duties], onSaturday),
    ];
  },
});
