import type { DutySet, Form } from '../../constraints/forms.ts';
import type { CellEdit } from '../../constraints/trial.ts';
import { range } from '../../numbers.ts';
import { WorkingTime } from '../../plan/hours/working-time.ts';
import { apartFrom, HOUR, sharedBy, totalLength } from '../../time/clock.ts';
import { defineRule, DUTIES, eachShift, selectDuties, type Scope } from '../define.ts';
import { atTheSameTime, companyCaveat, needsCompany, openTo, type Company } from '../parts/company.ts';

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
          const companies = rule.desks
            ? mentoring(scope, atDesk, others, { employee, day, duty })
            : [atTheSameTime(scope, rule, day, duty)];
          for (const company of companies) yield needsCompany(day, employee, duties, others, company);
        }
      }
    }
  },
});

/** Desks may hand over a little before or after each other. */
const UNATTENDED = HOUR / 2;

/**
 * For each stretch of a trainee's duty, the duties at the desk with which a mentor is there for it. Changed times cut the duty
 * where a mentor comes or goes, so that one can take over from another.
 */
function mentoring({ context }: Scope, atDesk: DutySet, mentors: number[], cell: CellEdit): Company[] {
  const { employee, day, duty } = cell;
  const time = WorkingTime.of(context);
  const own = time.partsOf(employee, day, duty, duty);
  const changed = mentors.filter((one) => time.changedDays(one).has(day));
  const singles = context.plan.shifts.flatMap((_, shift) => (atDesk[shift + 1] ? shift + 1 : []));
  const edges = changed.flatMap((mentor) =>
    singles
      .map((single) => [time.partsOf(mentor, day, single, single), context.calendar.partsOf(day, single)])
      .flatMap(([real, planned]) => [...apartFrom(real, planned), ...apartFrom(planned, real)])
      .flatMap(({ start, end }) => [start, end]),
  );
  const cuts = [-Infinity, ...edges.sort((a, b) => a - b), Infinity];
  const stretches = cuts.slice(1).map((end, i) => sharedBy(own, [{ start: cuts[i], end }]));
  return stretches
    .filter((parts) => totalLength(parts) > UNATTENDED)
    .map((parts) => {
      const dutiesOf = (mentor: number): DutySet =>
        context.dutiesWhere(
          (_, single) =>
            !!atDesk[single] && totalLength(apartFrom(parts, time.partsOf(mentor, day, single, single))) <= UNATTENDED,
        );
      let planned: DutySet | undefined;
      return (mentor) => (changed.includes(mentor) ? dutiesOf(mentor) : (planned ??= dutiesOf(mentor)));
    });
}
