import { expect, test } from 'vitest';
import { planOf, shift } from '../support/plans.js';
import { openApp } from './app.js';

const NAMES = ['Ada', 'Ben', 'Cem', 'Dora', 'Eli'];
const office = shift('O', '08:00-16:00', 0);
const plan = planOf({
  name: 'Desk',
  start: '2027-12-27',
  days: 7,
  // No law is missing here, so the roster can be green.
  timeZone: 'Europe/Oslo',
  weeklyHours: 40,
  shifts: [shift('E', '06:00-14:00'), shift('L', '14:00-22:00'), office],
  specialCover: [{ shift: 'O' }],
  employees: NAMES.map((name, i) => ({ id: name, name, licenses: ['T'], phone: `079 000 00 0${i}` })),
  rules: [{ kind: 'restHours', min: 11, article: 'ArG 15a' }],
});
const ROWS = ['EEEEEEE', 'LLLLLLL', 'OOOOO--', '-------', '-------'];

async function published(now, own = plan, rows = ROWS) {
  const app = await openApp(own, 'roster', rows, { now, timezoneId: 'Europe/Zurich' });
  await app.button('Publish').click();
  await app.inDialog(/^Publish/).click();
  await app.stored();
  const proposal = app.page.getByRole('region', { name: 'Proposal' });
  const accept = async () => {
    await app.inDialog('Accept').click();
    await app.page.getByRole('dialog').waitFor({ state: 'detached' });
  };
  return { app, accept, asked: () => proposal.getByRole('rowheader').first().innerText(), proposal };
}

test('someone goes home sick at 10:00: the office is asked, then the next, and hand-outs and statistics follow', async () => {
  const { app, accept, asked, proposal } = await published('2027-12-31T09:00Z');
  const { page, button } = app;
  await app.cell('Ada', '31 Dec').click();
  await button('Sick').click();
  await app.sees('E 06:00–14:00 is under way.');
  await app.type('Time of going home', '10:00');
  await app.type('Stand-in from', '10:00');
  expect(await asked()).toMatch(/^Cem\s+079 000 00 02/);
  await button('Declined: Cem').dblclick();
  await expect.poll(asked).toMatch(/^Ben/);
  await button('No answer: Ben').click();
  await expect.poll(asked).toMatch(/^Dora/);
  expect(await proposal.innerText()).toContain('E 10:00–14:00');
  await accept();
  await app.sees('Every shift filled, every must kept');
  const stored = await app.stored();
  expect(stored.absences).toMatchObject([{ employee: 'Ada', kind: 'sick', hours: '10:00-14:00', creditedHours: 4 }]);
  expect(stored.calls.map(({ employee, answer }) => `${employee} ${answer}`)).toEqual([
    'Cem declined',
    'Ben noAnswer',
    'Dora steppedIn',
  ]);

  await app.go('Statistics');
  await app.sees('Stepped in');
  await app.go('Roster');
  await button('Publish').click();
  await app.sees(/0 days ahead/);
  await app.inDialog(/^Publish/).click();
  await button('Print and export').click();
  await button('Print or PDF').click();
  await app.sees(/^\* .*10:00–14:00/);
  expect(await page.locator('.page').first().innerText()).toMatch(/Ada[^;\n]*06:00–10:00[^]*Dora[^;\n]*10:00–14:00/);
});

test('where nobody can lawfully come, an exception needs a reason, shows in the verdict, and can be withdrawn', async () => {
  const three = {
    ...plan,
    employees: plan.employees.slice(0, 3),
    pins: [{ employee: 'Cem', from: '2027-12-28', shifts: ['L'] }],
  };
  three.pins.push({ employee: 'Ben', from: '2027-12-29', shifts: ['L'] });
  const { app, accept } = await published('2027-12-27T04:00Z', three, ['EEEEEEE', 'L-LLLLL', '-L-----']);
  const { page, button } = app;
  await app.cell('Ada', '29 Dec').click();
  await button('Sick').click();
  await app.sees('No repair was found that keeps every must.');
  await app.sees(/Cem.*ArG 15a/);
  expect(await app.inDialog('Accept').isDisabled()).toBe(true);
  await app.inDialog('Leave open').click();
  await accept();
  await app.sees('1 open shift');

  await page.getByRole('grid').press('Enter');
  await page.getByLabel('Reason for the exception').fill('Storm <b>warning</b>');
  await accept();
  await app.sees('1 exception');
  expect([(await app.rows())[2], await page.getByText('every must kept').count()]).toEqual(['-LE----', 0]);
  await app.go('Compliance');
  await page.getByRole('cell', { name: 'Exception', exact: true }).first().waitFor();

  await app.go('Roster');
  await button(/^Problems/).click();
  await app.sees('Recorded exception: Storm <b>warning</b>');
  await button('Withdraw the exception').click();
  await button('Record an exception').waitFor();
  expect((await app.stored()).exceptions ?? []).toEqual([]);
});

