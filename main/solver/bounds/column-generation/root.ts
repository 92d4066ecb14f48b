import { cellTables } from '../../../../shared/constraints/cells.ts';
import { gapOf } from '../../../../shared/constraints/solving.ts';
import { withBudget } from '../../core/budget.ts';
import type { Incumbent } from '../../core/incumbent.ts';
import { resultOf, type Operator, type OperatorResult } from '../../core/operator.ts';
import type { Random } from '../../core/random.ts';
import { buildRowGraphs } from '../../core/row-graphs.ts';
import type { Highs } from '../../milp/highs.ts';
import { cutoffBelow, dive } from './dive.ts';
import { ColumnGeneration } from './generation.ts';

/** Column generation on the whole problem. It reports bounds and, if it converges in time, offers its solution and dives from there. */
export function solveRoot(
  solver: Highs,
  session: Incumbent,
  random: Random,
  onBound: (bound: number) => void,
): { dive?: Operator; shares?: Float64Array; dispose(): void } | undefined {
  const { problem, channel } = session;
  const tuning = session.parameters.columns;
  const limits = (share: number): { cutoff: number; running(): boolean } => {
    const own = withBudget(channel, share * channel.workLeft());
    return { cutoff: cutoffBelow(session), running: () => own.workLeft() > 0 };
  };
  const rootLimits = limits(tuning.rootShare);
  const graphs = buildRowGraphs(problem);
  if (!graphs) return undefined;
  const generation = new ColumnGeneration(solver, problem, graphs, tuning);
  if (session.best) generation.seed(session.best.grid);
  const bound = generation.converge({ ...rootLimits, onBound, patience: tuning.rootPatience });
  if (bound < Infinity) onBound(bound);
  const { solution } = generation;
  const hasConverged = rootLimits.running() && bound < Infinity && gapOf(generation.value, bound) < tuning.gapForDiving;
  const run = (): OperatorResult => {
    const own = limits(tuning.diveShare);
    if (generation.domain !== cellTables(problem).allowed) {
      generation.restrict(cellTables(problem).allowed);
      generation.add(solution);
      generation.converge(own);
    }
    const grid = dive(generation, own, random);
    return resultOf(!!grid && session.offer(grid));
  };
  return {
    dive: hasConverged ? run : undefined,
    shares: hasConverged ? generation.shares() : undefined,
    dispose: () => generation.dispose(),
  };
}
