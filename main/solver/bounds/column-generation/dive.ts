import type { Grid } from '../../../../shared/constraints/grid.ts';
import type { Incumbent } from '../../core/incumbent.ts';
import type { Random } from '../../core/random.ts';
import { scoreStep } from '../../core/whole-numbers.ts';
import type { ColumnGeneration, Limits } from './generation.ts';

const WHOLE = 1 - 1e-5;

/** A bound at which no better roster than the incumbent is left. */
export function cutoffBelow({ problem, complete }: Incumbent): number {
  return complete ? complete.objective - Math.max(1e-4, scoreStep(problem) - 1e-4) : Infinity;
}

/**
 * From a converged solution to a roster: fixes the cells that the solution is surest of, generates columns again, and repeats.
 * Gives up when the bound passes the cutoff.
 */
export function dive(generation: ColumnGeneration, limits: Limits, random: Random): Grid | undefined {
  const { days, duties } = generation.problem.calendar;
  for (;;) {
    const shares = generation.shares();
    // Fixing only cells of each employee's heaviest row leaves that row possible.
    const grid = new Uint8Array(shares.length / duties);
    for (const { employee, row } of generation.solution.sort((a, b) => a.share - b.share))
      grid.set(row, employee * days);
    const undecided = [...grid.keys()]
      .filter((cell) => shares[cell * duties + grid[cell]] < WHOLE)
      .map((cell) => ({
        cell,
        sureness: shares[cell * duties + grid[cell]] + generation.tuning.diveNoise * random.next(),
      }));
    if (undecided.length === 0 || !limits.running() || generation.solution.length === 0) return grid;
    const domain = generation.domain.slice();
    undecided.sort((a, b) => b.sureness - a.sureness);
    for (const { cell } of undecided.slice(0, Math.ceil(generation.tuning.diveStepShare * undecided.length)))
      domain.fill(0, cell * duties, (cell + 1) * duties)[cell * duties + grid[cell]] = 1;
    generation.restrict(domain);
    if (generation.converge(limits) >= limits.cutoff) return undefined;
  }
}
