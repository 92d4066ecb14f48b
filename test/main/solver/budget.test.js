import { expect, test } from 'vitest';
import { untilWork, withBudget } from '../../../main/solver/core/budget.ts';

test.each([
  [-1, 2],
  [0, 2],
  [5, 0],
  [5, -1],
])('with %i units of a fixed amount left, a budget of %i has no work and still no clock', (left, work) => {
  const own = withBudget(untilWork(left), work);
  expect([own.secondsLeft(), own.workLeft() <= 0]).toEqual([Infinity, true]);
});
