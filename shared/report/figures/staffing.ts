import type { Grid } from '../../constraints/grid.ts';
import { isHard, type Score } from '../../constraints/score.ts';
import type { CompiledPlan } from '../../rules/compile.ts';

export interface Staffing {
  count: number;
  /** The bound that the count breaks, if any. */
  fault?: { limit: number; hard: boolean };
}

/** How many people work each shift, by shift and day. */
export function staffingOf({ calendar, context }: CompiledPlan, grid: Grid, { breaches }: Score): Staffing[][] {
  const staffing = context.plan.shifts.map(() => calendar.dates.map((): Staffing => ({ count: 0 })));
  for (let cell = 0; cell < grid.length; cell++)
    for (const single of calendar.alphabet.members[grid[cell]]) staffing[single - 1][cell % calendar.days].count++;
  for (const breach of breaches) {
    const { constraint } = breach;
    if (constraint.source.kind !== 'cover' || constraint.form !== 'cover' || constraint.weight === 0) continue;
    const entry = staffing[constraint.source.index][constraint.day];
    if (!entry.fault?.hard)
      entry.fault = { limit: entry.count < constraint.min ? constraint.min : constraint.max, hard: isHard(breach) };
  }
  return staffing;
}
