import type { DutySet, Form } from '../../constraints/forms.ts';
import type { CellEdit } from '../../constraints/trial.ts';
import { range } from '../../numbers.ts';
import { WorkingTime } from '../../plan/hours/working-time.ts';
import { apartFrom, HOUR, totalLength } from '../../time/clock.ts';
import { defineRule, DUTIES, eachShift, selectDuties, type Scope } from '../define.ts';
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
    for (const employee of rule.withGroups.length > 0 ? scope.employees : []) {
      const others = group.filter((other) => other !== employee);
      for (const day of range(scope.days.from, scope.days.to)) {
        for (const duties of eachShift(scope, openTo(scope, selected, employee, day))) {
          const duty = duties.indexOf(1);
          const company = rule.desks
            ? mentoring(scope, atDesk, { employee, day, duty })
            : atTheSameTime(scope, rule, day, duty);
          yield needsCompany(day, employee, duties, others, company);
        }
      }
    }
  },
});

/** Desks may hand over a little before or after each other. */
const UNATTENDED = HOUR / 2;

/**
 * For each mentor, the duties at the desk that last as long as the trainee's. Where times have changed for either, half of
 * the trainee's real hours will do, so that one mentor can take over from another.
 */
function mentoring({ context }: Scope, atDesk: DutySet, cell: CellEdit): (mentor: number) => DutySet {
  const { employee, day, duty } = cell;
  const time = WorkingTime.of(context);
  const own = time.partsOf(employee, day, duty, duty);
  const isBeside = (mentor: number, single: number, isChanged: boolean): boolean => {
    const alone = totalLength(apartFrom(own, time.partsOf(mentor, day, single, single)));
    return !!atDesk[single] && alone <= (isChanged ? totalLength(own) / 2 : UNATTENDED);
  };
  let planned: DutySet | undefined;
  return (mentor) =>
    [employee, mentor].some((one) => time.changedDays(one).has(day))
      ? context.dutiesWhere((_, single) => isBeside(mentor, single, true))
      : (planned ??= context.dutiesWhere((_, single) => isBeside(mentor, single, false)));
}
