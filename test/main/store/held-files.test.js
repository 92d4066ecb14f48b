import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterEach, expect, onTestFinished, test, vi } from 'vitest';
import { writeWhole } from '../../../main/exchange/files.ts';
import { listBackups, makeBackup } from '../../../main/store/backups.ts';
import { openDatabase } from '../../../main/store/database.ts';
import { restoreBackup } from '../../../main/store/restore.ts';
import { scratchFolder } from '../../support/folders.js';
import { storeIn } from '../../support/histories.js';
import { faultsFrom, planOf } from '../../support/plans.js';

// Stands in for a virus scanner, which fails so many renames.
const scanner = vi.hoisted(() => ({
  holds: 0,
  /** A file whose path matches can be neither read nor removed. */
  file: undefined,
  keeping:
    (use) =>
    (path, ...rest) => {
      if (scanner.file?.test(path)) throw Object.assign(new Error('held'), { code: 'EBUSY' });
      return use(path, ...rest);
    },
  around:
    (rename) =>
    (...paths) => {
      if (scanner.holds-- > 0) throw Object.assign(new Error('held'), { code: 'EBUSY' });
      return rename(...paths);
    },
}));
vi.mock('node:fs', async (original) => {
  const fs = await original();
  return {
    ...fs,
    renameSync: scanner.around(fs.renameSync),
    rmSync: scanner.keeping(fs.rmSync),
    readFileSync: scanner.keeping(fs.readFileSync),
  };
});
vi.mock('node:fs/promises', async (original) => {
  const fs = await original();
  return { ...fs, rename: scanner.around(fs.rename) };
});
afterEach(() => void Object.assign(scanner, { holds: 0, file: undefined }));

test('a file that is held for a moment is written, and one that stays held is left whole', async () => {
  const folder = scratchFolder();
  const file = join(folder, 'roster.json');
  writeFileSync(file, 'old');
  scanner.holds = 3;
  await writeWhole(file, 'new');
  scanner.holds = Infinity;
  expect(await faultsFrom(() => writeWhole(file, 'newer'))).toEqual([expect.stringContaining('Close it in Excel')]);
  expect([readdirSync(folder), readFileSync(file, 'utf8')]).toEqual([['roster.json'], 'new']);
});

test('a backup that is held for a moment is made, and one that stays held names the cause', async () => {
  const folder = scratchFolder();
  const database = openDatabase(folder);
  onTestFinished(() => database.close());
  scanner.holds = 3;
  makeBackup(database, 'manual');
  scanner.holds = Infinity;
  expect(await faultsFrom(() => makeBackup(database, 'manual'))).toEqual([expect.stringContaining('cannot be used')]);
  expect(listBackups(join(folder, 'backups'))).toHaveLength(1);
});

test('a restore whose copy stays held has succeeded, and a backup that is held is the file that is named', async () => {
  const folder = scratchFolder();
  const store = storeIn(folder);
  makeBackup(store.database, 'manual');
  const [{ name }] = listBackups(join(folder, 'backups'));
  store.create({ plan: planOf() });
  scanner.file = /manual\.db$/;
  expect(await faultsFrom(() => restoreBackup(store.database, name))).toEqual([
    expect.stringContaining(`${name} cannot be used`),
  ]);
  expect(store.plans.list()).toHaveLength(1);
  scanner.file = /\.restoring/;
  restoreBackup(store.database, name);
  restoreBackup(store.database, name);
  expect(store.plans.list()).toEqual([]);
  scanner.file = undefined;
  restoreBackup(store.database, name);
  expect(readdirSync(folder).filter((file) => file.includes('.restoring'))).toEqual([]);
});
