import { mkdirSync, readdirSync, readFileSync } from 'node:fs';
import { userInfo } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, test } from 'vitest';
import { daysBetween } from '../../shared/time/dates.ts';
import { scratchFolder } from '../support/folders.js';
import { people, planOf, rowsOf, shift } from '../support/plans.js';
import { openApp } from './app.js';

const NAMES = ['Ada', 'Ben', 'Cem', 'Dora', 'Eli', 'Fay'];
const plan = planOf({
  name: 'Summer',
  start: '2027-06-21',
  days: 28,
  weeklyHours: 40,
  shifts: [shift('D', '07:00-19:00'), shift('N', '19:00-07:00'), shift('P', '07:00-07:00', 1, { creditedHours: 0 })],
  employees: NAMES.map((name, i) => ({ id: name, name, licenses: ['T'], phone: `079 000 00 0${i}` })),
  rules: [{ kind: 'restHours', only: 'work', min: 11 }],
});
// Everyone goes through the same six days, so each day has one of each duty.
const CYCLE = 'DN--P-';
const ROWS = NAMES.map((_, i) => CYCLE.repeat(6).slice(i, i + 28));
const dayOf = (date) => daysBetween(plan.start, date);

async function published(now) {
  const app = await openApp(plan, 'roster', ROWS, { now, timezoneId: 'Europe/Zurich' });
  await app.button('Publish').click();
  await app.inDialog(/^Publish/).click();
  const rows = async () => {
    await app.stored();
    return rowsOf((await app.host.call('drafts.get', { planId: 1 })).draft.roster);
  };
  const before = async (date) => (await rows()).map((row) => row.slice(0, dayOf(date)));
  await app.stored();
  return { app, rows, before };
}

