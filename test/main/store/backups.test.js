import { copyFileSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { afterEach, expect, onTestFinished, test, vi } from 'vitest';
import { BackupScheduler } from '../../../main/app/backup-scheduler.ts';
import { describeBackup, listBackups, makeBackup, outdated } from '../../../main/store/backups.ts';
import { DATABASE_FILE, LOSS, openDatabase } from '../../../main/store/database.ts';
import { MIGRATIONS } from '../../../main/store/migrations.ts';
import { restoreBackup } from '../../../main/store/restore.ts';
import { Store } from '../../../main/store/store.ts';
import { BACKUP_KINDS } from '../../../shared/storage/backups.ts';
import { draftFor } from '../../../shared/storage/versions.ts';
import { scratchFolder } from '../../support/folders.js';
import { saveIn } from '../../support/histories.js';
import { faultsFrom, gridOf, planOf } from '../../support/plans.js';

const MINUTE = 60_000;
afterEach(() => vi.useRealTimers());

function storeIn(folder, migrations) {
  const database = openDatabase(folder, migrations);
  onTestFinished(() => database.close());
  return new Store(database);
}

/** A store with one published plan, and a backup of it. */
function backedUp() {
  const folder = scratchFolder();
  const store = storeIn(folder);
  const plan = planOf({ name: 'Before' });
  const draft = draftFor(plan, gridOf(plan, ['MAN----']));
  const { id } = store.create({ plan, draft });
  saveIn(store, id, { revision: 1, occasion: { kind: 'published', reason: { key: 'version.published' } } });
  makeBackup(store.database, 'manual');
  const backups = () => listBackups(join(folder, 'backups'));
  return { folder, store, id, archive: store.archive(id), backups, file: join(folder, DATABASE_FILE) };
}

test('a restore brings everything back, can itself be undone, and is not overwritten by an open window', async () => {
  const { store, id, archive, backups } = backedUp();
  const [{ name }] = backups();
  saveIn(store, id, { revision: 1, plan: planOf({ name: 'After' }) });
  store.create({ plan: planOf({ name: 'Later' }) });
  store.setSetting('language', 'fr');

  restoreBackup(store.database, name);
  expect([store.plans.list().length, store.archive(id), store.setting('language')]).toEqual([1, archive, 'fr']);
  for (const revision of [1, 2])
    expect(await faultsFrom(() => saveIn(store, id, { revision, plan: planOf() }))).toEqual([
      expect.stringContaining('another window'),
    ]);

  restoreBackup(store.database, backups().find(({ kind }) => kind === 'restore').name);
  expect(
    store.plans
      .list()
      .map((plan) => plan.name)
      .sort(),
  ).toEqual(['After', 'Later']);
});

test('a damaged, empty or unknown backup is refused, and nothing changes', async () => {
  const { folder, store, id, archive, backups } = backedUp();
  const [{ name }] = backups();
  const whole = readFileSync(join(folder, 'backups', name));
  for (const content of [whole.subarray(0, whole.length / 2), 'no database', '']) {
    writeFileSync(join(folder, 'backups', name), content);
    expect(await faultsFrom(() => restoreBackup(store.database, name))).toEqual([expect.stringContaining('damaged')]);
  }
  expect(await faultsFrom(() => restoreBackup(store.database, `../${DATABASE_FILE}`))).toEqual([
    expect.stringContaining('missing'),
  ]);
  expect(store.archive(id)).toEqual(archive);
});

test('a backup is made before a migration, and none of a new database', () => {
  const { folder, store, backups } = backedUp();
  expect(backups().map(({ kind }) => kind)).toEqual(['manual']);
  store.database.close();
  storeIn(folder, [...MIGRATIONS, 'DELETE FROM versions']).database.close();
  const [upgrade] = backups();
  expect(upgrade.kind).toBe('upgrade');
  rmSync(join(folder, DATABASE_FILE));
  const again = storeIn(folder);
  restoreBackup(again.database, upgrade.name);
  expect(again.versions.list(1)).toHaveLength(1);
});

test.each([
  ['overwritten', () => Buffer.from('x'.repeat(9000))],
  ['cut short', (bytes) => bytes.subarray(0, bytes.length / 2)],
  ['with a wiped page', (bytes) => bytes.fill(0, 4096, 8192)],
  ['with garbled text', (bytes) => bytes.fill('?', bytes.indexOf('{"format"'), bytes.indexOf('{"format"') + 20)],
])('a database %s is set aside whole, and the offer of a backup outlasts a restart', (_, damage) => {
  const { folder, store, id, archive, backups, file } = backedUp();
  store.database.close();
  const damaged = damage(readFileSync(file));
  writeFileSync(file, damaged);
  storeIn(folder).database.close();
  const fresh = storeIn(folder);
  expect(readFileSync(fresh.setting(LOSS).setAside).equals(damaged)).toBe(true);
  restoreBackup(fresh.database, backups()[0].name);
  expect([fresh.archive(id), fresh.setting(LOSS)]).toEqual([archive, null]);
});

test('a database in WAL mode, even one left by a crash, opens whole and with a journal that suits a network folder', () => {
  const { store, id, file } = backedUp();
  store.database.pragma('journal_mode = WAL');
  saveIn(store, id, { revision: 1, plan: planOf({ name: 'Only in the log' }) });
  const folder = scratchFolder();
  for (const ending of ['', '-wal']) copyFileSync(file + ending, join(folder, DATABASE_FILE + ending));
  const reopened = storeIn(folder);
  expect(reopened.plans.get(id).plan.name).toBe('Only in the log');
  expect(reopened.database.pragma('journal_mode', { simple: true })).toBe('truncate');
  expect(readdirSync(folder).filter((name) => /-(wal|shm)$/.test(name))).toEqual([]);
});

test('an emptied database is a loss only if there are backups', () => {
  const { folder, store, file } = backedUp();
  expect(store.setting(LOSS)).toBeNull();
  store.database.close();
  writeFileSync(file, '');
  expect(storeIn(folder).setting(LOSS)).toEqual({});
});

test('backups are made hourly and on closing, and only of what has changed', () => {
  vi.useFakeTimers({ toFake: ['Date', 'setInterval', 'clearInterval'] });
  const folder = scratchFolder();
  const store = storeIn(folder);
  const backups = new BackupScheduler(store, () => expect.unreachable());
  const after = (minutes) => (vi.advanceTimersByTime(minutes * MINUTE), backups.list().length);
  const change = () => (vi.advanceTimersByTime(1), store.create({ plan: planOf() }));
  expect(after(120)).toBe(0);
  change();
  expect(after(10)).toBe(1);
  change();
  expect([after(40), after(20), after(600)]).toEqual([1, 2, 2]);
  change();
  backups.close();
  expect(backups.list().map(({ plans }) => plans.length)).toEqual([3, 2, 1]);
  expect(readdirSync(join(folder, 'backups'))).toHaveLength(3);
});

test('rotation keeps the newest of each kind and the last of recent days, and stays bounded', () => {
  const steps = fc.array(
    fc.tuple(fc.integer({ min: 1, max: 3000 }), fc.constantFrom(...BACKUP_KINDS, ...Array(12).fill('automatic'))),
    { minLength: 200, maxLength: 400 },
  );
  const property = fc.property(steps, (made) => {
    let [kept, now] = [[], 0];
    const lastOfDay = new Map();
    for (const [minutes, kind] of made) {
      const backup = { kind, madeAt: new Date((now += minutes * MINUTE)).toISOString() };
      if (kind === 'automatic') lastOfDay.set(backup.madeAt.slice(0, 10), backup);
      const old = outdated((kept = [backup, ...kept]));
      expect(old).not.toContain(backup);
      kept = kept.filter((one) => !old.includes(one));
    }
    expect(kept.length).toBeLessThanOrEqual(8 * BACKUP_KINDS.length + 14 + 12);
    expect(kept).toEqual(expect.arrayContaining([...lastOfDay.values()].slice(-14)));
  });
  fc.assert(property, { numRuns: 20 });
});

test('backups are copied to a second folder, and one that is gone is reported and loses nothing', async () => {
  const { store, backups } = backedUp();
  const [second, events] = [scratchFolder(), []];
  const scheduler = new BackupScheduler(store, (event) => events.push(event));
  expect(await faultsFrom(() => scheduler.copyTo(join(second, 'nowhere')))).toEqual([
    expect.stringContaining('cannot be reached'),
  ]);
  await scheduler.copyTo(second);
  const copies = join(second, readdirSync(second)[0]);
  expect(describeBackup(copies, listBackups(copies)[0]).plans).toEqual(['Before']);

  rmSync(second, { recursive: true });
  const count = backups().length;
  await scheduler.backUp();
  await scheduler.close();
  expect(backups()).toHaveLength(count + 1);
  expect(events).toMatchObject([{ type: 'fault', faults: [{ key: 'fault.noCopy' }] }]);
});
