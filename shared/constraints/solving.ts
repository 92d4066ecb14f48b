import { EPSILON } from '../numbers.ts';

export type Phase =
  | 'first'
  | 'patterns'
  | 'starts'
  | 'period'
  | 'year'
  | 'population'
  | 'scatter'
  | 'relaxation'
  | 'rounding'
  | 'fixing'
  | 'settling'
  /** Only in stored runs. */
  | 'reDealing'
  | 'columns'
  | 'windows'
  | 'large'
  | 'exact'
  | 'shortfall'
  | 'explaining';

/** What a thread of a run does when it works by itself: local and scatter search, or the MILP solver. */
export type Role = 'search' | 'exact';

/** HiGHS lets each row miss by a millionth, so the bound of a model that it has solved can fall a few of those short. */
export function gapOf(objective: number, bound: number): number {
  return objective - bound < EPSILON * Math.max(100, objective) ? 0 : (objective - bound) / objective;
}
