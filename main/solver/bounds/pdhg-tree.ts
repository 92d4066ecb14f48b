import { weightRange } from '../../../shared/constraints/forms.ts';
import type { Parameters } from '../core/parameters.ts';
import type { CellColumns } from '../milp/cell-columns.ts';
import { Pdhg, type Point } from './pdhg.ts';

interface Node {
  bound: number;
  /** Of the whole-number columns that are no cell's. */
  lower: number[];
  upper: number[];
  point: Point;
  history: number[];
}

/**
 * The first-order relaxation, branched on the largest deviations. They take few values and are what the relaxation
 * blurs most, so a few branches close much of the gap. The least bound of all branches holds for the whole problem.
 */
export class PdhgTree {
  readonly lp: Pdhg;
  private readonly integers: number[];
  private readonly nodes: Node[];
  private readonly tuning: Parameters['pdhg'];
  private readonly floor: number;

  constructor(cells: CellColumns, tuning: Parameters['pdhg']) {
    this.tuning = tuning;
    this.lp = new Pdhg(cells);
    this.integers = cells.otherIntegers();
    this.floor = weightRange(cells.problem).smallest;
    const upper = this.integers.map((column) => this.lp.upper[column]);
    this.nodes = [{ bound: 0, lower: upper.map(() => 0), upper, point: this.lp.save(), history: [] }];
  }

  get bound(): number {
    return Math.min(...this.nodes.map(({ bound }) => bound));
  }

  /** Works on the weakest branch until its bound converges or `running` says no, and leaves the LP at its solution. */
  tighten(running: (bound: number) => boolean): void {
    const { lp } = this;
    const node = this.nodes.reduce((a, b) => (b.bound < a.bound ? b : a));
    for (const [i, column] of this.integers.entries())
      [lp.lower[column], lp.upper[column]] = [node.lower[i], node.upper[i]];
    lp.restart(node.point);
    const { history } = node;
    for (const least = Math.max(this.tuning.leastChecks, 1.5 * history.length); running(this.bound);) {
      lp.advance();
      history.push(Math.max(history.at(-1) ?? -Infinity, lp.bound()));
      const latest = history[history.length - 1];
      node.bound = Math.max(node.bound, latest);
      const slack = this.tuning.convergedGain * Math.max(Math.abs(latest), this.floor);
      const hasConverged = latest - history[history.length >> 1] < slack && lp.value() - latest < 2 * slack;
      if (history.length >= least && (hasConverged || history.length > 20 * least)) break;
    }
    node.point = lp.save();
    this.branch(node);
  }

  private branch(node: Node): void {
    const values = this.integers.map((column) => node.point.primal[column]);
    const doubts = values.map((value, i) => {
      const fraction = Math.abs(value - Math.round(value));
      return fraction < this.tuning.leastFraction ? 0 : fraction * this.lp.costs[this.integers[i]];
    });
    const most = Math.max(0, ...doubts);
    if (most === 0 || this.nodes.length >= this.tuning.mostNodes) return;
    const i = doubts.indexOf(most);
    this.nodes.splice(
      this.nodes.indexOf(node),
      1,
      { ...node, upper: node.upper.with(i, Math.floor(values[i])), history: [] },
      { ...node, lower: node.lower.with(i, Math.ceil(values[i])), history: [] },
    );
  }
}
