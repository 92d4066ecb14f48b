import type { PlanContext } from '../../plan/context.ts';
import type { Rule, Selection } from '../../plan/format/rule-schema.ts';
import { intrudes } from '../../plan/needs/protection.ts';
import { concerns, isSelected } from '../../plan/needs/selection.ts';
import { parseRule } from '../language/parse.ts';
import type { Clauses } from '../language/statement.ts';

type Ban = (employee: number, day: number, shift: number) => boolean;

const known = new WeakMap<PlanContext, Ban[]>();

/** Tells whom a must keeps from a shift on a day, and who so has no share of it. Undefined if it keeps nobody. */
export function barredFrom(context: PlanContext): Ban | undefined {
  const bans = known.get(context) ?? context.plan.rules.flatMap((rule) => banOf(context, rule) ?? []);
  known.set(context, bans);
  return bans.length > 0 ? (...cell) => bans.some((ban) => ban(...cell)) : undefined;
}

function banOf(context: PlanContext, rule: Rule): Ban | undefined {
  const { plan, calendar } = context;
  if (rule.weight !== undefined || rule.enabled === false) return undefined;
  const forbidden = forbiddenBy(context, rule);
  if (!forbidden) return undefined;
  const { selections, ...clauses } = forbidden;
  const people = plan.employees.map((one) => concerns(context, rule, one) && concerns(context, clauses, one));
  const shifts = plan.shifts.map((shift) => selections.some((selection) => isSelected(context, selection, shift)));
  if (rule.kind === 'protection')
    return (employee, day, shift) =>
      people[employee] && shifts[shift] && intrudes(context, rule, day, calendar.partsOf(day, shift + 1));
  // What nobody may work is a fault of the plan, and no matter of shares.
  if (people.every(Boolean)) return undefined;
  const dates = [rule, clauses].map(({ from, to }) => calendar.within(from, to));
  return (employee, day, shift) =>
    people[employee] && shifts[shift] && dates.every(({ from, to }) => from <= day && day <= to);
}

/** A ban on some weekdays is left out: it moves a person's duties to other days, and does not lessen them. */
function forbiddenBy({ plan }: PlanContext, rule: Rule): (Clauses & { selections: Selection[] }) | undefined {
  const isCount = rule.kind === 'dutyCount' || rule.kind === 'shiftsPerWeek' || rule.kind === 'hourCount';
  if (rule.kind === 'protection' || (isCount && rule.max === 0)) return { selections: [rule] };
  if (rule.kind === 'forbiddenSequence' && rule.shifts.length === 1)
    return { selections: [{ shifts: rule.shifts.filter((id) => id !== null) }] };
  const statement = rule.kind === 'own' ? parseRule(rule.text, plan).statement : undefined;
  if (!statement || statement.days) return undefined;
  const [duties, ...later] =
    statement.kind === 'sequence'
      ? statement.steps
      : statement.max === 0 && statement.kind !== 'weekends'
        ? [statement.duties]
        : [];
  return duties && later.length === 0 ? { ...statement, selections: duties.filter((one) => one !== 'off') } : undefined;
}
