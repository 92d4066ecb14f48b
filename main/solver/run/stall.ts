import type { Problem } from '../../../shared/constraints/forms.ts';
import { gapOf, type TracePoint } from '../../../shared/report/run.ts';
import { PARAMETERS } from '../core/parameters.ts';
import { coolingSeconds } from '../heuristics/re-deals/operator.ts';

const TUNING = PARAMETERS.stall;

/** How far a run has got. */
interface Moment {
  seconds: number;
  effort: number;
}

/**
 * Where the run stood a longest turn ago. That is counted in effort, so that a slow computer takes longer to stall. Turns
 * themselves are timed, so a fast one must still wait for the end of one.
 */
function aTurnAgo(problem: Problem, points: TracePoint[], now: Moment): TracePoint | undefined {
  const turn = Math.max(TUNING.least, TUNING.coolings * coolingSeconds(problem, true));
  return points.findLast(
    ({ effort = 0, seconds }) => effort > 0 && effort <= now.effort - turn && seconds <= now.seconds - turn,
  );
}

/** Whether the last turn, or all of a run that has not had one, brought a gain worth waiting for. */
export function isFalling(problem: Problem, points: TracePoint[], moment: Moment): boolean {
  const then = aTurnAgo(problem, points, moment)?.objective ?? points.find(({ objective }) => objective)?.objective;
  const now = points.at(-1)?.objective;
  return !!then && !!now && now <= (1 - TUNING.gain) * then;
}

/** Whether a run has gained nothing worth waiting for over its last turn. */
export function hasStalled(problem: Problem, points: TracePoint[], moment: Moment): boolean {
  const then = aTurnAgo(problem, points, moment);
  const now = points.at(-1);
  if (!then?.objective || !now?.objective) return false;
  const [before, after] = [gapOf(then.objective, then.bound ?? 0), gapOf(now.objective, now.bound ?? 0)];
  // Close to a proof, a rising bound is a gain too.
  if (after < TUNING.provingGap && after < 0.9 * before) return false;
  return now.objective > (1 - TUNING.gain) * then.objective;
}
