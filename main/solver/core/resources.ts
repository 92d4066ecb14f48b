import { HARD, type Constraint, type Problem } from '../../../shared/constraints/forms.ts';
import { placeOf } from '../../../shared/constraints/score.ts';
import { gcd } from '../../../shared/numbers.ts';
import type { DayRange } from '../../../shared/time/days.ts';

export const BROKEN = -1;

/** A hard limit on one row, read day by day as a small whole number. It starts at 0. */
export interface Resource extends DayRange {
  constraint: Constraint;
  /** Equal for resources that behave alike. */
  key: string;
  /** One more than the largest value. */
  size: number;
  /** About how many values can occur on a day. */
  breadth(day: number): number;
  next(value: number, day: number, duty: number): number;
}

const tableIds = new WeakMap<object, number>();
let lastTableId = 0;

/** A number for an object, to make keys from. */
export function idOf(table: object): number {
  if (!tableIds.has(table)) tableIds.set(table, ++lastTableId);
  return tableIds.get(table) ?? 0;
}

export function resourceOf({ calendar: { duties } }: Problem, constraint: Constraint): Resource | undefined {
  if (constraint.weight !== HARD) return undefined;
  if (constraint.form === 'sum') {
    const { from, to, table } = constraint;
    const step = table.subarray(from * duties, (to + 1) * duties).reduce(gcd, 0) || 1;
    const gains = Array.from(
      { length: to - from + 1 },
      (_, i) => Math.max(...table.subarray((from + i) * duties, (from + i + 1) * duties)) / step,
    );
    const limits = { min: Math.ceil(constraint.min / step), max: Math.floor(constraint.max / step) };
    const count = counter(limits, gains, from);
    return {
      ...count,
      constraint,
      from,
      to,
      key: `sum ${idOf(table)} ${from} ${to} ${limits.min} ${limits.max}`,
      next: (value, day, duty) => count.add(value, table[day * duties + duty] / step, day),
    };
  }
  if (constraint.form !== 'groups') return undefined;
  const { from, to } = placeOf(constraint);
  const { groups } = constraint;
  const groupOf = Array.from({ length: to - from + 1 }, (_, i) =>
    groups.find((group) => group.from <= from + i && from + i <= group.to),
  );
  const count = counter(
    constraint,
    groupOf.map((group, i) => Number(group?.to === from + i)),
    from,
  );
  return {
    constraint,
    from,
    to,
    key: `groups ${idOf(constraint.duties)} ${groups.map((group) => `${group.from}-${group.to}`).join()} ${constraint.min} ${constraint.max}`,
    size: 2 * count.size,
    breadth: count.breadth,
    // The lowest bit says that the current group has been worked; it is counted on its last day.
    next(value, day, duty) {
      const group = groupOf[day - from];
      if (!group) return value;
      const worked = (value & 1) | constraint.duties[duty];
      if (day < group.to)
        return (value >> 1) + worked > constraint.max && value >> 1 !== count.size - 1 ? BROKEN : value | worked;
      const total = count.add(value >> 1, worked, day);
      return total === BROKEN ? BROKEN : total << 1;
    },
  };
}

/** Counts towards limits. All totals that can no longer break either become one value, the largest. */
function counter(
  { min, max }: { min: number; max: number },
  gains: number[],
  from: number,
): Pick<Resource, 'size' | 'breadth'> & { add(value: number, gain: number, day: number): number } {
  const ahead = gains.map(() => 0);
  for (let i = gains.length - 2; i >= 0; i--) ahead[i] = ahead[i + 1] + gains[i + 1];
  const reach = ahead[0] + gains[0];
  const safe = Math.min(reach, max < reach ? max : min) + 1;
  return {
    size: safe + 1,
    breadth(day) {
      const left = ahead[day - from];
      return Math.max(1, Math.min(safe, reach - left) - Math.max(0, (min > 0 ? min : max) - left) + 1);
    },
    add(value, gain, day) {
      if (value === safe) return safe;
      const total = value + gain;
      const left = ahead[day - from];
      if (total > max || total + left < min) return BROKEN;
      return total >= min && (max >= reach || total + left <= max) ? safe : total;
    },
  };
}