test('a sick call that is entered under Changes during a duty gets the phone round too', async () => {
  const { app, accept, asked } = await published('2027-12-28T09:00Z');
  await app.go('Changes');
  await app.button('Sick or absent').click();
  await app.page.getByLabel('Who', { exact: true }).selectOption('Ada');
  await app.inDialog('Find a repair').click();
  await expect.poll(asked).toMatch(/^Cem/);
  await accept();
  await app.sees('Choose what has happened');
  await app.go('Roster');
  await app.sees('Every shift filled, every must kept');
  expect((await app.stored()).adjustments).toMatchObject([{ employee: 'Cem', kind: 'relief', shift: 'E' }]);
});

test('the time until a stand-in arrives is open, and afterwards only on record', async () => {
  const { app, accept } = await published('2027-12-28T09:00Z');
  await app.cell('Ada', '28 Dec').click();
  await app.button('Sick').click();
  await app.type('Stand-in from', '10:45');
  await accept();
  await app.sees('1 open shift');
  await app.returnAt('2027-12-28T10:00Z');
  await app.sees('1 gap in the past');
  expect(await app.page.getByText(/open shift|Every shift filled|Fill the rest/).count()).toBe(0);
});

test('half a day off gets a relief, and taking it back releases the relief', async () => {
  const { app, accept, asked } = await published('2027-12-27T14:00Z');
  await app.cell('Ada', '29 Dec').click();
  await app.button('Part of the day').click();
  await expect.poll(asked).toMatch(/^Cem/);
  await accept();
  await app.sees('Every shift filled, every must kept');
  expect((await app.stored()).adjustments).toEqual([
    { employee: 'Cem', date: '2027-12-29', kind: 'relief', shift: 'E', hours: '10:00-14:00' },
  ]);
  await app.button(/^Cancel: Vacation/).click();
  await app.sees('Cem is no longer needed');
  const { absences, adjustments = [] } = await app.stored();
  expect([absences, adjustments, await app.rows()]).toEqual([[], [], ROWS]);
});

test('a proposal names the relief whom a cancelled half day releases', async () => {
  const { app, accept, asked } = await published('2027-12-27T14:00Z');
  await app.cell('Ada', '29 Dec').click();
  await app.button('Part of the day').click();
  await expect.poll(asked).toMatch(/^Cem/);
  await accept();
  await app.go('Changes');
  await app.button('Vacation').click();
  await app.page.getByLabel('Who', { exact: true }).selectOption('Ada');
  await app.page.getByRole('dialog').getByRole('combobox').last().selectOption('cancel 0');
  await app.inDialog('Find a repair').click();
  await app.sees('Proposal 1, 2 changes');
  await app.sees('2 cells differ');
  const lists = app.page.getByRole('region', { name: 'Changes for each person' });
  expect(await lists.getByRole('heading', { level: 3 }).allInnerTexts()).toEqual(['Ada', 'Cem']);
  await app.button('Accept').click();
  await app.sees('Cem is no longer needed');
});

test('a sickness lasts one day at first, whether the night was left or missed', async () => {
  const nights = planOf({ ...plan, shifts: [shift('N', '22:00-06:00')], specialCover: [] });
  const { app, accept } = await published('2027-12-29T01:30Z', nights, ['NNNNNNN', ...Array(4).fill('-------')]);
  await app.cell('Ada', '28 Dec').click();
  await app.button('Sick').click();
  await app.sees('Ada is sick from Wed 29 Dec');
  await app.page.getByText('Did not come').click();
  await app.sees('Ada is sick from Tue 28 Dec');
  await accept();
  expect((await app.stored()).absences).toMatchObject([{ from: '2027-12-28', to: '2027-12-28' }]);
});

test('well again in the afternoon leaves the morning with whoever worked it', async () => {
  const { app, accept } = await published('2027-12-28T04:00Z');
  await app.cell('Ada', '28 Dec').click();
  await app.button('Sick').click();
  await app.button('3 days').click();
  await accept();
  expect(await app.rows()).toEqual(['E---EEE', 'LLLLLLL', 'OEEEO--', '-------', '-------']);
  await app.returnAt('2027-12-28T14:00Z');
  await app.cell('Ada', '28 Dec').click();
  await app.button('Well again').click();
  await accept();
  expect(await app.rows()).toEqual(['E-EEEEE', 'LLLLLLL', 'OEOOO--', '-------', '-------']);
});
