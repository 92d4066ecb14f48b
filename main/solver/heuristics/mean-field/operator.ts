import { cellTables } from '../../../../shared/constraints/cells.ts';
import { weightRange } from '../../../../shared/constraints/forms.ts';
import type { Grid } from '../../../../shared/constraints/grid.ts';
import { costOf, isComplete, score } from '../../../../shared/constraints/score.ts';
import { sum } from '../../../../shared/numbers.ts';
import type { Channel } from '../../core/channel.ts';
import type { Incumbent } from '../../core/incumbent.ts';
import { resultOf, type Operator, type OperatorResult } from '../../core/operator.ts';
import { PARAMETERS } from '../../core/parameters.ts';
import type { Random } from '../../core/random.ts';
import type { Solution } from '../../core/solution.ts';
import { LocalSearch } from '../annealing/local-search.ts';
import { MeanField } from './mean-field.ts';
import { withRoughLimits } from './rough-limits.ts';

const TUNING = PARAMETERS.meanField;

/** A relaxation's share of each choice, or the best roster so far. */
export type Guide = Float64Array | 'best';

export interface Pacing {
  sweeps: number;
  growth: number;
  longest: number;
  withReDeals: boolean;
  /** Of a long plan with fair shares. */
  isLong?: boolean;
}

/** Each turn anneals a new roster from nothing, more slowly than the last unless the plan is long, and polishes it. It keeps near its `guide`. */
export function meanFieldOperator(
  localSearch: LocalSearch,
  { sweeps: firstSweeps, growth, longest, withReDeals, isLong }: Pacing,
  guide?: Guide,
): Operator {
  const { incumbent, random } = localSearch;
  const { problem, channel } = incumbent;
  let wanted = firstSweeps;
  let field: MeanField | undefined;
  let isTried = false;
  let secondsASweep = 0;
  let turns = 0;
  const fillsHours = withReDeals && localSearch.hasTwins;
  const rate = (grid: Grid): number => {
    const { broken, open, objective, breaches } = score(problem, grid);
    const hours = breaches.filter(({ constraint }) => fillsHours && constraint.form === 'sum' && constraint.unit > 1);
    const forgiven = TUNING.forgivenHours * sum(hours.map(costOf));
    return objective - forgiven + TUNING.breachRating * weightRange(problem).largest * (broken + open);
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
    const dips = isLong || turns++ % 2 === (guide ? 1 : 0);
    await incumbent.catchUp();
    const cost = guide && costAlong(guide, incumbent, random);
    const settled = field.anneal(random, progress, { dips, isCalm: isLong, cost, rate });
    const spent = left - channel.secondsLeft();
    const grid = localSearch.mend(fillsHours ? localSearch.dealAlone(settled, TUNING.aloneTime * spent) : settled);
    if (!isLong) wanted *= growth;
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

/** Anneals once, and again while another turn fits into so many seconds. Rosters differ more by chance than a cooling makes up for. */
export async function annealWithin(meanField: Operator, channel: Channel, seconds: number): Promise<void> {
  const until = channel.secondsLeft() - seconds;
  for (let before = channel.secondsLeft(); (await meanField.run()) !== 'exhausted';) {
    const left = channel.secondsLeft();
    if (left - (before - left || 0) <= until) return;
    before = left;
  }
}

/** What the guide leaves out costs extra. How much is best differs from plan to plan, so it is drawn. */
function costAlong(guide: Guide, { problem, best }: Incumbent, random: Random): Float64Array {
  const { duties } = problem.calendar;
  const [least, most] = guide === 'best' ? TUNING.strayCostFromBest : TUNING.strayCost;
  const extra = weightRange(problem).smallest * least * (most / least) ** random.next();
  const isGuided = (choice: number): boolean =>
    guide === 'best' ? best?.grid[Math.floor(choice / duties)] === choice % duties : guide[choice] > 0;
  return cellTables(problem).cost.map((cost, choice) => (isGuided(choice) ? cost : cost + extra));
}
