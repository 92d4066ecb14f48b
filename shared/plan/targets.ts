import { sum } from '../numbers.ts';
import type { PlanContext } from './context.ts';

/**
 * Each employee's fair share of what `table` counts. Every shift type's demand is shared among the holders of its
 * license in proportion to their percentage.
 */
export function fairShares(context: PlanContext, table: Float64Array): number[] {
  const { plan, calendar } = context;
  const shares = plan.employees.map(() => 0);
  for (const [index, shift] of plan.shifts.entries()) {
    const demand = sum(calendar.kinds.map((kind, day) => shift.cover[kind] * table[day * calendar.duties + index + 1]));
    const capacity = plan.employees.map(({ fte }, employee) => (context.isLicensed(employee, shift.type) ? fte : 0));
    const total = sum(capacity);
    if (total > 0) capacity.forEach((fte, employee) => (shares[employee] += (demand * fte) / total));
  }
  return shares;
}
