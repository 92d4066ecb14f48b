import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, onTestFinished, test } from 'vitest';
import { scratchFolder } from '../../support/folders.js';
import { startHost } from '../../support/host.js';
import { childrenOf, fillDiskOf, isAlive, onLinux } from '../../support/processes.js';
import { longRunning } from '../../support/solver.js';

async function solving(solver) {
  const folder = scratchFolder();
  const host = await startHost(folder);
  onTestFinished(() => host.stop());
  await host.call('plans.create', { plan: longRunning(solver) });
  await host.call('runs.start', { planId: 1 });
  const reaches = (check) =>
    expect.poll(async () => check(await host.call('runs.active')), { timeout: 90_000 }).toBe(true);
  return { host, folder, reaches };
}

describe.runIf(onLinux)('with real processes', () => {
  test.each(['SIGTERM', 'SIGKILL'])('no solver outlives a host that gets %s, even inside HiGHS', async (signal) => {
    const { host, reaches } = await solving({ method: 'milp' });
    await reaches(({ trace }) => trace.log.some(({ text }) => text.key === 'log.phase.exact'));
    const { plan } = await host.call('plans.get', { id: 1 });
    await host.call('errands.start', { ticket: 'a', name: 'staffing', input: { plan, options: {} }, seconds: 600 });
    const children = childrenOf(host.pid);
    expect(children.filter(isAlive)).toHaveLength(2);
    await host.stop(signal);
    await expect.poll(() => children.filter(isAlive)).toEqual([]);
  });

  test('a run that ends on a full disk is stored once there is room, and the log says what happened', async () => {
    const { host, folder, reaches } = await solving();
    await reaches(({ outcome }) => outcome.status === 'feasible');
    const makeRoom = fillDiskOf(host.pid);
    await host.call('runs.stop');
    await expect(host.call('backups.make')).rejects.toThrow('fault.cannotWrite');
    expect([await host.call('backups.list'), (await host.call('drafts.get', { planId: 1 })).draft]).toEqual([[], null]);
    makeRoom();
    await expect.poll(() => host.call('versions.list', { planId: 1 })).toMatchObject([{ kind: 'run' }]);
    expect(readFileSync(join(folder, 'watchbill.log'), 'utf8')).toMatch(/Watchbill \d[^]*Run 1 ended: feasible/);
  });
});
