import type { Constraint, DutySet } from '../constraints/forms.ts';
import type { PlanContext } from '../plan/context.ts';
import { desksOf } from '../plan/desks.ts';

/** Less than a duty gains in fairness, so people are lent to even out the load, and never for nothing. */
const LENDING_WEIGHT = 0.5;

/** The duties in which someone is lent to another desk. Undefined without a home desk that they may work. */
export function lentDuties(context: PlanContext, employee: number): DutySet | undefined {
  const { homeDesk, licenses } = context.plan.employees[employee];
  if (!homeDesk || !licenses.includes(homeDesk)) return undefined;
  const desks = desksOf(context).map(({ id }) => id);
  return desks.includes(homeDesk)
    ? context.dutiesWhere(({ type }) => type !== homeDesk && desks.includes(type))
    : undefined;
}

export function homeDesks(context: PlanContext): Constraint[] {
  return context.plan.employees.flatMap((_, employee): Constraint | [] => {
    const duties = lentDuties(context, employee);
    const days = context.calendar.within();
    return duties ? { form: 'cell', employee, duties, ...days, source: { kind: 'home' }, weight: LENDING_WEIGHT } : [];
  });
}
