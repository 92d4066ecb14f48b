import { expect, test } from 'vitest';
import { storeChain } from '../support/chains.js';
import { scratchFolder } from '../support/folders.js';
import { december, january } from '../support/new-year.js';
import { planData, people, rowsOf, shift } from '../support/plans.js';
import { openApp } from './app.js';

const publish = (app, planId) =>
  app.host.call('commands.run', { planId, command: { id: `publish ${planId}`, kind: 'roster.publish', note: '' } });
const rowsIn = async (app, id) => rowsOf((await app.host.call('plans.open', { id })).work.draft.roster);

test('two plans are linked, and a sick call on 31 December is mended and undone in both', async () => {
  const app = await openApp(undefined, undefined, undefined, { now: '2027-12-31T14:00Z' });
  const { page, button } = app;
  for (const part of [december(), january()]) await publish(app, (await app.host.call('plans.create', part)).id);
  await app.restart();
  await app.sees('they are not linked');
  await button('Link them…').click();
  await app.sees('For 4 people');
  await app.inDialog('Link').dblclick();
  await expect.poll(async () => (await app.rows())[0]).toBe('--DDNNNNN---DD');

  await app.cell('Ida', '31 Dec').click();
  await button('Sick').click();
  await app.inDialog('3 days').click();
  await app.sees('Sun 2 Jan');
  await app.inDialog('Accept').click();
  await expect.poll(async () => (await app.rows())[0]).toBe('--DDNN------DD');
  await app.sees('Every shift filled, every must kept');

  await app.cell('Lea', '7 Jan').click();
  await page.waitForURL(/plans\/2/);
  await button(/^Undo/).click();
  await expect.poll(async () => (await app.rows())[0]).toBe('--DDNNNNN---DD');
  await app.stored();
  expect([await rowsIn(app, 1), await rowsIn(app, 2)]).toEqual(
    [december(), january()].map(({ draft }) => rowsOf(draft.roster)),
  );
});

test('a sick call across the edge is published in both plans at once, or the other plan is named', async () => {
  const app = await openApp(undefined, undefined, undefined, { now: '2027-12-31T14:00Z' });
  for (const id of await storeChain(app.host.call, [december(), january()])) await publish(app, id);
  await app.restart();
  await app.cell('Lea', '7 Jan').waitFor();
  await app.cell('Ida', '31 Dec').click();
  await app.button('Sick').click();
  await app.inDialog('3 days').click();
  await app.sees('Sun 2 Jan');
  await app.inDialog('Accept').click();
  await app.sees('6 unpublished changes');
  await app.button('Publish').click();
  await app.page.getByLabel('Also publish the changes in Desk 2028').uncheck();
  await app.inDialog('Publish').click();
  await app.sees('Unpublished changes in Desk 2028');
  await app.button('Publish').click();
  await app.inDialog('Publish').dblclick();
  await app.sees(/^Published$/);
  const kindsOf = async (planId) =>
    (await app.host.call('versions.list', { planId })).map(({ kind }) => kind).slice(0, 3);
  for (const planId of [1, 2]) expect(await kindsOf(planId)).toEqual(['published', 'change', 'published']);
});

test('short notice in the next plan is told when the old one publishes it', async () => {
  const app = await openApp(undefined, undefined, undefined, { now: '2027-12-31T14:00Z' });
  for (const id of await storeChain(app.host.call, [december(), january()])) await publish(app, id);
  const cells = [{ employee: 'L', date: '2028-01-03', shifts: ['D'] }];
  await app.host.call('commands.run', { planId: 2, command: { id: 'late', kind: 'duties.set', cells } });
  await app.restart();
  await app.sees('Unpublished changes in Desk 2028');
  await app.button('Publish').click();
  const warning = app.page.getByText(/less than 14 days’ notice/);
  await warning.waitFor();
  await app.page.getByLabel('Also publish the changes in Desk 2028').uncheck();
  await expect.poll(() => warning.count()).toBe(0);
});