test('a week in the middle of the year: two sick calls, a swap, a call-out, a leaver, and the month’s close', async () => {
  const { app, rows, before } = await published('2027-06-28T08:00Z');
  const { page, button } = app;
  const dialog = page.getByRole('dialog');
  const accept = async () => {
    await app.inDialog('Accept').click();
    await dialog.waitFor({ state: 'detached' });
  };

  // Monday, 10:00. Ada has the night, and calls in sick for three days.
  expect(await page.getByRole('navigation').getByRole('link').count()).toBe(1 + 5);
  expect(await page.getByRole('group', { name: 'Today' }).innerText()).toMatch(
    /On duty now\s+D\s+Fay\s+On call\s+P\s+Dora 079 000 00 03\s+Next, at 19:00\s+N\s+Ada/,
  );
  const lastWeek = await before('2027-06-28');
  await app.cell('Ada', '28 Jun').click();
  await button('Sick').click();
  await dialog
    .getByRole('row', { name: /^Dora 079 000 00 03 .*the reserve/ })
    .first()
    .waitFor();
  await button('7 days').click();
  await accept();
  await app.sees(/^Every shift filled$/);
  expect((await rows())[0].slice(7, 14)).toBe('-------');
  expect((await rows())[5][7]).toBe('D');
  expect(await before('2027-06-28')).toEqual(lastWeek);

  // Tuesday. She will be back on Thursday, and gets that day's on-call again. Eli calls in for today: three clicks.
  await app.returnAt('2027-06-29T04:00Z');
  const monday = await before('2027-06-29');
  await app.cell('Ada', '1 Jul').click();
  await button('Well again').click();
  await accept();
  expect((await rows())[0].slice(7, 14)).toBe('---P-DN');
  await app.cell('Eli', '29 Jun').click();
  await button('Sick').click();
  await accept();
  expect((await app.stored()).absences.map(({ employee, to }) => [employee, to]).at(-1)).toEqual(['Eli', '2027-06-29']);
  expect(await before('2027-06-29')).toEqual(monday);

  // Wednesday. A swap that would break the rest says so; one day for another does not.
  await app.returnAt('2027-06-30T08:00Z');
  await app.cell('Ada', '10 Jul').click();
  await button('Swap').click();
  await page.getByLabel('With whom', { exact: true }).selectOption('Fay');
  await app.sees('This swap breaks no must.');
  await page.getByLabel('With whom', { exact: true }).selectOption('Ben');
  await app.type('From', '11.07.2027');
  await page.getByLabel('With whom', { exact: true }).selectOption('Eli');
  await app.sees('This swap breaks a rule. Nothing has been changed.');
  await page.getByLabel('With whom', { exact: true }).selectOption('Ben');
  await app.type('From', '10.07.2027');
  await app.type('In return on other days, from (optional)', '15.07.2027');
  await app.type('In return until', '16.07.2027');
  await app.inDialog('Swap them').click();
  const swapped = await rows();
  expect([0, 1].map((row) => swapped[row].slice(19, 26))).toEqual(['---P-N-', 'N-P-DDN']);

  // Thursday. Last night's on-call was called out.
  await app.returnAt('2027-07-01T08:00Z');
  const onCall = NAMES[(await rows()).findIndex((row) => row[dayOf('2027-06-30')] === 'P')];
  await app.cell(onCall, '30 Jun').click();
  await button('Times and call-outs').click();
  await page.getByLabel('From and to').fill('1-3');
  await app.inDialog('Enter').click();
  await app.inDialog('Done').click();
  expect((await app.stored()).adjustments.filter(({ kind }) => kind !== 'relief')).toEqual([
    { employee: onCall, date: '2027-07-01', kind: 'callOut', hours: '01:00-03:00' },
  ]);

  // Friday. Cem leaves, and keeps his past. The changes go out, and June is closed.
  await app.returnAt('2027-07-02T08:00Z');
  const worked = await before('2027-07-02');
  await app.go('Team');
  await button('Remove Cem').click();
  await app.type('Last day', '11.07.2027');
  await app.inDialog('End on this day').click();
  await app.go('Changes');
  await button('Find a repair').click();
  await button('Accept').click();
  await app.sees(/^Every shift filled$/);
  expect((await rows())[2].slice(21)).toBe('-------');
  await button('Publish').click();
  await app.sees(/less than 14 days’ notice/);
  await app.inDialog(/^Publish/).click();
  await button('Close month').click();
  await app.inDialog('Close June 2027').click();
  await app.cell('Ben', '30 Jun').click();
  await page.keyboard.press((await rows())[1][9] === 'D' ? 'n' : 'd');
  await app.sees(/Wed 30 Jun 2027 for Ben, and that month is closed/);
  await button('Dismiss').click();

  const { adjustments } = await app.stored();
  await app.go('Versions');
  await button('Restore version 1').click();
  await page.getByLabel(/^Also restore the team/).check();
  await app.inDialog('Restore').click();
  await app.sees('Version 1 is restored.');
  expect(await before('2027-07-02')).toEqual(worked);
  expect(await app.stored()).toMatchObject({ closedUntil: '2027-06-30', adjustments });
  await button('Undo').first().click();
  await app.sees(/^Undone: \d+ changes of duty/);

  const versions = (await app.host.call('versions.list', { planId: 1 })).reverse();
  expect(versions[1]).toMatchObject({ kind: 'change', signature: { user: userInfo().username, noticeDays: 0 } });
  expect(versions[1].createdAt).toMatch(/^2027-06-28/);
  await page
    .getByRole('row', { name: /Ada: Sick.*Short notice/ })
    .first()
    .waitFor();

  await app.go('Roster');
  await button('Close month').click();
  await app.inDialog('Reopen June 2027').click();
  await app.sees(/Its stored statements are dropped/);
  await app.inDialog('Reopen June 2027').click();
  expect((await app.stored()).closedUntil).toBeUndefined();
});

