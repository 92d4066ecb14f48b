import { EPSILON, sum } from '../../numbers.ts';

/** Less work than this is rounding. */
const TOLERANCE = 1e-6;

/** Work, and those who may take it. */
export interface Supply {
  amount: number;
  takers: number[];
}

/**
 * Shares out the work so that the heaviest load, by capacity, is least, and then the next. If a flow cannot give everyone the
 * mean load, its smallest cut parts those who must carry more from the rest, and each side is shared by itself.
 */
export function evenLoads(supplies: Supply[], capacities: number[]): number[] {
  const shares = capacities.map(() => 0);
  const shareOut = (all: Supply[]): void => {
    const own = all.filter(({ amount, takers }) => amount > 0 && takers.length > 0);
    const people = [...new Set(own.flatMap(({ takers }) => takers))];
    if (people.length === 0) return;
    const load = sum(own.map(({ amount }) => amount)) / sum(people.map((one) => capacities[one]));
    const heavy = stuck(own, new Map(people.map((one) => [one, load * capacities[one]])));
    if (heavy.size === 0 || heavy.size === own.length)
      return people.forEach((one) => (shares[one] = load * capacities[one]));
    const busy = new Set([...heavy].flatMap(({ takers }) => takers));
    shareOut([...heavy]);
    shareOut(
      own
        .filter((one) => !heavy.has(one))
        .map((one) => ({ ...one, takers: one.takers.filter((taker) => !busy.has(taker)) })),
    );
  };
  shareOut(supplies.map((one) => ({ ...one, takers: one.takers.filter((taker) => capacities[taker] > 0) })));
  return shares;
}

/** The supplies on the full side of a largest flow into people's `room`, which is used up. */
function stuck(supplies: Supply[], room: Map<number, number>): Set<Supply> {
  const given = new Map(supplies.map((one) => [one, new Map<number, number>()]));
  const place = (supply: Supply, amount: number, seen: Set<Supply>): number => {
    seen.add(supply);
    let left = amount;
    const give = (from: Supply, taker: number, part: number): void =>
      void given.get(from)?.set(taker, (given.get(from)?.get(taker) ?? 0) + part);
    for (const taker of supply.takers) {
      const part = Math.min(left, room.get(taker) ?? 0);
      room.set(taker, (room.get(taker) ?? 0) - part);
      give(supply, taker, part);
      left -= part;
    }
    // Whoever is full can still take some, if other work of theirs finds a place elsewhere.
    for (const other of supplies) {
      const held = supply.takers.map((taker) => given.get(other)?.get(taker) ?? 0);
      if (left < EPSILON || seen.has(other) || sum(held) < EPSILON) continue;
      let freed = place(other, Math.min(left, sum(held)), seen);
      left -= freed;
      for (const [i, taker] of supply.takers.entries()) {
        const part = Math.min(freed, held[i]);
        give(other, taker, -part);
        give(supply, taker, part);
        freed -= part;
      }
    }
    return amount - left;
  };
  const full = new Set<Supply>();
  for (const supply of supplies) {
    for (let left = supply.amount; left > TOLERANCE;) {
      const seen = new Set<Supply>();
      const placed = place(supply, left, seen);
      left -= placed;
      if (placed > EPSILON) continue;
      seen.forEach((one) => full.add(one));
      break;
    }
  }
  return full;
}
