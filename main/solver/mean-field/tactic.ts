import type { Tactic } from '../portfolio.ts';
import type { Improver } from '../search/improver.ts';
import { MeanField } from './mean-field.ts';
import { isComplete } from '../../../shared/constraints/score.ts';

/** Some plans gain from slow settling and others from many tries, so each side of a run goes at another pace. */
export const PACES = { slow: { sweeps: 1000, growth: 1.3 }, brisk: { sweeps: 500, growth: 1.05 } };
const TIME_SHARE = 0.5;
const POLISH_MOVES_PER_CELL = 500;
const POLISH_HEAT = 0.35;
const MORE_POLISHES = 2;

/** Each turn settles a new roster from nothing, more slowly than the last, and polishes it. */
export function byMeanField(improver: Improver, { sweeps: firstSweeps, growth }: typeof PACES.slow): Tactic {
  const { incumbent, random } = improver;
  const { problem, channel } = incumbent;
  let wanted = firstSweeps;
  let field: MeanField | undefined;
  let isTried = false;
  let secondsASweep = 0;
  return async () => {
    if (!isTried) field = MeanField.build(problem);
    isTried = true;
    const left = channel.secondsLeft();
    if (!field || wanted * secondsASweep > TIME_SHARE * left) return 'spent';
    const grid = field.settle(random, (sweeps) => {
      const seconds = left - channel.secondsLeft() || 0;
      secondsASweep = seconds / sweeps;
      return Math.max(sweeps / wanted, seconds / (TIME_SHARE * left));
    });
    wanted *= growth;
    await incumbent.catchUp();
    const { best } = incumbent;
    let polished = improver.improve(grid, POLISH_MOVES_PER_CELL, POLISH_HEAT);
    // A last broken rule would hide a roster that is otherwise much better.
    for (
      let more = MORE_POLISHES;
      more > 0 && !isComplete(polished) && polished.objective < (best?.objective ?? Infinity);
      more--
    )
      polished = improver.improve(polished.grid, POLISH_MOVES_PER_CELL, POLISH_HEAT);
    return incumbent.best !== best;
  };
}
