import fc from 'fast-check';
import { expect, test } from 'vitest';
import { otherStarts } from '../../../main/planning/run/all-starts.ts';
import { boundByMultipliers } from '../../../main/solver/heuristics/mean-field/lagrangian.ts';
import { excusePins } from '../../../shared/constraints/excuse.ts';
import { isComplete, score } from '../../../shared/constraints/score.ts';
import { followersOf, withStarts } from '../../../shared/plan/duties/patterns.ts';
import { compile } from '../../../shared/rules/compile.ts';
import { RULE_KINDS } from '../../../shared/rules/library.ts';
import { addDays } from '../../../shared/time/dates.ts';
import { plans } from '../../support/arbitraries.js';
import { MONDAY, people, planOf, shift } from '../../support/plans.js';
import { allGrids } from '../../support/solver.js';

const bestScore = (problem) =>
  Math.min(
    ...allGrids(problem)
      .map((grid) => score(problem, grid))
      .filter(isComplete)
      .map(({ objective }) => objective),
  );

function boundOf(problem, options) {
  let bound = 0;
  boundByMultipliers(problem, (found) => (bound = Math.max(bound, found)), options);
  return bound;
}

test('the bound from multipliers never passes the best score that brute force finds, and often reaches it', () => {
  let [positive, close] = [0, 0];
  const tiny = plans({ kinds: RULE_KINDS, employees: [2, 2], days: [5, 5], shifts: [1, 1] });
  const property = fc.property(tiny, (plan) => {
    const problem = excusePins(compile(plan));
    const best = bestScore(problem);
    const bound = boundOf(problem);
    expect(bound).toBeLessThanOrEqual(best + 1e-6);
    positive += Number(best > 0 && best < Infinity);
    close += Number(best > 0 && bound > 0.9 * best);
  });
  fc.assert(property, { numRuns: Number(process.env.WATCHBILL_TEST_RUNS ?? 300) });
  expect(positive).toBeGreaterThan(30);
  expect(close).toBeGreaterThan(positive / 2);
});

test('it stays below the optimum with counts of weekends, in a row and by month', () => {
  const rules = [
    { kind: 'weekendsInARow', max: 1, weight: 2 },
    { kind: 'weekendCount', max: 0, per: 'month', weight: 1 },
  ];
  // The first weekend lies across two months.
  for (const start of ['2027-07-31', '2027-01-09']) {
    const problem = compile(planOf({ start, days: 9, shifts: [shift('D', '08:00-16:00')], rules }));
    const bounds = [];
    boundByMultipliers(problem, (bound) => bounds.push(bound));
    const { objective } = score(problem, new Uint8Array(9).fill(1));
    expect(bounds.at(-1)).toBeLessThanOrEqual(objective + 1e-6);
    expect(bounds.at(-1)).toBeGreaterThan(0);
  }
});

test('it prices free Sundays, and stays below the optimum where a count begins or ends inside the plan', () => {
  let close = 0;
  const rule = fc.record(
    {
      between: fc.constantFrom('06:00-16:00', '23:00-23:00', '00:00-24:00'),
      hours: fc.constantFrom(0, 35, 60),
      weeks: fc.constantFrom(1, 2),
    },
    { requiredKeys: ['between', 'hours'] },
  );
  const hours = fc.constantFrom('06:00-14:00', '22:00-06:00', '06:00-06:00');
  const property = fc.property(
    fc.nat(6),
    hours,
    fc.array(rule, { minLength: 1, maxLength: 2 }),
    (offset, hours, own) => {
      const rules = own.map((one) => ({ kind: 'restSundays', min: 1, weight: 5, ...one }));
      const specialCover = [{ shift: 'D', weekdays: [1, 2, 3, 4, 5, 6, 7], min: 0, ideal: 1, max: 1 }];
      const fields = { start: addDays(MONDAY, offset), days: 10, weights: { workload: 0, weekend: 0 } };
      const problem = compile(planOf({ ...fields, shifts: [shift('D', hours)], specialCover, rules }));
      const [bound, best] = [boundOf(problem), bestScore(problem)];
      expect(bound).toBeLessThanOrEqual(best + 1e-6);
      close += Number(best > 0 && bound > 0.9 * best);
    },
  );
  fc.assert(property, { numRuns: Number(process.env.WATCHBILL_TEST_RUNS ?? 80) });
  expect(close).toBeGreaterThan(10);
});

test('tallies see what prices cannot: whole blocks miss a total that their mix would meet', () => {
  const rules = [
    { kind: 'block', firstDay: 1, lastDay: 7 },
    { kind: 'dutyCount', min: 3, max: 3, per: 'plan', weight: 1 },
  ];
  const fields = {
    days: 7,
    employees: people(2),
    shifts: [shift('D', '08:00-16:00')],
    weights: { workload: 0, weekend: 0 },
  };
  const problem = compile(planOf({ ...fields, rules }));
  expect([bestScore(problem), boundOf(problem), boundOf(problem, { talliedArcs: 0 })]).toEqual([
    7,
    expect.closeTo(7, 1),
    expect.closeTo(1, 1),
  ]);
});

test('the bound over all pattern starts never passes the best score of any of them, whichever were chosen', () => {
  let [positive, lower] = [0, 0];
  const pattern = fc.array(fc.constantFrom('S1', null), { minLength: 2, maxLength: 3 });
  const tiny = plans({ employees: [2, 2], days: [4, 4], shifts: [1, 1], rules: 2 });
  const property = fc.property(tiny, pattern, fc.nat(), (drawn, shifts, pick) => {
    const patterns = [{ id: 'P', shifts, employees: ['E1', 'E2'] }];
    const plan = { ...drawn, weights: { ...drawn.weights, preferences: 1, wishShare: 0.25 }, patterns };
    const [first, second] = followersOf(plan).map(({ starts }) => starts);
    const problems = first.flatMap((E1) => second.map((E2) => excusePins(compile(withStarts(plan, { E1, E2 })))));
    const chosen = problems[pick % problems.length];
    const bound = boundOf(chosen, { alternatives: otherStarts(chosen.context, patterns) });
    const best = Math.min(...problems.map(bestScore));
    expect(bound).toBeLessThanOrEqual(best + 1e-6);
    positive += Number(best < Infinity && bound > 0.5 * best);
    lower += Number(best < boundOf(chosen) - 0.1);
  });
  fc.assert(property, { numRuns: Number(process.env.WATCHBILL_TEST_RUNS ?? 100) });
  expect(Math.min(positive, lower)).toBeGreaterThan(10);
});
