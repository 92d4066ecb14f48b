import ExcelJS from 'exceljs';
import { unzipSync } from 'fflate';
import { expect, test } from 'vitest';
import { rulesOf } from '../../shared/rules/sets/sets.ts';
import { people, planOf, shift } from '../support/plans.js';
import { editedBytes } from '../support/workbooks.js';
import { openApp } from './app.js';

const month = (title, weekdays, rows) => `${title}\n;${weekdays}\nName;1;2;3;4;5;6\n${rows.join('\n')}\n`;

test('a roster starts a new plan through the preview; the next one remembers its codes, and can be undone', async () => {
  const app = await openApp();
  const { page } = app;
  await app.upload('Open a file', {
    'Rota March 2027.csv': month('March 2027', 'Mo;Tu;We;Th;Fr;Sa', [
      'Zoë;M;M;m;;N;N',
      '<b>Ben</b>;N;N;;M;M;M',
      'Total;2;2;0;1;2;2',
    ]),
  });
  await app.sees('What do these codes mean?');

  expect(await app.inDialog('Next').isDisabled()).toBe(true);
  await page.getByLabel('Meaning of m', { exact: true }).selectOption({ label: 'Sick' });
  await app.type('Hours of N', '21-5');

  await app.sees('A6:G6: “Total');
  await app.inDialog('Next').click();
  await page.getByLabel('Country').selectOption({ label: 'Germany' });
  await page.getByLabel(/^Good to work/).uncheck();
  await app.inDialog('Import').click();
  await page.getByRole('heading', { name: 'Roster' }).waitFor();
  await expect.poll(app.rows).toEqual(['MM--NN', 'NN-MMM']);
  expect(await app.stored()).toMatchObject({
    start: '2027-03-01',
    rules: rulesOf('german'),
    region: 'DE',
    shifts: [{}, { hours: '21:00-05:00' }],
    absences: [{ kind: 'sick', from: '2027-03-03' }],
  });

  await app.go('Print and export');
  await app.upload('Open a file', { 'Rota February 2027.csv': 'Name;27.2.2027;28.2.2027\nZoë;m;M\n' });
  await page.getByLabel('Import as').selectOption('history');
  await app.sees('Your corrections to the last file of this name are applied.');
  await app.inDialog('Next').click();
  await app.sees('Before the plan: nothing → M');
  await app.inDialog('Import').click();
  await app.sees('Imported');
  expect((await app.stored()).history).toMatchObject([{ from: '2027-02-27', shifts: [null, 'M'] }]);
  await page.getByRole('navigation').getByRole('button', { name: 'Undo' }).click();
  expect((await app.stored()).history).toEqual([]);
});

test('a sheet that no guess explains is pointed out with mouse and keys', async () => {
  const app = await openApp();
  const { page } = app;
  await app.upload('Open a file', { 'numbers.csv': 'Day;1.6.2027;2.6.2027\n4711;E;L\n4712;N;\nSpare;E;E\n' });
  await page.getByText('Layout and dates').click();
  await page.getByLabel('Layout', { exact: true }).selectOption('none');
  await app.sees('No dates with people were found');
  await page.getByRole('rowheader', { name: 'Row 1' }).click();
  await app.inDialog('Dates').click();
  await page.getByRole('grid', { name: 'Your sheet' }).focus();
  await page.keyboard.press('Control+Space');
  await app.inDialog('Names').click();
  await page.getByRole('rowheader', { name: 'Row 4' }).click();
  await app.inDialog('Leave out').click();
  await app.sees('Result: 2 people');
  await app.inDialog('Next').click();
  await app.inDialog('Import').click();
  await page.getByRole('heading', { name: 'Roster' }).waitFor();
  await expect.poll(app.rows).toEqual(['EL', 'N-']);
});

test('pasted cells become people, and a damaged file gives its reason', async () => {
  const app = await openApp(planOf(), 'files');
  await app.upload('Open a file', { 'broken.xlsx': 'PK\x03\x04 and nothing more' });
  await app.sees('broken.xlsx: The workbook cannot be read');
  await app.button('Paste cells').click();
  await app.page.getByLabel('Pasted cells').fill('Name\tPensum\nAda\t80%\n');
  await app.inDialog('Next').click();
  await app.inDialog('Import').click();
  await app.sees('Imported');
  expect((await app.stored()).employees[1]).toMatchObject({ name: 'Ada', fte: 0.8 });
});

