import { expect, test } from 'vitest';
import { parseRule } from '../../../shared/rules/language/parse.ts';
import { openHandlers } from '../../support/handlers.js';
import { faultsFrom, people, planOf, shift } from '../../support/plans.js';

async function opened(fields) {
  const app = openHandlers('2026-12-01T10:00Z');
  await app.call('plans.create', { plan: planOf(fields) });
  return app;
}

test('a newcomer has the team’s terms, however they are added', async () => {
  const terms = { vacationDays: 30, outsideRotation: true };
  const app = await opened({ employees: people(3).map((person, i) => ({ ...person, ...(i > 0 && terms) })) });
  await app.run({ kind: 'people.add', people: [{ name: 'Ida', fte: 0.8 }] });
  const join = { kind: 'join', employee: 'J', name: 'Jo', fte: 1, licenses: ['T'], from: '2027-01-06' };
  await app.run({ kind: 'change.accept', events: [join], changes: [] });
  expect((await app.work()).plan.employees.slice(3)).toMatchObject([terms, terms]);
});

test('a fault names the field as the screen does', async () => {
  const app = await opened();
  expect(await faultsFrom(() => app.run({ kind: 'people.add', people: [{ name: 'Ida', fte: 3 }] }))).toEqual([
    expect.stringMatching(/^Percentage of Ida is 300%\. .*200%/),
  ]);
  const fields = { joins: '2027-01-06', leaves: '2027-01-05' };
  expect(await faultsFrom(() => app.run({ kind: 'person.update', employee: 'E1', fields }))).toEqual([
    expect.stringMatching(/^[\w ]+ of E1 is Tue 5 Jan 2027\./),
  ]);
});

test('a rotation goes to those who are licensed throughout, and a second one replaces it', async () => {
  const trainee = { id: 'E1', licenses: ['T'], licenseDates: [{ type: 'T', from: '2027-01-08' }] };
  const app = await opened({ shifts: [shift('D', '08:00-16:00')], employees: people(4).with(0, trainee) });
  const adopt = (id, shifts) => app.run({ kind: 'rotation.adopt', pattern: { id, shifts, step: 1 }, crewSize: 1 });
  await adopt('First', ['D', null, null]);
  await adopt('Second', ['D', null]);
  expect((await app.work()).plan.patterns).toMatchObject([
    { enabled: false, employees: ['E2', 'E3', 'E4'] },
    { employees: ['E2', 'E3'] },
  ]);
});

test('half days and days of some districts are offered apart from whole holidays', async () => {
  const app = await opened();
  const placeOf = async (region, date) => {
    const found = await app.call('holidays.suggest', { region, start: '2027-01-01', end: '2027-12-31' });
    return ['holidays', 'halfDays', 'inDistricts'].filter((list) => found[list].some((one) => one.date === date));
  };
  const asked = [
    ['CH-SO', '05-01'],
    ['CH-VS', '12-24'],
    ['DE-BY', '08-15'],
    ['DE-BY-KATH', '08-15'],
    ['DE-BY-EVANG', '08-15'],
    ['CH-ZH', '03-28'],
  ];
  expect(await Promise.all(asked.map(([region, day]) => placeOf(region, `2027-${day}`)))).toEqual([
    ['halfDays'],
    ['halfDays'],
    ['inDistricts'],
    ['holidays'],
    [],
    ['holidays'],
  ]);
});

test('optimizing again searches from another seed, and leaves the plan’s as it is', async () => {
  const app = await opened({ employees: people(6) });
  const seeds = [];
  for (let run = 0; run < 3; run++) {
    await app.call('runs.start', { planId: 1 });
    seeds.push(app.solvers.findLast(({ type }) => type === 'work').task.plan.solver.seed);
    await app.call('runs.stop');
  }
  expect([seeds[0], new Set(seeds).size, (await app.work()).plan.solver.seed]).toEqual([1, 3, 1]);
});

test.each([
  ['at most 3 shifts per week', 'duties'],
  ['at most 3 days per week', 'days'],
  ['höchstens 3 Arbeitstage pro Woche', 'days'],
  ['au plus 3 jours par semaine', 'days'],
  ['at most 3 days in a row', 'run'],
  ['at most 3 days off per week', 'duties'],
  ['au plus 3 jours de congé par semaine', 'duties'],
  ['höchstens 3 Tag pro Woche', 'duties'],
])('“%s” counts %s, also beside a shift called Tag', (text, kind) => {
  expect(parseRule(text, planOf({ shifts: [shift('Tag', '08:00-16:00')] })).statement).toMatchObject({ kind, max: 3 });
});
