import { closeSync, existsSync, fsyncSync, mkdirSync, openSync, readdirSync, rmSync } from 'node:fs';
import { dirname, join } from 'node:path';
import Sqlite from 'better-sqlite3';
import { InputError, message } from '../../shared/messages/message.ts';
import { BACKUP_KINDS, type Backup, type BackupKind, type DescribedBackup } from '../../shared/storage/backups.ts';
import { countDamagedVersions, mendDocuments } from './damage.ts';
import { explainStorage } from './faults.ts';
import { renameWithRetriesSync } from './rename.ts';

const NAME = new RegExp(`^(\\d{4}-\\d\\d-\\d\\d)T(\\d\\d)(\\d\\d)(\\d\\d\\.\\d{3})Z-(${BACKUP_KINDS.join('|')})\\.db$`);
const KEPT = { newest: 8, days: 14, months: 12 };
const UNFINISHED = '.tmp';

export function backupFolder(databaseFile: string): string {
  return join(dirname(databaseFile), 'backups');
}

/** Newest first. */
export function listBackups(folder: string): Backup[] {
  return backupsAmong(existsSync(folder) ? readdirSync(folder) : []);
}

export function backupsAmong(names: string[]): Backup[] {
  return names
    .toSorted()
    .reverse()
    .flatMap((name) => {
      const [, date, hour, minute, second, kind] = NAME.exec(name) ?? [];
      return date ? { name, madeAt: `${date}T${hour}:${minute}:${second}Z`, kind: kind as BackupKind } : [];
    });
}

export function describeBackup(folder: string, backup: Backup): DescribedBackup {
  let copy: Sqlite.Database | undefined;
  try {
    copy = new Sqlite(join(folder, backup.name), { readonly: true });
    const names = "SELECT plan ->> 'name' FROM plans WHERE deleted_at IS NULL ORDER BY updated_at DESC";
    const damaged = countDamagedVersions(copy);
    return { ...backup, plans: copy.prepare<[], string>(names).pluck().all(), ...(damaged > 0 && { damaged }) };
  } catch {
    return { ...backup, plans: null };
  } finally {
    copy?.close();
  }
}

/** Puts damaged versions right from the backups, as far as they hold them. */
export function mendFromBackups(database: Sqlite.Database): void {
  const folder = backupFolder(database.name);
  mendDocuments(
    database,
    folder,
    listBackups(folder).map(({ name }) => name),
  );
}

/**
 * A backup gets its name only when it is whole and has been read back. Copying reads every table, so a damaged database
 * makes none. Returns how many of its versions are damaged beyond mending: those must not cost the backup of all else.
 */
export function makeBackup(database: Sqlite.Database, kind: BackupKind, time = Date.now()): number {
  const folder = backupFolder(database.name);
  const file = join(folder, `${new Date(time).toISOString().replaceAll(':', '')}-${kind}.db`);
  let damaged: number;
  try {
    mkdirSync(folder, { recursive: true });
    mendFromBackups(database);
    database.prepare('VACUUM INTO ?').run(file + UNFINISHED);
    const handle = openSync(file + UNFINISHED, 'r+');
    try {
      fsyncSync(handle);
    } finally {
      closeSync(handle);
    }
    damaged = readBack(file + UNFINISHED);
    renameWithRetriesSync(file + UNFINISHED, file);
  } catch (error) {
    throw explainStorage(error, database.name);
  } finally {
    for (const name of existsSync(folder) ? readdirSync(folder) : [])
      if (name.includes(UNFINISHED)) discard(join(folder, name));
  }
  for (const { name } of outdated(listBackups(folder))) discard(join(folder, name));
  return damaged;
}

function readBack(file: string): number {
  const copy = new Sqlite(file, { readonly: true });
  try {
    if (copy.pragma('quick_check(1)', { simple: true }) !== 'ok') throw new InputError(message('fault.backupUnsound'));
    return countDamagedVersions(copy);
  } finally {
    copy.close();
  }
}

export function discard(file: string): void {
  try {
    rmSync(file, { force: true });
  } catch {
    // Another program holds it. That fails nothing, and the next time tries again.
  }
}

/** Of each kind the newest few stay, and of the automatic ones also the last of each recent day and month of use. */
export function outdated(newestFirst: Backup[]): Backup[] {
  const byKind = Map.groupBy(newestFirst, ({ kind }) => kind);
  const lastOfEach = (letters: number, count: number): Backup[] =>
    [...Map.groupBy(byKind.get('automatic') ?? [], ({ madeAt }) => madeAt.slice(0, letters)).values()]
      .slice(0, count)
      .map(([last]) => last);
  const kept = new Set([
    ...[...byKind.values()].flatMap((alike) => alike.slice(0, KEPT.newest)),
    ...lastOfEach('YYYY-MM-DD'.length, KEPT.days),
    ...lastOfEach('YYYY-MM'.length, KEPT.months),
  ]);
  return newestFirst.filter((backup) => !kept.has(backup));
}
