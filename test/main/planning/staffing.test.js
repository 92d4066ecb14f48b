import fc from 'fast-check';
import { expect, test } from 'vitest';
import { searchStaffing } from '../../../main/planning/staffing/search.ts';
import { planVacations } from '../../../main/planning/vacations/plan.ts';
import { isComplete, score } from '../../../shared/constraints/score.ts';
import { say } from '../../../shared/messages/translate.ts';
import { sum } from '../../../shared/numbers.ts';
import { toGrid } from '../../../shared/plan/duties/roster.ts';
import { staffingOptionsSchema, verdictOf } from '../../../shared/planning/staffing.ts';
import { compile } from '../../../shared/rules/compile.ts';
import { parsePlan } from '../../../shared/rules/parse-plan.ts';
import { addDays } from '../../../shared/time/dates.ts';
import { between } from '../../support/choices.js';
import { MONDAY, people, planOf, shift } from '../../support/plans.js';
import { allGrids, recordingChannel } from '../../support/solver.js';

const day = (cover = 1) => [shift('D', '08:00-16:00', cover)];
const last = async (findings) => (await Array.fromAsync(findings)).at(-1);
const works = (plan, roster) => isComplete(score(compile(plan), toGrid(plan, { roster })));

test('on tiny plans the smallest team and its cheapest licenses are those that brute force finds', async () => {
  const PROFILES = [['A'], ['B'], ['A', 'B']];
  const mixesOf = (size) =>
    size === 0 ? [[]] : mixesOf(size - 1).flatMap((mix) => PROFILES.map((licenses) => [...mix, licenses]));
  const cases = fc.record({
    needsB: between(0, 1),
    run: between(1, 2),
    lateDay: between(0, 1),
    priceB: fc.constantFrom(1, 30),
  });
  const property = fc.asyncProperty(cases, async ({ needsB, run, lateDay, priceB }) => {
    const plan = planOf({
      days: 2,
      shiftTypes: [{ id: 'A' }, { id: 'B' }],
      shifts: [shift('X', '08:00-16:00', 1, { type: 'A' }), shift('Y', '08:00-16:00', 0, { type: 'B' })],
      specialCover: needsB
        ? [{ shift: 'Y', from: addDays(MONDAY, lateDay), to: addDays(MONDAY, lateDay), min: 1, max: 1 }]
        : [],
      employees: people(1, ['A']),
      rules: [{ kind: 'workRun', max: run }],
    });
    const cost = (mix) => sum(mix.flat().map((type) => (type === 'A' ? 5 : priceB))) + 100 * mix.length;
    const isPossible = (mix) => {
      const problem = compile({ ...plan, employees: mix.map((licenses, i) => ({ id: `P${i}`, fte: 1, licenses })) });
      return allGrids(problem).some((grid) => isComplete(score(problem, grid)));
    };
    const possible = [1, 2, 3]
      .values()
      .map((size) => mixesOf(size).filter(isPossible))
      .find((mixes) => mixes.length > 0);
    const options = staffingOptionsSchema.parse({ absences: 'none', licenseCosts: [['B', priceB]] });
    const found = await last(
      searchStaffing(
        plan,
        options,
        recordingChannel(() => 600),
      ),
    );
    expect(found.smallest).toMatchObject({ people: possible[0].length, oneFewer: 'impossible' });
    expect(found.options[0]).toMatchObject({ people: possible[0].length, cost: Math.min(...possible.map(cost)) });
    for (const option of found.options) expect(works(parsePlan(option.plan), option.roster)).toBe(true);
  });
  await fc.assert(property, { numRuns: 10 });
});