test('new hours hold from a date and can be published, to a folder that may be gone, as a page for a phone', async () => {
  const { app } = await published('2027-06-28T08:00Z');
  const { page, button } = app;
  const folder = join(scratchFolder(), 'wall');
  await app.cell('Ben', '29 Jun').click();
  await button('Note').click();
  await page.getByLabel('On the duty of Ben').fill('Seeing the doctor');
  await page.getByLabel('On the whole day').fill('<script>Fire drill</script>');
  await page.getByLabel('Show on hand-outs').last().check();
  await app.inDialog('Save').click();
  await app.sees('Hand-outs out of date');
  await app.go('Shifts and cover');
  await app.type('Hours of D', '7-18');
  await app.inDialog('Change from this day').click();
  expect((await app.stored()).shifts[0]).toMatchObject({
    hours: '07:00-18:00',
    earlier: [{ until: '2027-06-28', hours: '07:00-19:00' }],
  });

  await app.go('Roster');
  await button('Publish').click();
  expect(await app.inDialog(/^Publish/).isDisabled()).toBe(true);
  await page.getByLabel('Why it changes').fill('Shorter days');
  await app.type('Also write the web page and the calendar files to this folder', folder);
  await app.inDialog(/^Publish/).click();
  await app.sees('cannot be reached');
  await app.sees(/^Published$/);
  mkdirSync(folder);
  await button('Try again').click();
  await app.sees('its files are in');
  expect(readdirSync(join(folder, 'Summer Calendars'))).toEqual(NAMES.map((name) => `${name}.ics`));
  expect(readFileSync(join(folder, 'Summer.html'), 'utf8')).not.toContain('doctor');

  await page.setViewportSize({ width: 375, height: 700 });
  await page.goto(pathToFileURL(join(folder, 'Summer.html')).href);
  await page.getByText('<script>Fire drill</script>').first().waitFor();
  await page.locator('summary', { hasText: 'Fay' }).click();
  expect(await page.locator('.own .today:visible').innerText()).toMatch(/^28\s+D\s+07–19$/);
  expect(await page.evaluate('document.documentElement.scrollWidth')).toBe(375);
});

test('rows are found and sorted, an edit goes to the person shown, and sickness is not painted over unasked', async () => {
  const { app, rows } = await published('2027-06-28T08:00Z');
  const { page, button } = app;
  const shown = () => page.locator('.grid-body').getByRole('rowheader').allInnerTexts();
  await button('Filter, sort and group').click();
  await page.getByLabel('Sort by', { exact: true }).selectOption('duty');
  await page.keyboard.press('Escape');
  await expect.poll(shown).toEqual(['Fay', 'Ada', 'Dora', 'Ben', 'Cem', 'Eli']);
  await page.getByLabel('Find a person').fill('E');
  await expect.poll(shown).toEqual(['Ben', 'Cem', 'Eli']);
  await app.cell('Cem', '5 Jul').click();
  await page.keyboard.press('d');
  await page.keyboard.press('Space');
  expect((await rows())[2][14]).toBe('D');
  await button('Sick').click();
  await page.getByRole('checkbox', { name: 'Release 1 pinned day', checked: true }).waitFor();
  await app.inDialog('Accept').click();
  expect((await app.stored()).pins).toEqual([]);

  await app.go('Absences and wishes');
  await app.cell('Ada', '6 Jul').click();
  await button('Training').click();
  await app.cell('Cem', '5 Jul').click();
  await app.sees('This covers 1 day of sickness');
  await app.inDialog('Cancel').click();
  expect((await app.stored()).absences).toMatchObject([{ employee: 'Cem', kind: 'sick' }]);
});

test('a longer plan gets its holidays, and a large team prints without a page too many', async () => {
  const team = planOf({ start: '2027-03-01', days: 14, region: 'CH-ZH', employees: people(47) });
  const app = await openApp(
    team,
    'dates',
    team.employees.map(() => 'M'.repeat(14)),
  );
  await app.type('Last day', '30.04.2027');
  await app.sees('were added for the new days');
  expect((await app.stored()).holidays).toEqual(expect.arrayContaining(['2027-03-26', '2027-03-29']));
  await app.go('Roster');
  await app.button('Print and export').click();
  await app.button('Print or PDF').click();
  await app.sees('Week 12');
  const pdf = await app.page.pdf({ preferCSSPageSize: true });
  expect(pdf.toString('latin1').match(/\/Type \/Page\b/g)).toHaveLength(await app.page.locator('.page').count());
});
