import { setTimeout } from 'node:timers/promises';
import { isRequiredCover, HARD, type Problem } from '../../../shared/constraints/forms.ts';
import { measure } from '../../../shared/constraints/measure.ts';
import type { Grid } from '../../../shared/plan/roster.ts';
import type { SolverSettings } from '../../../shared/plan/schema.ts';
import { gapOf } from '../../../shared/run.ts';
import type { Channel } from '../protocol.ts';
import { fixingWholes } from './domains.ts';
import { highs } from './highs.ts';
import { MilpSession } from './session.ts';

/** How far from a fraction cells are freed, in days, each time the fixing proves too tight. */
const LOOSENINGS = [0, 1, 3];
const FIXING_TIME_SHARE = 0.15;
const CLASH_SEARCH_MS = 2000;

/** The MILP side of a run: it proves bounds, finds rosters, and shows when no complete roster exists. */
export async function solveExactly(
  problem: Problem,
  settings: SolverSettings,
  channel: Channel,
  start?: Grid,
): Promise<void> {
  const session = new MilpSession(await highs(), problem, channel, settings.seed);
  if (start) session.consider(start);
  const possible = await optimize(session, settings, channel, (bound) => channel.send({ type: 'bound', bound }));
  if (!possible) await comeClosest(problem, settings, channel, session.best?.grid);
}

/** False if the problem is proved to have no complete roster. */
async function optimize(
  session: MilpSession,
  settings: SolverSettings,
  channel: Channel,
  report: (bound: number) => void,
): Promise<boolean> {
  let bound = 0;
  const onBound = (found: number): void => {
    if (found > bound) report((bound = found));
  };
  const finished = async (): Promise<boolean> => {
    await session.catchUp();
    return (
      channel.secondsLeft() <= 0 || (!!session.incumbent && gapOf(session.incumbent.objective, bound) <= settings.gap)
    );
  };

  if (settings.method === 'hybrid') {
    channel.send({ type: 'phase', phase: 'relaxation' });
    const { status, shares, bound: relaxed } = session.relax();
    if (status === 'infeasible') return false;
    onBound(relaxed);
    for (const reach of LOOSENINGS) {
      if (await finished()) return true;
      if (!shares) break;
      channel.send({ type: 'phase', phase: 'fixing' });
      // The bound of this smaller problem says nothing about the whole, so it is not reported.
      const domain = fixingWholes(session.problem, shares, reach);
      session.solve({ domain, gap: settings.gap / 4, seconds: FIXING_TIME_SHARE * settings.timeLimit });
    }
    if (await finished()) return true;
  }
  channel.send({ type: 'phase', phase: 'exact' });
  return session.solve({ gap: settings.gap, seconds: Infinity, onBound }).status !== 'infeasible';
}

/** Finds the fewest open shifts that break no other hard rule, then the best roster that leaves just those open. */
async function comeClosest(problem: Problem, settings: SolverSettings, channel: Channel, start?: Grid): Promise<void> {
  channel.send({ type: 'impossible' });
  channel.send({ type: 'phase', phase: 'shortfall' });
  const solver = await highs();
  const hardOnly = { ...problem, constraints: problem.constraints.filter(({ weight }) => weight === HARD) };
  const fewest = new MilpSession(solver, hardOnly, channel, settings.seed);
  if (start) fewest.consider(start);
  await fewest.catchUp();
  const { status } = fewest.solve({ gap: 0, seconds: Infinity, openPrice: 1 });
  if (status === 'infeasible') {
    // Hard rules clash even with every shift open, so no standing can be aimed at. The search gets a moment to come close.
    await setTimeout(CLASH_SEARCH_MS);
    return channel.send({ type: 'goal', broken: Infinity, open: 0, objective: 0 });
  }
  if (status !== 'solved' || !fewest.best) return;

  const { grid, open } = fewest.best;
  const constraints = problem.constraints.map((constraint) =>
    constraint.form === 'cover' && isRequiredCover(constraint)
      ? { ...constraint, min: Math.min(constraint.min, measure(problem, constraint, grid)) }
      : constraint,
  );
  const quiet: Channel = { ...channel, send: (report) => report.type === 'roster' && channel.send(report) };
  const session = new MilpSession(solver, { ...problem, constraints }, quiet, settings.seed);
  session.consider(grid);
  await optimize(session, settings, quiet, (bound) =>
    channel.send({ type: 'goal', broken: 0, open, objective: bound / (1 - Math.min(0.99, settings.gap)) }),
  );
  channel.send({ type: 'goal', broken: 0, open, objective: Infinity });
}
