import fc from 'fast-check';
import { expect, test } from 'vitest';
import { PARAMETERS } from '../../../../main/solver/core/parameters.ts';
import { Random } from '../../../../main/solver/core/random.ts';
import { mendRows } from '../../../../main/solver/heuristics/annealing/mend-rows.ts';
import { SearchState } from '../../../../main/solver/heuristics/annealing/state.ts';
import { score } from '../../../../shared/constraints/score.ts';
import { compile } from '../../../../shared/rules/compile.ts';
import { addDays } from '../../../../shared/time/dates.ts';
import { gridOf, MONDAY, people, planOf, shift } from '../../../support/plans.js';

const mended = (problem, grid, seed) =>
  mendRows(new SearchState(problem), grid, new Random(seed), PARAMETERS.mending, () => true);

test('a missing duty is taken over on the one day that nobody minds', () => {
  const property = fc.property(fc.integer({ min: 0, max: 13 }), fc.integer(), (harmless, seed) => {
    const employees = people(2);
    const plan = planOf({
      days: 14,
      shifts: [shift('D', '08:00-16:00')],
      employees,
      weights: { workload: 0, weekend: 0 },
      rules: [{ kind: 'dutyCount', min: 1, per: 'plan' }],
      preferences: Array.from({ length: 14 }, (_, day) => addDays(MONDAY, day))
        .filter((_, day) => day !== harmless)
        .map((date) => ({ employee: employees[1].id, date, work: false })),
    });
    const problem = compile(plan);
    const start = gridOf(plan, ['D'.repeat(14), '-'.repeat(14)]);
    const grid = mended(problem, start, seed);
    expect(score(problem, start).broken).toBe(1);
    expect(score(problem, grid)).toMatchObject({ broken: 0, open: 0, objective: 0 });
    expect(grid[14 + harmless]).toBe(1);
  });
  fc.assert(property, { numRuns: 10, seed: 1 });
});
