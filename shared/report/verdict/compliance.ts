import type { Bounds, Constraint } from '../../constraints/forms.ts';
import { judgedBalance, measure, tableSum } from '../../constraints/measure.ts';
import { visitWindows } from '../../constraints/rolling.ts';
import { shownPlaceOf, unitOf, type Breach } from '../../constraints/score.ts';
import type { Message } from '../../messages/message.ts';
import { EPSILON } from '../../numbers.ts';
import type { PlanContext } from '../../plan/context.ts';
import { isSelected } from '../../plan/needs/selection.ts';
import type { Rule, Selection } from '../../plan/format/rule-schema.ts';
import { narrow, spareOf, type Margin } from '../../rules/define.ts';
import { parseRule } from '../../rules/language/parse.ts';
import { definitionOf, scopeOf } from '../../rules/library.ts';
import { inForce } from '../../rules/sets/in-force.ts';
import { daysIn, type DayRange } from '../../time/days.ts';
import type { RuleFields } from '../sentences.ts';
import { unfairShares, type Verdict } from './verdict.ts';

/** One person against one rule. */
export interface Compliance {
  breaches: Breach[];
  /** Where they come closest to a limit, if the rule has one. */
  margin?: Margin;
  /** For a rule that shares something out, how far they are above their share. */
  offset?: number;
  /** How far they may be. */
  leeway?: number;
  /** Where they have less than the rule's minimum, and no breach because that was lowered. */
  lowered?: Margin & { stated: number };
  /** Why the law allows what the rule alone would call a breach. */
  proviso?: Message;
}

/** By rule and employee; undefined where a rule does not concern someone. */
export function complianceOf(verdict: Verdict): (Compliance | undefined)[][] {
  const { problem, grid, score, lifted } = verdict;
  const { context, calendar } = problem;
  const ruleOf = ({ source }: Constraint): number => (source.kind === 'rule' ? source.index : -1);
  const constraintsOf = Map.groupBy(problem.constraints, ruleOf);
  const breaches = [
    ...score.breaches.filter(({ constraint }) => constraint.form !== 'balance'),
    ...unfairShares(problem, grid),
  ];
  const breachesOf = Map.groupBy([...breaches, ...lifted.keys()], ({ constraint }) => ruleOf(constraint));

  return inForce(context).rules.map((rule, index) => {
    const standings: (Compliance | undefined)[] = context.plan.employees.map(() => undefined);
    const { statement } = rule.kind === 'own' ? parseRule(rule.text, context.plan) : {};
    const scope = narrow(scopeOf(rule, context), statement ?? {});
    if (rule.enabled === false || scope.days.to < scope.days.from) return standings;
    const { margins } = definitionOf(rule.kind);
    const note = (employee: number, margin: Margin): void => {
      const standing = standings[employee];
      if (standing && isWorse(margin, standing.margin)) standing.margin = margin;
    };
    const terms: Terms = statement ? { ...statement, ...statement.period } : rule;
    const noteMinimum = (employee: number, days: DayRange, bounds: Bounds, found: number, unit: number): void => {
      const [standing, lowered] = [standings[employee], loweredIn(context, terms, employee, days, bounds, found, unit)];
      if (standing && lowered && daysIn(lowered) > (standing.lowered ? daysIn(standing.lowered) : 0))
        standing.lowered = lowered;
    };
    for (const employee of scope.employees) {
      standings[employee] = { breaches: [] };
      const row = grid.subarray(employee * calendar.days, (employee + 1) * calendar.days);
      for (const margin of margins?.(rule, scope, row, employee) ?? []) note(employee, margin);
    }
    for (const breach of breachesOf.get(index) ?? []) {
      // What the team lacks as a whole is held against each of them.
      for (const standing of (breach.employees.length > 0 ? breach.employees : scope.employees).flatMap(
        (one) => standings[one] ?? [],
      )) {
        if (lifted.has(breach)) standing.proviso = lifted.get(breach);
        else standing.breaches.push(breach);
      }
    }
    for (const constraint of margins ? [] : (constraintsOf.get(index) ?? [])) {
      if (constraint.form === 'balance') {
        for (const { employee, table, target, leeway = 0 } of judgedBalance(problem, constraint, grid).members) {
          const offset = tableSum(problem, table, employee, constraint, grid) - target;
          const standing = standings[employee];
          const excess =
            standing?.offset === undefined ? -Infinity : Math.abs(standing.offset) - (standing.leeway ?? 0);
          if (standing && Math.abs(offset) - leeway > excess) Object.assign(standing, { offset, leeway });
        }
      } else if (constraint.form === 'rolling') {
        const { employee, windows, mins, maxes, carried, unit } = constraint;
        visitWindows(problem, constraint, grid, (i, found) => {
          const bounds = { min: mins[i], max: maxes[i], carried: carried?.[i] };
          note(employee, marginOf(rule, windows[i], bounds, found, unit));
          noteMinimum(employee, windows[i], bounds, found, unit);
        });
      } else if ('employee' in constraint && 'min' in constraint) {
        const { employee, source } = constraint;
        const figures = [
          shownPlaceOf(constraint),
          constraint,
          measure(problem, constraint, grid),
          unitOf(constraint),
        ] as const;
        note(employee, { ...marginOf(rule, ...figures), pace: source.kind === 'rule' ? source.pace : undefined });
        // Free Sundays by the clock have their minimum and their maximum in two forms, and practice has a pace.
        const hasOwnTerms = constraint.form === 'sum' && (rule.kind === 'practice' || !!Reflect.get(rule, 'between'));
        if (!hasOwnTerms) noteMinimum(employee, ...figures);
      }
    }
    const isCount = rule.kind === 'dutyCount' || rule.kind === 'hourCount' || rule.kind === 'shiftsPerWeek';
    const selections = statement && 'duties' in statement ? statement.duties : isCount ? [rule] : [];
    const isBeyond = (employee: number): boolean => lacksLicense(context, employee, selections);
    if (rule.kind === 'practice')
      return standings.map((standing, employee) => (lacksLicense(context, employee, [rule]) ? undefined : standing));
    return standings.map((standing, employee) => (standing?.lowered && isBeyond(employee) ? undefined : standing));
  });
}

