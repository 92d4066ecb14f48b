import type { BalanceForm, Member } from '../../constraints/forms.ts';
import { EPSILON, sum } from '../../numbers.ts';
import type { PlanContext } from '../../plan/context.ts';
import { pooledDesks } from '../../plan/desks.ts';
import { isOnCall } from '../../plan/duties/alphabet.ts';
import { wallLength } from '../../plan/hours/duty-time.ts';
import { flexibleShifts, usualHeads } from '../../plan/needs/usual-mix.ts';
import { HOUR } from '../../time/clock.ts';
import type { DayRange } from '../../time/days.ts';
import { barredFrom } from './bans.ts';
import { evenLoads } from './even-loads.ts';

/**
 * Each employee's fair share of what `table` counts. Day by day, a shift's demand is shared in proportion to percentage
 * among those who hold its license or, with `acrossTypes`, any license. Pooled desks are shared as one, as evenly as
 * licenses allow. `agreed` has the totals that some people have at a desk, by type and employee.
 */
export function fairShares(
  context: PlanContext,
  table: Float64Array,
  days: DayRange = context.calendar.within(),
  { acrossTypes = false, agreed }: { acrossTypes?: boolean; agreed?: Agreed } = {},
): number[] {
  const pooled = pooledDesks(context);
  const all = [...dailyDemand(context, table, days, acrossTypes && pooled.length === 0)];
  const shares = pooledShares(
    context,
    all.filter(({ type }) => pooled.includes(type)),
    agreed,
  );
  // Days with the same capacities are shared out together, which keeps equal people's targets exactly equal.
  let [capacities, demand]: [number[], number] = [[], 0];
  const shareOut = (): void => {
    const total = sum(capacities);
    if (total > 0) capacities.forEach((capacity, employee) => (shares[employee] += (demand * capacity) / total));
    demand = 0;
  };
  for (const today of all.filter(({ type }) => !pooled.includes(type))) {
    if (today.capacities.some((capacity, employee) => capacity !== capacities[employee])) shareOut();
    capacities = today.capacities;
    demand += today.needed;
  }
  shareOut();
  return shares;
}

type Agreed = Map<string, (number | undefined)[]>;

interface DailyDemand {
  type: string;
  day: number;
  needed: number;
  capacities: number[];
}

/** Days on which the same people are there are shared out together, so a desk for weekdays only is made up for on weekends. */
function pooledShares(context: PlanContext, all: DailyDemand[], agreed?: Agreed): number[] {
  const people = [...context.plan.employees.keys()];
  const shares = people.map(() => 0);
  const totals = new Map(
    [...Map.groupBy(all, ({ type }) => type)].map(([type, own]) => [type, sum(own.map(({ needed }) => needed))]),
  );
  const teams = new Map<number, string>();
  const teamOn = (day: number): string => {
    if (!teams.has(day))
      teams.set(day, people.map((one) => Number(context.isEmployed(one, day)) * context.capacity(one, day)).join());
    return teams.get(day) ?? '';
  };
  for (const alike of Map.groupBy(all, ({ day }) => teamOn(day)).values()) {
    const supplies = [...Map.groupBy(alike, ({ type, capacities }) => `${type} ${capacities.join()}`).values()].flatMap(
      (own) => {
        const [{ type, capacities }] = own;
        const [amount, total] = [sum(own.map(({ needed }) => needed)), totals.get(type) ?? 0];
        const targets = agreed?.get(type) ?? [];
        const fixed = people.flatMap((one) =>
          targets[one] ? { amount: (amount * targets[one]) / total, takers: [one] } : [],
        );
        const takers = people.filter((one) => capacities[one] > 0 && targets[one] === undefined);
        return [...fixed, { amount: Math.max(0, amount - sum(fixed.map((one) => one.amount))), takers }];
      },
    );
    const loads = evenLoads(
      supplies,
      people.map((one) => context.capacity(one, alike[0].day)),
    );
    loads.forEach((load, one) => (shares[one] += load));
  }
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
): Generator<DailyDemand> {
  const { plan, calendar } = context;
  const heads = usualHeads(context);
  const isKeptFrom = barredFrom(context);
  for (const shifts of Map.groupBy(plan.shifts.keys(), (index) =>
    isKeptFrom ? index : plan.shifts[index].type,
  ).values()) {
    const { type } = plan.shifts[shifts[0]];
    const types = acrossTypes ? plan.shiftTypes.map(({ id }) => id) : [type];
    for (let day = days.from; day <= days.to; day++) {
      const needed = sum(shifts.map((shift) => heads[shift][day] * table[day * calendar.duties + shift + 1]));
      if (needed === 0) continue;
      const capacities = plan.employees.map((_, employee) =>
        types.some((id) => context.isLicensed(employee, id, day)) && !isKeptFrom?.(employee, day, shifts[0])
          ? context.capacity(employee, day)
          : 0,
      );
      yield { type, day, needed, capacities };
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

/** Whether the team's total of a table depends on the mix of shifts that the optimizer chooses. */
export function isEstimated(context: PlanContext, table: Float64Array): boolean {
  const { dates, duties } = context.calendar;
  return flexibleShifts(context).some((is, shift) => is && dates.some((_, day) => table[day * duties + shift + 1] > 0));
}

/** A duty of this length counts once where duties count by their length. */
export const USUAL_LENGTH = 8 * HOUR;

/**
 * Where the optimizer may cover the same hours with short duties or long ones, a count of all of them goes by their length.
 * A plain count would pull it towards one mix.
 */
export function byLength(context: PlanContext, table: Float64Array): Float64Array {
  const { plan, calendar } = context;
  const isFlexible = flexibleShifts(context);
  const isCounted = (shift: number): boolean =>
    calendar.dates.some((_, day) => table[day * calendar.duties + shift + 1] > 0);
  const counted = [...plan.shifts.keys()].filter((shift) => isFlexible[shift] && isCounted(shift));
  const isWhole = plan.shifts.every(
    ({ type }, shift) =>
      !isFlexible[shift] || counted.includes(shift) || counted.every((one) => plan.shifts[one].type !== type),
  );
  if (!isWhole || new Set(counted.map((shift) => wallLength(plan.shifts[shift].hours))).size < 2) return table;
  return calendar.table((day, shift, duty) => {
    const length = shift && !isOnCall(shift) ? wallLength(calendar.hoursOf(day, shift)) / USUAL_LENGTH : 1;
    return length * table[day * calendar.duties + duty];
  });
}

/** Where no cover caps the team's total, everyone would round a share of 0.6 holidays up, and work one that nobody needs. */
export function withoutRoundingUp(balance: BalanceForm): BalanceForm {
  const aimed = (member: Member): Member => ({
    ...member,
    share: member.target,
    target: Math.min(member.target, Math.floor(member.target + EPSILON) + 0.4),
  });
  return balance.isEstimate ? { ...balance, members: balance.members.map(aimed) } : balance;
}
