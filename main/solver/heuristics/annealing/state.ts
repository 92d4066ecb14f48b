import { cellTables, leastCost, type CellTables } from '../../../../shared/constraints/cells.ts';
import { weightRange, type Problem } from '../../../../shared/constraints/forms.ts';
import type { Grid } from '../../../../shared/constraints/grid.ts';
import type { Standing } from '../../../../shared/constraints/score.ts';
import { countSteps } from '../../core/work.ts';
import { Counters } from './counters.ts';
import { MoveDelta, type TroubleVisitor } from './move-delta.ts';
import { Move } from './move.ts';
import { Rests } from './rests.ts';
import { RollingSums } from './rolling-sums.ts';
import { Sequences } from './sequences.ts';

/** A roster whose score follows each move without being worked out afresh. */
export class SearchState implements Standing {
  broken = 0;
  open = 0;
  urgent = 0;
  objective = 0;
  /** Cells of moves that got as far as the counters, which is where the time goes. */
  counted = 0;
  /** Whose rows moves may change. */
  movable: Int32Array;
  readonly problem: Problem;
  readonly grid: Grid;
  readonly cells: CellTables;
  /** Fill this, then evaluate it. */
  readonly move: Move;
  /** What the move evaluated last would change. */
  readonly change: MoveDelta;
  private readonly sequences: Sequences;
  private readonly counters: Counters;
  readonly rests: Rests;
  private readonly rolling: RollingSums;
  private readonly leastCosts: Float64Array;
  private readonly largestWeight: number;

  constructor(problem: Problem) {
    const { days, duties } = problem.calendar;
    this.problem = problem;
    this.movable = new Int32Array(problem.employees).map((_, employee) => employee);
    this.largestWeight = weightRange(problem).largest;
    this.grid = new Uint8Array(problem.employees * days);
    this.cells = cellTables(problem);
    this.move = new Move(this.grid, days);
    this.change = new MoveDelta(problem.employees + days);
    this.sequences = new Sequences(problem, this.grid);
    this.counters = new Counters(problem, this.grid);
    this.rests = new Rests(problem, this.grid);
    this.rolling = new RollingSums(problem, this.grid);
    this.leastCosts = Float64Array.from(this.grid, (_, cell) => leastCost(this.cells, cell, duties));
  }

  /** About the most that one move gains in cover, totals and rest. Mending a must has no such limit. */
  private get likelyGain(): number {
    return this.broken + this.open > 0 ? Infinity : this.largestWeight / 2;
  }

  /** A cell whose duty is not allowed there gets the first that is. */
  load(grid: Grid): void {
    const { change } = this;
    const { allowed, cost, bans } = this.cells;
    const { duties } = this.problem.calendar;
    countSteps('movedCell', 2 * grid.length);
    change.clear();
    for (let cell = 0; cell < grid.length; cell++) {
      const choice = allowed[cell * duties + grid[cell]]
        ? cell * duties + grid[cell]
        : allowed.indexOf(1, cell * duties);
      this.grid[cell] = choice - cell * duties;
      change.objective += cost[choice];
      change.broken += bans[choice];
    }
    for (const part of [this.sequences, this.counters, this.rolling, this.rests]) part.load(change);
    ({ broken: this.broken, open: this.open, urgent: this.urgent, objective: this.objective } = change);
  }

  /** Whether the move changes the energy by at most `limit`. Only then may it be applied. */
  evaluate(limit: number): boolean {
    const { move, change } = this;
    const { allowed, cost } = this.cells;
    const { duties } = this.problem.calendar;
    change.clear();
    for (let i = 0; i < move.size; i++) {
      const at = move.cells[i] * duties;
      if (allowed[at + move.after[i]] === 0) return false;
      change.objective += cost[at + move.after[i]] - cost[at + move.before[i]];
    }
    move.write();
    this.sequences.evaluate(move, change);
    move.unwrite();
    // Most moves break a sequence, and the dearer parts would seldom make up for it.
    if (change.penalty > Math.max(0, limit) && change.energy > limit + this.likelyGain) return false;
    this.counted += move.size;
    this.counters.evaluate(move, change);
    const restsMayGain = this.rests.mayGain(move);
    if (change.energy > limit && !restsMayGain && !this.rolling.mayGain(move)) return false;
    this.rolling.follow(move, change);
    if (change.energy > limit && !restsMayGain) return false;
    this.rests.evaluate(move, change);
    return change.energy <= limit;
  }

  apply(): void {
    this.move.write();
    this.sequences.apply();
    this.counters.apply();
    this.rolling.follow(this.move);
    this.rests.apply();
    this.broken += this.change.broken;
    this.open += this.change.open;
    this.urgent += this.change.urgent;
    this.objective += this.change.objective;
  }

  visitTrouble(visit: TroubleVisitor): void {
    const { days, duties } = this.problem.calendar;
    for (let cell = 0; cell < this.grid.length; cell++) {
      const avoidable = this.cells.cost[cell * duties + this.grid[cell]] - this.leastCosts[cell];
      if (avoidable > 0) visit((cell / days) | 0, cell % days, cell % days, avoidable);
    }
    for (const part of [this.sequences, this.counters, this.rolling, this.rests]) part.visitTrouble(visit);
  }
}
