import type { DutySet, Form } from '../../constraints/forms.ts';
import { range } from '../../numbers.ts';
import { defineRule, DUTIES, eachShift, selectDuties } from '../define.ts';
import { atTheSameTime, companyCaveat, needsCompany, openTo } from '../parts/company.ts';

export const onlyWith = defineRule({
  kind: 'onlyWith',
  family: 'people',
  blanks: { people: { type: 'people' }, duties: DUTIES, withGroups: { type: 'groups' }, desks: { type: 'desks' } },
  variant: ({ desks }) => desks && 'atDesk',
  example: () => ({ employees: [], withGroups: [] }),
  caveat: (rule, scope) => companyCaveat(scope, rule, scope.employees.length > 0 && rule.withGroups.length > 0),
  *compile(rule, scope): Iterable<Form> {
    const { employees } = scope.context.plan;
    const selected = selectDuties(scope, rule);
    const group = [...employees.keys()].filter((one) =>
      employees[one].groups?.some((id) => rule.withGroups.includes(id)),
    );
    const atDesk = selectDuties(scope, { types: rule.desks });
    const companyOf = (day: number, duty: number): DutySet => {
      const beside = atTheSameTime(scope, rule, day, duty);
      return rule.desks ? scope.context.dutiesWhere((_, single) => !!beside[single] && !!atDesk[single]) : beside;
    };
    for (const employee of rule.withGroups.length > 0 ? scope.employees : []) {
      const others = group.filter((other) => other !== employee);
      for (const day of range(scope.days.from, scope.days.to)) {
        for (const duties of eachShift(scope, openTo(scope, selected, employee, day)))
          yield needsCompany(day, employee, duties, others, companyOf(day, duties.indexOf(1)));
      }
    }
  },
});
