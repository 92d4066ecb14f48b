import { expect, test } from 'vitest';
import { people, planOf, shift } from '../support/plans.js';
import { openApp } from './app.js';

const NOBODY = { weekday: 0, weekend: 0, holiday: 0 };
const plan = planOf({
  days: 5,
  weeklyHours: 40,
  shifts: [
    { ...shift('E', '06:00-14:00'), cover: NOBODY },
    { ...shift('O', '08:00-16:00'), cover: NOBODY },
    { ...shift('P', '16:00-06:00'), creditedHours: 0, paidHours: 1, alongside: ['O'], cover: NOBODY },
  ],
  specialCover: [{ shift: 'E', from: '2027-01-05', to: '2027-01-05', min: 1, max: 1 }, { shift: 'O' }, { shift: 'P' }],
  employees: people(2).map((person) => ({ ...person, vacationDays: 2 })),
  rules: [{ kind: 'restHours', only: 'work', min: 11 }],
});
const balances = (page) =>
  page
    .getByTitle(/^Hours above or below/)
    .and(page.getByRole('button'))
    .allInnerTexts();

test('a second duty is typed, a call-out flags the next morning, and a repair gives up an office day', async () => {
  const app = await openApp(plan, 'roster', ['OEOOO', 'OOOO-']);
  const { page, button } = app;
  await app.cell('E1', '5 Jan').click();
  expect(await balances(page)).toEqual(['0.0', '−8.0']);
  await page.keyboard.type('+P');
  await app.sees(/^E1, Tue 5 Jan 2027: E and P cannot be held on one day/);
  await app.cell('E1', '4 Jan').click();
  await page.keyboard.type('+P');
  await app.sees('O 08:00–16:00. P 16:00–06:00');
  expect(await balances(page)).toEqual(['+1.0', '−8.0']);

  await button('Times and call-outs').click();
  await app.type('From and to', '12-13');
  await app.sees('but there is no on-call duty at that time');
  await app.type('From and to', '1-3');
  await app.sees('E, together with a call-out, breaks');
  expect((await app.stored()).adjustments).toEqual([
    { employee: 'E1', date: '2027-01-05', kind: 'callOut', hours: '01:00-03:00' },
  ]);
  await page.getByRole('dialog').getByRole('button', { name: /^Mend/ }).click();
  await button('Accept').click();
  await app.sees(/^Every shift filled$/);
  expect(await app.rows()).toEqual(['O-OOO', 'OEOO-']);
  await app.stored();
  expect((await app.host.call('drafts.get', { planId: 1 })).draft.secondLine.E1).toEqual(['P', null, null, null, null]);

  await app.go('Hours');
  await button('E1').click();
  await app.inDialog('January 2027').click();
  expect(
    await page
      .getByRole('row', { name: /Call-out 01:00–03:00/ })
      .getByRole('cell')
      .allInnerTexts(),
  ).toEqual(['8.00', '2.00', '', '−5.00', '']);
  await page.keyboard.press('Escape');
  expect((await app.download('For payroll, CSV')).bytes.toString()).toMatch(/E1.*2027-01.*\b40\b.*\b35\b/);
  await button('Print').click();
  await app.sees('E2, January 2027');
});

test('half a day of leave shortens a duty, a call-out in a week on call names its night, and payroll gets one month', async () => {
  const absences = [{ employee: 'E2', kind: 'vacation', from: '2027-01-08', to: '2027-01-08', hours: '12:00-16:00' }];
  const rows = ['PPP', 'OEOOO'].map((row) => row.padEnd(35, '-'));
  const app = await openApp({ ...plan, end: '2027-02-07', absences }, 'roster', rows, { now: '2027-01-07T09:00Z' });
  const { page, button } = app;
  await app.cell('E2', '8 Jan').click();
  await button('Work the rest of the day').click();
  await app.inDialog('Accept').click();
  await app.sees(/^Every shift filled$/);
  expect(await app.stored()).toMatchObject({ absences: [{ ...absences[0], shift: 'O' }], pins: [] });

  await app.cell('E1', '5 Jan').click();
  await button('Times and call-outs').click();
  await app.type('From and to', '2-3');
  await page.getByLabel('From and to').fill('4-5');
  await app.inDialog('Tue 5 Jan').click();
  await app.inDialog('Enter').click();
  await app.inDialog('Done').click();
  expect((await app.stored()).adjustments.map(({ date, hours }) => `${date} ${hours}`)).toEqual([
    '2027-01-06 02:00-03:00',
    '2027-01-05 04:00-05:00',
  ]);

  await app.go('Hours');
  await page.getByRole('combobox').selectOption({ label: 'February 2027' });
  expect((await app.download('For payroll, CSV')).bytes.toString().match(/2027-\d\d/g)).toEqual(['2027-02', '2027-02']);
});

test('a proposal names whom it takes further from their contract', async () => {
  const absences = [{ employee: 'E1', kind: 'unavailable', from: '2027-01-07', to: '2027-01-08' }];
  const app = await openApp({ ...plan, absences }, 'changes', ['OEOOO', 'OOOOO']);
  await app.button('Find a repair').click();
  await app.sees('Far from their contract afterwards: E1 −16.0 h.');
});

test('leave is counted while it is painted, and an own kind of absence credits what it is told to', async () => {
  const app = await openApp(plan, 'absences', ['-----', '-----']);
  const { page, button } = app;
  await button('Vacation').click();
  await app.drag(app.cell('E1', '4 Jan'), app.cell('E1', '6 Jan'));
  await app.sees('More leave than is due: E1');
  await button('Sick').click();
  await app.cell('E1', '5 Jan').click();
  await app.sees('0 left (0 h)');

  await button('Kinds of absence').click();
  await button('Add a kind').click();
  await page.getByLabel(/^Credits.*New kind/).selectOption('none');
  await app.inDialog('Done').click();
  await button('New kind').click();
  await app.cell('E2', '4 Jan').click();
  await app.go('Roster');
  await app.cell('E2', '4 Jan').waitFor();
  expect(await balances(page)).toEqual(['−16.0', '−40.0']);
});

test('a plan shows nothing of accounts until it has weekly hours', async () => {
  const app = await openApp(planOf({ days: 5, employees: people(3) }), 'team');
  const link = app.page.getByRole('navigation').getByRole('link', { name: 'Hours', exact: true });
  await app.sees('Contract hours');
  expect([await link.count(), await app.page.getByText('Supplements').count()]).toEqual([0, 0]);
  await app.type('Hours a week at 100%', '42');
  await app.button('Add an office day to fill up with').click();
  await link.waitFor();
  const stored = await app.stored();
  expect(stored.shifts.at(-1)).toMatchObject({ id: 'O', hours: '07:30-17:30', creditedHours: 9 });
  expect(stored.rules.map(({ kind }) => kind)).toContain('hoursBalance');
});
