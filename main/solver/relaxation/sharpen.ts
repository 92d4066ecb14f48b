import { weightRange } from '../../../shared/constraints/forms.ts';
import type { Grid } from '../../../shared/plan/roster.ts';
import type { CellColumns } from '../milp/cell-columns.ts';
import type { Random } from '../random.ts';
import type { FirstOrderLp } from './first-order.ts';

/** As shares of the smallest weight. */
const FIRST_PULL = 0.012;
const LAST_PULL = 0.6;
const NOISE = 0.01;
const PULL_GROWTH = 1.2;
/** What a whole-number column's fraction must reach to be rounded up. */
const ROUND_UP_FROM = 0.3;

/**
 * Turns a solution of the relaxation into a roster. Each choice is made cheaper by the share that it already has, more
 * and more, and the relaxation follows until nearly every cell is whole. Nothing is fixed, so no step can be a dead end.
 */
export function sharpen(lp: FirstOrderLp, cells: CellColumns, random: Random, running: () => boolean): Grid {
  const { primal, cellStarts } = lp;
  const { smallest } = weightRange(cells.problem);
  const [point, costs, lower, upper] = [lp.save(), lp.costs.slice(), lp.lower.slice(), lp.upper.slice()];
  // Without noise, equal people would stay equally torn.
  const noisy = costs.map((cost) => cost + NOISE * smallest * (random.next() - 0.5));
  for (const column of cells.otherIntegers())
    lp.lower[column] = lp.upper[column] = Math.floor(primal[column] + 1 - ROUND_UP_FROM);
  for (let pull = FIRST_PULL, torn = Infinity; pull < LAST_PULL && torn > 0 && running(); pull *= PULL_GROWTH) {
    torn = 0;
    for (let cell = 0; cell + 1 < cellStarts.length; cell++) {
      let rest = 1;
      for (let column = cellStarts[cell]; column < cellStarts[cell + 1]; column++) rest -= primal[column];
      for (let column = cellStarts[cell]; column < cellStarts[cell + 1]; column++) {
        lp.costs[column] = noisy[column] - pull * smallest * (primal[column] - rest);
        if (primal[column] > 0.1 && primal[column] < 0.9) torn++;
      }
    }
    lp.restart();
    lp.advance();
  }
  const grid = cells.gridOf(primal);
  lp.costs.set(costs);
  lp.lower.set(lower);
  lp.upper.set(upper);
  lp.restart(point);
  return grid;
}
