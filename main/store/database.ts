import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import Sqlite from 'better-sqlite3';
import { InputError, message } from '../../shared/messages/message.ts';
import { MIGRATIONS } from './migrations.ts';

export type Database = Sqlite.Database;

export const DATABASE_FILE = 'watchbill.db';

export function openDatabase(folder: string, migrations: readonly string[] = MIGRATIONS): Database {
  const file = join(folder, DATABASE_FILE);
  let database: Database | undefined;
  try {
    mkdirSync(folder, { recursive: true });
    database = new Sqlite(file);
    const version = Number(database.pragma('user_version', { simple: true }));
    if (version > migrations.length) throw new InputError(message('fault.newerDatabase', { file }));
    database.pragma('journal_mode = WAL');
    // An edit that was acknowledged must survive a power cut.
    database.pragma('synchronous = FULL');
    database.pragma('foreign_keys = ON');
    for (let done = version; done < migrations.length; done++) migrate(database, migrations[done], done + 1);
    return database;
  } catch (error) {
    database?.close();
    if (error instanceof InputError) throw error;
    throw new InputError(message('fault.database', { file, detail: error instanceof Error ? error.message : '' }));
  }
}

function migrate(database: Database, step: string, version: number): void {
  database.transaction(() => {
    database.exec(step);
    database.pragma(`user_version = ${version}`);
  })();
}
