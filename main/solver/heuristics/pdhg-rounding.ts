import { weightRange } from '../../../shared/constraints/forms.ts';
import type { Grid } from '../../../shared/constraints/grid.ts';
import type { Pdhg } from '../bounds/pdhg.ts';
import type { Parameters } from '../core/parameters.ts';
import type { Random } from '../core/random.ts';
import type { CellColumns } from '../milp/cell-columns.ts';

/**
 * Turns a solution of the relaxation into a roster. Each choice is made cheaper by the share that it already has, more
 * and more, and the relaxation follows until nearly every cell is whole. Nothing is fixed, so no step can be a dead end.
 */
export function roundPdhg(
  lp: Pdhg,
  cells: CellColumns,
  tuning: Parameters['rounding'],
  random: Random,
  running: () => boolean,
): Grid {
  const { primal, cellStarts } = lp;
  const { smallest } = weightRange(cells.problem);
  const [point, costs, lower, upper] = [lp.save(), lp.costs.slice(), lp.lower.slice(), lp.upper.slice()];
  // Without noise, equal people would stay equally torn.
  const noisy = costs.map((cost) => cost + tuning.noise * smallest * (random.next() - 0.5));
  for (const column of cells.otherIntegers())
    lp.lower[column] = lp.upper[column] = Math.floor(primal[column] + 1 - tuning.roundUpFrom);
  for (
    let pull = tuning.firstPull, torn = Infinity;
    pull < tuning.lastPull && torn > 0 && running();
    pull *= tuning.pullGrowth
  ) {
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
