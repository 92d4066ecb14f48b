import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Random } from '../../../main/solver/core/random.ts';
import { isComplete, isHard, score } from '../../../shared/constraints/score.ts';
import { tolerating } from '../../../shared/constraints/tolerate.ts';
import { compile } from '../../../shared/rules/compile.ts';
import { plans } from '../../support/arbitraries.js';

test('a roster passes once its breaches are tolerated, and one that breaks more does not', () => {
  let refused = 0;
  const property = fc.property(plans(), fc.integer(), (plan, seed) => {
    const [problem, random] = [compile(plan), new Random(seed)];
    const { days, duties } = problem.calendar;
    const grid = Uint8Array.from({ length: problem.employees * days }, () => random.below(duties));
    const eased = tolerating(problem, grid, () => true);
    expect(isComplete(score(eased, grid))).toBe(true);
    const other = grid.with(random.below(grid.length), random.below(duties));
    const [was, is] = [grid, other].map((roster) => score(problem, roster).breaches.filter(isHard).length);
    if (is <= was) return;
    refused++;
    expect(isComplete(score(eased, other))).toBe(false);
  });
  fc.assert(property, { numRuns: 300 });
  expect(refused).toBeGreaterThan(10);
});
