import { expect, test } from 'vitest';
import { hasStalled, isFalling } from '../../../../main/solver/run/stall.ts';
import { endsByItself } from '../../../../shared/report/run.ts';
import { compile } from '../../../../shared/rules/compile.ts';
import { planOf } from '../../../support/plans.js';

const problem = compile(planOf());
const course = (...points) =>
  points.map(([seconds, objective, bound = 0]) => ({ seconds, effort: seconds, objective, bound }));

test.each([
  ['no roster yet', course([0, null]), false],
  ['a roster that has only just come', course([0, null], [8, 100]), false],
  ['a roster that still gains', course([1, 100], [8, 98]), false],
  ['a roster that hardly gains', course([1, 100], [8, 99.5]), true],
  ['a far bound that rises', course([1, 100, 10], [8, 100, 50]), true],
  ['a bound that closes in', course([1, 100, 90], [8, 100, 97]), false],
])('after ten seconds with %s', (_, points, isOver) => {
  expect(hasStalled(problem, points, { seconds: 10, effort: 10 })).toBe(isOver);
});

test('a slow computer has to search as much before it stalls, and a fast one waits for its turn to end', () => {
  const stalls = (seconds, effort) => hasStalled(problem, course([1, 100]), { seconds, effort });
  expect([stalls(50, 3), stalls(50, 7), stalls(3, 50), stalls(7, 50)]).toEqual([false, true, false, true]);
});

test('the time before the search has its own first roster is no stall', () => {
  const points = [
    { seconds: 1, effort: 0, objective: 100 },
    { seconds: 20, effort: 0.2, objective: 100 },
  ];
  expect([22, 30].map((seconds) => hasStalled(problem, points, { seconds, effort: 50 }))).toEqual([false, true]);
});

test.each([
  ['a gain in the last turn', course([1, 100], [8, 90]), 10, true],
  ['a gain long ago', course([1, 100], [2, 90]), 10, false],
  ['a gain in a run shorter than a turn', course([0, null], [1, 100], [2, 90]), 3, true],
  ['no roster', course([0, null]), 3, false],
])('when the time is up after %s', (_, points, effort, falls) => {
  expect(isFalling(problem, points, { seconds: 60, effort })).toBe(falls);
});

test('a time limit or a closer gap of the user’s is pursued in full', () => {
  const choices = [{}, { gap: 0.05 }, { timeLimit: 20 }, { fullTime: true }, { gap: 0 }];
  expect(choices.map((solver) => endsByItself(planOf({ solver }).solver))).toEqual([true, true, false, false, false]);
});
