import type { Bounds, Constraint } from '../../constraints/forms.ts';
import type { Grid } from '../../constraints/grid.ts';
import { measure, tableSum } from '../../constraints/measure.ts';
import { visitWindows } from '../../constraints/rolling.ts';
import { shownPlaceOf, unitOf, type Breach, type Score } from '../../constraints/score.ts';
import type { Rule } from '../../plan/format/rule-schema.ts';
import type { CompiledPlan } from '../../rules/compile.ts';
import { spareOf, type Margin } from '../../rules/define.ts';
import { definitionOf, scopeOf } from '../../rules/library.ts';
import type { DayRange } from '../../time/days.ts';
import type { RuleFields } from '../sentences.ts';

/** One person against one rule. */
export interface Compliance {
  breaches: Breach[];
  /** Where they come closest to a limit, if the rule has one. */
  margin?: Margin;
  /** For a rule that shares something out, how far they are above their share. */
  offset?: number;
}

/** By rule and employee; undefined where a rule does not concern someone. */
export function complianceOf(problem: CompiledPlan, grid: Grid, { breaches }: Score): (Compliance | undefined)[][] {
  const { context, calendar } = problem;
  const ruleOf = ({ source }: Constraint): number => (source.kind === 'rule' ? source.index : -1);
  const constraintsOf = Map.groupBy(problem.constraints, ruleOf);
  const breachesOf = Map.groupBy(breaches, ({ constraint }) => ruleOf(constraint));

  return context.plan.rules.map((rule, index) => {
    const standings: (Compliance | undefined)[] = context.plan.employees.map(() => undefined);
    const scope = scopeOf(rule, context);
    if (rule.enabled === false || scope.days.to < scope.days.from) return standings;
    const { margins } = definitionOf(rule.kind);
    const note = (employee: number, margin: Margin): void => {
      const standing = standings[employee];
      if (standing && isWorse(margin, standing.margin)) standing.margin = margin;
    };
    for (const employee of scope.employees) {
      standings[employee] = { breaches: [] };
      const row = grid.subarray(employee * calendar.days, (employee + 1) * calendar.days);
      for (const margin of margins?.(rule, scope, row, employee) ?? []) note(employee, margin);
    }
    for (const breach of breachesOf.get(index) ?? [])
      for (const employee of breach.employees) standings[employee]?.breaches.push(breach);
    for (const constraint of margins ? [] : (constraintsOf.get(index) ?? [])) {
      if (constraint.form === 'balance') {
        for (const { employee, table, target } of constraint.members) {
          const offset = tableSum(problem, table, employee, constraint, grid) - target;
          const standing = standings[employee];
          if (standing && Math.abs(offset) >= Math.abs(standing.offset ?? 0)) standing.offset = offset;
        }
      } else if (constraint.form === 'rolling') {
        const { employee, windows, mins, maxes, carried, unit } = constraint;
        visitWindows(problem, constraint, grid, (i, found) =>
          note(
            employee,
            marginOf(rule, windows[i], { min: mins[i], max: maxes[i], carried: carried?.[i] }, found, unit),
          ),
        );
      } else if ('employee' in constraint && 'min' in constraint) {
        const margin = marginOf(
          rule,
          shownPlaceOf(constraint),
          constraint,
          measure(problem, constraint, grid),
          unitOf(constraint),
        );
        note(constraint.employee, {
          ...margin,
          pace: constraint.source.kind === 'rule' ? constraint.source.pace : undefined,
        });
      }
    }
    return standings;
  });
}

/** A broken limit comes before a pace, however far behind that is. */
export function isWorse(margin: Margin, other?: Margin): boolean {
  const isBroken = (one: Margin): number => Number(!one.pace && spareOf(one) < 0);
  return other
    ? (isBroken(other) - isBroken(margin) || spareOf(margin) - spareOf(other)) < 0
    : spareOf(margin) < Infinity;
}

/** Against the nearer bound. An average is given for a week, as its rule states it. */
function marginOf(
  rule: Rule,
  { from, to }: DayRange,
  { min, max, carried = 0 }: Bounds,
  found: number,
  unit: number,
): Margin {
  const isMinimum = (min > 0 || rule.kind === 'hoursBalance') && found - min < max - found;
  const limit = ((isMinimum ? min : max) + carried) / unit;
  const fields: RuleFields = rule;
  const stated = isMinimum ? fields.min : fields.max;
  const weeks =
    fields.per === 'average' && stated && limit > 0 && !Reflect.get(rule, 'byPercentage') ? limit / stated : undefined;
  const divisor = weeks ?? (fields.per === 'average' ? (to - from + 1) / 7 : 1);
  return {
    from,
    to,
    found: (found + carried) / unit / divisor,
    limit: limit / divisor,
    isMinimum,
    ...(fields.per === 'average' && { weeks: divisor }),
  };
}
