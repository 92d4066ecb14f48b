import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { DATABASE_FILE, openDatabase } from '../../../main/store/database.ts';
import { MIGRATIONS } from '../../../main/store/migrations.ts';
import { PlanStore } from '../../../main/store/plans.ts';
import { scratchFolder } from '../../support/folders.js';
import { faultsFrom, people, planOf } from '../../support/plans.js';
import { explainStorage } from '../../../main/store/faults.ts';

function open(folder, migrations) {
  const database = openDatabase(folder, migrations);
  onTestFinished(() => database.close());
  return database;
}

test('a migration that fails leaves the database at the version before it', async () => {
  const folder = scratchFolder();
  expect(await faultsFrom(() => open(folder, [...MIGRATIONS, 'CREATE TABLE half (x); NONSENSE']))).toEqual([
    expect.stringContaining('syntax error'),
  ]);
  const database = open(folder);
  expect(database.pragma('user_version', { simple: true })).toBe(MIGRATIONS.length);
  expect(database.prepare("SELECT name FROM sqlite_schema WHERE name = 'half'").all()).toEqual([]);
});

test('a database from a newer version is refused and left untouched', async () => {
  const folder = scratchFolder();
  open(folder, [...MIGRATIONS, 'CREATE TABLE future (x)']).close();
  const before = readFileSync(join(folder, DATABASE_FILE));
  expect(await faultsFrom(() => open(folder))).toEqual([expect.stringContaining('newer Watchbill')]);
  expect(readFileSync(join(folder, DATABASE_FILE)).equals(before)).toBe(true);
});

test('names stay text, and a save on an old revision is refused', async () => {
  const plans = new PlanStore(open(scratchFolder()));
  const first = plans.create(planOf());
  const name = "'); DROP TABLE plans; --";
  plans.save({ ...first, plan: planOf({ name }) });
  expect(await faultsFrom(() => plans.save(first))).toEqual([expect.stringContaining('another window')]);
  expect(plans.list()).toMatchObject([{ name, people: 1, deleted: false }]);
});

test('SQLite’s own word for a full disk becomes advice, and the last save stands', async () => {
  const database = open(scratchFolder());
  const plans = new PlanStore(database);
  const first = plans.create(planOf());
  database.pragma('max_page_count = 1');
  const save = async () => plans.save({ ...first, plan: planOf({ employees: people(500) }) });
  const error = explainStorage(await save().catch((thrown) => thrown), 'watchbill.db');
  expect(error.faults).toEqual([{ key: 'fault.diskFull', params: { file: 'watchbill.db' } }]);
  expect(plans.get(first.id)).toEqual(first);
});
