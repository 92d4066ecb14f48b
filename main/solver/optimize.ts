import type { SolverSettings } from '../../shared/plan/schema.ts';
import { gapOf } from '../../shared/run.ts';
import { solveRoot } from './columns/root.ts';
import { suitsColumns } from './columns/row-graphs.ts';
import { fixingWholes } from './milp/domains.ts';
import type { RunOutcome } from './milp/highs.ts';
import type { MilpSession } from './milp/session.ts';
import { Portfolio, type Tactic } from './portfolio.ts';
import { Random } from './random.ts';
import { scoreStep } from './whole-numbers.ts';
import { byColumns, byMilp } from './windows/solvers.ts';
import { windows } from './windows/windows.ts';

/** How far from a fraction cells are freed, in days, each time the fixing proves too tight. */
const LOOSENINGS = [0, 1, 3];
const FIRST_TURN_SECONDS = 3;
const RELAXATION_TIME_SHARE = 0.4;
/** Where column generation follows, it gives the better bound. */
const BRIEF_RELAXATION_TIME_SHARE = 0.08;

/**
 * Bounds the problem and rounds the relaxation to a roster, then gives turns to windows and to the whole MILP.
 * False if the problem is proved to have no complete roster.
 */
export async function optimize(
  session: MilpSession,
  settings: SolverSettings,
  report: (bound: number) => void,
): Promise<boolean> {
  const { problem, channel, solver } = session;
  const isWhole = scoreStep(problem) === 1;
  let bound = 0;
  let verdict: RunOutcome['status'] = 'unfinished';
  const onBound = (found: number): void => {
    const rounded = isWhole ? Math.ceil(found - 1e-4) : found;
    if (rounded > bound) report((bound = rounded));
  };
  const finished = async (): Promise<boolean> => {
    await session.catchUp();
    const isCloseEnough = !!session.complete && gapOf(session.complete.objective, bound) <= settings.gap;
    return verdict !== 'unfinished' || channel.secondsLeft() <= 0 || isCloseEnough;
  };
  const solveWhole = (seconds: number): RunOutcome['status'] => {
    channel.send({ type: 'phase', phase: 'exact' });
    return (verdict = session.solve({ gap: settings.gap, seconds, onBound }).status);
  };
  if (settings.method === 'milp') return solveWhole(Infinity) !== 'infeasible';

  channel.send({ type: 'phase', phase: 'relaxation' });
  const useColumns = suitsColumns(problem);
  const before = channel.secondsLeft();
  const relaxation = session.relax((useColumns ? BRIEF_RELAXATION_TIME_SHARE : RELAXATION_TIME_SHARE) * before);
  if (relaxation.status === 'infeasible') return false;
  onBound(relaxation.bound);
  let turn = Math.max(FIRST_TURN_SECONDS, 2 * (before - channel.secondsLeft()));
  for (const reach of useColumns ? [] : LOOSENINGS) {
    if (!relaxation.shares || (await finished())) break;
    channel.send({ type: 'phase', phase: 'fixing' });
    // The bound of this smaller problem says nothing about the whole, so it is not reported.
    const domain = fixingWholes(problem, relaxation.shares, reach);
    if (session.solve({ domain, gap: settings.gap / 4, seconds: turn }).status === 'unfinished') break;
  }

  const random = new Random(settings.seed);
  const whole: Tactic = () => {
    const { best } = session;
    solveWhole(turn);
    turn *= 3;
    return session.best !== best;
  };
  if (await finished()) return true;
  if (useColumns) channel.send({ type: 'phase', phase: 'columns' });
  const root = useColumns ? solveRoot(session, random, onBound) : undefined;
  try {
    const portfolio = new Portfolio(session, [
      ...(root?.dive ? [root.dive] : []),
      ...(useColumns ? [windows(session, random, byColumns(solver, random))] : []),
      windows(session, random, byMilp(solver, random)),
      ...(relaxation.status === 'solved' ? [whole] : []),
    ]);
    channel.send({ type: 'phase', phase: 'windows' });
    while (!(await finished())) await portfolio.turn();
  } finally {
    root?.dispose();
  }
  return !!session.complete || verdict === 'unfinished';
}
