import { crop, partOf } from '../constraints/crop.ts';
import { HARD, type Constraint } from '../constraints/forms.ts';
import { OFF } from '../constraints/grid.ts';
import { PlanContext } from '../plan/context.ts';
import { historyStarts, layStretches } from '../plan/duties/stretches.ts';
import type { Rule } from '../plan/format/rule-schema.ts';
import { daysBetween } from '../time/dates.ts';
import type { Scope } from './define.ts';
import { compileRule, definitionOf } from './library.ts';
import { withSoftDays } from './soft-days.ts';

export type Reach = Omit<Scope, 'mustSequences'>;

/** Rules about one person's days reach back into their history. Those about sharing and about people do not. */
function looksBack({ kind }: Rule): boolean {
  return !['fairness', 'people'].includes(definitionOf(kind).family);
}

/**
 * The constraints of the plan's rules, and of `always`. Where people have history, these are compiled for a plan that
 * begins earlier, and then cropped with the history fixed.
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
      const employees = looksBack(rule) ? scope.employees : (others ?? []);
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
  const startOf = historyStarts(plan);
  const byStart = Map.groupBy(everyone, (employee) => startOf.get(plan.employees[employee].id) ?? plan.start);
  const own = { context, calendar, days: calendar.within(), firstDay: 0, employees: byStart.get(plan.start) ?? [] };
  byStart.delete(plan.start);
  if (byStart.size === 0) return compileFor(own, everyone);

  const [start] = [...byStart.keys()].sort();
  const longer = new PlanContext({ ...plan, start });
  const [firstDay, last] = [daysBetween(start, plan.start), longer.calendar.days - 1];
  const constraints = [...byStart].flatMap(([from, employees]) =>
    compileFor({ context: longer, calendar: longer.calendar, days: longer.calendar.within(from), firstDay, employees }),
  );
  const grid = Uint8Array.from(layStretches(plan, plan.history, start, last + 1), (duty, cell) =>
    cell % (last + 1) < firstDay ? Math.max(OFF, duty) : OFF,
  );
  const whole = { calendar: longer.calendar, employees: everyone.length, constraints };
  return [...compileFor(own, everyone), ...crop(whole, grid, partOf(whole, { from: firstDay, to: last })).constraints];
}
