import { expect, test } from 'vitest';
import { say } from '../../shared/messages/translate.ts';
import { parsePlan } from '../../shared/rules/parse-plan.ts';
import { spring } from '../support/spring.js';
import { openApp } from './app.js';

const { plan, draft } = spring();
const rows = Object.values(draft.roster).map((row) => row.map((id) => id ?? '-').join(''));
const AFTERNOON = { now: '2028-05-10T13:00Z' };

async function published(screen, fields) {
  const app = await openApp(parsePlan({ ...plan, ...fields }), 'roster', rows, AFTERNOON);
  await app.button('Publish').click();
  await app.inDialog('Publish anyway').click();
  await app.sees('The roster is published.');
  await app.go(screen);
  return app;
}

test('a new percentage takes a date, the past changes only once its effect is seen, and undo outlasts a restart', async () => {
  const app = await published('Team');
  const { page } = app;
  await app.type('Percentage of Ida', '50');
  await app.sees('No worked day and no past balance changes.');
  await app.inDialog('Cancel').click();
  expect(await page.getByLabel('Percentage of Ida').inputValue()).toBe('100');
  await app.type('Percentage of Ida', '50');
  await app.inDialog('Correct the past too').click();
  await page.getByRole('row', { name: /Ida.*50 days.*0 → \+200 h/ }).waitFor();
  await app.type('Valid from', '11.5.2028');
  await app.inDialog('Change from this day').click();
  await app.sees('100% until 10 May 2028');
  expect((await app.stored()).employees[0]).toMatchObject({ fte: 1, fteChanges: [{ from: '2028-05-11', fte: 0.5 }] });

  await app.returnAt('2028-05-16T03:00Z');
  await page.keyboard.press('Control+z');
  await page
    .getByRole('dialog', { name: 'This changes the past' })
    .getByText(/^Undo: Percentage of Ida/)
    .waitFor();
  await app.inDialog('Change the past').click();
  await app.sees(/^Undone: Percentage of Ida changed from 100% to 50%/);
  await app.go('Versions');
  await app.button('Journal').click();
  await page.getByRole('row', { name: /16 May 2028.*Undone: Percentage of Ida.*Changed the past/ }).waitFor();
});

test('a change of percentage is one step with its day and figure, and a repair says what it leaves of it', async () => {
  const app = await published('Team', { rules: [{ kind: 'hoursBalance', per: 'plan', tolerance: 6, weight: 2 }] });
  await app.button('Details of Ida').click();
  await app.button('Change of percentage').click();
  await app.type('From', '22.5.2028');
  expect((await app.stored()).employees[0].fteChanges).toBeUndefined();
  await app.type('Percentage', '50');
  expect(await app.page.getByLabel('Percentage', { exact: true }).count()).toBe(1);
  await app.inDialog('Close').first().click();
  await app.stored();
  const [{ text }, before] = await app.host.call('journal.list', { planId: 1 });
  expect([say(text), say(before.text)]).toEqual([
    'Percentage changes of Ida set to 50% from Mon 22 May 2028',
    expect.stringMatching(/^Published/),
  ]);
  await app.go('Changes');
  await app.button('Find a repair').click();
  await app.sees(/Far from their contract afterwards: Ida \+\d+.*A repair does not even out hours/);
  await app.page
    .getByRole('main')
    .getByRole('link', { name: /Optimize/ })
    .click();
  await app.page.getByRole('heading', { name: 'Optimize', exact: true }).waitFor();
});

test('a last day in a closed month is refused as it is entered, and a second last day replaces the first', async () => {
  const app = await published('Hours');
  await app.button('Close month').click();
  await app.inDialog('Close 2 months').click();
  await app.go('Changes');
  async function leaves(last) {
    await app.page.getByLabel('Who', { exact: true }).selectOption({ label: 'Jon' });
    await app.type('Last day of work', last);
    await app.inDialog(/^Add/).click();
  }
  await app.button('Someone leaves').click();
  await leaves('14.4.2028');
  await app.sees(/for Jon, and that month is closed/);
  await leaves('17.5.2028');
  await app.sees('Jon’s last day is Wed 17 May 2028');
  await app.button('Someone leaves').click();
  await leaves('24.5.2028');
  await app.sees('Jon’s last day is Wed 24 May 2028');
  expect([await app.page.getByText('last day is').count(), await app.page.getByRole('alert').count()]).toEqual([1, 0]);
});

