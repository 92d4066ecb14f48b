import { ofForm, type Problem } from '../../../shared/constraints/forms.ts';
import { OFF } from '../../../shared/plan/calendar.ts';
import type { Random } from '../random.ts';
import type { SearchState } from './state.ts';
import { SUNDAY } from '../../../shared/plan/dates.ts';

export const MOVE_KINDS = 8;
const LONGEST_BLOCK = 8;
const LONGEST_WALK = 10;
const LONGEST_SCAN = 64;

/** The kinds of move. Each fills the state's move, and leaves it empty if it finds nothing to change. */
export class Neighbourhood {
  private readonly state: SearchState;
  private readonly random: Random;
  private readonly days: number;
  private readonly loadClasses: Int32Array;

  constructor(state: SearchState, random: Random) {
    this.state = state;
    this.random = random;
    this.days = state.problem.calendar.days;
    this.loadClasses = loadClasses(state.problem);
  }

  propose(kind: number, employee: number, day: number): void {
    this.state.move.clear();
    if (kind === 0) this.swapBlock(employee, day, 1);
    else if (kind === 1) this.swapBlock(employee, day, 2 + this.random.below(LONGEST_BLOCK - 1));
    else if (kind === 2) this.swapAndReturn(employee, day);
    else if (kind === 3) this.swapTwoBlocks(employee, day);
    else if (kind === 4) this.assign(employee, day);
    else if (kind === 5) this.swapRuns(employee, day);
    else if (kind === 6) this.assignInWeek(employee, day);
    else this.exchangeInRow(employee, day);
  }

  private swapBlock(employee: number, day: number, length: number): void {
    const from = this.blockAround(day, length);
    this.swap(employee, this.partnerOf(employee, day), from, length, 0, 0);
  }

  /** A swap with the opposite swap on another day, which leaves both workloads as they were. */
  private swapAndReturn(employee: number, day: number): void {
    const partner = this.partnerOf(employee, day);
    const given = this.loadClass(employee, day);
    const received = this.loadClass(partner, day);
    let other = this.random.below(this.days);
    for (
      let left = Math.min(this.days, LONGEST_SCAN);
      left > 0;
      left--, other = other + 1 === this.days ? 0 : other + 1
    ) {
      if (other === day || this.loadClass(employee, other) !== received || this.loadClass(partner, other) !== given)
        continue;
      return this.swap(employee, partner, Math.min(day, other), 1, Math.max(day, other), 1);
    }
  }

  private swapTwoBlocks(employee: number, day: number): void {
    const length = 1 + this.random.below(LONGEST_BLOCK - 1);
    const from = this.blockAround(day, length);
    const other = (from % 7) + 7 * this.random.below(Math.ceil(this.days / 7));
    if (other !== from)
      this.swap(employee, this.partnerOf(employee, day), Math.min(from, other), length, Math.max(from, other), length);
  }

  /** A swap that begins and ends where one of the two rows changes its duty, so that it cuts few runs. */
  private swapRuns(employee: number, day: number): void {
    const partner = this.partnerOf(employee, day);
    const from = this.runEdge(employee, partner, day, -1);
    this.swap(employee, partner, from, this.runEdge(employee, partner, day, 1) - from + 1, 0, 0);
  }

  /** Walks from a day to the end of a run: most often to where both rows change, and seldom past it. */
  private runEdge(a: number, b: number, from: number, step: number): number {
    const { grid } = this.state;
    let day = from;
    for (let left = LONGEST_WALK; left > 0 && day + step >= 0 && day + step < this.days; left--, day += step) {
      const [cellA, cellB] = [a * this.days + day, b * this.days + day];
      const changes = Number(grid[cellA] !== grid[cellA + step]) + Number(grid[cellB] !== grid[cellB + step]);
      if (changes > 0 && this.random.next() < 0.35 * changes) break;
    }
    return day;
  }

  /** One duty for a whole week, or for its days up to or from this one: the shapes that blocks and weekends have. */
  private assignInWeek(employee: number, day: number): void {
    const { random } = this;
    const { weekdays, duties } = this.state.problem.calendar;
    const shape = random.below(4);
    const from = shape === 0 ? day : Math.max(0, day - weekdays[day]);
    const to = shape === 1 ? day : Math.min(this.days - 1, day - weekdays[day] + SUNDAY);
    const duty = random.below(duties);
    for (let at = from; at <= to; at++) this.state.move.set(employee, at, duty);
  }

  /** Changes cover: fills an open shift, or trades cover that is not required against other costs. */
  private assign(employee: number, day: number): void {
    const { random } = this;
    const length = random.next() < 0.5 ? 1 : 2 + random.below(4);
    const duty = random.next() < 0.25 ? OFF : random.below(this.state.problem.calendar.duties);
    const from = this.blockAround(day, length);
    for (let at = from; at < Math.min(this.days, from + length); at++) this.state.move.set(employee, at, duty);
  }

  /** Changes cover but not the employee's totals. */
  private exchangeInRow(employee: number, day: number): void {
    const { grid, move } = this.state;
    const length = this.random.next() < 0.5 ? 1 : 2 + this.random.below(3);
    const other = this.random.next() < 0.5 ? day + this.random.below(15) - 7 : this.random.below(this.days);
    const first = Math.min(day, other);
    const second = Math.max(day, other);
    if (first < 0 || first + length > second || second + length > this.days) return;
    const row = employee * this.days;
    for (let i = 0; i < length; i++) move.set(employee, first + i, grid[row + second + i]);
    for (let i = 0; i < length; i++) move.set(employee, second + i, grid[row + first + i]);
  }

  private swap(a: number, b: number, from: number, length: number, laterFrom: number, laterLength: number): void {
    this.copy(b, a, from, length);
    this.copy(b, a, laterFrom, laterLength);
    this.copy(a, b, from, length);
    this.copy(a, b, laterFrom, laterLength);
  }

  private copy(source: number, target: number, from: number, length: number): void {
    const { grid, move } = this.state;
    for (let day = from, end = Math.min(this.days, from + length); day < end; day++)
      move.set(target, day, grid[source * this.days + day]);
  }

  /** Someone with another duty that day, if a few tries find one. */
  private partnerOf(employee: number, day: number): number {
    const { grid, problem } = this.state;
    let partner = this.random.below(problem.employees);
    for (let tries = 0; tries < 3 && grid[partner * this.days + day] === grid[employee * this.days + day]; tries++) {
      partner = this.random.below(problem.employees);
    }
    return partner;
  }

  private blockAround(day: number, length: number): number {
    return length === 1 ? day : Math.max(0, day - this.random.below(length));
  }

  private loadClass(employee: number, day: number): number {
    return this.loadClasses[day * this.state.problem.calendar.duties + this.state.grid[employee * this.days + day]];
  }
}

/** By day and duty: duties that count alike in every balance of the team share a class. */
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
