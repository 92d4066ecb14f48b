import { cellTables } from '../../../../shared/constraints/cells.ts';
import { weightRange, type Problem } from '../../../../shared/constraints/forms.ts';
import type { Grid } from '../../../../shared/constraints/grid.ts';
import { isComplete, score } from '../../../../shared/constraints/score.ts';
import { resultOf, type Operator, type OperatorResult } from '../../core/operator.ts';
import { PARAMETERS } from '../../core/parameters.ts';
import type { Random } from '../../core/random.ts';
import type { Solution } from '../../core/solution.ts';
import { LocalSearch } from '../annealing/local-search.ts';
import { MeanField } from './mean-field.ts';
import { withRoughLimits } from './rough-limits.ts';

const TUNING = PARAMETERS.meanField;

export interface Pacing {
  sweeps: number;
  growth: number;
  longest: number;
  withReDeals: boolean;
}

/** Each turn anneals a new roster from nothing, more slowly than the last, and polishes it. It keeps near a `guide`, which is a relaxation's share of each choice. */
export function meanFieldOperator(
  localSearch: LocalSearch,
  { sweeps: firstSweeps, growth, longest, withReDeals }: Pacing,
  guide?: Float64Array,
): Operator {
  const { incumbent, random } = localSearch;
  const { problem, channel } = incumbent;
  let wanted = firstSweeps;
  let field: MeanField | undefined;
  let isTried = false;
  let secondsASweep = 0;
  let turns = 0;
  const rate = (grid: Grid): number => {
    const { broken, open, objective } = score(problem, grid);
    return objective + TUNING.breachRating * weightRange(problem).largest * (broken + open);
  };
  const run = async (): Promise<OperatorResult> => {
    if (!isTried) field = MeanField.build(withRoughLimits(problem));
    isTried = true;
    const left = channel.secondsLeft();
    const allowed = Math.min(longest, TUNING.timeShare * left);
    if (!field || wanted * secondsASweep > allowed) return 'exhausted';
    const progress = (sweeps: number): number => {
      const seconds = left - channel.secondsLeft() || 0;
      secondsASweep = seconds / sweeps;
      return Math.max(sweeps / wanted, seconds / allowed);
    };
    // A dip finds what small weights ask for, but a tight plan does better without.
    const annealing = { dips: turns++ % 2 === (guide ? 1 : 0), cost: guide && costAlong(guide, problem, random), rate };
    const grid = localSearch.mend(field.anneal(random, progress, annealing));
    const spent = left - channel.secondsLeft();
    wanted *= growth;
    await incumbent.catchUp();
    const { best } = incumbent;
    const polish = (start: Grid): Solution => localSearch.improve(start, TUNING.polishMovesPerCell, TUNING.polishHeat);
    let polished = withReDeals ? localSearch.cool(grid, TUNING.coolingTime * spent, 0) : polish(grid);
    // A last broken rule would hide a roster that is otherwise much better.
    for (
      let more = TUNING.morePolishes;
      more > 0 && !isComplete(polished) && polished.objective < (best?.objective ?? Infinity);
      more--
    )
      polished = polish(polished.grid);
    return resultOf(incumbent.best !== best);
  };
  return { name: guide ? 'guidedMeanField' : 'meanField', run };
}

/** What a relaxation leaves out costs extra. How much is best differs from plan to plan, so it is drawn. */
function costAlong(guide: Float64Array, problem: Problem, random: Random): Float64Array {
  const [least, most] = TUNING.strayCost;
  const extra = weightRange(problem).smallest * least * (most / least) ** random.next();
  return cellTables(problem).cost.map((cost, choice) => (guide[choice] > 0 ? cost : cost + extra));
}
