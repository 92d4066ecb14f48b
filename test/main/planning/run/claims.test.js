import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Random } from '../../../../main/solver/core/random.ts';
import { highs, runProgram } from '../../../../main/solver/milp/highs.ts';
import { Expression, LinearProgram } from '../../../../main/solver/milp/linear.ts';
import { keepsBoundsOf } from '../../../../main/planning/run/earlier-run.ts';
import { Progress } from '../../../../main/planning/run/progress.ts';
import { excusePins } from '../../../../shared/constraints/excuse.ts';
import { compareStandings, isComplete, score } from '../../../../shared/constraints/score.ts';
import { say } from '../../../../shared/messages/translate.ts';
import { range } from '../../../../shared/numbers.ts';
import { followersOf, withStarts } from '../../../../shared/plan/duties/patterns.ts';
import { pinning } from '../../../../shared/plan/duties/stretches.ts';
import { compile } from '../../../../shared/rules/compile.ts';
import { addDays } from '../../../../shared/time/dates.ts';
import { plans } from '../../../support/arbitraries.js';
import { gridOf, MONDAY, people, planOf, shift, shiftsIn } from '../../../support/plans.js';
import { allGrids, solved } from '../../../support/solver.js';

const day = [shift('D', '08:00-16:00')];
const keysOf = ({ trace }) => trace.log.map(({ text }) => text.key);

/** The best standing over every roster and every choice of starts. */
function bruteForce(plan) {
  const choices = followersOf(plan).reduce(
    (all, { employee, starts }) =>
      all.flatMap((chosen) => starts.map((start) => ({ ...chosen, [plan.employees[employee].id]: start }))),
    [{}],
  );
  return choices
    .map((starts) => excusePins(compile(withStarts(plan, starts))))
    .flatMap((problem) =>
      allGrids(problem)
        .map((grid) => score(problem, grid))
        .toArray(),
    )
    .reduce((a, b) => (compareStandings(b, a) < 0 ? b : a));
}

test('with pins and open pattern starts, a whole run proves just what brute force finds', async () => {
  const seen = new Set();
  const row = (least, most) => fc.array(fc.constantFrom('S1', null), { minLength: least, maxLength: most });
  const cases = [plans({ employees: [2, 2], days: [4, 4], shifts: [1, 1], rules: 2 }), row(2, 3), row(0, 2)];
  const property = fc.asyncProperty(...cases, async (drawn, pattern, pinned) => {
    const plan = {
      ...drawn,
      weights: { ...drawn.weights, preferences: 1 },
      patterns: [{ id: 'P', shifts: pattern, employees: ['E1', 'E2'] }],
      pins: [{ employee: 'E1', from: drawn.start, shifts: pinned }],
    };
    const optimum = bruteForce(plan);
    const { status, objective, bound, progress } = await solved(plan);
    seen.add(status);
    expect(keysOf(progress).filter((key) => ['log.falseBound', 'log.crashed'].includes(key))).toEqual([]);
    expect(status).toBe(isComplete(optimum) ? 'optimal' : 'impossible');
    if (isComplete(optimum)) expect([objective, bound]).toEqual([expect.closeTo(optimum.objective, 4), objective]);
  });
  await fc.assert(property, { numRuns: Number(process.env.WATCHBILL_TEST_RUNS ?? 15) });
  expect(seen).toEqual(new Set(['optimal', 'impossible']));
});

