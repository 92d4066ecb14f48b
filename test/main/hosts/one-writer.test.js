import { writeFileSync } from 'node:fs';
import { hostname, userInfo } from 'node:os';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { openApp } from '../../../main/app/app.ts';
import { scratchFolder } from '../../support/folders.js';
import { startHost } from '../../support/host.js';
import { faultsFrom } from '../../support/plans.js';

async function started(folder) {
  const host = await startHost(folder);
  onTestFinished(() => host.stop('SIGKILL'));
  return host;
}

const asDesktop = (dataFolder) => openApp({ dataFolder, host: 'desktop', emit() {} });

test('a second host is told who has the folder, and the first one’s run goes on', async () => {
  const folder = scratchFolder();
  const first = await started(folder);
  const { id: planId } = await first.call('plans.createSample', { name: 'year' });
  const run = await first.call('runs.start', { planId });
  const holder = new RegExp(
    `${userInfo().username} has had it open on ${hostname()} since .+watchbill serve.+process ${first.pid}`,
  );
  await expect(startHost(folder)).rejects.toThrow(holder);
  expect(await faultsFrom(() => asDesktop(folder))).toEqual([expect.stringMatching(holder)]);
  expect([(await first.call('runs.active')).id, (await first.call('drafts.get', { planId })).draft]).toEqual([
    run.id,
    null,
  ]);
  await first.call('backups.make');
});

test('the desktop app keeps `serve` out, until it has closed', async () => {
  const folder = scratchFolder();
  const app = asDesktop(folder);
  await expect(startHost(folder)).rejects.toThrow(/in the desktop app/);
  await app.close();
  expect(await (await started(folder)).call('plans.list')).toEqual([]);
});

test('the lock of a host that was killed, or a garbled one, holds nobody up', async () => {
  const folder = scratchFolder();
  const first = await started(folder);
  await first.call('plans.createSample');
  await first.stop('SIGKILL');
  await (await started(folder)).stop('SIGKILL');
  writeFileSync(
    join(folder, 'watchbill.lock'),
    'not a lock at all, but long enough to be read as the head of one'.repeat(4),
  );
  expect(await (await started(folder)).call('plans.list')).toHaveLength(1);
});
