import { expect, test } from 'vitest';
import { Random } from '../../../../main/solver/core/random.ts';
import { MOVES } from '../../../../main/solver/heuristics/annealing/moves.ts';
import { MoveBuilder } from '../../../../main/solver/heuristics/annealing/move-builder.ts';
import { SearchState } from '../../../../main/solver/heuristics/annealing/state.ts';
import { range } from '../../../../shared/numbers.ts';
import { compile } from '../../../../shared/rules/compile.ts';
import { people, planOf, THREE_SHIFTS } from '../../../support/plans.js';

const problem = compile(planOf({ days: 21, employees: people(4), shifts: THREE_SHIFTS.slice(0, 2) }));
const isUnbroken = (days) => days.every((day, i) => day === days[0] + i);
const sorted = (duties) => [...duties].sort();

/** What a move does to a roster, in the terms that the expectations below use. */
function effectOf(before, after) {
  const cells = [...before.keys()].filter((cell) => before[cell] !== after[cell]);
  const rows = [...new Set(cells.map((cell) => Math.floor(cell / 21)))];
  const days = [...new Set(cells.map((cell) => cell % 21))].sort((a, b) => a - b);
  const column = (grid, day) => sorted(range(0, 3).map((row) => grid[row * 21 + day]));
  const row = (grid, one) => grid.subarray(one * 21, one * 21 + 21);
  return {
    people: rows.length,
    days,
    span: days.at(-1) - days[0] + 1,
    duties: new Set(cells.map((cell) => after[cell])).size,
    keepsCover: days.every((day) => column(before, day).join() === column(after, day).join()),
    keepsDuties: rows.every((one) => sorted(row(before, one)).join() === sorted(row(after, one)).join()),
    keepsLoads: rows.every((one) => row(before, one).filter(Boolean).length === row(after, one).filter(Boolean).length),
  };
}

/** By move: what always holds, and what it does at least once. */
const EXPECTED = {
  swapDay: [
    ({ people, span, keepsCover }) => people === 2 && span === 1 && keepsCover,
    ({ keepsLoads }) => !keepsLoads,
  ],
  swapBlock: [({ people, span, keepsCover }) => people === 2 && span <= 8 && keepsCover, ({ span }) => span === 8],
  swapAndReturn: [
    ({ people, days, keepsCover, keepsLoads }) => people === 2 && days.length <= 2 && keepsCover && keepsLoads,
    ({ span }) => span > 8,
  ],
  swapTwoBlocks: [
    ({ people, keepsCover }) => people === 2 && keepsCover,
    ({ days }) => days.length === 2 && days[1] - days[0] === 14,
  ],
  assignBlock: [
    ({ people, span, duties }) => people === 1 && span <= 5 && duties === 1,
    ({ days }) => days.length > 2 && isUnbroken(days),
  ],
  swapRuns: [({ people, keepsCover }) => people === 2 && keepsCover, ({ span }) => span > 8],
  assignInWeek: [
    ({ people, days, duties }) =>
      people === 1 && duties === 1 && new Set(days.map((day) => Math.floor(day / 7))).size === 1,
    ({ span }) => span === 7,
  ],
  exchangeInRow: [({ people, keepsDuties }) => people === 1 && keepsDuties, ({ keepsCover }) => !keepsCover],
};

test.each(MOVES.map((move) => [move.name, move]))('%s has its shape', (name, move) => {
  const [always, sometimes] = EXPECTED[name];
  const random = new Random(1);
  const state = new SearchState(problem);
  const builder = new MoveBuilder(state, random);
  const effects = range(1, 600).flatMap(() => {
    const before = state.grid.map(() => random.below(3));
    state.load(before);
    state.move.clear();
    move(builder, random.below(4), random.below(21));
    state.move.write();
    return state.move.size > 0 ? effectOf(before, state.grid) : [];
  });
  expect(effects.filter((effect) => !always(effect))).toEqual([]);
  expect(effects.some(sometimes)).toBe(true);
});
