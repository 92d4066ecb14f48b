import { cellTables } from '../../../../shared/constraints/cells.ts';
import { weightRange, type Problem } from '../../../../shared/constraints/forms.ts';
import type { Grid } from '../../../../shared/constraints/grid.ts';
import { balancesInBlocks } from '../../core/blocks.ts';
import { PARAMETERS, type Parameters } from '../../core/parameters.ts';
import type { RowGraph } from '../../core/row-graph.ts';
import type { RowGraphs } from '../../core/row-graphs.ts';
import { countSteps } from '../../core/work.ts';
import type { CellColumns, Domain } from '../../milp/cell-columns.ts';
import { priceOut } from '../../milp/duality.ts';
import type { Highs } from '../../milp/highs.ts';
import { buildModel } from '../../milp/model.ts';
import { Master, type Schedule } from './master.ts';

export interface Limits {
  /** Stop when the bound reaches this. */
  cutoff: number;
  running(): boolean;
  onBound?(bound: number): void;
  /** Rounds that may pass without narrowing the gap between solution and bound. */
  patience?: number;
}

/** Column generation: the restricted master combines whole rows, and a shortest path through each employee's graph offers better ones. */
export class ColumnGeneration {
  readonly problem: Problem;
  /** The choices left open. A bound holds for the whole problem only while this is unrestricted. */
  domain: Domain;
  readonly tuning: Parameters['columns'];
  private readonly master: Master;
  private readonly tolerance: number;
  private readonly graphs: RowGraph[];
  private readonly cells: CellColumns;
  private readonly reduced: Float64Array;
  private readonly prices: Float64Array;

  constructor(solver: Highs, problem: Problem, { graphs, absorbed }: RowGraphs, tuning = PARAMETERS.columns) {
    this.tuning = tuning;
    this.problem = problem;
    this.graphs = graphs;
    this.domain = cellTables(problem).allowed;
    const others = problem.constraints.filter(
      (constraint) => !absorbed.has(constraint) && constraint.form !== 'balance',
    );
    const rest = { ...problem, constraints: [...others, ...balancesInBlocks(problem)] };
    this.cells = buildModel(rest, { domain: this.domain, rests: new Set() });
    const { smallest, largest } = weightRange(problem);
    this.tolerance = this.tuning.tolerance * smallest;
    this.master = new Master(solver, this.cells, this.tuning.slackPrice * largest);
    this.reduced = new Float64Array(this.cells.program.costs.length);
    this.prices = new Float64Array(problem.calendar.days * problem.calendar.duties);
  }

  [Symbol.dispose](): void {
    this.master.dispose();
  }

  get value(): number {
    return this.master.objective;
  }

  get solution(): (Schedule & { share: number })[] {
    return this.master.solution;
  }

  /** Offers the rows of a roster to the master. */
  seed(grid: Grid): void {
    const { days } = this.problem.calendar;
    this.add(this.graphs.map((_, employee) => ({ employee, row: grid.slice(employee * days, (employee + 1) * days) })));
  }

  add(schedules: Schedule[]): void {
    const priced = schedules.map(({ employee, row }) => ({ employee, row, cost: this.graphs[employee].costOf(row) }));
    this.master.add(priced.filter((schedule) => schedule.cost < Infinity && this.fits(schedule)));
  }

  /** Each employee must still have a row in the domain. */
  restrict(domain: Domain): void {
    this.domain = domain;
    this.master.remove((schedule) => !this.fits(schedule));
  }

  /** Returns a bound for the current domain: infinite if some employee has no row in it. */
  converge({ cutoff, running, onBound, patience = this.tuning.patience }: Limits): number {
    const { master, tolerance } = this;
    let centre = master.duals.slice();
    let bound = this.price(centre, true).bound;
    const history: number[] = [];
    while (bound < cutoff && running()) {
      if (!master.solve()) break;

      history.push(master.objective - bound);
      const stalled = (history.at(-1 - patience) ?? Infinity) - (master.objective - bound) < tolerance;
      if (master.objective - bound < tolerance || stalled) break;
      if (history.length % 5 === 0) master.remove((_, idle) => idle > this.tuning.mostIdleSolves);
      let added = 0;

      for (const smoothing of [this.tuning.smoothing, 0]) {
        const steadied = centre;
        const duals = master.duals.map((dual, row) => smoothing * steadied[row] + (1 - smoothing) * dual);
        const priced = this.price(duals, false);
        if (priced.bound > bound) [bound, centre] = [priced.bound, duals];
        if ((added = priced.added) > 0) break;
      }

      onBound?.(bound);
      if (added === 0) break;
    }
    return bound;
  }

  /** How much of each choice the master's solution takes. */
  shares(): Float64Array {
    const { days, duties } = this.problem.calendar;
    const shares = new Float64Array(this.domain.length);
    for (const { employee, row, share } of this.master.solution)
      row.forEach((duty, day) => (shares[(employee * days + day) * duties + duty] += share));
    return shares;
  }

  private fits({ employee, row }: Schedule): boolean {
    const { days, duties } = this.problem.calendar;
    return row.every((duty, day) => this.domain[(employee * days + day) * duties + duty]);
  }

  /** Finds each employee's cheapest row at these duals, and adds those that would improve the master, or `all`. */
  private price(duals: Float64Array, all: boolean): { bound: number; added: number } {
    const { cells, master, prices, reduced, domain } = this;
    const { days, duties } = this.problem.calendar;

    countSteps('entry', 8 * (cells.program.entryColumns.length + 4 * domain.length));
    let bound = priceOut(cells.program, duals, reduced, cells.columnCount);
    const cheapest = this.graphs.map((graph, employee) => {
      const first = employee * prices.length;
      let options = 0;
      const row = new Uint8Array(days);
      for (let at = 0; at < prices.length; at++) {
        prices[at] = !domain[first + at]
          ? Infinity
          : cells.columns[first + at] < 0
            ? 0
            : reduced[cells.columns[first + at]];
        if (!domain[first + at]) continue;
        options++;
        row[(at / duties) | 0] = at % duties;
      }
      // A row that is wholly fixed needs no search.
      const value =
        options > days
          ? graph.cheapest(prices, row)
          : row.reduce((total, duty, day) => total + prices[day * duties + duty], graph.costOf(row));
      bound += value;
      return { employee, row, cost: value < Infinity ? graph.costOf(row) : Infinity };
    });
    if (bound === Infinity) return { bound, added: 0 };
    priceOut(cells.program, master.duals, reduced);
    const gains = ({ employee, row, cost }: (typeof cheapest)[number]): boolean =>
      row.reduce(
        (total, duty, day) => total + (reduced[cells.columns[(employee * days + day) * duties + duty]] ?? 0),
        cost,
      ) <
      master.employeeDuals[employee] - 1e-6;
    const added = all ? cheapest : cheapest.filter(gains);
    master.add(added);
    return { bound, added: added.length };
  }
}
