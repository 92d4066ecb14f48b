import { countSteps } from '../core/work.ts';
import type { CellColumns } from '../milp/cell-columns.ts';
import { rowsOf, transposed, type Matrix } from '../milp/duality.ts';

/** Of the longest step that converges. */
const STEP = 0.99;
const STEPS_PER_CHECK = 40;

export interface Point {
  primal: Float64Array;
  dual: Float64Array;
  weight: number;
}

/**
 * Solves a model's linear relaxation by restarted Halpern primal-dual hybrid gradient steps (Lu and Yang). An iteration
 * only multiplies by the matrix, so large plans get a good bound long before the simplex method would end, and every
 * iterate's bound is valid. The one-choice-per-cell rows are kept by projection.
 */
export class Pdhg {
  readonly primal: Float64Array;
  /** These three may be changed between steps. Only columns that are no cell's may have a lower limit. */
  readonly costs: Float64Array;
  readonly lower: Float64Array;
  readonly upper: Float64Array;
  private readonly reduced: Float64Array;
  private readonly offset: number;

  /** The columns of a cell are those from one entry up to the next. Every other column stands alone. */
  readonly cellStarts: Int32Array;
  private readonly rows: Matrix;
  private readonly columns: Matrix;
  private readonly rowLower: Float64Array;
  private readonly rowUpper: Float64Array;
  private readonly columnSteps: Float64Array;
  private readonly rowSteps: Float64Array;
  private readonly dual: Float64Array;
  /** The running point and the anchor that it is drawn back to, and the reflected step. */
  private readonly x: Float64Array;
  private readonly y: Float64Array;
  private readonly anchorX: Float64Array;
  private readonly anchorY: Float64Array;
  private readonly reflected: Float64Array;
  private weight = 1;
  private iterations = 0;
  private sinceRestart = 0;
  private firstResidual = Infinity;
  private lastResidual = Infinity;

  constructor(cells: CellColumns) {
    const { program, rowCount } = cells;
    const [width, height] = [program.costs.length, program.rowLower.length - rowCount];
    this.offset = program.offset;
    this.costs = Float64Array.from(program.costs);
    this.lower = new Float64Array(width);
    this.upper = Float64Array.from(program.upper);
    this.cellStarts = cells.cellStarts();
    this.rowLower = Float64Array.from(program.rowLower.slice(rowCount));
    this.rowUpper = Float64Array.from(program.rowUpper.slice(rowCount));
    this.rows = rowsOf(program, rowCount);
    this.rowSteps = new Float64Array(height);
    this.columnSteps = new Float64Array(width);
    this.scale();
    this.columns = transposed(this.rows, width);
    [this.primal, this.reduced, this.x, this.anchorX, this.reflected] = [0, 1, 2, 3, 4].map(
      () => new Float64Array(width),
    );
    [this.dual, this.y, this.anchorY] = [0, 1, 2].map(() => new Float64Array(height));
  }

  /** Pock and Chambolle's steps, on rows whose largest entry is 1. The columns of a cell share the smallest of theirs. */
  private scale(): void {
    const { starts, indices, values } = this.rows;
    const { columnSteps, cellStarts } = this;

    for (let row = 0; row < this.rowSteps.length; row++) {
      let [largest, total] = [0, 0];
      for (let at = starts[row]; at < starts[row + 1]; at++) largest = Math.max(largest, Math.abs(values[at]));

      for (let at = starts[row]; at < starts[row + 1]; at++) {
        values[at] /= largest;
        total += Math.abs(values[at]);
        columnSteps[indices[at]] += Math.abs(values[at]);
      }
      this.rowLower[row] /= largest;
      this.rowUpper[row] /= largest;
      this.rowSteps[row] = STEP / total;
    }
    for (let cell = 0; cell + 1 < cellStarts.length; cell++) {
      const own = columnSteps.subarray(cellStarts[cell], cellStarts[cell + 1]);
      own.fill(Math.max(...own));
    }
    columnSteps.forEach((total, column) => (columnSteps[column] = STEP / (total || 1)));
  }

  /** Takes a few steps. */
  advance(): void {
    countSteps('entry', STEPS_PER_CHECK * (2 * this.rows.values.length + 6 * (this.x.length + this.y.length)));
    for (let i = 0; i < STEPS_PER_CHECK; i++) {
      const keep = (this.sinceRestart + 1) / (this.sinceRestart + 2);
      const residual = Math.sqrt(this.stepPrimal(keep) + this.stepDual(keep));
      if (this.sinceRestart++ === 0) this.firstResidual = residual;
      this.iterations++;
      if (i < STEPS_PER_CHECK - 1) continue;
      const hasStalled = residual < 0.8 * this.firstResidual && residual > this.lastResidual;
      this.lastResidual = residual;
      if (residual < 0.2 * this.firstResidual || hasStalled || this.sinceRestart > 0.36 * this.iterations) {
        this.reweigh();
        this.restart();
      }
    }
  }

