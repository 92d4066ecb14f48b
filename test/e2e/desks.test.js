import { expect, test } from 'vitest';
import { codeOf, nameOf } from '../../shared/plan/names.ts';
import { addDays } from '../../shared/time/dates.ts';
import { MONDAY, planOf, shift } from '../support/plans.js';
import { openApp } from './app.js';

const TEAM = [
  ...['Ada', 'Ben', 'Cem'].map((name) => `${name}\t100%\tLead, Grid, On-call`),
  ...['Dora', 'Emil', 'Fay', 'Gil'].map((name) => `${name}\t100%\tLead, On-call`),
  ...['Hana', 'Ivo'].map((name) => `${name}\t100%\tGrid, mentor`),
  ...['Jo', 'Kai', 'Lia'].map((name) => `${name}\t80%\tGrid, Balancing`),
  ...['Max', 'Nia', 'Ole', 'Pia', 'Rui'].map((name) => `${name}\t100%\tBalancing`),
  'Sam\t100%\tGrid, trainee',
];

test('a centre with three desks, a trainee, practice and a course is set up in a dozen entries', async () => {
  const app = await openApp();
  const { page } = app;
  await page.getByRole('link', { name: 'New plan' }).click();
  await app.button('Next').click();
  await app.button('Next').click();
  await page.getByLabel('Desks, if there are several').fill('Lead, Grid, Balancing');
  await app.button('Next').click();
  await page.getByLabel('Names, one on each line').fill(TEAM.join('\n'));
  await app.sees('Lead 7 · Grid 8 · Balancing 8 · On-call 7');
  await app.button('Create plan').click();
  await app.go('Shifts and cover');
  await app.type('Practice of Grid', '6');
  await app.button('Weekends').click();
  await app.type('People needed at Balancing, Night', '0');
  await app.button('Add a course').click();
  await page.getByRole('dialog').getByLabel('Name').fill('Simulator');
  await page.getByRole('dialog').getByLabel('Thursday').check();
  await app.inDialog('Add').dblclick();
  await app.sees('SIM duties take place with nobody, or with 3 to 5 people');

  const plan = await app.stored();
  expect(plan.shifts.map(codeOf).join(' ')).toBe('LM LA LN GM GA GN BM BA BN P TGM TGA TGN SIM');
  expect(plan.shifts[8].cover).toEqual({ weekday: 1, weekend: 0, holiday: 1 });
  const held = (row) => plan.shiftTypes.filter(({ id }) => plan.employees[row].licenses.includes(id)).map(nameOf);
  expect([0, 17].map(held)).toEqual([
    ['Lead', 'Grid', 'On-call', 'Simulator'],
    ['Trainee Grid', 'Simulator'],
  ]);
  expect(plan.rules.filter(({ kind }) => kind === 'practice')).toMatchObject([{ min: 6, length: 90 }]);
});

const twoDesks = (fields) =>
  planOf({
    days: 3,
    shiftTypes: [
      { id: 'T', name: 'Lead' },
      { id: 'U', name: 'Grid' },
    ],
    shifts: [
      shift('M', '06:00-14:00', 1, { color: 'pink' }),
      shift('G', '06:00-14:00', 1, { type: 'U', color: 'sky' }),
    ],
    employees: ['Ada', 'Ben', '<b>Cem</b>'].map((name, i) => ({ id: `E${i + 1}`, name, licenses: ['T', 'U'] })),
    ...fields,
  });

test('a stored plan is offered shares for each person, and is shown and printed by desk', async () => {
  const rules = [{ kind: 'practice', types: ['U'], min: 1, length: 2, weight: 1 }];
  const app = await openApp(twoDesks({ rules }), 'statistics', ['MMM', 'G--', '-G-']);
  const { page } = app;
  await app.button('Share for each person').click();
  expect((await app.stored()).shares).toBe('person');
  await page.getByRole('link', { name: 'For the works council' }).click();
  await page.getByRole('row', { name: /^Ada 100% 3 2 / }).waitFor();

  await app.go('Team');
  await app.sees(
    'these licenses lapse for lack of practice: Ada (Grid, Tue 5 Jan 2027) and Ben (Grid, Wed 6 Jan 2027)',
  );
  await app.go('Shifts and cover');
  await app.button('Colour by time of day').click();
  expect((await app.stored()).shifts.map(({ color }) => color)).toEqual(['yellow', 'yellow']);

  await app.go('Roster');
  await page.getByLabel('View', { exact: true }).selectOption({ label: 'By desk' });
  await app.button('<b>Cem</b>').click();
  await app.button(/sick/i).waitFor();
  await page.getByRole('link', { name: 'Print', exact: true }).click();
  await page.locator('.page').getByRole('row', { name: 'Grid G 06:00–14:00 Ben <b>Cem</b> Open' }).waitFor();
});

test('demand by the hour is entered, met by a mix of shifts, and charted', async () => {
  const shifts = [
    shift('E', '07:00-13:00'),
    shift('L', '13:00-19:00'),
    shift('D', '07:00-19:00', 0, { asNeeded: false }),
  ];
  const absences = [{ employee: 'E1', kind: 'vacation', from: addDays(MONDAY, 1), to: addDays(MONDAY, 1) }];
  const app = await openApp(twoDesks({ shifts, absences }), 'shifts');
  const { page } = app;
  await app.button('Add demand by the hour').click();
  await app.type('Least of the demand for 07:00–19:00', '2');
  for (const { id } of shifts) await page.getByRole('checkbox', { name: new RegExp(`^${id} \\d`) }).check();
  await app.optimize();
  await app.go('Roster');
  expect((await app.rows()).map((row) => row[1])).toEqual(['-', 'D', 'D']);
  await app.cell('Ben', '5 Jan').click();
  await page.keyboard.press('Delete');
  await app.sees('1 open shift');
  await page.getByLabel('View', { exact: true }).selectOption({ label: 'By the hour' });
  await app.sees('12 hours are short');
});
