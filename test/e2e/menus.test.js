import { expect, test } from 'vitest';
import { people, planOf } from '../support/plans.js';
import { openApp } from './app.js';

/** Lets the test send the page what the desktop host's menus would. */
const KEEP_EVENTS = `window.EventSource = class extends EventSource {
  constructor(url) { super(url); window.events = this; }
}`;

test('the page obeys a host’s menus, and takes a dropped file', async () => {
  const app = await openApp(planOf({ name: 'First', employees: people(4) }), 'dates');
  const { page } = app;
  await page.addInitScript(KEEP_EVENTS);
  await page.reload();
  const send = (event) =>
    page.evaluate(
      `events.dispatchEvent(new MessageEvent('message', { data: ${JSON.stringify(JSON.stringify(event))} }))`,
    );
  const order = (command) => send({ type: 'command', command });

  await app.type('Name of the plan', 'Second');
  await app.go('Team');
  await order('undo');
  expect((await app.stored()).name).toBe('First');
  const [file] = await Promise.all([page.waitForEvent('download'), order('exportPlan')]);
  expect(file.suggestedFilename()).toBe('First.json');

  const list = 'Name,Percentage\nAnna,80\nBen,100\n';
  await send({ type: 'files', files: [{ name: 'staff.csv', base64: btoa(list) }] });
  await app.sees('2 rows to import');
  await app.inDialog('Cancel').click();
  await page.evaluate(`{
    const dataTransfer = new DataTransfer();
    dataTransfer.items.add(new File([${JSON.stringify(list)}], 'dropped.csv'));
    document.body.dispatchEvent(new DragEvent('drop', { dataTransfer, bubbles: true, cancelable: true }));
  }`);
  await app.sees('dropped.csv');
  await app.inDialog('Cancel').click();

  await order('plans');
  await app.sees('Last changed');
  await order('print');
  await app.sees('Open a plan first.');
});
