import { mustsOf, restsOf, type Problem } from '../../shared/constraints/forms.ts';
import type { Grid } from '../../shared/constraints/grid.ts';
import { findShortfalls } from '../../shared/report/verdict/shortfalls.ts';
import type { CompiledPlan } from '../../shared/rules/compile.ts';
import type { Channel } from '../solver/core/channel.ts';
import { withDeadline } from '../solver/core/budget.ts';
import { Incumbent } from '../solver/core/incumbent.ts';
import type { Random } from '../solver/core/random.ts';
import type { Solution } from '../solver/core/solution.ts';
import { LocalSearch } from '../solver/heuristics/annealing/local-search.ts';
import { runProgram, type Highs } from '../solver/milp/highs.ts';
import { buildModel } from '../solver/milp/model.ts';
import { fitsMemory } from '../solver/milp/model-size.ts';
import { MilpSession } from '../solver/milp/session.ts';
import { PLANNING } from './parameters.ts';

const TUNING = PLANNING.feasibility;

export interface Attempt {
  verdict: 'complete' | 'impossible' | 'unknown';
  /** The closest roster found, judged by the musts alone. */
  best: Solution;
}

/** Whether any roster fills every shift and keeps every must: search to show that one does, and HiGHS that none can. */
export function tryToFill(solver: Highs, whole: CompiledPlan, random: Random, channel: Channel, start?: Grid): Attempt {
  const problem = mustsOf(whole);
  const session = new MilpSession(problem, channel, random.below(2 ** 30));
  const localSearch = new LocalSearch(session, random);
  const empty = new Uint8Array(problem.employees * problem.calendar.days);
  let [best, moves] = [localSearch.improve(start ?? empty, TUNING.firstMovesPerCell, 0), TUNING.firstMovesPerCell];
  const attempt = (verdict: Attempt['verdict']): Attempt => ({
    verdict: session.complete ? 'complete' : verdict,
    best: session.best ?? best,
  });
  const search = (tries: number, until: number): void => {
    for (let i = 0; i < tries && !session.complete && channel.secondsLeft() > until; i++)
      best = localSearch.improve((session.best ?? best).grid, (moves *= 2), 1);
  };
  if (session.complete || findShortfalls(problem).length > 0) return attempt('impossible');
  search(TUNING.quickTries, channel.secondsLeft() * 0.7);
  if (session.complete) return attempt('complete');
  // The relaxation with all rest rows sees what counting and the lazy MILP are slow to.
  const hasRest = restsOf(problem).length > 0;
  if (
    hasRest &&
    fitsMemory(problem) &&
    runProgram(solver, buildModel(problem).program, { relax: true, seconds: channel.secondsLeft() / 3 }).status ===
      'infeasible'
  )
    return attempt('impossible');
  if (session.solve(solver, { gap: 0, seconds: channel.secondsLeft() / 2 }).status === 'infeasible')
    return attempt('impossible');
  search(Infinity, 0.05);
  return attempt('unknown');
}

/** A roster made fit to look at: the best that a brief search finds from it, by the whole score. */
export function improveBriefly(
  problem: Problem,
  grid: Grid,
  movesPerCell: number,
  random: Random,
  channel: Channel,
  seconds: number,
): Solution {
  const incumbent = new Incumbent(problem, withDeadline(channel, seconds));
  const localSearch = new LocalSearch(incumbent, random);
  // The first, short run measures the speed by which the second is fitted into the time.
  const first = localSearch.improve(grid, 10, 0);
  localSearch.improve(first.grid, movesPerCell, 0.8);
  return incumbent.best ?? first;
}
