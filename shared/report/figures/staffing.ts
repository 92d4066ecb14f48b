import type { Grid } from '../../constraints/grid.ts';
import { isHard, type Score } from '../../constraints/score.ts';
import { Presence } from '../../plan/needs/presence.ts';
import type { CompiledPlan } from '../../rules/compile.ts';

export interface Staffing {
  count: number;
  /** The bound that the count breaks, if any. */
  fault?: { limit: number; hard: boolean };
}

/** How many people work each shift when it has fewest, by shift and day. */
export function staffingOf({ calendar, context }: CompiledPlan, grid: Grid, { breaches }: Score): Staffing[][] {
  const staffing = context.plan.shifts.map(() => calendar.dates.map((): Staffing => ({ count: 0 })));
  for (let cell = 0; cell < grid.length; cell++)
    for (const single of calendar.alphabet.members[grid[cell]]) staffing[single - 1][cell % calendar.days].count++;
  const presence = Presence.of(context);
  for (const day of [...calendar.dates.keys()].filter((one) => presence.around(one).length > 0)) {
    for (const shift of [...staffing.keys()].filter((one) => !context.asNeeded[one]))
      staffing[shift][day].count = Math.min(...presence.headsAt(grid, day, shift + 1).map(({ heads }) => heads));
  }
  for (const breach of breaches) {
    const { constraint } = breach;
    if (constraint.source.kind !== 'cover' || constraint.form !== 'cover' || constraint.weight === 0) continue;
    const entry = staffing[constraint.source.index][constraint.day];
    if (!entry.fault?.hard)
      entry.fault = { limit: entry.count < constraint.min ? constraint.min : constraint.max, hard: isHard(breach) };
  }
  return staffing;
}
