import ExcelJS from 'exceljs';
import { expect, test } from 'vitest';
import { rulesOf } from '../../shared/rules/sets/sets.ts';
import { people, planOf, shift, THREE_SHIFTS } from '../support/plans.js';
import { openApp } from './app.js';

const specialCover = THREE_SHIFTS.map(({ id }) => ({ shift: id, min: 0, max: 1 }));

test('an edited law is still judged, on the roster, when publishing, on paper and in Excel', async () => {
  const rules = rulesOf('eu').map((rule) => (rule.kind === 'restHours' ? { ...rule, min: 1, weight: 10 } : rule));
  const app = await openApp(planOf({ specialCover, rules }), 'roster', ['AM--AM-']);
  const { page, button, sees } = app;
  await sees('2 breaches of the law');
  expect(await page.locator('.badge.good').count()).toBe(0);

  await button('Publish').click();
  await sees('This roster is not ready to sign');
  expect(
    await page
      .getByRole('dialog')
      .getByRole('link', { name: /At least 11 hours/ })
      .count(),
  ).toBe(2);
  await app.inDialog('Publish anyway').waitFor();
  await app.inDialog('Cancel').click();

  await app.go('Compliance');
  const book = await new ExcelJS.Workbook().xlsx.load((await app.download(/Excel/)).bytes);
  expect(book.getWorksheet('Verdict').getColumn(1).values.filter(Boolean)).toEqual([
    '2 breaches of the law.',
    expect.stringContaining('4'),
    expect.stringContaining('8'),
  ]);
  await page.getByRole('link', { name: 'Print', exact: true }).click();
  await sees('All breaches');
  expect(await page.getByText(/breaks “At least 11 hours/).count()).toBe(2);
  await button('Back').click();

  await app.go('Rules');
  await page.getByText('EU Working Time Directive').click();
  await page.getByRole('checkbox', { name: /Rest between duties/ }).uncheck();
  await app.go('Roster');
  await page.getByRole('link', { name: 'Not checked: 2003/88 Art. 3' }).click();
  await button('Restore the law’s rules').click();
  expect((await app.stored()).rules).toEqual(rulesOf('eu'));
});

test('another region offers its law and its holidays', async () => {
  const holidays = ['2027-08-01', '2027-09-20', '2027-09-30'];
  const plan = planOf({
    start: '2027-08-01',
    days: 70,
    region: 'CH-VD',
    holidays,
    employees: people(6),
    rules: rulesOf('swiss'),
  });
  const app = await openApp(plan, 'dates');
  const { page, button } = app;
  await app.settled();
  await page.getByRole('combobox', { name: 'Country' }).selectOption('DE');
  await app.settled();
  await page.getByRole('combobox', { name: 'Canton or state' }).selectOption('DE-BY');
  await app.sees('only in some districts');
  await page.getByRole('checkbox', { name: /15 Aug/ }).check();
  await button('Use the ticked holidays').click();
  await button('Use German law in place of Swiss law').click();
  expect(await app.stored()).toMatchObject({
    holidays: ['2027-08-15', '2027-09-30', '2027-10-03'],
    rules: rulesOf('german'),
  });
});

test('the guided start plans 12-hour days in Germany under a permit, and counts posts', async () => {
  const app = await openApp(undefined, undefined, undefined, { timezoneId: 'Europe/Berlin' });
  const { page, button } = app;
  await page.goto(`${app.host.url}#/new`);
  await button('Next').click();
  await button('Next').click();
  await page.getByRole('combobox', { name: /more than 10 hours/ }).selectOption('permit');
  await page.getByRole('radio', { name: /12/ }).first().check();
  await button('Next').click();
  await page
    .getByRole('textbox')
    .first()
    .fill(['Ada', 'Ben', 'Cem', 'Dea', 'Eli', 'Fay'].map((name) => `${name} 50%`).join('\n'));
  await app.sees('By their percentages, the team is');
  await button(/^Create/).click();
  expect((await app.stored()).setOptions).toEqual([{ id: 'permit', on: true }]);
});

test('an empty desk is told before and after its way out, and undo brings the ways out back', async () => {
  const absences = [{ employee: 'E1', kind: 'sick', from: '2027-01-06', to: '2027-01-06' }];
  const app = await openApp(planOf({ shifts: [shift('D', '08:00-16:00')], absences }));
  const { page, button } = app;
  const wayOut = button(/^Apply: Lower the cover of D to 0, with nobody on duty.*not ready to sign/);
  await app.optimize();
  await wayOut.click();
  await page.getByRole('link', { name: 'See the roster' }).click();
  await button('Publish').click();
  await page.getByRole('dialog').getByText('nobody is on duty, since the cover is lowered').waitFor();
  await app.inDialog('Cancel').click();
  await app.go('Optimize');
  while ((await app.stored()).specialCover.length > 0) {
    await page.keyboard.press('Control+z');
    await app.settled();
  }
  await wayOut.waitFor();
});

test('a breach that is typed after a run leads to its repair, and the run no longer speaks for the roster', async () => {
  const app = await openApp(planOf({ shifts: [shift('D', '08:00-16:00')], employees: people(2), days: 1 }));
  const { page, button } = app;
  await app.optimize();
  await app.go('Roster');
  for (const name of ['E1', 'E2']) {
    await app.cell(name, '4 Jan').click();
    await page.keyboard.press('d');
  }
  await button(/^Problems/).click();
  await page.getByRole('link', { name: 'Mend it with few changes' }).waitFor();
  await app.go('Compliance');
  await app.sees('has 2 where at most 1 may work');
  await app.go('Optimize');
  await app.sees('Not your present roster');
});
