import { cropAtEdges } from '../constraints/edges.ts';
import { HARD, type Constraint } from '../constraints/forms.ts';
import type { PlanContext } from '../plan/context.ts';
import { surroundingsOf } from '../plan/duties/surroundings.ts';
import type { Rule } from '../plan/format/rule-schema.ts';
import type { DayRange } from '../time/days.ts';
import type { Scope } from './define.ts';
import { compileRule, isAboutTeam } from './library.ts';
import { withSoftDays } from './soft-days.ts';

export type Reach = Omit<Scope, 'mustSequences'>;

/**
 * The constraints of the plan's rules, and of `always`. Where people have a history or a future, these are compiled for a
 * longer plan, and then cropped with those days fixed.
 */
export function compileWithHistory(
  context: PlanContext,
  always: (scope: Reach) => Constraint[],
  rules: [index: number, rule: Rule][] = [...context.plan.rules.entries()],
): Constraint[] {
  const { plan, calendar } = context;
  const compileFor = (scope: Reach, others?: number[]): Constraint[] => [
    ...always(scope),
    ...rules.flatMap(([index, rule]) => {
      const employees = isAboutTeam(rule) ? (others ?? []) : scope.employees;
      if (rule.enabled === false || employees.length === 0) return [];
      const source = { kind: 'rule', index } as const;
      const constraints = compileRule(rule, scope.context, { ...scope, employees }).map(({ paced, ...form }) =>
        paced
          ? { ...form, source: { ...source, pace: paced.pace }, weight: rule.weight ?? paced.weight }
          : { ...form, source, weight: rule.weight ?? HARD },
      );
      return withSoftDays(scope.calendar, rule, constraints);
    }),
  ];
  const everyone = [...plan.employees.keys()];
  const { context: longer, own, known, grid } = surroundingsOf(context);
  const keyOf = ({ from, to }: DayRange): string => `${from} ${to}`;
  const byReach = Map.groupBy(everyone, (employee) => keyOf(known[employee]));
  const inside = { context, calendar, days: calendar.within(), employees: byReach.get(keyOf(own)) ?? [] };
  byReach.delete(keyOf(own));
  const constraints = [...byReach.values()].flatMap((employees) =>
    compileFor({ context: longer, calendar: longer.calendar, days: known[employees[0]], own, employees }),
  );
  const whole = { calendar: longer.calendar, employees: everyone.length, constraints };
  const linked = { from: plan.linked?.previous ? own.from : -Infinity, to: plan.linked?.next ? own.to : Infinity };
  return [...compileFor({ ...inside, own: inside.days }, everyone), ...cropAtEdges(whole, grid, own, linked)];
}
