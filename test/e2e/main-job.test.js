import ExcelJS from 'exceljs';
import { expect, test } from 'vitest';
import { paperPlan } from '../bench/paper-family.ts';
import { longRunning } from '../support/solver.js';
import { openApp } from './app.js';

const NAMES = ['Zoë Graf', '=1+1', '<b>Ben</b>', 'Dana', 'Eli', 'Fabia', 'Gil, 50%'];

test('a manager creates a plan, optimizes, exports, restarts and finds it all again', async () => {
  const app = await openApp();
  const { page, button } = app;
  await page.getByRole('link', { name: 'New plan' }).click();
  await page.getByLabel('Name of the plan').fill('Spring');
  await app.type('First day', '2027-03-22');
  await app.type('Last day', '2027-04-04');
  await page.getByLabel('Country').selectOption({ label: 'Switzerland' });
  await page.getByLabel('Canton or state').selectOption('CH-VD');
  await app.sees('Good Friday');
  await button('Next').click();
  await page.getByRole('checkbox', { name: /^Switzerland/, checked: true }).waitFor();
  await page.getByRole('checkbox', { name: /^Good to work/, checked: true }).waitFor();
  await button('Next').click();
  await app.sees('Not possible under ArGV 1 38(3)');
  await page.getByText('Three shifts of 8 hours').click();
  await button('Next').click();
  await app.sees('Needs at least 6 people');
  await page.getByLabel('Names, one on each line').fill(NAMES.join('\n'));
  await button('Create plan').click();

  await app.go('Absences and wishes');
  await button('Vacation').click();
  await app.drag(app.cell('Dana', '22 Mar'), app.cell('Dana', '26 Mar'));
  await button('Wish to be free').click();
  await page.getByLabel('Repeat weekly until').check();
  await app.cell('Eli', '24 Mar').click();
  expect(await app.stored()).toMatchObject({
    timeZone: 'Europe/Zurich',
    holidays: expect.arrayContaining(['2027-03-26', '2027-03-29']),
    absences: [{ employee: 'E4', kind: 'vacation', from: '2027-03-22', to: '2027-03-26' }],
    preferences: [{ employee: 'E5', date: '2027-03-24', work: false, repeatUntil: '2027-04-04' }],
  });

  await app.go('Priorities');
  await page.getByText('Advanced').click();
  await app.type('Stop at a gap of (%)', '100');
  await app.optimize();
  await app.sees(/^Finished/);
  // So early a roster may still miss what the law only recommends.
  await app.sees(/^(No breach found|\d+ points? to watch)$/);
  const log = await page.getByRole('log').innerText();
  await app.go('Roster');
  await app.sees('Every shift filled, every must kept');
  const shown = () =>
    page
      .locator('.grid-days .cell')
      .evaluateAll((cells) => cells.map((cell) => cell.querySelector('.duty')?.textContent.trim() ?? ''));
  const duties = await shown();
  expect(duties.filter(Boolean)).toHaveLength(3 * 14);
  expect(await page.getByRole('rowheader').allInnerTexts()).toContain('<b>Ben</b>');

  await button('Print and export').click();
  const { name, bytes } = await app.download('Whole workbook, confidential');
  const sheet = (await new ExcelJS.Workbook().xlsx.load(bytes)).getWorksheet('Roster');
  const rows = NAMES.map((_, i) =>
    Array.from({ length: 14 }, (_, day) => sheet.getCell(6 + i, 2 + day).text.replace('Vac', '')),
  );
  expect(name).toBe('Spring.xlsx');
  expect(rows.flat()).toEqual(duties);
  expect(sheet.getCell('A7').value).toBe('=1+1');

  await app.restart();
  await page.getByRole('link', { name: 'Spring' }).click();
  await app.sees('Every shift filled, every must kept');
  await expect.poll(shown).toEqual(duties);
  await app.go('Optimize');
  expect(await page.getByRole('log').innerText()).toBe(log);

  await app.go('Team');
  await app.type('Percentage of Dana', '60');
  await app.go('Statistics');
  await app.sees('The plan has changed since this roster was made');
  await button('Undo').click();
  await page.getByText('The plan has changed').waitFor({ state: 'detached' });
  await page.getByRole('row', { name: /^Eli/ }).getByRole('button').first().click();
  await page.getByRole('dialog').getByRole('link').first().click();
  await app.sees(/^Eli, \w+ \d+ \w+ 2027\. [MAN] /);
});

test('a run goes on across screens, and Stop keeps its best roster', async () => {
  const app = await openApp(longRunning(), 'optimize');
  await app.button('Optimize').click();
  await app.sees('Found a roster that fills every shift');
  await app.go('Roster');
  await app.sees('Still optimizing');
  await app.go('Optimize');
  await app.button('Stop').click();
  await app.sees('Stopped. The best roster so far is kept.');
  await app.button('Continue from this roster').click();
  await app.sees('Continuing from the earlier roster');
  await app.button('Stop').click();
  await app.sees('All runs');
  const [second, first] = await app.host.call('runs.list', { planId: 1 });
  expect(first.status).toBe('feasible');
  expect(second.objective).toBeLessThanOrEqual(first.objective);
});

test('plans are renamed, duplicated, deleted and brought back', async () => {
  const app = await openApp();
  const { page, button } = app;
  const names = () => page.getByRole('rowheader').allInnerTexts();
  await button('Try the sample').click();
  await app.go('All plans');
  await button(/^Rename/).click();
  await app.type('Name of the plan', 'Ours');
  await button('Duplicate Ours').click();
  await expect.poll(names).toEqual(['Ours (copy)', 'Ours']);
  await button('Delete Ours').click();
  await expect.poll(names).toEqual(['Ours (copy)']);
  await app.restart();
  await page.getByText('Deleted plans (1)').click();
  await button('Restore Ours').click();
  await expect.poll(names).toEqual(['Ours (copy)', 'Ours']);
});

test('shifts, rules and priorities are edited in place, and bad input changes nothing', async () => {
  const app = await openApp(paperPlan({ employees: 12, weeks: 2, preferences: 0, seed: 1 }), 'shifts');
  const { page, button } = app;
  await page.getByText(/^All \d+ shifts/).click();
  await app.type('Hours of M', '530-1330');
  await app.type('People on holidays of A', '2');
  await app.type('Hours of N', 'late');
  await app.sees('“late” is not a time range');
  await expect.poll(() => page.getByLabel('Hours of N', { exact: true }).first().inputValue()).toBe('22:00–06:00');
  await app.go('Rules');
  await page.getByRole('spinbutton', { name: 'Rest between duties' }).fill('12');
  await button('1 to 5').click();
  await app.type('At most', '4');
  await page.keyboard.press('Escape');
  await app.go('Priorities');
  await page.getByRole('slider', { name: 'Wishes' }).press('ArrowRight');
  await page.getByText('Advanced').click();
  await app.type('Time limit (seconds)', '15');
  const plan = await app.stored();
  expect(plan.shifts.slice(0, 3)).toMatchObject([
    { hours: '05:30-13:30' },
    { cover: { holiday: 2 } },
    { hours: '22:00-06:00' },
  ]);
  expect(plan.rules.slice(0, 3)).toMatchObject([{ min: 12 }, {}, { min: 1, max: 4 }]);
  expect(plan).toMatchObject({ weights: { preferences: 2 }, solver: { timeLimit: 15 } });
});
