import type { SolverSettings } from '../../../shared/plan/schema.ts';
import { gapOf } from '../../../shared/run.ts';
import type { Channel } from '../protocol.ts';
import { Random } from '../random.ts';
import { fixingWholes } from './domains.ts';
import type { MilpSession } from './session.ts';
import { Windows } from './windows.ts';

/** How far from a fraction cells are freed, in days, each time the fixing proves too tight. */
const LOOSENINGS = [0, 1, 3];
const FIRST_TURN_SECONDS = 3;
const RELAXATION_TIME_SHARE = 0.4;

/**
 * Relaxes, fixes and loosens, then gives turns to the whole MILP and to windows of it.
 * False if the problem is proved to have no complete roster.
 */
export async function optimize(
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
  const solveWhole = (seconds: number): ReturnType<MilpSession['solve']>['status'] => {
    channel.send({ type: 'phase', phase: 'exact' });
    return session.solve({ gap: settings.gap, seconds, onBound }).status;
  };
  if (settings.method === 'milp') return solveWhole(Infinity) !== 'infeasible';

  channel.send({ type: 'phase', phase: 'relaxation' });
  const before = channel.secondsLeft();
  const relaxation = session.relax(RELAXATION_TIME_SHARE * before);
  if (relaxation.status === 'infeasible') return false;
  onBound(relaxation.bound);
  let turn = Math.max(FIRST_TURN_SECONDS, 2 * (before - channel.secondsLeft()));

  for (const reach of LOOSENINGS) {
    if (!relaxation.shares || (await finished())) break;
    channel.send({ type: 'phase', phase: 'fixing' });
    // The bound of this smaller problem says nothing about the whole, so it is not reported.
    const domain = fixingWholes(session.problem, relaxation.shares, reach);
    if (session.solve({ domain, gap: settings.gap / 4, seconds: turn }).status === 'unfinished') break;
  }

  const windows = new Windows(session, new Random(settings.seed));
  for (; !(await finished()); turn *= 3) {
    const until = channel.secondsLeft() - 2 * turn;
    if (session.best) channel.send({ type: 'phase', phase: 'windows' });
    while (session.best && !windows.exhausted && channel.secondsLeft() > until && !(await finished()))
      windows.solveOne();
    if ((relaxation.status !== 'solved' && !windows.exhausted) || (await finished())) continue;
    const status = solveWhole(windows.exhausted ? Infinity : turn);
    if (status !== 'unfinished') return status === 'solved';
  }
  return true;
}
