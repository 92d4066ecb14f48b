import ExcelJS from 'exceljs';
import firstEdition from '../../resources/rule-sets/first-edition.json' with { type: 'json' };
import { expect, test } from 'vitest';
import { setsIn } from '../../shared/rules/sets/sets.ts';
import { forAYear, YEAR } from '../support/law.js';
import { people, planOf, shift } from '../support/plans.js';
import { openApp } from './app.js';
import sample from '../../resources/samples/control-centre.json' with { type: 'json' };

test('the sample keeps every must, and an own rule is written with suggestions and counted on the roster', async () => {
  const app = await openApp({ ...sample, solver: { gap: 0.6, timeLimit: 120 } });
  const { page, button } = app;
  expect(sample.rules).toContainEqual({ kind: 'noNightBeforeVacation' });
  await app.optimize();
  await app.go('Roster');
  await app.sees('Every shift filled, every must kept');
  await app.go('Compliance');
  await page
    .getByRole('row', { name: /ArG 15a.*11 hours of rest/ })
    .getByRole('button')
    .first()
    .click();
  await page
    .getByRole('dialog')
    .getByRole('row', { name: /Anna Keller Kept at least 11 h/ })
    .waitFor();
  await page.keyboard.press('Escape');

  await app.go('Rules');
  await button('Write your own').click();
  const text = page.getByRole('combobox', { name: 'Rule' });
  await text.fill('no X on');
  expect(await page.locator('mark').innerText()).toBe('X');
  await text.fill('no N on Fr');
  await page.getByRole('option', { name: 'Fridays' }).click();
  await app.sees('The current roster breaks this rule 8 times.');
  await button('Save').click();
  expect((await app.stored()).rules.at(-1)).toEqual({ kind: 'own', text: 'no N on Fridays' });
  await app.sees('The plan cannot be filled as it stands.');
});

test('an old Swiss set is updated, an alternative clears its breach, and the report is exported and printed', async () => {
  const rules = firstEdition.swiss.map((rule) => ({ ...rule, set: 'swiss' }));
  const app = await openApp(
    planOf({ ...YEAR, days: 365, rules, employees: [{ id: 'E1', name: '=Ada', licenses: ['T'] }] }),
    'compliance',
    [forAYear('MMAANN----')],
  );
  const { page, button } = app;
  await button('What differs').click();
  await page.getByRole('row', { name: /ArGV 1 37\(3\) Not checked For each week/ }).waitFor();
  await app.inDialog('Update the rules').click();
  await page.getByRole('row', { name: /Breach at least 26 Sundays 21 Sundays .* 5 Sundays short/ }).waitFor();
  await page
    .getByText(/No breach would be left under “13 free Sundays/)
    .locator('..')
    .getByRole('button')
    .click();
  await app.sees('No breach of the law found');

  const book = new ExcelJS.Workbook();
  await book.xlsx.load((await app.download('Export to Excel')).bytes);
  const sundays = book.worksheets[0].getSheetValues().find((row) => row?.[2].startsWith('At least 13 Sundays'));
  expect(sundays.slice(3, 9)).toEqual([
    '=Ada',
    'Kept',
    'at least 13 Sundays',
    '16 Sundays',
    expect.stringContaining('Dec 2027'),
    '3 Sundays to spare',
  ]);
  expect(book.worksheets.at(-1).getColumn(1).values.join()).toMatch(/13 free Sundays instead of 26.*Breaks, since/);
  await page.getByRole('link', { name: 'Print', exact: true }).click();
  await page.getByRole('heading', { name: 'ArGV 1 38(2)' }).waitFor();
});

test('a rule set and a library rule are added, and a must becomes a should', async () => {
  const app = await openApp(planOf({ employees: people(8) }), 'rules');
  const { page, button } = app;
  await button('Rule sets').click();
  await page.getByRole('region', { name: 'EU Working Time Directive' }).getByRole('button').click();
  await button('Done').click();
  await button('Add rule').click();
  await button(/^Pause between runs/).click();
  await page
    .getByRole('listitem', { name: 'Pause between runs' })
    .getByLabel('Must or should')
    .selectOption({ label: 'Should: important' });
  const { rules } = await app.stored();
  expect(rules.map(({ set }) => set)).toEqual(['eu', 'eu', 'eu', 'eu', undefined]);
  expect(rules[4]).toEqual({ kind: 'pause', only: 'nights', days: 5, weight: 3 });
  await page
    .getByRole('listitem', { name: 'Pause between runs' })
    .getByRole('button', { name: 'Who, when and more' })
    .click();
  await page.getByText('Advanced').click();
  await app.type('Weight', '7');
  expect((await app.stored()).rules[4].weight).toBe(7);
  await app.page.keyboard.press('Escape');
  expect(
    await page.getByRole('listitem', { name: 'Pause between runs' }).getByLabel('Must or should').inputValue(),
  ).toBe('veryImportant');
});

test('a plan without rules offers them in one click, and after a run each figure opens its cells', async () => {
  const preferences = [true, false].map((work) => ({ employee: 'E2', date: '2027-01-06', work }));
  const app = await openApp(
    planOf({ shifts: [shift('D', '08:00-16:00')], employees: people(3), preferences }),
    'optimize',
  );
  await app.button('Add Swiss law and “Good to work”').click();
  expect(setsIn(await app.stored())).toEqual(['swiss', 'comfort']);
  await app.optimize();
  await app.sees('No breach found');
  await app.button('Unmet wishes: 1').click();
  await app.page.getByRole('dialog').getByRole('link', { name: 'Wed 6 Jan' }).click();
  await app.sees('E2, Wed 6 Jan 2027');
});

test('an impossible plan says why, and a way out makes it complete', async () => {
  const absences = [{ employee: 'E1', kind: 'vacation', from: '2027-01-06', to: '2027-01-06' }];
  const app = await openApp(planOf({ shifts: [shift('D', '08:00-16:00')], absences }));
  await app.sees('1 needed, 0 available, 1 short');
  await app.optimize();
  await app.sees('Why it cannot be done');
  await app.button(/^Apply: Cancel the whole absence of E1/).click();
  await app.sees('Best possible');
  expect((await app.stored()).absences).toEqual([]);
});
