import fc from 'fast-check';
import { expect, test } from 'vitest';
import { boundByMultipliers } from '../../../main/solver/heuristics/mean-field/lagrangian.ts';
import { excusePins } from '../../../shared/constraints/excuse.ts';
import { compareStandings, isComplete, score } from '../../../shared/constraints/score.ts';
import { applyFix } from '../../../shared/editing/fixes.ts';
import { say } from '../../../shared/messages/translate.ts';
import { findShortfalls } from '../../../shared/report/verdict/shortfalls.ts';
import { compile } from '../../../shared/rules/compile.ts';
import { parsePlan } from '../../../shared/rules/parse-plan.ts';
import { addDays } from '../../../shared/time/dates.ts';
import { plans } from '../../support/arbitraries.js';
import { MONDAY, people, planOf, rowsOf, shift, THREE_SHIFTS } from '../../support/plans.js';
import { allGrids, solved } from '../../support/solver.js';

const KINDS = ['seats', 'attendance', 'practice', 'traineeShare', 'onlyWith', 'hourCount', 'dutyCount', 'restHours'];
const tiny = plans({
  kinds: KINDS,
  rules: 2,
  employees: [2, 2],
  days: [3, 3],
  shifts: [1, 2],
  pairs: false,
  byTheHour: true,
}).map((plan) => ({ ...plan, patterns: [] }));
const bestOf = (problem) =>
  allGrids(problem)
    .map((grid) => score(problem, grid))
    .reduce((a, b) => (compareStandings(b, a) < 0 ? b : a));

test('under demand by the hour, counting and multipliers claim no more than brute force finds', () => {
  const seen = { counted: 0, close: 0 };
  const property = fc.property(tiny, (plan) => {
    const problem = excusePins(compile(plan));
    const best = bestOf(problem);
    if (findShortfalls(problem).length > 0) expect([seen.counted++, isComplete(best)][1]).toBe(false);
    if (!isComplete(best)) return;
    let bound = 0;
    boundByMultipliers(problem, (found) => (bound = Math.max(bound, found)));
    expect(bound).toBeLessThanOrEqual(best.objective + 1e-6);
    seen.close += Number(bound > 0 && bound > 0.9 * best.objective);
  });
  fc.assert(property, { numRuns: Number(process.env.WATCHBILL_TEST_RUNS ?? 300) });
  expect(Math.min(seen.counted, seen.close)).toBeGreaterThan(20);
});

test('under demand by the hour, a whole run proves just what brute force finds', async () => {
  const seen = new Set();
  const property = fc.asyncProperty(tiny, async (plan) => {
    const best = bestOf(excusePins(compile(plan)));
    const { status, objective, bound } = await solved(plan);
    seen.add(status);
    expect(status).toBe(isComplete(best) ? 'optimal' : 'impossible');
    if (isComplete(best)) expect([objective, bound]).toEqual([expect.closeTo(best.objective, 4), objective]);
  });
  await fc.assert(property, { numRuns: Number(process.env.WATCHBILL_TEST_RUNS ?? 15) });
  expect(seen).toEqual(new Set(['optimal', 'impossible']));
});

const mixed = {
  shifts: [shift('E', '07:00-13:00', 0), shift('L', '13:00-19:00', 0), shift('D', '07:00-19:00', 0)],
  specialCover: [...'ELD'].map((id) => ({ shift: id, min: 0 })),
  demand: [{ hours: '07:00-19:00', min: 2, max: 2 }],
};

test('the optimizer chooses the mix that the people allow', async () => {
  const absences = [
    { employee: 'E1', kind: 'unavailable', from: MONDAY, to: MONDAY, hours: '13:00-19:00' },
    { employee: 'E2', kind: 'unavailable', from: MONDAY, to: MONDAY, hours: '07:00-13:00' },
    { employee: 'E3', kind: 'vacation', from: addDays(MONDAY, 1), to: addDays(MONDAY, 1) },
  ];
  const { roster } = await solved(planOf({ ...mixed, days: 2, employees: people(3), absences }));
  expect(rowsOf(roster)).toEqual(['ED', 'LD', 'D-']);
});

test('a demand that cannot be met is named with the rule in its way, and can be lowered', async () => {
  const plan = planOf({ ...mixed, days: 2, employees: people(3), rules: [{ kind: 'workRun', max: 1 }] });
  const { status, conflicts } = await solved(plan);
  expect([status, say(conflicts[0].text)]).toEqual([
    'impossible',
    expect.stringMatching(/exactly 2 at work for 07:00–19:00 and the rule “At most 1 duty in a row/),
  ]);
  applyFix(plan, conflicts[0].fixes.find(({ fix }) => fix.kind === 'lowerDemand').fix);
  expect((await solved(parsePlan(plan))).status).toBe('optimal');
});

test('a course gets nobody or enough on each date', async () => {
  const rules = [
    { kind: 'dutyCount', min: 1, max: 1, per: 'plan', attendable: true },
    { kind: 'seats', min: 3, max: 4 },
  ];
  // Each would rather come on a day of their own.
  const preferences = people(7).map(({ id }, day) => ({ employee: id, date: addDays(MONDAY, day), work: true }));
  const fields = { shifts: [shift('S', '08:00-16:00', 0)], specialCover: [{ shift: 'S', min: 0 }], rules, preferences };
  const { roster, objective } = await solved(planOf({ ...fields, employees: people(7) }));
  const dates = Map.groupBy(rowsOf(roster), (row) => row);
  expect([[...dates.values()].map(({ length }) => length).sort(), objective]).toEqual([[3, 4], 5]);
  expect((await solved(planOf({ ...fields, preferences: [], employees: people(5) }))).status).toBe('impossible');
});

test('training for everyone at once can become a meeting for those who can attend', async () => {
  const day = addDays(MONDAY, 1);
  const absences = people(6).map(({ id }) => ({
    employee: id,
    kind: 'training',
    from: day,
    to: day,
    hours: '13:00-15:00',
  }));
  const plan = planOf({
    days: 3,
    shifts: THREE_SHIFTS,
    employees: people(6),
    absences,
    rules: [{ kind: 'restHours', min: 11 }],
  });
  const { status, conflicts } = await solved(plan);
  const { fix, text } = conflicts.flatMap(({ fixes }) => fixes).find((one) => one.fix.kind === 'meeting');
  expect([status, say(text)]).toEqual([
    'impossible',
    expect.stringMatching(/a meeting for those who can attend: the roster is then complete/),
  ]);
  applyFix(plan, fix);
  const { roster, openShifts } = await solved(parsePlan(plan));
  const idle = Object.values(roster).filter(([before, own]) => !own && before !== 'N');
  expect([plan.absences, openShifts, idle]).toEqual([[], [], []]);
});
