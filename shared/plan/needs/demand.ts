import type { Calendar } from '../calendar.ts';
import type { Plan, SpecialCover } from '../format/schema.ts';

/** How many people a shift needs on one day. */
export interface Demand {
  min: number;
  ideal: number;
  max: number;
  underWeight: number;
  overWeight: number;
}

/** By shift and day. Where special cover overlaps, the entry with the shorter dates wins, and then the later one. */
export function demandOf(plan: Plan, calendar: Calendar): Demand[][] {
  const demand = plan.shifts.map(({ cover }) =>
    calendar.kinds.map((kind): Demand => ({
      min: cover[kind],
      ideal: cover[kind],
      max: cover[kind],
      underWeight: 0,
      overWeight: 0,
    })),
  );
  const shiftIndex = new Map(plan.shifts.map(({ id }, index) => [id, index]));
  const entries = plan.specialCover
    .filter(({ enabled }) => enabled !== false)
    .map((entry) => ({ entry, ...calendar.within(entry.from, entry.to) }));
  for (const { entry, from, to } of entries.sort((a, b) => b.to - b.from - (a.to - a.from))) {
    for (let day = from; day <= to; day++) {
      // A holiday keeps its own cover against an entry for that day of every week.
      if (entry.weekdays && (calendar.kinds[day] === 'holiday' || !entry.weekdays.includes(calendar.weekdays[day] + 1)))
        continue;
      demand[shiftIndex.get(entry.shift) ?? 0][day] = demandIn(entry);
    }
  }
  return demand;
}

function demandIn({ min = 0, ideal, max = Infinity, underWeight = 1, overWeight = 1 }: SpecialCover): Demand {
  return ideal === undefined
    ? { min, ideal: min, max, underWeight: 0, overWeight: 0 }
    : { min, ideal, max, underWeight, overWeight };
}

/** One duty keeps a person from a few others at most, so a step of this size is never outweighed. */
const URGENCY_STEP = 16;
/** Beyond this, the MILP would lose sight of small costs. Many priorities take smaller steps. */
const MOST_URGENCY = 4096;

/** By shift, what an open one counts: 1 at the lowest priority among those that need anyone. */
export function urgenciesOf({ shifts }: Plan, demand: Demand[][]): number[] {
  const needed = shifts.filter((_, shift) => demand[shift].some(({ min }) => min > 0));
  const levels = [...new Set(needed.map(({ priority = 0 }) => priority))];
  const step = Math.min(URGENCY_STEP, MOST_URGENCY ** (1 / Math.max(1, levels.length - 1)));
  return shifts.map(({ priority = 0 }) => {
    const level = levels.filter((other) => other < priority).length;
    return Math.max(level + 1, Math.round(step ** level));
  });
}
