import { HARD, type Problem } from '../../../shared/constraints/forms.ts';
import { gapOf } from '../../../shared/constraints/solving.ts';
import { cutoffBelow } from '../bounds/column-generation/dive.ts';
import { ColumnGeneration } from '../bounds/column-generation/generation.ts';
import { PdhgTree } from '../bounds/pdhg-tree.ts';
import { withBudget } from '../core/budget.ts';
import { resultOf, type Operator } from '../core/operator.ts';
import { buildRowGraphs } from '../core/row-graphs.ts';
import { workDone } from '../core/work.ts';
import { roundPdhg } from '../heuristics/pdhg-rounding.ts';
import { fixingWholes } from '../milp/domains.ts';
import { highs } from '../milp/highs.ts';
import type { Run } from './run.ts';

/** First-order bounds, each rounded to a roster and polished. Without rules on runs, most plans need nothing more. */
export async function boundAndRound(run: Run): Promise<void> {
  const { session, random, cells, parameters } = run;
  const { roundings, relaxationShare, polishMovesPerCell } = parameters.exact;
  const tree = new PdhgTree(cells, parameters.pdhg);
  for (let round = 0; round < roundings && !(await run.isFinished()); round++) {
    run.enter('relaxation');
    tighten(run, relaxationShare, tree);
    if (await run.isFinished()) return;
    run.enter('rounding');
    const grid = roundPdhg(tree.lp, cells, parameters.rounding, random, () => run.channel.workLeft() > 0);
    session.offer(grid);
    if (await run.isFinished()) return;
    run.localSearch.improve(grid, polishMovesPerCell, 0);
    // Only HiGHS can prove that there is no roster at all.
    if (!session.complete) return;
    for (let more = 0; more < 2 && !(await run.isFinished()); more++) tighten(run, relaxationShare / 4, tree);
  }
}

/** The paper's method: the exact relaxation, and a MILP over what it left fractional. */
export async function relaxAndFix(run: Run): Promise<void> {
  const { session, settings } = run;
  const { relaxationShare, firstTurn, loosenings } = run.parameters.exact;
  run.enter('relaxation');
  const before = workDone();
  const { status, bound, shares } = session.relax(await highs(), relaxationShare * run.channel.workLeft());
  if (status === 'infeasible') run.verdict = 'infeasible';
  else run.onBound(bound);
  const work = Math.max(firstTurn, 2 * (workDone() - before));
  for (const reach of loosenings) {
    if (!shares || (await run.isFinished())) break;
    run.enter('fixing');
    // The bound of this smaller problem says nothing about the whole, so it is not reported.
    const domain = fixingWholes(run.problem, shares, reach);
    if (session.solve(await highs(), { domain, gap: settings.gap / 4, work }).status === 'unfinished') break;
  }
}

export async function solveWhole(run: Run, work = Infinity): Promise<void> {
  run.enter('exact');
  const options = { gap: run.settings.gap, work, onBound: run.onBound, plain: !run.isOn('tightening') };
  run.verdict = run.session.solve(await highs(), options).status;
}

/** HiGHS on the whole model, for longer each time. */
export function wholeMilp(run: Run): Operator {
  let work = run.parameters.exact.firstTurn / 3;
  return async () => {
    const { best, complete } = run.session;
    if (complete && !run.suitsSimplex) return 'exhausted';
    await solveWhole(run, (work *= 3));
    return resultOf(run.session.best !== best);
  };
}

/** A plan that the search cannot fill is most often impossible, and a relaxation or HiGHS is quick to prove that. */
export async function testFeasibility(run: Run): Promise<void> {
  if (run.suitsSimplex) await solveWhole(run, 1);
  if (!(await run.isFinished()) && !run.session.complete) tighten(run, run.parameters.exact.feasibilityShare);
}

export function hasSoftTotals({ constraints }: Problem): boolean {
  return constraints.some(
    ({ form, weight }) => (form === 'sum' || form === 'balance') && weight > 0 && weight !== HARD,
  );
}

/** Its graphs follow only the totals that are musts, so with shoulds on totals the Lagrangian bound is the closer one. */
export function suitsColumns({ problem, hasRuns, hasModel, parameters }: Run): boolean {
  return (
    hasRuns &&
    hasModel &&
    !hasSoftTotals(problem) &&
    problem.employees * problem.calendar.days <= parameters.columns.mostCells
  );
}

/** Column generation on the whole problem. If it converges in time, its solution guides later annealings. */
export async function generateColumns(run: Run): Promise<void> {
  const { problem, session, channel, onBound } = run;
  const tuning = run.parameters.columns;
  run.enter('columns');
  const own = withBudget(channel, tuning.rootShare * channel.workLeft());
  const graphs = buildRowGraphs(problem);
  if (!graphs) return;
  using generation = new ColumnGeneration(await highs(), problem, graphs, tuning);
  if (session.best) generation.seed(session.best.grid);
  const running = (): boolean => own.workLeft() > 0;
  const bound = generation.converge({ cutoff: cutoffBelow(session), running, onBound, patience: tuning.rootPatience });
  if (bound === Infinity) return;
  onBound(bound);
  if (running() && gapOf(generation.value, bound) < tuning.gapForGuiding) run.shares = generation.shares();
}

/** Works on the first-order bound for at most a share of what is left. */
function tighten(run: Run, share: number, tree = new PdhgTree(run.cells, run.parameters.pdhg)): void {
  const { costs, upper, offset } = run.cells.program;
  const own = withBudget(run.channel, share * run.channel.workLeft());
  // An impossible plan's bound grows without end, and means nothing once it has passed what any roster costs.
  const ceiling = costs.reduce((total, cost, column) => total + Math.max(0, cost) * upper[column], offset);
  tree.tighten((bound) => {
    if (bound > ceiling + 1) run.verdict = 'infeasible';
    else run.onBound(bound);
    return own.workLeft() > 0 && !run.isDone;
  });
  if (!run.isDone && tree.bound <= ceiling) run.onBound(tree.bound);
}
