import type { CoverForm, DutySet, Form } from '../../constraints/forms.ts';
import { range } from '../../numbers.ts';
import { isOnCall } from '../../plan/duties/alphabet.ts';
import type { Selection } from '../../plan/format/rule-schema.ts';
import { defineRule, DUTIES, eachShift, selectDuties, type Scope } from '../define.ts';
import { atTheSameTime, companyCaveat, needsCompany, openTo } from '../parts/company.ts';

export const together = defineRule({
  kind: 'together',
  family: 'people',
  blanks: { people: { type: 'people' }, duties: DUTIES },
  example: () => ({ employees: [] }),
  caveat: (rule, scope) => companyCaveat(scope, rule, scope.employees.length > 1),
  *compile(rule, scope): Iterable<Form> {
    const selected = selectDuties(scope, rule);
    for (const day of range(scope.days.from, scope.days.to)) {
      // Someone who is away does not keep the others from working.
      const present = scope.employees
        .map((employee) => ({ employee, open: openTo(scope, selected, employee, day) }))
        .filter(({ open }) => open.includes(1));
      const alike = [...Map.groupBy(present, ({ open }) => open.join()).values()];
      for (const [first, ...others] of alike) {
        for (const other of others) yield* onTheSameShift(scope, day, first, other);
        for (const [other] of alike) if (other !== first) yield* sideBySide(scope, rule, day, first, other);
      }
    }
  },
});

interface Partner {
  employee: number;
  open: DutySet;
}

function onTheSameShift(scope: Scope, day: number, one: Partner, other: Partner): CoverForm[] {
  const members = [
    { employee: one.employee, sign: 1 },
    { employee: other.employee, sign: -1 },
  ];
  return eachShift(scope, one.open).map((duties) => ({ form: 'cover', day, duties, members, min: 0, max: 0 }));
}

/** With different licenses, a duty at the same time will do where one of the two cannot have the other's. */
function sideBySide(scope: Scope, rule: Selection, day: number, one: Partner, other: Partner): CoverForm[] {
  const shareALicense = one.open.some((member, duty) => member && other.open[duty]);
  // A trainee's only seats may be worked as needed.
  const hasDesk = scope.context.plan.shifts.some(
    (shift, index) => other.open[index + 1] && !scope.context.asNeeded[index] && !isOnCall(shift),
  );
  return eachShift(scope, one.open).flatMap((duties) => {
    const own = duties.indexOf(1);
    const beside = atTheSameTime(scope, rule, day, own, hasDesk ? undefined : other.open);
    const company = scope.context.dutiesWhere(
      (_, duty) => !!beside[duty] && !!other.open[duty] && (duty === own || !other.open[own] || !one.open[duty]),
    );
    // A further license, such as for on-call, stays usable.
    return shareALicense && !company.includes(1)
      ? []
      : needsCompany(day, one.employee, duties, [other.employee], company);
  });
}
