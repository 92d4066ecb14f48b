import type { Problem } from '../../../shared/constraints/forms.ts';
import { gapOf } from '../../../shared/constraints/solving.ts';
import type { TracePoint } from '../../../shared/report/run.ts';
import { PLANNING } from '../parameters.ts';

const TUNING = PLANNING.stall;

/** Where the run stood some work ago. No clock enters that, so a slow computer takes longer to stall. */
function aTurnAgo({ employees, calendar }: Problem, points: TracePoint[], now: number): TracePoint | undefined {
  const turn = Math.max(TUNING.leastWork, TUNING.workPerCell * employees * calendar.days);
  return points.findLast(({ effort = 0 }) => effort > 0 && effort <= now - turn);
}

/** Whether the last turn, or all of a run that has not had one, brought a gain worth waiting for. */
export function isFalling(problem: Problem, points: TracePoint[], effort: number): boolean {
  const then = aTurnAgo(problem, points, effort)?.objective ?? points.find(({ objective }) => objective)?.objective;
  const now = points.at(-1)?.objective;
  return !!then && !!now && now <= (1 - TUNING.gain) * then;
}

/** Whether a run has gained nothing worth waiting for over its last turn. */
export function hasStalled(problem: Problem, points: TracePoint[], effort: number): boolean {
  const then = aTurnAgo(problem, points, effort);
  const now = points.at(-1);
  if (!then?.objective || !now?.objective) return false;
  const [before, after] = [gapOf(then.objective, then.bound ?? 0), gapOf(now.objective, now.bound ?? 0)];
  // Close to a proof, a rising bound is a gain too.
  if (after < TUNING.provingGap && after < 0.9 * before) return false;
  return now.objective > (1 - TUNING.gain) * then.objective;
}
