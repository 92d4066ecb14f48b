import type { CompiledPlan } from '../../shared/compile.ts';
import { isRequiredCover, type Problem } from '../../shared/constraints/forms.ts';
import { measure } from '../../shared/constraints/measure.ts';
import type { Grid } from '../../shared/plan/roster.ts';
import { findShortfalls } from '../../shared/report/shortfalls.ts';
import { explain } from './explain/explain.ts';
import type { Channel, Settings } from './protocol.ts';
import { Random } from './random.ts';
import { Annealer } from './search/anneal.ts';
import { fillCover } from './search/fill-cover.ts';
import { SearchState, type Solution } from './search/state.ts';
import { highs, type Highs } from './milp/highs.ts';
import { optimize } from './optimize.ts';
import { MilpSession } from './milp/session.ts';
import { mustsOf } from './feasibility.ts';

const FEWEST_TIME_SHARE = 0.25;
const CLOSE_MOVES_PER_CELL = 200;

/** The MILP side of a run: it proves bounds, finds rosters, and shows when and why no complete roster exists. */
export async function solveExactly(
  problem: CompiledPlan,
  settings: Settings,
  channel: Channel,
  start?: Grid,
): Promise<void> {
  const session = new MilpSession(problem, channel, settings.seed);
  if (start) session.consider(start);
  if (
    findShortfalls(problem).length === 0 &&
    (await optimize(session, settings, (bound) => channel.send({ type: 'bound', bound })))
  )
    return;

  channel.send({ type: 'impossible' });
  channel.send({ type: 'phase', phase: 'shortfall' });
  const solver = await highs();
  const { closest, proof } = await fewestOpen(solver, problem, settings, channel, session.best?.grid);
  channel.send({ type: 'phase', phase: 'explaining' });
  explain(solver, problem, closest, channel);
  if (proof === 'infeasible')
    channel.send({ type: 'goal', broken: closest.broken, open: closest.open, objective: Infinity });
  else if (proof === 'solved') await polish(problem, settings, channel, closest);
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
    CLOSE_MOVES_PER_CELL * filled.length,
    1,
    () => channel.secondsLeft() > 0,
  );
  channel.send({ type: 'roster', grid: searched.grid });
  const session = new MilpSession(hardOnly, channel, seed);
  session.consider(searched.grid);
  await session.catchUp();
  const { status } = session.solve(solver, {
    gap: 0,
    seconds: FEWEST_TIME_SHARE * channel.secondsLeft(),
    elastic: true,
  });
  return { closest: session.best ?? searched, proof: status };
}

/** Looks for the best roster that leaves just those shifts open that `closest` does. */
async function polish(problem: Problem, settings: Settings, channel: Channel, { grid, open }: Solution): Promise<void> {
  const constraints = problem.constraints.map((constraint) =>
    constraint.form === 'cover' && isRequiredCover(constraint)
      ? { ...constraint, min: Math.min(constraint.min, measure(problem, constraint, grid)) }
      : constraint,
  );
  const quiet: Channel = { ...channel, send: (report) => report.type === 'roster' && channel.send(report) };
  const session = new MilpSession({ ...problem, constraints }, quiet, settings.seed);
  session.consider(grid);
  const aimAt = (objective: number): void => channel.send({ type: 'goal', broken: 0, open, objective });
  await optimize(session, settings, (bound) => aimAt(bound / (1 - Math.min(0.99, settings.gap))));
  if (channel.secondsLeft() > 0) aimAt(Infinity);
}
