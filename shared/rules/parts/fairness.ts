import type { Form } from '../../constraints/forms.ts';
import { message, type Message } from '../../messages/message.ts';
import { EPSILON } from '../../numbers.ts';
import { PART_NAMES, type Period, type Selection } from '../../plan/format/rule-schema.ts';
import { selectDuties, type Blank, type Scope } from '../define.ts';
import { windowsOf } from './periods.ts';
import { afterCarrying, byLength, fairShares, isEstimated, paceOf, sharedOut, withoutRoundingUp } from './shares.ts';

/** A should is kept as long as everyone is within this part of their share, or within the tolerance. */
const FAIR_PART = 0.1;

export const PARTS: Blank = { type: 'period', choices: PART_NAMES };

export function toleranceBlank(fallback: number): Record<string, Blank> {
  return { tolerance: { type: 'number', step: 0.5, fallback } };
}

export interface Sharing {
  table: Float64Array;
  /** How far anyone may stray from their share. */
  tolerance: number;
  isMust: boolean;
  unit?: number;
  acrossTypes?: boolean;
  /** Which of each person's balances from the plan before it makes up for. */
  carries?: 'nights' | 'holidays';
}

/** As a should, a balance of what `table` counts. As a must, bounds around each person's share. */
export function share(
  scope: Scope,
  { table: counted, tolerance: within, isMust, unit = 1, acrossTypes, carries }: Sharing,
): Form[] {
  const { context, days } = scope;
  const shared = sharedOut(context, counted);
  const table = isMust || unit > 1 ? shared : byLength(context, shared);
  const surpluses = context.plan.employees.map(({ carried }) => carries && carried?.[carries]);
  const targets = afterCarrying(fairShares(context, table, days, { acrossTypes }), surpluses);
  if (!isMust) {
    const inUnits = unit === 1 ? table : table.map((value) => value / unit);
    const members = scope.employees.map((employee) => {
      const target = targets[employee] / unit;
      return { employee, table: inUnits, target, leeway: Math.max(within, FAIR_PART * target) };
    });
    const pace = (): Float64Array[] => paceOf(context, table, days, acrossTypes);
    const isEstimate = isEstimated(context, table);
    return [withoutRoundingUp({ form: 'balance', members, sumShare: 0.5, ...days, pace, isEstimate })];
  }
  return scope.employees.map((employee) => {
    const target = targets[employee];
    // The whole numbers on either side of a share are always allowed.
    const min = Math.max(0, Math.min(Math.floor(target + EPSILON), Math.ceil(target - within * unit - EPSILON)));
    const max = Math.max(Math.ceil(target - EPSILON), Math.floor(target + within * unit + EPSILON));
    return { form: 'sum', employee, ...scope.days, table, unit, min, max };
  });
}

export function termsOf(
  rule: { weight?: number; tolerance?: number },
  fallback: number,
): Pick<Sharing, 'tolerance' | 'isMust'> {
  return { tolerance: rule.tolerance ?? fallback, isMust: rule.weight === undefined };
}

/** Shifts that are worked as needed have no total to share out. */
export function sharingCaveat(rule: Selection, scope: Scope): Message | undefined {
  const duties = selectDuties(scope, rule);
  const table = scope.calendar.table((_day, _shift, duty) => duties[duty]);
  return table.includes(1) && !sharedOut(scope.context, table).includes(1)
    ? message('caveat.nothingToShare')
    : undefined;
}

/** Shares out a count of duties in each part of the plan separately. */
export function shareEach(
  scope: Scope,
  rule: Period & { weight?: number; tolerance?: number },
  table: Float64Array,
  carries?: Sharing['carries'],
): Form[] {
  return windowsOf(scope, rule).flatMap(({ from, to }) =>
    share({ ...scope, days: { from, to } }, { table, ...termsOf(rule, 1), carries }),
  );
}
