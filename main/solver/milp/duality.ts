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
    for (let entry = rowStarts[row]; entry < rowStarts[row + 1]; entry++)
      reduced[entryColumns[entry]] -= dual * entryFactors[entry];
  }
  for (let column = firstColumn; column < reduced.length; column++)
    if (reduced[column] < 0) bound += reduced[column] * upper[column];
  return bound;
}

/** Line `i` has the entries from `starts[i]` up to `starts[i + 1]`. */
export interface Matrix {
  starts: Int32Array;
  indices: Int32Array;
  values: Float64Array;
}

/** A copy of the program's rows from `firstRow` on. */
export function rowsOf({ rowStarts, entryColumns, entryFactors }: LinearProgram, firstRow: number): Matrix {
  const first = rowStarts[firstRow];
  return {
    starts: new Int32Array(rowStarts.slice(firstRow)).map((start) => start - first),
    indices: new Int32Array(entryColumns).subarray(first),
    values: new Float64Array(entryFactors).subarray(first),
  };
}

export function transposed({ starts, indices, values }: Matrix, width: number): Matrix {
  const result = {
    starts: new Int32Array(width + 1),
    indices: new Int32Array(indices.length),
    values: new Float64Array(values.length),
  };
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
