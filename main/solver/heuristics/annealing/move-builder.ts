import { ofForm, type Problem } from '../../../../shared/constraints/forms.ts';
import { OFF } from '../../../../shared/constraints/grid.ts';
import type { Random } from '../../core/random.ts';
import type { SearchState } from './state.ts';

/** What the kinds of move have in common. */
export class MoveBuilder {
  readonly state: SearchState;
  readonly random: Random;
  readonly days: number;
  private readonly loadClasses: Int32Array;

  constructor(state: SearchState, random: Random) {
    this.state = state;
    this.random = random;
    this.days = state.problem.calendar.days;
    this.loadClasses = loadClasses(state.problem);
  }

  /** Exchanges two people's duties on one block of days, and on a later one. */
  swap(a: number, b: number, from: number, length: number, laterFrom = 0, laterLength = 0): void {
    this.copy(b, a, from, length);
    this.copy(b, a, laterFrom, laterLength);
    this.copy(a, b, from, length);
    this.copy(a, b, laterFrom, laterLength);
  }

  /** Someone with whom that day's duties could be exchanged, if a few tries find one. */
  partnerOf(employee: number, day: number): number {
    const { grid, problem, cells, movable } = this.state;
    const { duties } = problem.calendar;
    const own = employee * this.days + day;
    for (let tries = 0; ; tries++) {
      const partner = movable[this.random.below(movable.length)];
      const other = partner * this.days + day;
      const fits =
        grid[other] !== grid[own] &&
        cells.allowed[other * duties + grid[own]] &&
        cells.allowed[own * duties + grid[other]];
      if (fits || tries === 4) return partner;
    }
  }

  /** The first day of a random block that holds `day`. */
  blockAround(day: number, length: number): number {
    return length === 1 ? day : Math.max(0, day - this.random.below(length));
  }

  /** Equal for cells that count alike in every balance of the team. */
  loadClass(employee: number, day: number): number {
    return this.loadClasses[day * this.state.problem.calendar.duties + this.state.grid[employee * this.days + day]];
  }

  private copy(source: number, target: number, from: number, length: number): void {
    const { grid, move } = this.state;
    for (let day = from, end = Math.min(this.days, from + length); day < end; day++)
      move.set(target, day, grid[source * this.days + day]);
  }
}

function loadClasses(problem: Problem): Int32Array {
  const { days, duties } = problem.calendar;
  const tables = ofForm(problem, 'balance')
    .filter(
      ({ members, weight }) =>
        weight > 0 && members.length > 0 && members.every(({ table, absent }) => absent || table === members[0].table),
    )
    .map(({ members }) => members[0].table);
  const classes = new Map<string, number>();
  return Int32Array.from({ length: days * duties }, (_, at) => {
    const key = `${at % duties === OFF} ${tables.map((table) => table[at]).join()}`;
    if (!classes.has(key)) classes.set(key, classes.size);
    return classes.get(key) ?? 0;
  });
}
