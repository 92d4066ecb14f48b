import { join } from 'node:path';
import Database from 'better-sqlite3';
import { expect, test } from 'vitest';
import { RunStore } from '../../main/store/runs.ts';
import { message } from '../../shared/messages/message.ts';
import { toLines } from '../../shared/plan/duties/roster.ts';
import { gridOf, people, planOf, shift } from '../support/plans.js';
import { openApp } from './app.js';

const plan = planOf({ shifts: [shift('D', '08:00-16:00')], employees: people(2), days: 4 });

/** An even roster from a first run, an uneven one by hand, and later runs that have to keep most of that. */
async function afterRuns(later = 1) {
  const app = await openApp(plan);
  const { host, page } = app;
  await app.optimize();
  const [{ revision }, stored] = [
    await host.call('plans.get', { id: 1 }),
    await host.call('drafts.get', { planId: 1 }),
  ];
  const draft = { ...stored.draft, ...toLines(plan, gridOf(plan, ['DDDD', '----'])) };
  await host.call('plans.save', { id: 1, revision, draft: { revision: stored.revision, draft } });
  for (let run = 0; run < later; run++) {
    await host.call('runs.start', { planId: 1, keepBefore: plan.end });
    await expect.poll(() => host.call('runs.active'), { timeout: 90_000 }).toBeNull();
  }
  await page.reload();
  await app.sees('That holds with the duties that this run kept.');
  return app;
}

test('after undo and redo, the figures are those of the run that made the roster', async () => {
  const app = await afterRuns();
  const { page } = app;
  const isShown = (row) => page.locator('tbody tr').nth(row).getByText('Shown').waitFor();
  await page.keyboard.press('Control+z');
  await app.sees('Not your present roster');
  await page.keyboard.press('Control+z');
  await isShown(1);
  expect(await page.getByText(/Not your present roster|that this run kept/).count()).toBe(0);
  await page.keyboard.press('Control+y');
  await app.sees('Not your present roster');
  await isShown(0);
});

test('a run that ends worse offers the roster before, once', async () => {
  const app = await afterRuns();
  // The solver cannot be made to lose on so small a plan.
  await app.restart(undefined, () => {
    const database = new Database(join(app.folder, 'watchbill.db'));
    const runs = new RunStore(database);
    const { run } = runs.get(2);
    run.trace.log.at(-2).text = message('log.gain.loss', { before: 1 });
    runs.update(run);
    database.close();
  });
  await app.page.goto(`${app.host.url}#/plans/1/optimize`);
  await app.button('Go back to it').dblclick();
  await app.sees('Not your present roster');
  expect(await app.button('Go back to it').count()).toBe(0);
  expect((await app.host.call('drafts.get', { planId: 1 })).draft.roster.E1).toEqual(['D', 'D', 'D', 'D']);
});

test('the run that made the roster is found behind many that were undone, and another is marked as such', async () => {
  const app = await afterRuns(5);
  const { host, page } = app;
  while (
    (await host.call('journal.list', { planId: 1 })).filter(({ kind, undone }) => kind === 'plan.save' && !undone)
      .length > 0
  ) {
    await page.keyboard.press('Control+z');
    await app.settled();
  }
  await page.reload();
  await page.locator('tbody tr').nth(5).getByText('Shown').waitFor();
  expect(await page.getByText('Not your present roster').count()).toBe(0);
  await app.button('Show').nth(2).click();
  await app.sees('Not your present roster');
});
