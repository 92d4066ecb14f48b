import type { Grid } from '../../../shared/constraints/grid.ts';
import type { PlanContext } from '../../../shared/plan/context.ts';
import { isOnCall } from '../../../shared/plan/duties/alphabet.ts';
import { spareDuties } from '../../../shared/plan/duties/taking-on.ts';
import type { CellColumns } from '../../solver/milp/cell-columns.ts';
import { Expression } from '../../solver/milp/linear.ts';

/** How many changes one in the protected days counts for, and how many one more person disturbed does. */
const PROTECTED_WEIGHT = 5;
const PERSON_WEIGHT = 25;
/** Giving up an office day, or the like, counts less than losing a day off. Every disruption is a multiple of this. */
export const LEAST_DISRUPTION = 0.25;

/** What a repair minimizes first: changed cells, weighted as the user asks. */
export class Disruption {
  private readonly before: Grid;
  private readonly days: number;
  /** By the duty that a cell held, what it counts to give it each duty. */
  private readonly changes: Float64Array[];
  private readonly protectedUntil: number;
  private readonly personWeight: number;

  /** Days before `protectedUntil` count more. */
  constructor(context: PlanContext, before: Grid, protectedUntil: number, fewerPeople: boolean) {
    this.before = before;
    this.days = context.calendar.days;
    const spare = spareDuties(context);
    const work = context.dutiesWhere((shift) => !isOnCall(shift));
    // An office day that gives way to no other work takes hours from the person's account.
    const countOf = (held: number, duty: number): number => (spare[held] ? LEAST_DISRUPTION * (work[duty] ? 1 : 2) : 1);
    this.changes = Array.from(spare, (_, held) =>
      Float64Array.from(spare, (_, duty) => (duty === held ? 0 : countOf(held, duty))),
    );
    this.protectedUntil = protectedUntil;
    this.personWeight = fewerPeople ? PERSON_WEIGHT : 0;
  }

  of(grid: Grid): number {
    const people = new Set<number>();
    let total = 0;
    for (let cell = 0; cell < grid.length; cell++) {
      if (grid[cell] === this.before[cell]) continue;
      total += this.weightOf(cell % this.days) * this.changes[this.before[cell]][grid[cell]];
      people.add(Math.floor(cell / this.days));
    }
    return total + this.personWeight * people.size;
  }

  private weightOf(day: number): number {
    return day < this.protectedUntil ? PROTECTED_WEIGHT : 1;
  }

  /** The same in a model of all people and the days from `firstDay` on. Nothing outside those days may have changed. */
  expression(cells: CellColumns, firstDay: number): Expression {
    const { program, problem } = cells;
    const { days, duties } = problem.calendar;
    const others = Array.from({ length: duties }, (_, held) =>
      Uint8Array.from({ length: duties }, (_, duty) => Number(duty !== held)),
    );
    const total = new Expression();
    for (let employee = 0; employee < problem.employees; employee++) {
      const disturbed = this.personWeight > 0 ? program.column(0, 1, true) : undefined;
      if (disturbed !== undefined) total.add(disturbed, this.personWeight);
      for (let day = 0; day < days; day++) {
        const cell = employee * this.days + firstDay + day;
        const changed = others[this.before[cell]];
        cells.addCell(total, employee, day, this.changes[this.before[cell]], 0, this.weightOf(firstDay + day));
        if (disturbed !== undefined)
          program.row(cells.addCell(new Expression().add(disturbed, -1), employee, day, changed), -Infinity, 0);
      }
    }
    return total;
  }
}
