import type { Form } from '../../constraints/forms.ts';
import { range } from '../../numbers.ts';
import { defineRule, DUTIES, eachShift, isStaffed, selectDuties } from '../define.ts';
import { openTo } from '../parts/company.ts';

/** Whoever attends needs `min − 1` others, which says "nobody, or at least `min`" in plain counts. */
export const seats = defineRule({
  kind: 'seats',
  family: 'skills',
  blanks: { duties: DUTIES, range: { type: 'range', max: 100 } },
  example: (shifts) => ({ shifts: shifts.slice(-1), min: 3, max: 5 }),
  *compile(rule, scope): Iterable<Form> {
    const { min = 0, max = Infinity } = rule;
    for (const duties of eachShift(scope, selectDuties(scope, rule))) {
      for (const day of range(scope.days.from, scope.days.to).filter((one) => isStaffed(scope, duties, one))) {
        const members = scope.employees.map((employee) => ({ employee, sign: 1 }));
        if (members.length > max) yield { form: 'cover', day, duties, members, min: 0, max };
        for (const one of min > 1
          ? scope.employees.filter((employee) => openTo(scope, duties, employee, day).includes(1))
          : []) {
          const signed = members.map(({ employee }) => ({ employee, sign: employee === one ? min - 1 : -1 }));
          yield { form: 'cover', day, duties, members: signed, min: -Infinity, max: 0 };
        }
      }
    }
  },
});