test('from a plan that is over, a later day of the next one can be swapped and mended', async () => {
  const app = await openApp(undefined, undefined, undefined, { now: '2028-01-02T08:00Z' });
  for (const id of await storeChain(app.host.call, [december(), january()])) await publish(app, id);
  await app.restart();
  await app.page.getByRole('link', { name: 'Desk 2027' }).first().click();
  await app.page.waitForURL(/plans\/1/);
  await app.go('Changes');
  await app.button('Swap').click();
  await app.page.getByLabel('Who', { exact: true }).selectOption('I');
  await app.page.getByLabel('With whom', { exact: true }).selectOption('J');
  await app.type('From', '2028-01-05');
  await app.inDialog('Swap them').click();
  await expect.poll(async () => (await rowsIn(app, 2)).slice(0, 2)).toEqual(['NN--DDD', '--DD---']);
  await app.button(/^Sick/).click();
  await app.page.getByLabel('Who', { exact: true }).selectOption('J');
  await app.type('From', '2028-01-04');
  await app.inDialog('Find a repair').click();
  await app.button(/^Accept/).click();
  await expect.poll(async () => (await rowsIn(app, 2))[1][3]).toBe('-');
});

test('a new folder for the hand-outs holds for the linked plan too', async () => {
  const app = await openApp(undefined, undefined, undefined, { now: '2027-12-31T14:00Z' });
  const [first] = await storeChain(app.host.call, [december(), january()]);
  await publish(app, first);
  const cells = [{ employee: 'L', date: '2027-12-31', shifts: ['N'] }];
  await app.host.call('commands.run', { planId: first, command: { id: 'late', kind: 'duties.set', cells } });
  const [name, folder] = ['handoutFolder.2', scratchFolder()];
  await app.host.call('settings.set', { name, value: scratchFolder() });
  await app.restart();
  await app.button('Publish').click();
  await app.type('Also write the web page and the calendar files to this folder', folder);
  await app.page.getByLabel('Why it changes').fill('Storm');
  await app.inDialog(/^Publish/).click();
  await expect.poll(() => app.host.call('settings.get', { name })).toBe(folder);
});

test('a named period says who is on duty in it', async () => {
  const app = await openApp(december().plan, 'dates', ['--DDNNN', 'DDNN--D', 'NN-----', '----DD-']);
  await app.button('Christmas').click();
  await app.sees('On duty in 2027: Jon and Kim.');
});

test('in the small hours of 1 January the app opens on the new plan, with the old one’s night on duty', async () => {
  const app = await openApp(undefined, undefined, undefined, { now: '2028-01-01T04:00Z' });
  for (const id of await storeChain(app.host.call, [december(), january()])) await publish(app, id);
  await app.restart();
  await app.page.waitForURL(/plans\/2\/roster/);
  await expect
    .poll(() => app.page.locator('main').innerText())
    .toMatch(/On duty now\s+N\s+Ida\s+Next, at 06:00\s+D\s+Kim/);
});

test('a plan that is published until a date is green beside a gap in its draft, which a run fills', async () => {
  const app = await openApp(january().plan, 'roster', ['NN---D-', '--DDD--', 'DDNN---', '----N--']);
  await app.sees('3 open shifts');
  await app.button('Publish').click();
  await app.type('Last published day', '2028-01-04');
  await app.inDialog('Publish').click();
  await app.sees('Published until 4 Jan 2028');
  await app.sees('In the draft: 3 open shifts');
  await app.optimize();
  const rows = await rowsIn(app, 1);
  expect(rows.map((row) => row.slice(0, 4))).toEqual(['NN--', '--DD', 'DDNN', '----']);
  expect(rows.join('').replaceAll('-', '')).toHaveLength(14);
});

test('the roster that comes with moved vacations leaves the released days as they are', async () => {
  const absences = [...'IJK'].map((employee) => ({ employee, kind: 'vacation', from: '2028-01-06', to: '2028-01-06' }));
  const rows = ['NN---DD', '--DDD--', 'DDNN---', '----NNN'];
  const app = await openApp(january({ absences, releasedUntil: '2028-01-04' }).plan, 'vacations', rows);
  await app.button('Check and resolve').click();
  await app.button('Move them and use this roster').click();
  await app.sees('1 vacation is moved');
  await app.stored();
  expect((await rowsIn(app, 1)).map((row) => row.slice(0, 4))).toEqual(rows.map((row) => row.slice(0, 4)));
});

test('a named period says when too many are on leave', async () => {
  const absences = [{ employee: 'E1', kind: 'vacation', from: '2027-12-24', to: '2027-12-26' }];
  const plan = planData({ start: '2027-12-20', shifts: [shift('D', '08:00-16:00')], employees: people(4), absences });
  const app = await openApp(plan, 'dates');
  await app.button('Christmas').click();
  await app.page.getByLabel(/At most on leave/).fill('1');
  await app.page.keyboard.press('Enter');
  await app.go('Absences and wishes');
  await app.button(/^Vacation/).click();
  await app.cell('E2', '25 Dec').click();
  await app.sees(/Christmas, .*2 on leave, where 1 may be/);
});