  /** The cost of the current point, which may break rows a little. */
  value(): number {
    return this.primal.reduce((total, value, column) => total + value * this.costs[column], this.offset);
  }

  private stepPrimal(keep: number): number {
    const { starts, indices, values } = this.columns;
    const { x, y, primal, costs, lower, upper, columnSteps, cellStarts, reflected, anchorX } = this;
    const scale = 1 / this.weight;
    for (let column = 0, at = 0; column < x.length; column++) {
      let slope = costs[column];
      for (const end = starts[column + 1]; at < end; at++) slope -= values[at] * y[indices[at]];
      const moved = x[column] - scale * columnSteps[column] * slope;
      primal[column] = moved > lower[column] ? moved : lower[column];
    }
    for (let cell = 0; cell + 1 < cellStarts.length; cell++) capAtOne(primal, cellStarts[cell], cellStarts[cell + 1]);
    let residual = 0;
    for (let column = 0; column < x.length; column++) {
      if (primal[column] > upper[column]) primal[column] = upper[column];
      const change = primal[column] - x[column];
      residual += (change * change) / columnSteps[column];
      reflected[column] = primal[column] + change;
      x[column] = keep * reflected[column] + (1 - keep) * anchorX[column];
    }
    return residual * this.weight;
  }

  private stepDual(keep: number): number {
    const { starts, indices, values } = this.rows;
    const { y, dual, reflected, rowLower, rowUpper, rowSteps, anchorY, weight } = this;
    let residual = 0;
    for (let row = 0, at = 0; row < y.length; row++) {
      let activity = 0;
      for (const end = starts[row + 1]; at < end; at++) activity += values[at] * reflected[indices[at]];
      const step = weight * rowSteps[row];
      const below = y[row] + step * (rowLower[row] - activity);
      const above = y[row] + step * (rowUpper[row] - activity);
      const next = below > 0 ? below : above < 0 ? above : 0;
      const change = next - y[row];
      residual += (change * change) / rowSteps[row];
      dual[row] = next;
      y[row] = keep * (next + change) + (1 - keep) * anchorY[row];
    }
    return residual / weight;
  }

  /** Evens out primal and dual step lengths by how far each has come. */
  private reweigh(): void {
    const distance = (now: Float64Array, then: Float64Array, steps: Float64Array): number =>
      Math.sqrt(now.reduce((total, value, i) => total + (value - then[i]) ** 2 / steps[i], 0));
    const ratio =
      distance(this.dual, this.anchorY, this.rowSteps) / distance(this.primal, this.anchorX, this.columnSteps);
    if (ratio > 1e-6 && ratio < 1e6) this.weight = Math.sqrt(this.weight * ratio);
  }

  save(): Point {
    return { primal: this.primal.slice(), dual: this.dual.slice(), weight: this.weight };
  }

  /** Starts again from the latest step, or from a saved one. Due after any change of costs or limits. */
  restart(from?: Point): void {
    if (from) {
      this.primal.set(from.primal);
      this.dual.set(from.dual);
      this.weight = from.weight;
    }
    for (const point of [this.x, this.anchorX]) point.set(this.primal);
    for (const point of [this.y, this.anchorY]) point.set(this.dual);
    this.sinceRestart = 0;
    this.lastResidual = Infinity;
  }

  /** Holds for the current costs and limits, however far the steps have come. */
  bound(): number {
    const { starts, indices, values } = this.columns;
    const { dual, reduced, cellStarts, upper } = this;
    let bound = this.offset;
    for (let row = 0; row < dual.length; row++)
      if (dual[row] !== 0) bound += dual[row] * (dual[row] > 0 ? this.rowLower[row] : this.rowUpper[row]);
    for (let column = 0, at = 0; column < reduced.length; column++) {
      reduced[column] = this.costs[column];
      for (const end = starts[column + 1]; at < end; at++) reduced[column] -= values[at] * dual[indices[at]];
    }
    for (let cell = 0; cell + 1 < cellStarts.length; cell++) {
      let least = 0;
      for (let column = cellStarts[cell]; column < cellStarts[cell + 1]; column++)
        least = Math.min(least, reduced[column]);
      bound += least;
    }
    for (let column = cellStarts[cellStarts.length - 1]; column < reduced.length; column++)
      bound += reduced[column] * (reduced[column] < 0 ? upper : this.lower)[column];
    return bound;
  }
}

/** Projects values that are not negative onto a sum of at most 1. */
function capAtOne(values: Float64Array, from: number, to: number): void {
  for (;;) {
    let total = 0;
    let positive = 0;
    for (let i = from; i < to; i++) {
      total += values[i];
      if (values[i] > 0) positive++;
    }
    if (total <= 1 + 1e-9) return;
    const excess = (total - 1) / positive;
    for (let i = from; i < to; i++) values[i] = values[i] > excess ? values[i] - excess : 0;
  }
}
