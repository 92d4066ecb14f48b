import { request } from 'node:http';
import { expect, onTestFinished, test } from 'vitest';
import { scratchFolder } from '../../support/folders.js';
import { startHost } from '../../support/host.js';
import { longRunning } from '../../support/solver.js';

async function started(folder = scratchFolder()) {
  const host = await startHost(folder);
  onTestFinished(() => host.stop());
  return host;
}

test('the host answers only with its token, its own Host and Origin, and its own files', async () => {
  const { hostname, port, pathname } = new URL((await started()).url);
  const status = (path, headers = {}) =>
    new Promise((resolve) =>
      request({ hostname, port, path, headers }, (response) => resolve(response.resume().statusCode)).end(),
    );
  expect(hostname).toBe('127.0.0.1');
  expect(await status(pathname)).toBe(200);
  for (const path of ['/', '/wrong/', `/${'x'.repeat(pathname.length - 2)}/`]) expect(await status(path)).toBe(403);
  expect(await status(pathname, { Host: `localhost:${port}` })).toBe(403);
  expect(await status(pathname, { Origin: 'http://127.0.0.1:1' })).toBe(403);
  for (const path of ['../main/cli.js', '..%2fmain%2fcli.js', 'assets/../../main/cli.js', '..\\main\\cli.js'])
    expect(await status(pathname + path)).toBe(404);
});

test('calls are checked before they reach the store', async () => {
  const host = await started();
  await expect(host.call('plans.get', { id: 'x' })).rejects.toThrow('fix.type.number');
  await expect(host.call('plans.create', { plan: {} })).rejects.toThrow('fault.missing');
  await expect(host.call('constructor')).rejects.toThrow('no call named');
  expect(await host.call('plans.list')).toEqual([]);
});

test('a run cut off by a crash keeps its best roster and says so', async () => {
  const folder = scratchFolder();
  const host = await started(folder);
  await host.call('plans.create', { plan: longRunning() });
  const { id } = await host.call('runs.start', { planId: 1 });
  await expect(host.call('runs.start', { planId: 1 })).rejects.toThrow('fault.runActive');
  await expect.poll(async () => (await host.call('runs.list', { planId: 1 }))[0].status).toBe('feasible');
  await host.stop('SIGKILL');
  const { run } = await (await started(folder)).call('runs.get', { id });
  expect(run).toMatchObject({ finished: true, outcome: { status: 'feasible', openShifts: [] } });
  expect(run.trace.log.at(-1).text.key).toBe('log.end.interrupted');
});