/** A minimum of duties that someone may never work is not lowered for them: it does not concern them. */
function lacksLicense(context: PlanContext, employee: number, selections: (Selection | 'off')[]): boolean {
  const { shifts, employees } = context.plan;
  const held = shifts.filter(({ type }) => employees[employee].licenses.includes(type));
  return (
    selections.length > 0 &&
    !selections.some((selection) => selection === 'off' || held.some((shift) => isSelected(context, selection, shift)))
  );
}

/** What a rule, or the statement of an own one, says of its minimum. */
type Terms = Pick<RuleFields, 'min' | 'per'> & { kind: string; byPercentage?: boolean; pace?: boolean };

function loweredIn(
  context: PlanContext,
  { min = 0, per, byPercentage, pace }: Terms,
  employee: number,
  days: DayRange,
  bounds: Bounds,
  found: number,
  unit: number,
): Compliance['lowered'] {
  // A pace says itself how much of a yearly figure is due.
  if (min === 0 || pace || found < bounds.min) return undefined;
  const weeks = per === 'average' ? daysIn(days) / 7 : 1;
  const [total, limit] = [found, bounds.min].map((value) => (value + (bounds.carried ?? 0)) / unit / weeks);
  const stated = byPercentage ? Math.floor(min * context.percentage(employee, days.from) + EPSILON) : min;
  return total < stated - EPSILON
    ? {
        from: days.from,
        to: days.to,
        found: total,
        limit,
        stated,
        isMinimum: true,
        ...(per === 'average' && { weeks }),
      }
    : undefined;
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
    ...(min > 0 && min === max && { isExact: true }),
    ...(fields.per === 'average' && { weeks: divisor }),
  };
}
