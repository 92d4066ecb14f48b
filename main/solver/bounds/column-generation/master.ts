import type { Model } from 'highs';
import { range } from '../../../../shared/numbers.ts';
import { countSteps } from '../../core/work.ts';
import type { CellColumns } from '../../milp/cell-columns.ts';
import { rowsOf, transposed, type Matrix } from '../../milp/duality.ts';
import { runSimplex, type Highs } from '../../milp/highs.ts';

const PRIMAL_SIMPLEX = 4;
const TOLERANCE = 1e-6;

/** One whole row of one employee. */
export interface Schedule {
  employee: number;
  row: Uint8Array;
}

interface Column {
  cost: number;
  upper: number;
  /** By row of the program. */
  entries: Map<number, number>;
  schedule?: Schedule;
  /** Solves since it was last in the basis. */
  idle: number;
  value: number;
}

/**
 * The restricted master: the linear program that combines schedules, one unit for each employee. Its other rows and columns are those of the
 * ordinary model. An inequality joins only once it is broken, since most never are.
 */
export class Master {
  objective = Infinity;
  /** By row of the program. */
  readonly duals: Float64Array;
  readonly employeeDuals: Float64Array;
  private readonly cells: CellColumns;
  private readonly model: Model;
  private readonly matrix: Matrix;
  private readonly slackPrice: number;
  private columns: Column[] = [];
  /** The model's row for each row of the program that has joined. The employees' rows come first. */
  private readonly joined = new Map<number, number>();

  constructor(solver: Highs, cells: CellColumns, slackPrice: number) {
    const { program, problem } = cells;
    this.cells = cells;
    this.slackPrice = slackPrice;
    this.matrix = transposed(rowsOf(program, cells.rowCount), program.costs.length);
    this.duals = new Float64Array(program.rowLower.length);
    this.employeeDuals = new Float64Array(problem.employees);
    this.model = solver.createModel();
    this.model.options.set({ output_flag: false, presolve: 'off', simplex_strategy: PRIMAL_SIMPLEX });
    for (let employee = 0; employee < problem.employees; employee++)
      this.model.addRow(1, 1, { indices: [], values: [] });
    this.push(
      range(cells.columnCount, program.costs.length - 1).map((column) => ({
        ...this.sumOf([column]),
        upper: program.upper[column],
      })),
    );
    this.join(
      range(cells.rowCount, this.duals.length - 1).filter((row) => program.rowLower[row] === program.rowUpper[row]),
    );
  }

  dispose(): void {
    this.model.dispose();
  }

  /** The schedules that the last solution uses. */
  get solution(): (Schedule & { share: number })[] {
    return this.columns.flatMap(({ schedule, value }) =>
      schedule && value > TOLERANCE ? { ...schedule, share: value } : [],
    );
  }

  /** `cost` is what the schedule costs beyond its cells. */
  add(schedules: (Schedule & { cost: number })[]): void {
    const { days, duties } = this.cells.problem.calendar;
    this.push(
      schedules.map(({ employee, row, cost }) => {
        const own = this.sumOf(
          Array.from(row, (duty, day) => this.cells.columns[(employee * days + day) * duties + duty]).filter(
            (column) => column >= 0,
          ),
        );
        return { ...own, cost: own.cost + cost, upper: Infinity, schedule: { employee, row } };
      }),
    );
  }

  remove(which: (schedule: Schedule, idle: number) => boolean): void {
    const indices = this.columns.flatMap(({ schedule, idle }, index) =>
      schedule && which(schedule, idle) ? index : [],
    );
    if (indices.length === 0) return;
    const removed = new Set(indices);
    this.model.deleteCols({ kind: 'set', indices });
    this.columns = this.columns.filter((_, index) => !removed.has(index));
  }

