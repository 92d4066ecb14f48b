import { expect, test } from 'vitest';
import { score } from '../../../shared/constraints/score.ts';
import { addOfficeDay, isSteered, setAlongside } from '../../../shared/editing/contract.ts';
import { newPlan, teamNeeded } from '../../../shared/editing/new-plan.ts';
import { PlanContext } from '../../../shared/plan/context.ts';
import { Alphabet } from '../../../shared/plan/duties/alphabet.ts';
import { codeOf } from '../../../shared/plan/names.ts';
import { postsNeeded } from '../../../shared/planning/posts.ts';
import { compile } from '../../../shared/rules/compile.ts';
import { parsePlan } from '../../../shared/rules/parse-plan.ts';
import { people, planOf, shift } from '../../support/plans.js';

const start = {
  name: '',
  start: '2027-01-04',
  end: '2027-01-31',
  timeZone: 'Europe/Zurich',
  sets: ['swiss', 'comfort'],
};
const team = (size) => Array.from({ length: size }, () => ({ fte: 1 }));

test('the guided start adds nothing of contracts without weekly hours', () => {
  const plain = { ...start, system: 'threeShifts', people: team(7) };
  expect(newPlan({ ...plain, office: true, vacationDays: 25 })).toEqual(newPlan(plain));
});

test.each(['threeShifts', 'controlCentre', 'daytime'])(
  'with %s, an office day is lawful and goes beside on-call',
  (system) => {
    const plan = parsePlan(
      newPlan({ ...start, system, people: team(9), weeklyHours: 42, vacationDays: 27, office: true, onCall: true }),
    );
    const problem = compile(plan);
    const pair = problem.calendar.alphabet.fromIds('O', 'P');
    expect(problem.calendar.alphabet.codeOf(pair)).toBe('O+P');
    expect(plan.employees.map(({ vacationDays }) => vacationDays)).toEqual(team(9).map(() => 27));
    const grid = new Uint8Array(9 * 28).fill(pair, 0, 5).fill(problem.calendar.alphabet.fromIds('P'), 5, 7);
    expect(score(problem, grid).broken).toBe(0);
    expect(isSteered(plan)).toBe(true);
  },
);

test('on-call takes more people', () => {
  expect(teamNeeded('daytime', [], true).people).toBeGreaterThan(teamNeeded('daytime', []).people);
});

test('an office day takes another code where its own is in use', () => {
  const plan = planOf({ weeklyHours: 40, shifts: [shift('O', '06:00-14:00')] });
  addOfficeDay(plan);
  expect(parsePlan(plan).shifts.map(codeOf)).toEqual(['O', 'O2']);
});

test('a pair is taken away whichever of its shifts names the other', () => {
  const plan = planOf({ shifts: [{ ...shift('D', '08:00-16:00'), alongside: ['N'] }, shift('N', '16:00-08:00')] });
  setAlongside(plan, plan.shifts[1], []);
  expect(new Alphabet(plan.shifts).hasPairs).toBe(false);
});

test('posts are the hours of the cover over what a post gives after leave and sickness', () => {
  const employees = people(2).map((person, i) => ({ ...person, fte: i ? 0.5 : 1, vacationDays: 20 }));
  const plan = planOf({
    start: '2027-01-01',
    days: 365,
    weeklyHours: 40,
    shifts: [shift('D', '08:00-16:00')],
    employees,
  });
  // 2027 has 261 weekdays.
  const { posts, held } = postsNeeded(new PlanContext(plan), 0.05);
  expect(posts).toBeCloseTo(365 / ((261 - 20) * 0.95));
  expect(held).toBeCloseTo(1.5);
  expect(postsNeeded(new PlanContext({ ...plan, weeklyHours: undefined }), 0)).toBeUndefined();
});
