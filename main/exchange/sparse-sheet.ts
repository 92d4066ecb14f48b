import type { Sheet } from '../../shared/import/cells/sheet.ts';
import { InputError, message } from '../../shared/messages/message.ts';
import { range } from '../../shared/numbers.ts';

export const MOST_CELLS = 3_000_000;
const MOST_ROWS = 500_000;
/** In a sheet that spans more cells than this, long empty stretches are left out. */
const SMALL_SHEET = 200_000;
/** More than the importer looks around a grid, so that what lay apart stays apart. */
const LONGEST_GAP = 15;

/** Rows and cells that are empty may be holes. */
export type SparseRows = string[][];

export function tooManyCells(): InputError {
  return new InputError(message('fault.tooManyCells', { limit: MOST_CELLS }));
}

/** Counts what a reader has taken from one file, so that it stops before the memory is spent. */
export class CellBudget {
  private cells = 0;
  private rows = 0;

  takeCells(count: number): void {
    if ((this.cells += count) > MOST_CELLS) throw tooManyCells();
  }

  takeRow(): void {
    if (++this.rows > MOST_ROWS) throw new InputError(message('fault.tooManyRows', { limit: MOST_ROWS }));
  }
}

export function widthOf(rows: SparseRows): number {
  return rows.reduce((most, row) => Math.max(most, row.length), 0);
}

/** Fills the holes. A stray cell in a far corner does not make the sheet large, and keeps its name. */
export function filled(rows: SparseRows, budget = new CellBudget()): Pick<Sheet, 'rows' | 'origins'> {
  const area = rows.length * widthOf(rows);
  if (area <= SMALL_SHEET) {
    budget.takeCells(area);
    return { rows: Array.from(rows, (row: string[] = []) => Array.from(row, (cell = '') => cell)) };
  }
  const [usedRows, usedColumns] = [new Set<number>(), new Set<number>()];
  rows.forEach((cells, row) =>
    cells.forEach((cell, column) => {
      if (cell === '') return;
      if (!usedRows.has(row)) budget.takeRow();
      usedRows.add(row);
      usedColumns.add(column);
    }),
  );
  const origins = { rows: withShortGaps(usedRows, rows.length), columns: withShortGaps(usedColumns, widthOf(rows)) };
  budget.takeCells(origins.rows.length * origins.columns.length);
  return {
    rows: origins.rows.map((row) => {
      const cells = rows[row] ?? [];
      return origins.columns.filter((column) => column < cells.length).map((column) => cells[column] ?? '');
    }),
    origins,
  };
}

/** The indexes that are used, and the first few of each gap. */
function withShortGaps(used: Set<number>, length: number): number[] {
  const starts = [-1, ...Uint32Array.from(used).sort()];
  return starts.flatMap((start, i) =>
    range(Math.max(0, start), Math.min(start + LONGEST_GAP, (starts[i + 1] ?? length) - 1)),
  );
}
