import { sum } from '../../numbers.ts';
import type { PlanContext } from '../../plan/context.ts';
import type { DayRange } from '../../time/days.ts';
import { barredFrom } from './bans.ts';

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
  const shares = context.plan.employees.map(() => 0);
  // Days with the same capacities are shared out together, which keeps equal people's targets exactly equal.
  let [capacities, demand]: [number[], number] = [[], 0];
  const shareOut = (): void => {
    const total = sum(capacities);
    if (total > 0) capacities.forEach((capacity, employee) => (shares[employee] += (demand * capacity) / total));
    demand = 0;
  };
  for (const today of dailyDemand(context, table, days, acrossTypes)) {
    if (today.capacities.some((capacity, employee) => capacity !== capacities[employee])) shareOut();
    capacities = today.capacities;
    demand += today.needed;
  }
  shareOut();
  return shares;
}

/** By employee and day, the part of their fair share that is due by the end of that day. */
export function paceOf(context: PlanContext, table: Float64Array, days: DayRange, acrossTypes = false): Float64Array[] {
  const due = context.plan.employees.map(() => new Float64Array(context.calendar.days));
  for (const { day, needed, capacities } of dailyDemand(context, table, days, acrossTypes)) {
    const total = sum(capacities);
    if (total > 0) capacities.forEach((capacity, employee) => (due[employee][day] += (needed * capacity) / total));
  }
  return due.map((row) => {
    const total = sum(row) || 1;
    let soFar = 0;
    return row.map((amount) => (soFar += amount) / total);
  });
}

function* dailyDemand(
  context: PlanContext,
  table: Float64Array,
  days: DayRange,
  acrossTypes: boolean,
): Generator<{ day: number; needed: number; capacities: number[] }> {
  const { plan, calendar } = context;
  const isKeptFrom = barredFrom(context);
  for (const shifts of Map.groupBy(plan.shifts.keys(), (index) =>
    isKeptFrom ? index : plan.shifts[index].type,
  ).values()) {
    const { type } = plan.shifts[shifts[0]];
    const types = acrossTypes ? plan.shiftTypes.map(({ id }) => id) : [type];
    for (let day = days.from; day <= days.to; day++) {
      const needed = sum(
        shifts.map((shift) => context.demand[shift][day].ideal * table[day * calendar.duties + shift + 1]),
      );
      if (needed === 0) continue;
      const capacities = plan.employees.map((_, employee) =>
        types.some((id) => context.isLicensed(employee, id, day)) && !isKeptFrom?.(employee, day, shifts[0])
          ? context.capacity(employee, day)
          : 0,
      );
      yield { day, needed, capacities };
    }
  }
}

/** Whoever did more than their share in the plan before does that much less in this one. */
export function afterCarrying(shares: number[], surpluses: (number | undefined)[]): number[] {
  return shares.map((share, employee) => (share > 0 ? Math.max(0, share - (surpluses[employee] ?? 0)) : 0));
}

/** Those with an agreed target get it, and the others share what remains. */
export function withAgreedTargets(shares: number[], agreed: (number | undefined)[]): number[] {
  if (agreed.every((target) => target === undefined)) return shares;
  const others = sum(shares.filter((_, employee) => agreed[employee] === undefined));
  const remaining = Math.max(0, sum(shares) - sum(agreed.map((target) => target ?? 0)));
  return shares.map((share, employee) => agreed[employee] ?? (others > 0 ? (share * remaining) / others : 0));
}

/** The table without the shifts that are worked as needed. Nobody has a share of those, unless a target was agreed. */
export function sharedOut({ plan, asNeeded, calendar }: PlanContext, table: Float64Array): Float64Array {
  const isAgreed = (type: string): boolean =>
    plan.employees.some(({ targets }) => targets?.some((target) => target.type === type));
  const isShared = plan.shifts.map(({ type }, shift) => !asNeeded[shift] || isAgreed(type));
  return isShared.includes(false)
    ? calendar.table((day, _, duty) => (isShared[duty - 1] ? table[day * calendar.duties + duty] : 0))
    : table;
}
