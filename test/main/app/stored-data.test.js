import { mkdirSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import Sqlite from 'better-sqlite3';
import { afterEach, expect, test, vi } from 'vitest';
import { serveJob } from '../../../main/app/job.ts';
import { BackgroundTasks } from '../../../main/app/tasks.ts';
import { DATABASE_FILE } from '../../../main/store/database.ts';
import { packVersions } from '../../../main/store/version-list.ts';
import { say } from '../../../shared/messages/translate.ts';
import { scratchFolder } from '../../support/folders.js';
import { versionOf } from '../../support/histories.js';
import { faultsFrom, planOf } from '../../support/plans.js';
import { inMay } from '../../support/spring.js';

afterEach(() => vi.useRealTimers());

/** Flips one byte in the stored plan of the first version. */
function damage(folder) {
  const database = new Sqlite(join(folder, DATABASE_FILE));
  const { id, data } = database
    .prepare('SELECT documents.id, data FROM documents JOIN versions ON plan_document = documents.id')
    .get();
  data[40] ^= 0xff;
  database.prepare('UPDATE documents SET data = ? WHERE id = ?').run(data, id);
  database.close();
}

test('a damaged version is put right from a backup at the next start', async () => {
  const app = await inMay();
  const version = await app.call('versions.get', { id: 1 });
  await app.restart(() => damage(app.folder));
  expect(await app.call('versions.get', { id: 1 })).toEqual(version);
});

test('without a backup that holds it, publishing goes on, and the next backup says what is damaged', async () => {
  const app = await inMay();
  damage(app.folder);
  expect(await faultsFrom(() => app.call('versions.get', { id: 1 }))).toEqual([
    expect.stringContaining('go on working and publishing'),
  ]);
  expect(await app.call('plans.open', { id: 1 })).toMatchObject({ isPublished: true, published: null });
  await app.run({ kind: 'roster.publish', note: 'Again' });
  await app.call('files.handOut', { planId: 1, folder: scratchFolder() });
  await app.call('backups.make');
  expect((await app.call('backups.list'))[0]).toMatchObject({ plans: ['Test'], damaged: 1 });
  expect(JSON.parse(await app.exported('plan')).versions).toHaveLength(1);
  expect(app.events.flatMap(({ faults = [] }) => faults.map(say))).toEqual([
    expect.stringContaining('1 earlier version is damaged'),
    expect.stringContaining('lacks 1 version'),
  ]);
});

test('hand-outs that cannot be written are listed, and the rest are written', async () => {
  const [app, folder] = [await inMay(), scratchFolder()];
  await app.call('files.handOut', { planId: 1, folder });
  const inner = join(
    folder,
    readdirSync(folder).find((name) => !name.endsWith('.html')),
  );
  const old = readFileSync(join(inner, 'Kim.ics'), 'utf8');
  for (const file of [join(inner, 'Ida.ics'), join(folder, 'Test.html')]) {
    rmSync(file);
    mkdirSync(join(file, 'held'), { recursive: true });
  }
  await app.run({ kind: 'duties.set', cells: [{ employee: 'K', date: '2028-05-20', shifts: ['D'] }] });
  await app.run({ kind: 'roster.publish', note: 'More' });
  expect(await faultsFrom(() => app.call('files.handOut', { planId: 1, folder }))).toEqual(
    ['Test.html', 'Ida.ics'].map((name) => expect.stringContaining(name)),
  );
  expect([old, readFileSync(join(inner, 'Kim.ics'), 'utf8')].map((text) => text.includes('20280520T060000Z'))).toEqual([
    false,
    true,
  ]);
});

test('an export that gets on is not cut off, and one that has stopped is', async () => {
  vi.useFakeTimers();
  const listeners = [];
  const tasks = new BackgroundTasks((listener) => listeners.push(listener) && { send() {}, kill() {} }, vi.fn());
  const [going, stuck] = [tasks.answer('export', {}, 60), faultsFrom(() => tasks.answer('export', {}, 60))];
  for (let minute = 0; minute < 10; minute++) {
    vi.advanceTimersByTime(60_000);
    listeners[0].onReport({ type: 'progress' });
  }
  listeners[0].onReport({ type: 'findings', findings: 'file' });
  listeners[0].onReport({ type: 'done' });
  expect([await going, await stuck]).toEqual(['file', [expect.stringContaining('60 seconds')]]);
});

test('an export of versions says that it is getting on', async () => {
  const plan = planOf();
  const versions = packVersions([versionOf(plan, { start: plan.start, roster: {} })]);
  const types = [];
  serveJob(({ type }) => types.push(type))({
    type: 'task',
    name: 'export',
    language: 'en',
    input: { kind: 'plan', archive: { plan, versions } },
  });
  await expect.poll(() => [...new Set(types)]).toEqual(['progress', 'findings', 'done']);
});
