import { HARD, highestUrgency, type Problem } from '../../../../shared/constraints/forms.ts';
import type { Grid } from '../../../../shared/constraints/grid.ts';
import { GROUP, layOutCounters, MEMBER, MUST, REQUIRED_COVER, SOFT, type CounterLayout } from './counter-layout.ts';
import { LargestDeviations } from './largest-deviations.ts';
import type { MoveDelta, TroubleVisitor } from './move-delta.ts';
import type { Move } from './move.ts';

/** Incremental scoring of cover, sums, groups and balances. */
export class Counters {
  private readonly layout: CounterLayout;
  private readonly grid: Grid;
  private readonly duties: number;
  private readonly largest: LargestDeviations;
  private readonly roles: Uint8Array;
  private readonly parents: Int32Array;
  private readonly lines: Int32Array;
  private readonly mins: Float64Array;
  private readonly maxes: Float64Array;
  private readonly rates: Float64Array;
  private readonly values: Float64Array;
  private readonly deltas: Float64Array;
  private readonly isTouched: Uint8Array;
  private readonly touched: Int32Array;
  private touches = 0;
  private readonly highestUrgency: number;

  constructor(problem: Problem, grid: Grid) {
    this.layout = layOutCounters(problem);
    const { counters, balances } = this.layout;
    this.grid = grid;
    this.highestUrgency = highestUrgency(problem);
    this.duties = problem.calendar.duties;
    this.largest = new LargestDeviations(balances, counters.length);
    this.roles = Uint8Array.from(counters, ({ role }) => role);
    this.parents = Int32Array.from(counters, ({ parent }) => parent);
    this.lines = Int32Array.from(counters, ({ employee, from }) =>
      employee < 0 ? problem.employees + from : employee,
    );
    this.mins = Float64Array.from(counters, ({ min }) => min);
    this.maxes = Float64Array.from(counters, ({ max }) => max);
    this.rates = Float64Array.from(counters, ({ rate }) => rate);
    this.values = new Float64Array(counters.length);
    this.deltas = new Float64Array(counters.length);
    this.isTouched = new Uint8Array(counters.length);
    this.touched = new Int32Array(counters.length);
  }

  load(change: MoveDelta): void {
    const { starts, targets, amounts } = this.layout;
    const { values, roles } = this;
    values.fill(0);
    for (let cell = 0; cell < this.grid.length; cell++) {
      const choice = cell * this.duties + this.grid[cell];
      for (let entry = starts[choice]; entry < starts[choice + 1]; entry++) values[targets[entry]] += amounts[entry];
    }
    for (let counter = 0; counter < roles.length; counter++) {
      if (roles[counter] === GROUP && values[counter] > 0) values[this.parents[counter]]++;
    }
    for (let counter = 0; counter < roles.length; counter++) {
      if (roles[counter] !== GROUP)
        this.price(
          counter,
          this.maxes[counter] < Infinity ? this.maxes[counter] : this.mins[counter],
          values[counter],
          change,
        );
    }
    change.objective += this.largest.load((counter) => this.excess(counter, values[counter]));
  }

  evaluate(move: Move, change: MoveDelta): void {
    const { deltas, touched, values, roles } = this;
    for (let i = 0; i < this.touches; i++) deltas[touched[i]] = this.isTouched[touched[i]] = 0;
    this.touches = 0;
    this.largest.begin();
    for (let i = 0; i < move.size; i++) {
      this.addChoice(move.cells[i] * this.duties + move.before[i], -1);
      this.addChoice(move.cells[i] * this.duties + move.after[i], 1);
    }
    // A group touches its parent, which joins the end of the list and so is priced after all of its groups.
    for (let i = 0; i < this.touches; i++) {
      const counter = touched[i];
      if (deltas[counter] === 0) continue;
      const before = values[counter];
      const after = before + deltas[counter];
      if (roles[counter] === GROUP) {
        if (before === 0 || after === 0) this.add(this.parents[counter], after === 0 ? -1 : 1);
        continue;
      }
      this.price(counter, before, after, change);
      if (roles[counter] === MEMBER)
        change.objective += this.largest.change(this.parents[counter], counter, this.excess(counter, after));
    }
  }

  apply(): void {
    for (let i = 0; i < this.touches; i++) this.values[this.touched[i]] += this.deltas[this.touched[i]];
    this.largest.apply();
  }

  visitTrouble(visit: TroubleVisitor): void {
    for (let counter = 0; counter < this.roles.length; counter++) {
      const excess = this.excess(counter, this.values[counter]);
      if (excess === 0 || this.roles[counter] === GROUP) continue;
      const { role, employee, from, to, rate, parent } = this.layout.counters[counter];
      const blame = role === MEMBER ? this.largest.blame(parent, counter) : 0;
      visit(employee, from, to, role === MUST || role === REQUIRED_COVER ? HARD : rate * excess + blame);
    }
  }

  private addChoice(choice: number, sign: number): void {
    const { starts, targets, amounts } = this.layout;
    for (let entry = starts[choice], end = starts[choice + 1]; entry < end; entry++)
      this.add(targets[entry], sign * amounts[entry]);
  }

  private add(counter: number, amount: number): void {
    if (this.isTouched[counter] === 0) {
      this.isTouched[counter] = 1;
      this.touched[this.touches++] = counter;
    }
    this.deltas[counter] += amount;
  }

  private excess(counter: number, value: number): number {
    const min = this.mins[counter];
    const max = this.maxes[counter];
    return value < min ? min - value : value > max ? value - max : 0;
  }

  private price(counter: number, before: number, after: number, change: MoveDelta): void {
    const excessBefore = this.excess(counter, before);
    const excessAfter = this.excess(counter, after);
    if (excessBefore === 0 && excessAfter === 0) return;
    const role = this.roles[counter];
    const rate = this.rates[counter];
    if (role === SOFT || role === MEMBER) change.objective += rate * (excessAfter - excessBefore);
    else if (role === MUST) change.hard(this.lines[counter], rate * excessBefore, rate * excessAfter);
    else {
      const shortBefore = before < this.mins[counter] ? excessBefore : 0;
      const shortAfter = after < this.mins[counter] ? excessAfter : 0;
      change.open += shortAfter - shortBefore;
      change.urgent += (rate - 1) * (shortAfter - shortBefore);
      // A lower priority is only a little cheaper, or its shifts would stay open without need.
      const share = Math.sqrt(Math.sqrt(rate / this.highestUrgency));
      change.penalty += share * (shortAfter - shortBefore) * change.penaltyWeights[this.lines[counter]];
      // Too many on a shift costs double, so that it never pays as a way to fill an open one.
      change.hard(this.lines[counter], 3 * (excessBefore - shortBefore), 3 * (excessAfter - shortAfter));
    }
  }
}
