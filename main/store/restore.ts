import { randomUUID } from 'node:crypto';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import Sqlite from 'better-sqlite3';
import { InputError, message } from '../../shared/messages/message.ts';
import { backupFolder, discard, listBackups, makeBackup } from './backups.ts';
import { checkedVersion, LOSS, migrate } from './database.ts';
import { explainStorage, isDamage } from './faults.ts';
import { MIGRATIONS } from './migrations.ts';
import type { Database } from './sqlite.ts';

/** The language stays as it is now, and calendar files that have gone out cannot be called back. */
const MERGED = ['settings', 'calendars', 'handouts'];
const RESTORING = '.restoring';

/** Puts a backup's content in place of the database's, all or nothing, after backing up what is there. */
export function restoreBackup(database: Database, name: string, time = Date.now()): void {
  const folder = backupFolder(database.name);
  const bad = new InputError(message('fault.badBackup', { file: name }));
  if (!listBackups(folder).some((backup) => backup.name === name)) throw bad;
  // A name of its own, since a scanner may still hold the copy of the last restore.
  const copy = `${database.name}${RESTORING}-${randomUUID()}`;
  try {
    const bytes = blaming(join(folder, name), () => readFileSync(join(folder, name)));
    blaming(copy, () => writeFileSync(copy, bytes));
    if (!blaming(copy, () => bringUpToDate(copy))) throw bad;
    if (database.prepare('SELECT 1 FROM plans').get()) makeBackup(database, 'restore', time);
    blaming(copy, () => database.prepare('ATTACH ? AS backup').run(copy));
    try {
      database.transaction(replaceRows).immediate(database);
    } finally {
      database.exec('DETACH backup');
    }
  } finally {
    const home = dirname(database.name);
    for (const file of readdirSync(home))
      if (file.startsWith(basename(database.name) + RESTORING)) discard(join(home, file));
  }
}

/** Names the file that could not be used, which is not the database. */
function blaming<Value>(file: string, work: () => Value): Value {
  try {
    return work();
  } catch (error) {
    throw explainStorage(error, file);
  }
}

/** False if the file is no whole database. */
function bringUpToDate(file: string): boolean {
  const copy = new Sqlite(file);
  try {
    if (checkedVersion(copy, MIGRATIONS) === 0) return false;
    migrate(copy, MIGRATIONS);
    return true;
  } catch (error) {
    if (isDamage(error)) return false;
    throw error;
  } finally {
    copy.close();
  }
}

function replaceRows(database: Database): void {
  const column = <Value>(query: string): Value[] => database.prepare<[], Value>(query).pluck().all();
  const [highest] = column<number>('SELECT coalesce(max(revision), 0) FROM main.plans');
  // In the order of their creation, so that a table comes after those that it refers to.
  const tables = column<string>(
    "SELECT name FROM main.sqlite_schema WHERE type = 'table' AND name <> 'sqlite_sequence' ORDER BY rowid",
  ).filter((table) => !MERGED.includes(table));
  for (const table of tables.toReversed()) database.exec(`DELETE FROM main."${table}"`);
  for (const table of tables) database.exec(`INSERT INTO main."${table}" SELECT * FROM backup."${table}"`);
  // A backup from before calendars had a series is given a new one each time, which must not replace the one in use.
  database.exec(`INSERT OR IGNORE INTO main.settings SELECT * FROM backup.settings;
                 INSERT OR IGNORE INTO main.handouts SELECT * FROM backup.handouts;
                 INSERT OR REPLACE INTO main.calendars SELECT * FROM backup.calendars AS theirs WHERE NOT EXISTS
                   (SELECT 1 FROM main.calendars WHERE plan_id = theirs.plan_id AND old_ids = theirs.old_ids);
                 DELETE FROM main.calendars WHERE plan_id NOT IN (SELECT id FROM main.plans)`);
  database.prepare('DELETE FROM main.settings WHERE name = ?').run(LOSS);
  // A window that still shows the plan from before must not save over the restored one.
  database.prepare('UPDATE main.plans SET revision = revision + ?').run(BigInt(highest));
}
