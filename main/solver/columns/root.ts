import { cellTables } from '../../../shared/constraints/cells.ts';
import type { Incumbent } from '../incumbent.ts';
import type { Highs } from '../milp/highs.ts';
import type { Tactic } from '../portfolio.ts';
import { privateChannel } from '../protocol.ts';
import type { Random } from '../random.ts';
import { cutoffBelow, dive } from './dive.ts';
import { ColumnGeneration } from './generation.ts';
import { buildRowGraphs } from './row-graphs.ts';
import { gapOf } from '../../../shared/run.ts';

const ROOT_TIME_SHARE = 0.35;
/** A mix that starts from a good roster stands still for many rounds before its duals mean anything. */
const ROOT_PATIENCE = 100;
/** A mix that stalls further than this from its bound says little about where good rosters lie. */
const CONVERGED = 0.05;
const DIVE_TIME_SHARE = 0.4;

/** Column generation on the whole problem. It reports bounds and, if it converges in time, offers dives from there. */
export function solveRoot(
  solver: Highs,
  session: Incumbent,
  random: Random,
  onBound: (bound: number) => void,
): { dive?: Tactic; dispose(): void } | undefined {
  const { problem, channel } = session;
  const limits = (share: number): { cutoff: number; running(): boolean } => {
    const own = privateChannel(channel, share * channel.secondsLeft());
    return { cutoff: cutoffBelow(session), running: () => own.secondsLeft() > 0 };
  };
  const rootLimits = limits(ROOT_TIME_SHARE);
  const graphs = buildRowGraphs(problem);
  if (!graphs) return undefined;
  const generation = new ColumnGeneration(solver, problem, graphs);
  if (session.best) generation.seed(session.best.grid);
  const bound = generation.converge({ ...rootLimits, onBound, patience: ROOT_PATIENCE });
  if (bound < Infinity) onBound(bound);
  const { mix } = generation;
  const hasConverged = rootLimits.running() && bound < Infinity && gapOf(generation.value, bound) < CONVERGED;
  const diveAgain = (): boolean => {
    const own = limits(DIVE_TIME_SHARE);
    if (generation.domain !== cellTables(problem).allowed) {
      generation.restrict(cellTables(problem).allowed);
      generation.add(mix);
      generation.converge(own);
    }
    const grid = dive(generation, own, random);
    return !!grid && session.offer(grid);
  };
  return {
    dive: hasConverged ? diveAgain : undefined,
    dispose: () => generation.dispose(),
  };
}
