import type { CellColumns } from './cell-columns.ts';

const CHECK_EVERY = 40;
const STEP = 0.99;

/**
 * Solves a model's linear relaxation by restarted Halpern primal-dual hybrid gradient steps (Lu and Yang). An iteration
 * only multiplies by the matrix, so large plans get a good bound long before the simplex method would end, and every
 * iterate's bound is valid. The one-choice-per-cell rows are kept by projection.
 */
export class FirstOrderLp {
  /** The best bound so far. */
  bound = -Infinity;
  iterations = 0;
  readonly primal: Float64Array;
  /** At the latest duals. */
  readonly reduced: Float64Array;
  readonly upper: Float64Array;
  private readonly offset: number;
  private readonly costs: Float64Array;
  /** The columns of a cell are those from one entry up to the next. Every other column stands alone. */
  private readonly cellStarts: Int32Array;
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
  private weight = +(process.env.PW ?? 1);
  private sinceRestart = 0;
  private firstResidual = Infinity;
  private lastResidual = Infinity;

  constructor(cells: CellColumns) {
    const { program, rowCount } = cells;
    const [width, height] = [program.costs.length, program.rowLower.length - rowCount];
    const first = program.rowStarts[rowCount];
    this.offset = program.offset;
    this.costs = Float64Array.from(program.costs);
    this.upper = Float64Array.from(program.upper);
    this.cellStarts = cells.cellStarts();
    this.rowLower = Float64Array.from(program.rowLower.slice(rowCount));
    this.rowUpper = Float64Array.from(program.rowUpper.slice(rowCount));
    this.rows = {
      starts: Int32Array.from(program.rowStarts.slice(rowCount), (start) => start - first),
      indices: Int32Array.from(program.entryColumns.slice(first)),
      values: Float64Array.from(program.entryFactors.slice(first)),
    };
    this.rowSteps = new Float64Array(height);
    this.columnSteps = new Float64Array(width);
    this.scale();
    this.columns = transposed(this.rows, width);
    [this.primal, this.reduced, this.x, this.anchorX, this.reflected] = [0, 1, 2, 3, 4].map(() => new Float64Array(width));
    [this.dual, this.y, this.anchorY] = [0, 1, 2].map(() => new Float64Array(height));
  }

  /** Pock and Chambolle's steps, on rows whose largest entry is 1. The columns of a cell share the smallest of theirs. */
  private scale(): void {
    const { starts, indices, values } = this.rows;
    const { columnSteps, cellStarts } = this;
    const P = +(process.env.PP ?? 0);
    for (let row = 0; row < this.rowSteps.length; row++) {
      let [largest, total] = [0, 0];
      for (let at = starts[row]; at < starts[row + 1]; at++) largest = Math.max(largest, Math.abs(values[at]));
      largest *= (starts[row + 1] - starts[row]) ** P;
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

  /** Takes a few steps and updates the bound. Returns the cost of the current point, which may break rows a little. */
  advance(): number {
    for (let i = 0; i < CHECK_EVERY; i++) {
      const keep = (this.sinceRestart + 1) / (this.sinceRestart + 2);
      const residual = Math.sqrt(this.stepPrimal(keep) + this.stepDual(keep));
      if (this.sinceRestart++ === 0) this.firstResidual = residual;
      this.iterations++;
      if (i < CHECK_EVERY - 1) continue;
      const hasStalled = residual < 0.8 * this.firstResidual && residual > this.lastResidual;
      this.lastResidual = residual;
      if (residual < 0.2 * this.firstResidual || hasStalled || this.sinceRestart > 0.36 * this.iterations) this.restart();
    }
    this.bound = Math.max(this.bound, this.lagrangian());
    return this.primal.reduce((total, value, column) => total + value * this.costs[column], this.offset);
  }

  private stepPrimal(keep: number): number {
    const { starts, indices, values } = this.columns;
    const { x, y, primal, costs, upper, columnSteps, cellStarts, reflected, anchorX } = this;
    const scale = 1 / this.weight;
    for (let column = 0, at = 0; column < x.length; column++) {
      let slope = costs[column];
      for (const end = starts[column + 1]; at < end; at++) slope -= values[at] * y[indices[at]];
      const moved = x[column] - scale * columnSteps[column] * slope;
      primal[column] = moved > 0 && upper[column] > 0 ? moved : 0;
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

  /** Starts again from the latest step, with primal and dual step lengths evened out by how far each has come. */
  private restart(): void {
    const distance = (now: Float64Array, then: Float64Array, steps: Float64Array): number =>
      Math.sqrt(now.reduce((total, value, i) => total + (value - then[i]) ** 2 / steps[i], 0));
    const ratio = distance(this.dual, this.anchorY, this.rowSteps) / distance(this.primal, this.anchorX, this.columnSteps);
    if (ratio > 1e-6 && ratio < 1e6) this.weight = Math.sqrt(this.weight * ratio);
    for (const point of [this.x, this.anchorX]) point.set(this.primal);
    for (const point of [this.y, this.anchorY]) point.set(this.dual);
    this.sinceRestart = 0;
    this.lastResidual = Infinity;
  }

  private lagrangian(): number {
    const { starts, indices, values } = this.columns;
    const { dual, reduced, cellStarts, upper } = this;
    let bound = this.offset;
    for (let row = 0; row < dual.length; row++) if (dual[row] !== 0) bound += dual[row] * (dual[row] > 0 ? this.rowLower[row] : this.rowUpper[row]);
    for (let column = 0, at = 0; column < reduced.length; column++) {
      reduced[column] = this.costs[column];
      for (const end = starts[column + 1]; at < end; at++) reduced[column] -= values[at] * dual[indices[at]];
    }
    for (let cell = 0; cell + 1 < cellStarts.length; cell++) {
      let least = 0;
      for (let column = cellStarts[cell]; column < cellStarts[cell + 1]; column++) least = Math.min(least, reduced[column]);
      bound += least;
    }
    for (let column = cellStarts[cellStarts.length - 1]; column < reduced.length; column++) bound += Math.min(0, reduced[column]) * upper[column];
    return bound;
  }
}

interface Matrix {
  starts: Int32Array;
  indices: Int32Array;
  values: Float64Array;
}

function transposed({ starts, indices, values }: Matrix, width: number): Matrix {
  const result = { starts: new Int32Array(width + 1), indices: new Int32Array(indices.length), values: new Float64Array(values.length) };
  for (const column of indices) result.starts[column + 1]++;
  for (let column = 0; column < width; column++) result.starts[column + 1] += result.starts[column];
  const free = result.starts.slice();
  for (let row = 0; row + 1 < starts.length; row++) {
    for (let at = starts[row]; at < starts[row + 1]; at++) {
      result.indices[free[indices[at]]] = row;
      result.values[free[indices[at]]++] = values[at];
    }
  }
  return result;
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
