import { expect, test } from 'vitest';
import { PARAMETERS } from '../../../../main/solver/core/parameters.ts';
import { parsePlan } from '../../../../shared/rules/parse-plan.ts';
import desks from '../../../../resources/samples/three-desks.json' with { type: 'json' };
import { centrePlan, manyShiftsPlan } from '../../../bench/centres.ts';
import { paperPlan } from '../../../bench/paper-family.ts';
import { people, planOf, shift } from '../../../support/plans.js';
import { solved } from '../../../support/solver.js';

const outcomeOf = async (plan, settings, options) => {
  const { roster, secondLine, objective, bound, status, progress } = await solved(plan, settings, options);
  expect(progress.trace.log.filter(({ text }) => ['log.crashed', 'log.falseBound'].includes(text.key))).toEqual([]);
  return { roster, secondLine, objective, bound, status };
};

test.each([
  ['mean field', centrePlan(1, 8)],
  ['column generation and windows', manyShiftsPlan(24, 12, 2)],
  ['the paper’s pipeline', paperPlan({ employees: 24, weeks: 4, preferences: 0.5, seed: 1 })],
])('with %s, the same seed and work give the same roster and bound, whatever the time limit', async (_, plan) => {
  // At once, so that they disturb each other.
  const [first, again, other] = await Promise.all(
    [{ seed: 1 }, { seed: 1, timeLimit: 0.001 }, { seed: 2 }].map((settings) => outcomeOf(plan, settings, { work: 2 })),
  );
  expect(again).toEqual(first);
  expect(['feasible', 'optimal']).toContain(first.status);
  expect(other.roster).not.toEqual(first.roster);
});

// Each limit is a little beyond the worst of three seeds, so that it holds for any change that only draws other numbers.
test.each([
  ['a centre of 12 for 8 weeks', centrePlan(2, 8), 2, 27.5, 21],
  ['a centre of 6 for a year', centrePlan(1, 52), 3, 37.5, 5.5],
  ['the sample with three desks', parsePlan(desks), 3, 81, 4.1],
  ['30 people on 12 shifts', manyShiftsPlan(30, 12), 2, 1700, 1000],
  ['the paper’s 24 people', paperPlan({ employees: 24, weeks: 8, preferences: 0.2, seed: 24 }), 1, 68.5, 67],
])('%s keeps its score and bound', async (_, plan, work, highestScore, lowestBound) => {
  const { status, objective, bound } = await outcomeOf(plan, {}, { work });
  expect(['feasible', 'optimal']).toContain(status);
  expect(objective).toBeLessThanOrEqual(highestScore);
  expect(bound).toBeGreaterThanOrEqual(lowestBound);
});

test('parameters that are passed in take the place of the usual ones', async () => {
  const parameters = { ...PARAMETERS, lagrangian: { ...PARAMETERS.lagrangian, checks: 1 } };
  const [usual, hasty] = await Promise.all(
    [undefined, parameters].map((own) => outcomeOf(centrePlan(2, 8), {}, { work: 2, parameters: own })),
  );
  expect(hasty.bound).toBeLessThan(usual.bound);
});

test('each lane of phases goes back to settling after the bound, and the log names that once', async () => {
  const { trace } = (await solved(centrePlan(2, 8), {}, { work: 3 })).progress;
  for (const role of ['search', 'exact']) {
    const lane = trace.phases.filter((entered) => entered.role === role).map(({ phase }) => phase);
    expect(lane.slice(0, 3)).toEqual(['settling', 'relaxation', 'settling']);
  }
  expect(trace.log.filter(({ text }) => text.key === 'log.phase.settling')).toHaveLength(1);
});

test.each([1, 5])('%i threads prove the same optimum as two', async (threads) => {
  const plan = planOf({
    days: 14,
    employees: people(3),
    shifts: [shift('D', '08:00-16:00')],
    rules: [{ kind: 'workRun', min: 3, max: 4, weight: 2 }],
  });
  const [two, others] = [await outcomeOf(plan), await outcomeOf(plan, {}, { threads })];
  expect([others.status, others.objective]).toEqual(['optimal', expect.closeTo(two.objective, 6)]);
});

test('a plan without a roster is explained after a fixed amount of work too', async () => {
  const rules = [
    { kind: 'workRun', max: 2 },
    { kind: 'offRun', min: 3 },
  ];
  const { status, conflicts } = await solved(
    planOf({ employees: people(2), shifts: [shift('D', '08:00-16:00')], rules }),
    {},
    { work: 5 },
  );
  expect([status, conflicts[0].fixes.length > 0]).toEqual(['impossible', true]);
});
