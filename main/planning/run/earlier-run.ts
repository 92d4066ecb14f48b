import { isDeepStrictEqual } from 'node:util';
import { excusePins } from '../../../shared/constraints/excuse.ts';
import type { Grid } from '../../../shared/constraints/grid.ts';
import { isComplete, score } from '../../../shared/constraints/score.ts';
import { gapOf } from '../../../shared/constraints/solving.ts';
import { message, type Message } from '../../../shared/messages/message.ts';
import { closestStarts, hasOpenStarts, withStarts } from '../../../shared/plan/duties/patterns.ts';
import { pinsOf, UNSET } from '../../../shared/plan/duties/stretches.ts';
import type { Plan } from '../../../shared/plan/format/schema.ts';
import type { Outcome } from '../../../shared/report/run.ts';
import { compile, type CompiledPlan } from '../../../shared/rules/compile.ts';

/** What a run has proved, and of which plan. */
export interface EarlierRun extends Pick<Outcome, 'bound' | 'forStarts' | 'patternStarts'> {
  plan: Plan;
}

/** Further pins only leave fewer rosters, unless a must gives way to them. A complete roster shows that none has to. */
export function keepsBoundsOf(earlier: Plan, problem: CompiledPlan, roster: Grid): boolean {
  const { plan } = problem.context;
  if (!isDeepStrictEqual({ ...earlier, pins: plan.pins, solver: plan.solver }, plan)) return false;
  const [before, now] = [pinsOf(earlier), pinsOf(plan)];
  if (before.some((duty, cell) => duty !== UNSET && duty !== now[cell])) return false;
  return before.every((duty, cell) => duty === now[cell]) || isComplete(score(problem, roster));
}

/** How a run's score compares with the roster that was there before, if that is complete. */
export function gainOver(roster: Grid, stated: CompiledPlan, objective: number): Message | undefined {
  const { context } = stated;
  const { plan } = context;
  const problem = hasOpenStarts(plan) ? compile(withStarts(plan, closestStarts(context, roster))) : stated;
  const scored = score(excusePins(problem), roster);
  if (!isComplete(scored)) return undefined;
  const before = scored.objective;
  if (gapOf(before, objective) > 0) return message('log.gain.some', { before, objective });
  return gapOf(objective, before) > 0 ? message('log.gain.loss', { before }) : message('log.gain.none');
}