test('wish forms go out and come back, several at once, and a second import replaces the first', async () => {
  const app = await openApp(planOf({ start: '2027-01-01', days: 365, employees: people(2) }), 'files');
  const forms = unzipSync((await app.download('Export forms')).bytes);
  const filled = async (name, marks) => {
    const book = await new ExcelJS.Workbook().xlsx.load(forms[name]);
    for (const [cell, value] of Object.entries(marks)) book.worksheets[0].getCell(cell).value = value;
    return book.xlsx.writeBuffer();
  };
  await app.upload('Import filled forms', {
    'a.xlsx': await filled('E1.xlsx', { F23: 'V', G23: 'V' }),
    'b.xlsx': await filled('E2.xlsx', { B11: 'F' }),
  });
  await app.sees(/5\s–\s6 Jul 2027/);
  await app.inDialog('Import').click();
  await app.go('Print and export');
  await app.upload('Import filled forms', { 'a.xlsx': await filled('E1.xlsx', { B13: 'X' }) });
  await app.sees('1 added · 1 removed');
  await app.inDialog('Import').click();
  await app.sees('Imported');
  expect(await app.stored()).toMatchObject({
    absences: [{ employee: 'E1', kind: 'unavailable', from: '2027-02-01' }],
    preferences: [{ employee: 'E2', work: false }],
  });
});

test('the print view has a page for each month or person and no reasons, and a plan file carries its versions', async () => {
  const absences = [{ employee: 'E1', kind: 'sick', from: '2027-02-01', to: '2027-02-01' }];
  const app = await openApp(
    planOf({ start: '2027-01-30', days: 3, shifts: [shift('D', '08:00-16:00')], employees: people(3), absences }),
    'roster',
    ['DD-', '--D', '---'],
  );
  const { page, button } = app;
  const pages = async () =>
    (await page.pdf({ preferCSSPageSize: true })).toString('latin1').match(/\/Type \/Page\b/g).length;
  await button('Publish').click();
  await app.inDialog(/^Publish/).click();
  await app.go('Print and export');
  const file = await app.download('Save as plan file');
  await button('Print or PDF').click();
  await page.getByRole('heading', { name: 'February 2027' }).waitFor();
  expect(await page.locator('.pages').innerText()).toMatch(/^(?![^]*sick)[^]*E1\s+abs\./i);
  expect(await pages()).toBe(2);
  await button('By person').click();
  expect(await pages()).toBe(3);

  await app.go('All plans');
  await app.upload('Open a file', { [file.name]: file.bytes });
  await app.inDialog('Import').click();
  await expect.poll(app.rows).toEqual(['DD-', '--D', '---']);
  expect(await app.host.call('versions.list', { planId: 2 })).toMatchObject([{ kind: 'published' }]);
});

test('an edited workbook lists its changes, asks where the app has changed too, and brings only what is ticked', async () => {
  const plan = planOf({
    days: 4,
    shifts: [shift('D', '08:00-16:00'), shift('N', '22:00-06:00')],
    employees: people(2),
  });
  const app = await openApp(plan, 'files', ['DD--', '--DD']);
  const { page } = app;
  const bytes = await editedBytes((await app.download('Whole workbook, confidential')).bytes, (editor) => {
    for (const date of ['2027-01-04', '2027-01-05', '2027-01-07']) editor.day('Roster', 'E1', date).value = 'N';
  });
  const cells = [
    { employee: 'E1', date: '2027-01-04', shifts: [] },
    { employee: 'E2', date: '2027-01-04', shifts: ['D'] },
  ];
  await app.host.call('commands.run', { planId: 1, command: { id: 'meanwhile', kind: 'duties.set', cells } });
  await app.upload('Open a file', { 'plan.xlsx': bytes });
  await app.sees('changed in Watchbill too, from D to day off');
  expect(await app.inDialog('Import').isDisabled()).toBe(true);
  await page.getByLabel('Take from the file').check();
  await page.getByLabel(/^E1, Tue 5 Jan 2027/).uncheck();
  await app.sees('2 changes of duty');
  await app.inDialog('Import').dblclick();
  await expect.poll(app.rows).toEqual(['ND-N', 'D-DD']);
  await page.getByRole('navigation').getByRole('button', { name: 'Undo' }).click();
  await expect.poll(app.rows).toEqual(['-D--', 'D-DD']);
});

test('a sheet that comes again leaves what was changed in the app unticked, each time, and keeps its answers', async () => {
  const app = await openApp();
  const sheet = (row) => ({ 'Rota.csv': month('March 2027', 'Mo;Tu;We;Th;Fr;Sa', [row, 'Ben;N;N;Zahn;M;M;M']) });
  await app.upload('Open a file', sheet('Zoë;M;M;;;;'));
  await app.inDialog('That is right').click();
  await app.inDialog('Next').click();
  await app.inDialog('Import').click();
  await expect.poll(app.rows).toEqual(['MM----', 'NN-MMM']);
  const cells = [{ employee: (await app.stored()).employees[0].id, date: '2027-03-06', shifts: ['N'] }];
  await app.host.call('commands.run', { planId: 1, command: { id: 'meanwhile', kind: 'duties.set', cells } });
  for (const [row, result] of [
    ['Zoë;M;M;M;;;', 'MMM--N'],
    ['Zoë;;M;M;;;', '-MM--N'],
  ]) {
    await app.go('Print and export');
    await app.upload('Open a file', sheet(row));
    await app.inDialog('Next').click();
    await app.sees('1 change is not ticked');
    await app.inDialog('Import').click();
    await expect.poll(app.rows).toEqual([result, 'NN-MMM']);
  }
});