test('the smallest team is the same in any order of the list, and its proof says whom it is about', async () => {
  const employees = people(5).map((one, i) => ({ ...one, fte: i < 3 ? 0.5 : 1 }));
  const rules = [{ kind: 'dutyCount', max: 4, per: 'week', byPercentage: true }];
  const verdictFor = async (list) => {
    const plan = planOf({ shifts: day(), employees: list, rules });
    return verdictOf(
      await last(
        searchStaffing(
          plan,
          staffingOptionsSchema.parse({ absences: 'none' }),
          recordingChannel(() => 600),
        ),
      ),
    ).map(say);
  };
  const verdict = await verdictFor(employees);
  expect(verdict).toEqual([
    expect.stringMatching(/has 2.*proved impossible/),
    expect.stringMatching(/was E4, with any licenses and no absences/),
  ]);
  expect(await verdictFor(employees.toReversed())).toEqual(verdict);
});

test('out of time, staffing and vacations say so, and blame the rules only with a proof', async () => {
  const staffing = async (fields, seconds) =>
    say(
      verdictOf(
        await last(
          searchStaffing(
            planOf({ shifts: day(), ...fields }),
            staffingOptionsSchema.parse({ absences: 'none' }),
            recordingChannel(() => seconds),
          ),
        ),
      )[0],
    );
  expect(await staffing({}, 0)).toContain('Time ran out');
  expect(await staffing({ rules: [{ kind: 'own', text: 'no D on Mondays' }] }, 600)).toContain('Check the rules');

  const absences = ['E1', 'E2'].map((employee) => ({
    employee,
    kind: 'vacation',
    from: MONDAY,
    to: addDays(MONDAY, 1),
  }));
  const plan = planOf({
    days: 14,
    shifts: day(),
    employees: people(3),
    absences: absences.with(1, { ...absences[1], approved: true }),
    rules: [{ kind: 'workRun', max: 1 }],
  });
  // The time is up at each of the moments at which the search looks at the clock.
  const statuses = new Set();
  for (let looks = 0; !statuses.has('feasible'); looks += 1 + (looks >> 3)) {
    let left = looks;
    statuses.add(
      (
        await last(
          planVacations(
            plan,
            undefined,
            recordingChannel(() => (left-- > 0 ? 60 : 0)),
          ),
        )
      ).result.status,
    );
  }
  expect(statuses).toEqual(new Set(['incomplete', 'feasible']));
});

test('typical absence needs a larger team, and the step that fills the open shifts helps most', async () => {
  const plan = planOf({ days: 70, shifts: day(2), employees: people(2) });
  const found = async (absences) =>
    last(
      searchStaffing(
        plan,
        staffingOptionsSchema.parse({ absences, sickRate: 0 }),
        recordingChannel(() => 600),
      ),
    );
  const [none, typical] = [await found('none'), await found('typical')];
  expect([none.smallest.people, typical.smallest.people]).toEqual([2, 3]);
  expect([typical.current.open, typical.steps[0].open, say(typical.steps[0].text)]).toEqual([
    10,
    0,
    'Hire someone for T',
  ]);
});

test('people who have left are not counted, and no training lowers the cover', async () => {
  const employees = [
    ...people(3),
    { id: 'E4', licenses: ['U'] },
    { id: 'E5', licenses: ['U'] },
    { id: 'Gone', licenses: ['T'], leaves: MONDAY },
  ];
  const shifts = [shift('D', '08:00-16:00'), shift('L', '12:00-20:00', 1, { type: 'U' })];
  const plan = planOf({
    shiftTypes: [{ id: 'T' }, { id: 'U' }],
    shifts,
    employees,
    rules: [{ kind: 'shiftsPerWeek', max: 4 }],
  });
  const options = staffingOptionsSchema.parse({ absences: 'none' });
  const { current, steps } = (await Array.fromAsync(searchStaffing(plan, options, recordingChannel()))).at(-1);
  const trainings = steps.filter(({ text }) => text.key === 'staffing.train');
  expect([current.people, trainings.length]).toEqual([5, 2]);
  for (const { covered, standIns } of trainings)
    expect([covered >= current.covered, standIns >= current.standIns]).toEqual([true, true]);
});
