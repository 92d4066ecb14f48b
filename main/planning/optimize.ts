import { excusePins } from '../../shared/constraints/excuse.ts';
import { isCount, isRequiredCover, mustsOf, type Problem } from '../../shared/constraints/forms.ts';
import type { Grid } from '../../shared/constraints/grid.ts';
import { measure } from '../../shared/constraints/measure.ts';
import { patternGrid } from '../../shared/plan/duties/patterns.ts';
import { findShortfalls } from '../../shared/report/verdict/shortfalls.ts';
import { compile, type CompiledPlan } from '../../shared/rules/compile.ts';
import { solveOverAllStarts } from '../solver/bounds/all-starts.ts';
import type { Channel } from '../solver/core/channel.ts';
import { Random } from '../solver/core/random.ts';
import type { Solution } from '../solver/core/solution.ts';
import { Annealer } from '../solver/heuristics/annealing/annealer.ts';
import { fillCover } from '../solver/heuristics/annealing/fill-cover.ts';
import { SearchState } from '../solver/heuristics/annealing/state.ts';
import { chooseStarts } from '../solver/heuristics/pattern-starts.ts';
import { highs, type Highs } from '../solver/milp/highs.ts';
import { MilpSession } from '../solver/milp/session.ts';
import { runExactWorker } from '../solver/run/exact-worker.ts';
import { coreShare, giveWayToDraft } from '../solver/run/give-way.ts';
import { beginsWithDraft } from '../solver/run/operators.ts';
import type { Settings, WorkerTask } from '../solver/run/protocol.ts';
import { runSearchWorker } from '../solver/run/search-worker.ts';
import { explain } from './explain/explain.ts';
import { PLANNING } from './parameters.ts';

const TUNING = PLANNING.feasibility;

/** What a worker process does for a run. The plan is compiled here, and the solver sees only the problem. */
export async function work({ role, plan, start, without, seat = 0 }: WorkerTask, channel: Channel): Promise<void> {
  if (role === 'patterns')
    return channel.send({ type: 'starts', starts: await chooseStarts(plan, channel.secondsLeft()) });
  if (role === 'starts') return solveOverAllStarts(plan, channel, start);
  const problem = excusePins(compile(plan));
  const settings = { ...plan.solver, seed: plan.solver.seed ^ (seat << 20), without };
  if (role === 'exact') {
    const mayWait = !start && beginsWithDraft(problem, settings);
    return solveOrExplain(problem, settings, channel, mayWait ? await giveWayToDraft(channel, coreShare()) : start);
  }
  const hasPatterns = problem.constraints.some(({ source }) => source.kind === 'pattern');
  return runSearchWorker(problem, settings, channel, {
    start,
    isExtra: seat > 0,
    guide: hasPatterns ? patternGrid(problem.context) : undefined,
  });
}

/** Runs the exact worker and, if no complete roster exists, shows the closest one and why. */
export async function solveOrExplain(
  problem: CompiledPlan,
  settings: Settings,
  channel: Channel,
  start?: Grid,
): Promise<void> {
  const session = new MilpSession(problem, channel, settings.seed);
  if (start) session.consider(start);
  if (
    findShortfalls(problem).length === 0 &&
    (await runExactWorker(session, settings, (bound) => channel.send({ type: 'bound', bound })))
  )
    return;

  channel.send({ type: 'impossible' });
  channel.send({ type: 'phase', phase: 'shortfall' });
  const solver = await highs();
  const { closest, proof } = await fewestOpen(solver, problem, settings, channel, session.best?.grid);
  channel.send({ type: 'phase', phase: 'explaining' });
  explain(solver, problem, closest, channel);
  if (proof === 'infeasible')
    channel.send({
      type: 'goal',
      broken: closest.broken,
      open: closest.open,
      urgent: closest.urgent,
      objective: Infinity,
    });
  else if (proof === 'solved') await optimizeAroundOpenShifts(problem, settings, channel, closest);
}

/** `infeasible` means that hard rules clash even with every shift open. */
async function fewestOpen(
  solver: Highs,
  problem: Problem,
  { seed }: Settings,
  channel: Channel,
  start?: Grid,
): Promise<{ closest: Solution; proof: string }> {
  const hardOnly = mustsOf(problem);
  const state = new SearchState(hardOnly);
  const random = new Random(seed);
  const filled = fillCover(state, start ?? state.grid, random);
  const searched = new Annealer(state, random).improve(
    filled,
    TUNING.closestMovesPerCell * filled.length,
    1,
    () => channel.secondsLeft() > 0,
  );
  channel.send({ type: 'roster', grid: searched.grid });
  const session = new MilpSession(hardOnly, channel, seed);
  session.consider(searched.grid);
  await session.catchUp();
  const { status } = session.solve(solver, {
    gap: 0,
    seconds: TUNING.closestTimeShare * channel.secondsLeft(),
    elastic: true,
  });
  return { closest: session.best ?? searched, proof: status };
}

/** Looks for the best roster that leaves just those shifts open that `closest` does. */
async function optimizeAroundOpenShifts(
  problem: Problem,
  settings: Settings,
  channel: Channel,
  { grid, open, urgent }: Solution,
): Promise<void> {
  const constraints = problem.constraints.map((constraint) =>
    isCount(constraint) && isRequiredCover(constraint)
      ? { ...constraint, min: Math.min(constraint.min, measure(problem, constraint, grid)) }
      : constraint,
  );
  const quiet: Channel = { ...channel, send: (report) => report.type === 'roster' && channel.send(report) };
  const session = new MilpSession({ ...problem, constraints }, quiet, settings.seed);
  session.consider(grid);
  const aimAt = (objective: number): void => channel.send({ type: 'goal', broken: 0, open, urgent, objective });
  await runExactWorker(session, settings, (bound) => aimAt(bound / (1 - Math.min(0.99, settings.gap))));
  if (channel.secondsLeft() > 0) aimAt(Infinity);
}
