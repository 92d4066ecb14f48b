import { HARD, type Constraint } from '../constraints/forms.ts';
import type { Grid } from '../constraints/grid.ts';
import { Trial } from '../constraints/trial.ts';
import { takingOn } from '../plan/duties/taking-on.ts';
import type { Plan } from '../plan/format/schema.ts';
import type { CompiledPlan } from '../rules/compile.ts';

/** More stand-ins than this add nothing worth counting. */
const ENOUGH = 3;

export function isOfBlock({ rules }: Plan, { source }: Constraint): boolean {
  return source.kind === 'rule' && rules[source.index].kind === 'block';
}

/** By day and duty, how many people could take one more such duty with no must broken and nothing else changed. */
export function standInCounts(problem: CompiledPlan, grid: Grid): Uint8Array {
  const { days, duties } = problem.calendar;
  // Nobody can take one day of a block, but when its holder falls sick the rest of it is handed over.

  const constraints = problem.constraints.filter(
    (constraint) => constraint.weight === HARD && !isOfBlock(problem.context.plan, constraint),
  );
  const trial = new Trial({ ...problem, constraints }, grid);
  const counts = new Uint8Array(days * duties);
  for (const at of new Set(neededPlaces(problem, grid))) {
    const [day, single] = [Math.floor(at / duties), at % duties];
    for (let employee = 0; employee < problem.employees && counts[at] < ENOUGH; employee++) {
      const duty = takingOn(problem.context, grid[employee * days + day], single);
      if (duty !== undefined && trial.effect([{ employee, day, duty }], true).worse.length === 0) counts[at]++;
    }
  }
  return counts;
}

/** Each shift that someone holds and that would need a stand-in, as `day * duties` plus its single duty. */
function neededPlaces({ calendar: { days, duties, alphabet }, context }: CompiledPlan, grid: Grid): number[] {
  return [...grid].flatMap((duty, cell) =>
    alphabet.members[duty].flatMap((single) => (context.asNeeded[single - 1] ? [] : (cell % days) * duties + single)),
  );
}

/** The share of duties that have a stand-in, and how many they have on average. */
export function resilienceOf(problem: CompiledPlan, grid: Grid): { covered: number; standIns: number } {
  const counts = standInCounts(problem, grid);
  const own = neededPlaces(problem, grid).map((at) => counts[at]);
  const mean = (value: (count: number) => number): number =>
    own.reduce((total, count) => total + value(count), 0) / (own.length || 1);
  return { covered: mean((count) => Number(count > 0)), standIns: mean((count) => count) };
}
