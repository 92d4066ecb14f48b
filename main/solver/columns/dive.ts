import type { Grid } from '../../../shared/plan/roster.ts';
import type { Random } from '../random.ts';
import type { ColumnGeneration, Convergence } from './generation.ts';

const WHOLE = 1 - 1e-5;
/** The part of the undecided cells that each step fixes. */
const STEP_SHARE = Number(process.env.SS ?? 0.05);

/**
 * From a converged mix to a roster: fixes the cells that the mix is surest of, generates columns again, and repeats.
 * Gives up when the bound passes the cutoff.
 */
export function dive(generation: ColumnGeneration, convergence: Convergence, random: Random): Grid | undefined {
  const { days, duties } = generation.problem.calendar;
  for (;;) {
    const shares = generation.shares();
    // Fixing only cells of each employee's heaviest row leaves that row possible.
    const grid = new Uint8Array(shares.length / duties);
    for (const { employee, row } of generation.master.mix.sort((a, b) => a.share - b.share)) grid.set(row, employee * days);
    const shareOf = (cell: number): number => shares[cell * duties + grid[cell]];
    const undecided = [...grid.keys()].filter((cell) => shareOf(cell) < WHOLE);
    if (undecided.length === 0 || !convergence.running()) return grid;

    const sureness = new Map(undecided.map((cell) => [cell, shareOf(cell) + Number(process.env.NZ ?? 0.05) * random.next()]));
    const surest = undecided.sort((a, b) => (sureness.get(b) ?? 0) - (sureness.get(a) ?? 0)).slice(0, Math.ceil(STEP_SHARE * undecided.length));
    const domain = generation.domain.slice();
    const fix = (cell: number): void => void (domain.fill(0, cell * duties, (cell + 1) * duties)[cell * duties + grid[cell]] = 1);
    surest.forEach(fix);
    if (process.env.FW) for (const cell of grid.keys()) if (shareOf(cell) >= WHOLE && random.next() < +process.env.FW) fix(cell);
    generation.restrict(domain);
    if (generation.converge(convergence) >= convergence.cutoff) return undefined;
  }
}
