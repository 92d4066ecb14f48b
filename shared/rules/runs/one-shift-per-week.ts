import { complement, type Form } from '../../constraints/forms.ts';
import { range } from '../../numbers.ts';
import { SUNDAY } from '../../time/dates.ts';
import { defineRule, DUTIES, eachTime, selectDuties, shortForAllDuties } from '../define.ts';
import { forbid, times } from '../parts/sequences.ts';

export const oneShiftPerWeek = defineRule({
  kind: 'oneShiftPerWeek',
  family: 'runs',
  blanks: { duties: DUTIES },
  variant: shortForAllDuties,
  example: () => ({}),
  *compile(rule, scope): Iterable<Form> {
    const duties = selectDuties(scope, rule);
    for (const first of eachTime(scope, duties)) {
      const others = duties.map((member, duty) => member & ~first[duty]);
      for (const gap of range(0, 5)) {
        yield forbid(
          scope,
          [first, ...times(gap, complement(duties)), others],
          (day) => scope.calendar.weekdays[day] + gap < SUNDAY,
        );
      }
    }
  },
});
