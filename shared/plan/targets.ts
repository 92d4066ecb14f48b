import { sum } from '../numbers.ts';
import type { DayRange } from './calendar.ts';
import type { PlanContext } from './context.ts';

/**
 * Each employee's fair share of what `table` counts. Day by day, a shift's demand is shared in proportion to percentage
 * among those who hold its license or, with `acrossTypes`, any license.
 */
export function fairShares(
  context: PlanContext,
  table: Float64Array,
  days: DayRange = context.calendar.within(),
  acrossTypes = false,
): number[] {
  const { plan, calendar } = context;
  const shares = plan.employees.map(() => 0);
  for (const [type, shifts] of Map.groupBy(plan.shifts.keys(), (index) => plan.shifts[index].type)) {
    const types = acrossTypes ? plan.shiftTypes.map(({ id }) => id) : [type];
    // Days with the same capacities are shared out together, which keeps equal people's targets exactly equal.
    let capacities: number[] = [];
    let demand = 0;
    const shareOut = (): void => {
      const total = sum(capacities);
      if (total > 0) capacities.forEach((capacity, employee) => (shares[employee] += (demand * capacity) / total));
      demand = 0;
    };
    for (let day = days.from; day <= days.to; day++) {
      const needed = sum(
        shifts.map((shift) => context.demand[shift][day].ideal * table[day * calendar.duties + shift + 1]),
      );
      if (needed === 0) continue;
      const today = shares.map((_, employee) =>
        types.some((id) => context.isLicensed(employee, id, day)) ? context.capacity(employee, day) : 0,
      );
      if (today.some((capacity, employee) => capacity !== capacities[employee])) shareOut();
      capacities = today;
      demand += needed;
    }
    shareOut();
  }
  return shares;
}

/** Those with an agreed target get it, and the others share what remains. */
export function withAgreedTargets(shares: number[], agreed: (number | undefined)[]): number[] {
  if (agreed.every((target) => target === undefined)) return shares;
  const others = sum(shares.filter((_, employee) => agreed[employee] === undefined));
  const remaining = Math.max(0, sum(shares) - sum(agreed.map((target) => target ?? 0)));
  return shares.map((share, employee) => agreed[employee] ?? (others > 0 ? (share * remaining) / others : 0));
}
