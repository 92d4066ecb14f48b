import { expect, test } from 'vitest';
import { people, planOf, shift } from '../support/plans.js';
import { openApp } from './app.js';

const shifts = [shift('D', '06:00-18:00'), shift('N', '18:00-06:00')];
const plan = planOf({ days: 4, shifts, employees: people(4), rules: [{ kind: 'restHours', min: 11 }] });
const ROWS = ['DD--', 'NN--', '--DD', '--NN'];

test('a sick call: proposal, accept, compare, hand out, restore', async () => {
  const app = await openApp(plan, 'roster', ROWS);
  const { page, button } = app;
  await button('Publish').click();
  await app.inDialog(/^Publish/).click();
  await app.go('Changes');
  await button('Sick or absent').click();
  expect(await app.inDialog('Find a repair').isDisabled()).toBe(true);
  await page.getByLabel('Who', { exact: true }).selectOption('E1');
  await app.type('From', '2027-01-05');
  await app.inDialog('Find a repair').click();
  await app.sees('2 cells differ, for 2 people.');
  await button('Proposal 2, 2 changes').click();
  await app.sees('Effect on fairness');
  const proposed = await app.rows();
  expect((await app.stored()).absences).toEqual([]);

  await button('Accept').click();
  await app.sees('2 unpublished changes');
  expect([await app.rows(), proposed[0]]).toEqual([proposed, 'D---']);
  expect((await app.stored()).absences).toMatchObject([
    { employee: 'E1', kind: 'sick', from: '2027-01-05', to: '2027-01-05' },
  ]);
  await app.go('Versions');
  await app.sees('E1: Sick, Tue 5 Jan 2027');
  const lists = (await app.download('Save as text')).bytes.toString();
  expect(lists).toContain('E1\r\nTue 5 Jan 2027: D → off');
  expect(lists).not.toMatch(/sick/i);

  await button('Restore version 1').click();
  await page.getByLabel(/^Also restore the team/).check();
  await app.inDialog('Restore').click();
  await button('Restore version 3').waitFor();
  expect(await page.getByLabel('Before: version 1').isChecked()).toBe(true);
  await app.sees('No cell differs.');
  await page.getByLabel('Before: version 2').check();
  await app.sees('2 cells differ');
  await app.stored();
  await app.restart();
  expect((await app.host.call('versions.list', { planId: 1 })).map(({ kind }) => kind)).toEqual([
    'restored',
    'change',
    'published',
  ]);
  expect((await app.host.call('plans.get', { id: 1 })).plan.absences).toEqual([]);
});

test('a roster is written, pinned, filled and covered by keyboard alone', async () => {
  const app = await openApp(plan, 'roster');
  const { page } = app;
  const press = async (keys) => {
    for (const key of keys.split(' ')) await page.keyboard.press(key);
  };
  const tabTo = async (locator) => {
    await locator.waitFor();
    for (let left = 60; left > 0 && !(await locator.evaluate((element) => element.matches(':focus'))); left--)
      await press('Tab');
  };
  const shows = (rows) => expect.poll(app.rows).toEqual(rows);
  await tabTo(app.button('Write one by hand'));
  await press('Enter');
  await tabTo(page.getByRole('grid'));
  await press('ArrowRight n ArrowRight d');
  await app.sees(/N, then D breaks/);
  await press('Delete');
  await app.sees('7 open shifts');
  await press('Control+z');
  await app.sees('6 open shifts');
  await press('n Shift+ArrowLeft Alt+ArrowDown');
  await shows(['----', 'NN--', '----', '----']);
  await press('Control+c ArrowDown ArrowDown End ArrowLeft Control+v');
  await shows(['----', 'NN--', '----', '--NN']);
  expect(await page.evaluate(() => navigator.clipboard.readText())).toMatch(/^N\tN\r?\n$/);
  await press('Space Delete');
  await app.sees('1 pinned cell was left as it is.');
  await tabTo(app.button('Fill the rest'));
  await press('Enter');
  await app.sees('Every shift filled');
  await page.getByText('Still optimizing').waitFor({ state: 'detached' });
  const filled = await app.rows();
  expect([filled[1], filled[3]]).toEqual(['NN--', '--NN']);
  expect((await app.stored()).pins).toEqual([{ employee: 'E4', from: '2027-01-06', shifts: ['N'] }]);
  expect((await app.host.call('versions.list', { planId: 1 })).map(({ kind }) => kind)).toEqual(['run', 'edited']);

  await tabTo(page.getByRole('grid'));
  await press('Home ArrowUp ArrowUp Enter');
  await app.sees('N of E2');
  await press('Enter');
  await expect.poll(async () => (await app.rows())[1]).toBe('-N--');
  await app.sees('Every shift filled');
});

test('painting and dragging edit the roster, a swap shows what it breaks first, and a wish can be tried', async () => {
  const app = await openApp(
    { ...plan, preferences: [{ employee: 'E3', date: '2027-01-07', work: false }] },
    'roster',
    ROWS,
  );
  const { page, button } = app;
  await app.cell('E1', '4 Jan').click();
  await app.drag(app.cell('E1', '4 Jan'), app.cell('E3', '4 Jan'));
  await button('N').click();
  await app.drag(app.cell('E1', '6 Jan'), app.cell('E1', '7 Jan'));
  await expect.poll(app.rows).toEqual(['-DNN', 'NN--', 'D-DD', '--NN']);
  for (let i = 0; i < 2; i++) await button('Undo').click();

  await app.go('Changes');
  await button('Swap').click();
  await page.getByLabel('Who', { exact: true }).selectOption('E1');
  await page.getByLabel('With whom', { exact: true }).selectOption('E2');
  await app.sees(/E1.*N, then D breaks/);
  await app.inDialog('Cancel').click();
  await app.go('Roster');
  await app.cell('E3', '7 Jan').click();
  await app.sees(/exchange/);
  await button('See what granting it would change').click();
  await app.sees('2 cells differ');
  expect(await page.getByRole('region', { name: 'Changes for each person' }).innerText()).toMatch(
    /E3\s+Thu 7 Jan 2027: D → off/,
  );
});
