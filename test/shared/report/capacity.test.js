import fc from 'fast-check';
import { expect, test } from 'vitest';
import { isComplete, score } from '../../../shared/constraints/score.ts';
import { say } from '../../../shared/messages/translate.ts';
import { shortOfCapacity } from '../../../shared/report/verdict/capacity.ts';
import { compile } from '../../../shared/rules/compile.ts';
import { people, planOf, shift } from '../../support/plans.js';
import { allGrids } from '../../support/solver.js';

const SUNDAY = '2027-01-10';
const found = (fields) => [...shortOfCapacity(compile(planOf(fields)))].map(({ text }) => say(text));

test('free Sundays are counted against the cover of Sundays', () => {
  const plan = (min) => ({ days: 28, employees: people(6), rules: [{ kind: 'restSundays', min }] });
  expect(found(plan(2))).toEqual([]);
  expect(found(plan(3))).toEqual([
    expect.stringContaining('comes to 18 days for the whole team, but the cover leaves only 12.'),
  ]);
});

test('what the count of days off refuses has no complete roster', () => {
  const verdicts = new Set();
  const team = fc.subarray(['E1', 'E2', 'E3'], { minLength: 1 });
  const property = fc.property(
    team,
    fc.nat(2),
    fc.nat(2),
    fc.boolean(),
    fc.subarray(['D', 'P'], { minLength: 1 }),
    fc.boolean(),
    (employees, day, call, excludeVacation, shifts, isAway) => {
      const problem = compile(
        planOf({
          start: SUNDAY,
          days: 1,
          employees: people(3),
          shifts: [shift('D', '08:00-16:00', day), shift('P', '16:00-22:00', call)],
          absences: isAway ? [{ employee: 'E2', kind: 'vacation', from: SUNDAY, to: SUNDAY }] : [],
          rules: [{ kind: 'restSundays', min: 1, employees, shifts, excludeVacation }],
        }),
      );
      const isRefused = [...shortOfCapacity(problem)].length > 0;
      verdicts.add(isRefused);
      if (isRefused) expect([...allGrids(problem)].some((grid) => isComplete(score(problem, grid)))).toBe(false);
    },
  );
  fc.assert(property, { numRuns: 300 });
  expect(verdicts.size).toBe(2);
});
