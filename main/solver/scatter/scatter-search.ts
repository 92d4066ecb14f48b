import type { Problem } from '../../../shared/constraints/forms.ts';
import { compareStandings, type Standing } from '../../../shared/constraints/score.ts';
import type { Grid } from '../../../shared/plan/roster.ts';
import type { SolverSettings } from '../../../shared/plan/schema.ts';
import type { Channel } from '../protocol.ts';
import { Improver } from '../search/improver.ts';
import { combine } from './combine.ts';
import { ReferenceSet } from './reference-set.ts';

const POPULATION = 6;
/** Patience is counted in moves for each cell of the roster. */
const FIRST_PATIENCE = 30;
const WORTHWHILE_GAIN = 0.1;

/** Scatter search after Park and Vrettos. It runs until the time is up; the coordinator may end it sooner. */
export async function scatterSearch(
  problem: Problem,
  { seed }: SolverSettings,
  channel: Channel,
  start?: Grid,
): Promise<void> {
  const improver = new Improver(problem, seed, channel);
  const { random } = improver;
  const references = new ReferenceSet();
  const empty = new Uint8Array(problem.employees * problem.calendar.days);
  const running = (): boolean => channel.secondsLeft() > 0;
  let patience = FIRST_PATIENCE;

  const offer = async (grid: Grid, movesPerCell: number, heat: number): Promise<void> => {
    if (running()) references.offer(improver.improve(grid, movesPerCell, heat));
    for (const received of await channel.receive()) references.offer(improver.improve(received, FIRST_PATIENCE, 0));
  };
  const diversify = async (): Promise<void> => {
    for (let i = 1; i < POPULATION; i++) await offer(empty, patience, 1);
  };

  channel.send({ type: 'phase', phase: 'first' });
  references.offer(improver.improve(start ?? empty, patience, start ? 0 : 0.5));
  channel.send({ type: 'phase', phase: 'population' });
  await diversify();

  channel.send({ type: 'phase', phase: 'scatter' });
  while (running()) {
    const before = references.best;
    const subsets = references.takeSubsets();
    for (const parents of subsets) {
      if (running())
        await offer(
          combine(
            problem,
            parents.map(({ grid }) => grid),
            random,
          ),
          patience,
          0.5,
        );
    }
    if (subsets.length === 0) {
      references.keepOnlyBest();
      await diversify();
    }
    // One long cooling finds what many short ones cannot, so the best roster gets as much time as a whole generation.
    await offer(references.best.grid, 20 * patience, 0.9);
    if (!gainedMuch(before, references.best)) patience *= 2;
  }
}

function gainedMuch(before: Standing, after: Standing): boolean {
  return compareStandings(after, { ...before, objective: before.objective * (1 - WORTHWHILE_GAIN) }) < 0;
}
