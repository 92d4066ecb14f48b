import type { LinearProgram } from './linear.ts';

/**
 * Prices the rows at `duals`, writing each column's reduced cost. Returns what the rows and the columns from
 * `firstColumn` on add to a Lagrangian bound, which is valid for any duals because all columns have finite ranges.
 */
export function priceOut(program: LinearProgram, duals: Float64Array, reduced: Float64Array, firstColumn = 0): number {
  const { rowStarts, entryColumns, entryFactors, rowLower, rowUpper, upper } = program;
  let bound = program.offset;
  reduced.set(program.costs);
  for (let row = 0; row < duals.length; row++) {
    const dual = duals[row];
    const side = dual > 0 ? rowLower[row] : rowUpper[row];
    if (dual === 0 || !Number.isFinite(side)) continue;
    bound += dual * side;
    for (let entry = rowStarts[row]; entry < rowStarts[row + 1]; entry++) reduced[entryColumns[entry]] -= dual * entryFactors[entry];
  }
  for (let column = firstColumn; column < reduced.length; column++) if (reduced[column] < 0) bound += reduced[column] * upper[column];
  return bound;
}

/** The program's entries by column: those from `starts[column]` up to `starts[column + 1]`. */
export function byColumn({ costs, rowStarts, entryColumns, entryFactors }: LinearProgram, firstRow = 0): { starts: Int32Array; rows: Int32Array; factors: Float64Array } {
  const starts = new Int32Array(costs.length + 1);
  for (let entry = rowStarts[firstRow]; entry < entryColumns.length; entry++) starts[entryColumns[entry] + 1]++;
  for (let column = 0; column < costs.length; column++) starts[column + 1] += starts[column];
  const free = starts.slice();
  const [rows, factors] = [new Int32Array(starts[costs.length]), new Float64Array(starts[costs.length])];
  for (let row = firstRow; row < rowStarts.length - 1; row++) {
    for (let entry = rowStarts[row]; entry < rowStarts[row + 1]; entry++) {
      rows[free[entryColumns[entry]]] = row;
      factors[free[entryColumns[entry]]++] = entryFactors[entry];
    }
  }
  return { starts, rows, factors };
}
