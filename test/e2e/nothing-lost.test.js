import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { people, planOf } from '../support/plans.js';
import { childrenOf, fillDiskOf, onLinux } from '../support/processes.js';
import { longRunning } from '../support/solver.js';
import { openApp } from './app.js';

const plan = planOf({ name: 'First', employees: people(4) });
const NAME = 'Name of the plan';

test('a backup is made and restored from within the app', async () => {
  const app = await openApp(plan, 'dates');
  await app.button('Settings and backups').click();
  await app.button('Back up now').click();
  await app.sees('By hand');
  await app.inDialog('Close').click();
  await app.type(NAME, 'Second');
  expect((await app.stored()).name).toBe('Second');
  await app.button('Settings and backups').click();
  await app.button(/^Restore the backup of/).click();
  await app.inDialog('Restore').click();
  await app.page.getByRole('link', { name: 'First' }).waitFor();
  expect(await app.host.call('backups.list')).toMatchObject([
    { kind: 'restore', plans: ['Second'] },
    { kind: 'manual' },
  ]);
});

test('a corrupt database is set aside, and the backup from the last closing is offered', async () => {
  const app = await openApp(plan);
  await app.stored();
  await app.restart(undefined, () => writeFileSync(join(app.folder, 'watchbill.db'), 'x'.repeat(5000)));
  await app.sees(/set aside as .*watchbill-damaged/);
  await app.sees(/holds: First/);
  await app.button('Restore this backup').click();
  await app.page.getByRole('link', { name: 'First' }).waitFor();
  expect(await app.page.getByRole('alert').count()).toBe(0);
});

test('two windows on one plan follow each other, and neither loses the other’s edit', async () => {
  const app = await openApp(plan, 'dates');
  const other = await app.context.newPage();
  await other.goto(app.page.url());
  await other.getByLabel(NAME).waitFor();
  await app.type(NAME, 'Mine');
  await expect.poll(() => other.getByLabel(NAME).inputValue()).toBe('Mine');
  await other.getByLabel('Time zone').selectOption('Europe/Paris');
  await expect.poll(() => app.page.getByLabel('Time zone').inputValue()).toBe('Europe/Paris');
  expect(await app.stored()).toMatchObject({ name: 'Mine', timeZone: 'Europe/Paris' });
});

test.runIf(onLinux)(
  'on a full disk an edit waits, cannot be left by mistake, and is saved once there is room',
  async () => {
    const app = await openApp(plan, 'dates');
    await app.stored();
    const makeRoom = fillDiskOf(app.host.pid);
    await app.type(NAME, 'Second');
    await app.sees('most often the disk is full');
    await app.go('All plans');
    await app.button('Leave and lose it').waitFor();
    expect((await app.host.call('plans.get', { id: 1 })).plan.name).toBe('First');
    makeRoom();
    await app.button('Not saved. Retry').click();
    expect((await app.stored()).name).toBe('Second');
  },
);

test.runIf(onLinux)('when the solver processes die, the user is told and the best roster is kept', async () => {
  const app = await openApp(longRunning(), 'optimize');
  await app.button('Optimize').click();
  await app.page.getByText('Found a roster that fills').waitFor({ timeout: 120_000 });
  await app.go('Team');
  expect(await app.host.call('runs.active')).not.toBeNull();
  const killAll = () => childrenOf(app.host.pid).forEach((pid) => process.kill(pid, 'SIGKILL'));
  killAll();
  await app.page.getByRole('alert').getByText('A solver process ended unexpectedly').waitFor();
  // One more process goes on from the best roster.
  expect(await app.host.call('runs.active')).not.toBeNull();
  killAll();
  await app.go('Roster');
  await app.sees('Every shift filled, every must kept');
  await expect.poll(() => app.host.call('versions.list', { planId: 1 })).toMatchObject([{ kind: 'run' }]);
});
