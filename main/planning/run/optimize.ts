import { excusePins } from '../../../shared/constraints/excuse.ts';
import { isCount, isRequiredCover, mustsOf, type Problem } from '../../../shared/constraints/forms.ts';
import type { Grid } from '../../../shared/constraints/grid.ts';
import { measure } from '../../../shared/constraints/measure.ts';
import type { Role } from '../../../shared/constraints/solving.ts';
import { patternGrid } from '../../../shared/plan/duties/patterns.ts';
import { findShortfalls } from '../../../shared/report/verdict/shortfalls.ts';
import { compile, type CompiledPlan } from '../../../shared/rules/compile.ts';
import { otherStarts, solveOverAllStarts } from './all-starts.ts';
import { untilTime } from '../../solver/core/budget.ts';
import type { Channel, News } from '../../solver/core/channel.ts';
import { ALONE, type Crew } from '../../solver/core/crew.ts';
import { Random } from '../../solver/core/random.ts';
import type { Solution } from '../../solver/core/solution.ts';
import { Annealer } from '../../solver/heuristics/annealing/annealer.ts';
import { fillCover } from '../../solver/heuristics/annealing/fill-cover.ts';
import { SearchState } from '../../solver/heuristics/annealing/state.ts';
import { chooseStarts } from './pattern-starts.ts';
import { highs, type Highs } from '../../solver/milp/highs.ts';
import { MilpSession } from '../../solver/milp/session.ts';
import type { Seat, Settings } from '../../solver/run/run.ts';
import { solve } from '../../solver/run/solve.ts';
import type { Report, WorkerTask } from './protocol.ts';
import { explain } from '../explain/explain.ts';
import { PLANNING } from '../parameters.ts';

const TUNING = PLANNING.feasibility;

/** The first seat searches, so that it can always say how the run is getting on. The second has HiGHS. */
export function roleAt({ seat, size }: Crew): Role {
  return seat === Math.min(1, size - 1) ? 'exact' : 'search';
}

/** What one thread does for a run. The plan is compiled here, and the solver sees only the problem. */
export async function work(
  { role, plan, start, statedPatterns, without, parameters }: WorkerTask,
  channel: Channel<Report>,
  crew: Crew,
): Promise<void> {
  if (role === 'patterns') return channel.send({ type: 'starts', starts: await chooseStarts(plan, channel) });
  if (role === 'starts') return solveOverAllStarts(plan, channel, start);
  const problem = excusePins(compile(plan));
  const hasPatterns = problem.constraints.some(({ source }) => source.kind === 'pattern');
  const guide = hasPatterns ? patternGrid(problem.context) : undefined;
  return solveOrExplain(problem, { ...plan.solver, without, parameters }, channel, {
    crew,
    start,
    guide,
    alternatives: statedPatterns && otherStarts(problem.context, statedPatterns),
  });
}

/** Runs the solver and, if no complete roster exists, shows the closest one and why. */
export async function solveOrExplain(
  problem: CompiledPlan,
  settings: Settings,
  channel: Channel<Report>,
  { crew = ALONE, start, guide, alternatives }: Omit<Seat, 'role' | 'channel'> = {},
): Promise<void> {
  const role = roleAt(crew);
  const solved =
    findShortfalls(problem).length === 0
      ? await solve(problem, settings, { role, channel, crew, start, guide, alternatives })
      : undefined;
  if (solved && !solved.isImpossible) return;
  // The search may find a closer roster meanwhile.
  if (crew.seat === 0 && role === 'search' && !crew.isInStep)
    await solve(problem, { ...settings, without: ['lagrangian'] }, { role, channel, start, guide });
  if (role === 'search') return;

  // Explaining goes by the clock, also after a fixed amount of work.
  const clock =
    channel.secondsLeft() < Infinity ? {} : untilTime(Date.now() + 1000 * problem.context.plan.solver.timeLimit);
  await showClosest(problem, settings, { ...channel, ...clock }, solved?.best?.grid ?? start);
}

async function showClosest(
  problem: CompiledPlan,
  settings: Settings,
  channel: Channel<Report>,
  start?: Grid,
): Promise<void> {
  channel.send({ type: 'impossible' });
  channel.send({ type: 'phase', phase: 'shortfall' });
  const solver = await highs();
  const { closest, proof } = await fewestOpen(solver, problem, settings, channel, start);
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
  const searched = new Annealer(state, random).improve(filled, {
    moves: TUNING.closestMovesPerCell * filled.length,
    heat: 1,
    checkpoint: () => channel.secondsLeft() > 0,
  });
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
  channel: Channel<Report>,
  { grid, open, urgent }: Solution,
): Promise<void> {
  const constraints = problem.constraints.map((constraint) =>
    isCount(constraint) && isRequiredCover(constraint)
      ? { ...constraint, min: Math.min(constraint.min, measure(problem, constraint, grid)) }
      : constraint,
  );
  const aimAt = (objective: number): void => channel.send({ type: 'goal', broken: 0, open, urgent, objective });
  const send = (news: News): void => {
    if (news.type === 'roster') channel.send(news);
    else if (news.type === 'bound') aimAt(news.bound / (1 - Math.min(0.99, settings.gap)));
  };
  await solve({ ...problem, constraints }, settings, { role: 'exact', channel: { ...channel, send }, start: grid });
  if (channel.secondsLeft() > 0) aimAt(Infinity);
}