  /** False if HiGHS gave no solution. */
  solve(): boolean {
    const { program } = this.cells;
    for (;;) {
      runSimplex(this.model, this.joined.size * (1 + this.columns.length / 60));
      if (this.model.info.get('primal_solution_status') !== 2) return false;
      const { colValue, colDual, rowDual } = this.model.getSolution();
      const activity = new Float64Array(this.duals.length);
      for (const [index, column] of this.columns.entries()) {
        column.value = colValue[index];
        column.idle = colDual[index] > TOLERANCE ? column.idle + 1 : 0;
        if (column.value > 0) for (const [row, factor] of column.entries) activity[row] += factor * column.value;
      }
      const broken = range(this.cells.rowCount, activity.length - 1).filter(
        (row) =>
          !this.joined.has(row) &&
          (activity[row] < program.rowLower[row] - TOLERANCE || activity[row] > program.rowUpper[row] + TOLERANCE),
      );
      if (broken.length > 0) {
        this.join(broken);
        continue;
      }
      this.objective = this.model.getObjectiveValue() + program.offset;
      this.employeeDuals.set(rowDual.subarray(0, this.employeeDuals.length));
      for (const [row, own] of this.joined) this.duals[row] = rowDual[own];
      return true;
    }
  }

  private sumOf(programColumns: number[]): Pick<Column, 'cost' | 'entries'> {
    const { starts, indices, values } = this.matrix;
    const entries = new Map<number, number>();
    let cost = 0;
    for (const column of programColumns) {
      cost += this.cells.program.costs[column];
      for (let entry = starts[column]; entry < starts[column + 1]; entry++) {
        const row = this.cells.rowCount + indices[entry];
        entries.set(row, (entries.get(row) ?? 0) + values[entry]);
      }
    }
    return { cost, entries };
  }

  private push(columns: Omit<Column, 'idle' | 'value'>[]): void {
    if (columns.length === 0) return;
    for (const { entries } of columns) countSteps('builtEntry', entries.size);
    const lines = columns.map(({ entries, schedule }) => {
      const line = [...entries].flatMap(([row, factor]): [number, number][] =>
        this.joined.has(row) && factor !== 0 ? [[this.joined.get(row) ?? 0, factor]] : [],
      );
      return schedule ? [...line, [schedule.employee, 1] satisfies [number, number]] : line;
    });
    this.model.addCols({
      cost: Float64Array.from(columns, ({ cost }) => cost),
      lower: new Float64Array(columns.length),
      upper: Float64Array.from(columns, ({ upper }) => upper),
      matrix: {
        format: 'csc',
        numRows: this.employeeDuals.length + this.joined.size,
        numCols: columns.length,
        ...compress(lines),
      },
    });
    for (const column of columns) this.columns.push({ ...column, idle: 0, value: 0 });
  }

  /** Each row comes with dear slack on either side, so that the master always has a solution. */
  private join(rows: number[]): void {
    if (rows.length === 0) return;
    const { rowLower, rowUpper } = this.cells.program;
    const lines = new Map(rows.map((row): [number, [number, number][]] => [row, []]));
    for (const [index, { entries }] of this.columns.entries())
      for (const [row, factor] of entries) if (factor !== 0) lines.get(row)?.push([index, factor]);
    this.model.addRows({
      lower: Float64Array.from(rows, (row) => rowLower[row]),
      upper: Float64Array.from(rows, (row) => rowUpper[row]),
      matrix: { format: 'csr', numRows: rows.length, numCols: this.columns.length, ...compress([...lines.values()]) },
    });
    for (const row of rows) this.joined.set(row, this.employeeDuals.length + this.joined.size);
    const { rowStarts, entryFactors } = this.cells.program;
    const slack = (row: number, side: number, sign: number): Omit<Column, 'idle' | 'value'>[] =>
      Number.isFinite(side)
        ? [
            {
              cost: this.slackPrice,
              upper: Infinity,
              entries: new Map([[row, sign * Math.abs(entryFactors[rowStarts[row]])]]),
            },
          ]
        : [];
    this.push(rows.flatMap((row) => [...slack(row, rowLower[row], 1), ...slack(row, rowUpper[row], -1)]));
  }
}

function compress(lines: [number, number][][]): { starts: Int32Array; indices: Int32Array; values: Float64Array } {
  const starts = new Int32Array(lines.length + 1);
  lines.forEach((line, i) => (starts[i + 1] = starts[i] + line.length));
  const entries = lines.flat();
  return {
    starts,
    indices: Int32Array.from(entries, ([index]) => index),
    values: Float64Array.from(entries, ([, value]) => value),
  };
}
