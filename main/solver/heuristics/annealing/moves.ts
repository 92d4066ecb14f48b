import { OFF } from '../../../../shared/constraints/grid.ts';
import { SUNDAY } from '../../../../shared/time/dates.ts';
import type { MoveBuilder } from './move-builder.ts';

/** A kind of move. It fills the builder's move around a cell, and leaves it empty if it finds nothing to change. */
type Propose = (builder: MoveBuilder, employee: number, day: number) => void;

/** In days: of a block, to the edge of a run, and to a day on which to return a swap. */
const [LONGEST_BLOCK, LONGEST_WALK, LONGEST_SCAN] = [8, 10, 64];

/** Those that change a single row. */
export const OWN_MOVES: Propose[] = [assignBlock, assignInWeek, exchangeInRow];
/** Every kind of move. The annealer gives more turns to those that are accepted more often. */
export const MOVES: Propose[] = [...OWN_MOVES, swapDay, swapBlock, swapAndReturn, swapTwoBlocks, swapRuns];

/** One duty for one day or a few. It fills an open shift, or trades cover that is not required against other costs. */
function assignBlock(builder: MoveBuilder, employee: number, day: number): void {
  const { random, state } = builder;
  const length = random.next() < 0.5 ? 1 : 2 + random.below(4);
  const duty = random.next() < 0.25 ? OFF : random.below(state.problem.calendar.duties);
  const from = builder.blockAround(day, length);
  for (let at = from; at < Math.min(builder.days, from + length); at++) state.move.set(employee, at, duty);
}

/** One duty for a whole week, or for its days up to or from this one: the shapes that blocks and weekends have. */
function assignInWeek(builder: MoveBuilder, employee: number, day: number): void {
  const { random, state } = builder;
  const { weekdays, duties } = state.problem.calendar;
  const shape = random.below(4);
  const from = shape === 0 ? day : Math.max(0, day - weekdays[day]);
  const to = shape === 1 ? day : Math.min(builder.days - 1, day - weekdays[day] + SUNDAY);
  const duty = random.below(duties);
  for (let at = from; at <= to; at++) state.move.set(employee, at, duty);
}

/** Two blocks of one row change places, which changes cover but not the employee's totals. */
function exchangeInRow(builder: MoveBuilder, employee: number, day: number): void {
  const { random, days } = builder;
  const { grid, move } = builder.state;
  const length = random.next() < 0.5 ? 1 : 2 + random.below(3);
  const other = random.next() < 0.5 ? day + random.below(15) - 7 : random.below(days);
  const first = Math.min(day, other);
  const second = Math.max(day, other);
  if (first < 0 || first + length > second || second + length > days) return;
  const row = employee * days;
  for (let i = 0; i < length; i++) move.set(employee, first + i, grid[row + second + i]);
  for (let i = 0; i < length; i++) move.set(employee, second + i, grid[row + first + i]);
}

/** Two people exchange one day. */
function swapDay(builder: MoveBuilder, employee: number, day: number): void {
  builder.swap(employee, builder.partnerOf(employee, day), day, 1);
}

/** Two people exchange a few days in a row. */
function swapBlock(builder: MoveBuilder, employee: number, day: number): void {
  const length = 2 + builder.random.below(LONGEST_BLOCK - 1);
  const from = builder.blockAround(day, length);
  builder.swap(employee, builder.partnerOf(employee, day), from, length);
}

/** A swap with the opposite swap on another day, which leaves both workloads as they were. */
function swapAndReturn(builder: MoveBuilder, employee: number, day: number): void {
  const { days } = builder;
  const partner = builder.partnerOf(employee, day);
  const given = builder.loadClass(employee, day);
  const received = builder.loadClass(partner, day);
  let other = builder.random.below(days);
  for (let left = Math.min(days, LONGEST_SCAN); left > 0; left--, other = other + 1 === days ? 0 : other + 1) {
    if (other !== day && builder.loadClass(employee, other) === received && builder.loadClass(partner, other) === given)
      return builder.swap(employee, partner, Math.min(day, other), 1, Math.max(day, other), 1);
  }
}

/** Two people exchange the same days of two different weeks. */
function swapTwoBlocks(builder: MoveBuilder, employee: number, day: number): void {
  const { random } = builder;
  const length = 1 + random.below(LONGEST_BLOCK - 1);
  const from = builder.blockAround(day, length);
  const other = (from % 7) + 7 * random.below(Math.ceil(builder.days / 7));
  if (other !== from)
    builder.swap(
      employee,
      builder.partnerOf(employee, day),
      Math.min(from, other),
      length,
      Math.max(from, other),
      length,
    );
}

/** A swap that begins and ends where one of the two rows changes its duty, so that it cuts few runs. */
function swapRuns(builder: MoveBuilder, employee: number, day: number): void {
  const partner = builder.partnerOf(employee, day);
  const from = runEdge(builder, employee, partner, day, -1);
  builder.swap(employee, partner, from, runEdge(builder, employee, partner, day, 1) - from + 1);
}

/** Walks from a day to the end of a run: most often to where both rows change, and seldom past it. */
function runEdge(
  { state: { grid }, random, days }: MoveBuilder,
  a: number,
  b: number,
  from: number,
  step: number,
): number {
  let day = from;
  for (let left = LONGEST_WALK; left > 0 && day + step >= 0 && day + step < days; left--, day += step) {
    const [cellA, cellB] = [a * days + day, b * days + day];
    const changes = Number(grid[cellA] !== grid[cellA + step]) + Number(grid[cellB] !== grid[cellB + step]);
    if (changes > 0 && random.next() < 0.35 * changes) break;
  }
  return day;
}
