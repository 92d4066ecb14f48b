import { expect, test } from 'vitest';
import { hasStalled, isFalling } from '../../../../main/planning/run/stall.ts';
import { endsByItself } from '../../../../shared/report/run.ts';
import { compile } from '../../../../shared/rules/compile.ts';
import { people, planOf } from '../../../support/plans.js';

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
])('after ten units of work with %s', (_, points, isOver) => {
  expect(hasStalled(problem, points, 10)).toBe(isOver);
});

test('a slow computer has to work as much before it stalls, and a large plan more', () => {
  const points = [{ seconds: 50, effort: 1, objective: 100 }];
  const year = compile(planOf({ days: 365, employees: people(30) }));
  expect([hasStalled(problem, points, 3), hasStalled(problem, points, 7), hasStalled(year, points, 7)]).toEqual([
    false,
    true,
    false,
  ]);
});

test('the time before the search has its own first roster is no stall', () => {
  const points = [
    { seconds: 1, effort: 0, objective: 100 },
    { seconds: 20, effort: 0.2, objective: 100 },
  ];
  expect([5.1, 5.3].map((effort) => hasStalled(problem, points, effort))).toEqual([false, true]);
});

test.each([
  ['a gain in the last turn', course([1, 100], [8, 90]), 10, true],
  ['a gain long ago', course([1, 100], [2, 90]), 10, false],
  ['a gain in a run shorter than a turn', course([0, null], [1, 100], [2, 90]), 3, true],
  ['no roster', course([0, null]), 3, false],
])('when the time is up after %s', (_, points, effort, falls) => {
  expect(isFalling(problem, points, effort)).toBe(falls);
});

test('a time limit or a closer gap of the user’s is pursued in full', () => {
  const choices = [{}, { gap: 0.05 }, { timeLimit: 20 }, { fullTime: true }, { gap: 0 }];
  expect(choices.map((solver) => endsByItself(planOf({ solver }).solver))).toEqual([true, true, false, false, false]);
});
