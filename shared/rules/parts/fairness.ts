import type { Form } from '../../constraints/forms.ts';
import { EPSILON } from '../../numbers.ts';
import { PART_NAMES, type Period } from '../../plan/format/rule-schema.ts';
import { afterCarrying, fairShares, paceOf, sharedOut } from '../../plan/needs/targets.ts';
import type { Blank, Scope } from '../define.ts';
import { windowsOf } from './periods.ts';
export const PARTS: Blank = { type: 'period', choices: PART_NAMES };

export function toleranceBlank(fallback: number): Record<string, Blank> {
  return { tolerance: { type: 'number', step: 0.5, fallback } };
}

export interface Sharing {
  table: Float64Array;
  /** How far a must lets anyone stray from their share. Undefined for a should. */
  within?: number;
  unit?: number;
  acrossTypes?: boolean;
  /** Which of each person's balances from the plan before it makes up for. */
  carries?: 'nights' | 'holidays';
}

/** As a should, a balance of what `table` counts. As a must, bounds around each person's share. */
export function share(scope: Scope, { table: counted, within, unit = 1, acrossTypes, carries }: Sharing): Form[] {
  const { context, days } = scope;
  const table = sharedOut(context, counted);
  const surpluses = context.plan.employees.map(({ carried }) => carries && carried?.[carries]);
  const targets = afterCarrying(fairShares(context, table, days, acrossTypes), surpluses);
  if (within === undefined) {
    const inUnits = unit === 1 ? table : table.map((value) => value / unit);
    const members = scope.employees.map((employee) => ({ employee, table: inUnits, target: targets[employee] / unit }));
    return [
      { form: 'balance', members, sumShare: 0.5, ...days, pace: () => paceOf(context, table, days, acrossTypes) },
    ];
  }
  return scope.employees.map((employee) => {
    const target = targets[employee];
    // The whole numbers on either side of a share are always allowed.
    const min = Math.max(0, Math.min(Math.floor(target + EPSILON), Math.ceil(target - within * unit - EPSILON)));
    const max = Math.max(Math.ceil(target - EPSILON), Math.floor(target + within * unit + EPSILON));
    return { form: 'sum', employee, ...scope.days, table, unit, min, max };
  });
}

export function withinOf(rule: { weight?: number; tolerance?: number }, fallback: number): number | undefined {
  return rule.weight === undefined ? (rule.tolerance ?? fallback) : undefined;
}

/** Shares out a count of duties in each part of the plan separately. */
export function shareEach(
  scope: Scope,
  rule: Period & { weight?: number; tolerance?: number },
  table: Float64Array,
  carries?: Sharing['carries'],
): Form[] {
  return windowsOf(scope, rule).flatMap(({ from, to }) =>
    share({ ...scope, days: { from, to } }, { table, within: withinOf(rule, 1), carries }),
  );
}