test('bounds are kept under further pins only where brute force finds no lower score', () => {
  const seen = new Set();
  const cases = [plans({ employees: [2, 2], days: [4, 4], shifts: [1, 1], rules: 3 }), fc.nat(), fc.nat(255)];
  const property = fc.property(...cases, (plan, pick, cells) => {
    const problem = compile(plan);
    const all = allGrids(problem).toArray();
    const complete = all.filter((grid) => isComplete(score(problem, grid)));
    const rosters = pick % 3 > 0 && complete.length > 0 ? complete : all;
    const roster = rosters[pick % rosters.length];
    if (!roster) return;
    const pinned = pinning(plan, roster, (cell) => ((cells >> cell) & 1) === 1);
    const isKept = keepsBoundsOf(plan, compile(pinned), roster);
    seen.add(isKept);
    if (!isKept) return;
    const [before, now] = [plan, pinned].map(bruteForce);
    if (isComplete(now)) expect([isComplete(before), now.objective > before.objective - 1e-9]).toEqual([true, true]);
  });
  fc.assert(property, { numRuns: Number(process.env.WATCHBILL_TEST_RUNS ?? 100) });
  expect(seen).toEqual(new Set([true, false]));
});

test('a pin does not switch off a must that an absence puts out of reach', async () => {
  const { status, conflicts } = await solved(
    planOf({
      shifts: day,
      employees: people(3),
      rules: [{ kind: 'dutyCount', min: 4, per: 'week', literal: true, employees: ['E2'] }],
      absences: [{ employee: 'E2', kind: 'training', from: MONDAY, to: addDays(MONDAY, 3) }],
      pins: [{ employee: 'E2', from: addDays(MONDAY, 5), shifts: ['D'] }],
    }),
  );
  expect(status).toBe('impossible');
  expect(say(conflicts[0].text)).toMatch(/At least 4 duties.*the absence of E2/);
});

test('where other starts are too many to rule out, the closer bound says that it is for these starts', async () => {
  const patterns = [{ id: 'P', shifts: shiftsIn('DDDDDDD-------') }];
  const absences = [{ employee: 'E1', kind: 'vacation', from: MONDAY, to: addDays(MONDAY, 13) }];
  const { status, bound, objective, forStarts, progress } = await solved(
    planOf({ days: 756, shifts: day, employees: people(2), patterns, absences }),
  );
  expect([status, forStarts, keysOf(progress).at(-1)]).toEqual([
    'feasible',
    { bound: objective, gap: 0 },
    'log.end.starts',
  ]);
  expect(bound).toBeLessThan(objective);
});

test.each(['before', 'after'])('a bound above a roster that comes %s it is dropped and logged', (order) => {
  const plan = planOf({ days: 2, employees: people(2), shifts: day });
  const progress = new Progress(compile(plan), 0, Date.now());
  const reports = [
    { type: 'bound', bound: 1e6 },
    { type: 'roster', grid: gridOf(plan, ['DD', '--']) },
  ];
  progress.take({ type: 'bound', bound: 0.5 });
  for (const report of order === 'after' ? reports : reports.toReversed()) progress.take(report);
  expect(progress.outcome()).toMatchObject({ status: 'feasible', objective: 1.5, bound: 0.5 });
  expect([keysOf(progress).includes('log.falseBound'), progress.reportedBounds]).toEqual([true, [0.5, 1e6]]);
  expect(progress.trace.points.filter(({ bound }) => bound > 1.5)).toEqual([]);
});

test('a partial start never makes HiGHS report a bound of the problem that it restricts', async () => {
  const solver = await highs();
  for (const seed of range(1, 5)) {
    const random = new Random(seed);
    const program = new LinearProgram();
    const dear = program.column(1000, 1, true);
    const items = range(1, 30).map(() => program.column(10 + random.below(40), 1, true));
    for (let row = 0; row < 6; row++)
      program.row(
        items.reduce((total, item) => total.add(item, 1 + random.below(30)), new Expression().add(dear, 1)),
        150,
        Infinity,
      );
    const bounds = [];
    const { bound } = runProgram(solver, program, {
      seconds: 60,
      start: { indices: [dear], values: [1] },
      onBound: (one) => bounds.push(one),
    });
    expect(bound).toBeLessThan(1000);
    expect(bounds.length).toBeGreaterThan(0);
    expect(Math.max(...bounds)).toBeLessThanOrEqual(bound + 1e-6);
  }
});