test('undoing a new person while a cell is selected drops the selection', async () => {
  const app = await published('Team');
  await app.button('Add people').click();
  await app.page.getByRole('dialog').getByRole('textbox').fill('Lea');
  await app.inDialog(/^Add/).click();
  await app.sees('From 11 May 2028');
  await app.go('Roster');
  await app.page.getByRole('gridcell', { name: /^Ida, Fri 12 May/ }).click();
  await app.page.keyboard.press('Control+z');
  await app.sees('Undone: Added Lea to the team, from Thu 11 May 2028.');
  expect([await app.button('Sick').count(), await app.page.getByRole('alert').count()]).toEqual([0, 0]);
});

test('a last day that is refused ends nobody, and one in the past shows what it takes', async () => {
  const app = await published('Team');
  await app.button('Remove Ida').click();
  await app.page.getByLabel('Last day', { exact: true }).fill('31.2.2028');
  await app.inDialog('End on this day').click();
  await app.sees(/^Last day: /);
  expect((await app.stored()).employees[0].leaves).toBeUndefined();
  await app.type('Last day', '5.5.2028');
  await app.sees('This changes the past of 1 person.');
  expect(await app.page.getByText(/^Last day: /).count()).toBe(0);
  await app.inDialog('End on this day').click();
  await app.sees('Until 5 May 2028');
});

test('a closed month shows as closed, outlasts undo, and takes a late correction in the next', async () => {
  const app = await published('Hours');
  const { page } = app;
  await app.button('Close month').click();
  await app.inDialog('Close 2 months').dblclick();
  await app.sees('Closed up to Sun 30 Apr 2028.');
  await page.keyboard.press('Control+z');
  await app.sees(/Undo stops where a month was closed/);
  await app.go('Absences and wishes');
  await app.button('Kinds of absence').click();
  await page.getByLabel('Uses up leave of Vacation').click();
  await app.type('Valid from', '1.4.2028');
  await app.sees(/Mon 3 Apr 2028 for Kim, and that month is closed/);
  await app.inDialog('Cancel').click();
  expect(await page.getByLabel('Uses up leave of Vacation').isChecked()).toBe(true);
  await app.inDialog('Done').click();

  await page.goto(`${app.host.url}#/plans/1/roster?from=57&to=57&employee=0`);
  await app.button('Times and call-outs').waitFor();
  expect(await app.button('Sick').count()).toBe(0);
  await app.button('Times and call-outs').click();
  await app.sees(/booked in May 2028/);
  await page.getByLabel('From and to').fill('8-18');
  await app.inDialog('Enter').click();
  await app.sees('Correction of 2 h for Thu 27 Apr 2028 (Worked 08:00–18:00)');
  await app.inDialog('Done').click();
  await app.go('Hours');
  await page.getByLabel('Period').selectOption({ label: 'April 2028 (closed)' });
  await app.button('Print').click();
  await app.sees(/Test · Closed on 10 May 2028/);
});

test('a double click removes one person, and restores one version', async () => {
  const app = await openApp(parsePlan(plan), 'team', rows);
  await app.button('Remove Ida').dblclick();
  expect((await app.stored()).employees.map(({ name }) => name)).toEqual(['Jon', 'Kim']);
  await app.go('Roster');
  await app.button('Publish').click();
  await app.inDialog('Publish anyway').dblclick({ delay: 100 });
  expect(await app.page.evaluate(() => String(globalThis.getSelection()))).toBe('');
  await app.go('Versions');
  await app.button('Restore version 1').click();
  await app.sees('This changes nothing.');
  await app.inDialog('Restore').dblclick();
  await app.sees('Version 1 is restored.');
  expect((await app.host.call('versions.list', { planId: 1 })).map(({ kind }) => kind)).toEqual([
    'restored',
    'published',
  ]);
});
