import { mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { hostname } from 'node:os';
import { join } from 'node:path';
import Sqlite from 'better-sqlite3';
import { z } from 'zod';
import { InputError, message } from '../../shared/messages/message.ts';
import { isDamage } from './faults.ts';
import { userName } from './signature.ts';

const LOCK_FILE = 'watchbill.lock';
/** Apart from the lock, since Windows lets nobody read a locked file. */
const HOLDER_FILE = 'watchbill.holder';
/** A host that is just closing gets this long. */
const PATIENCE_MS = 2000;

const holderSchema = z.object({
  user: z.string(),
  computer: z.string(),
  host: z.enum(['desktop', 'browser']),
  process: z.int(),
  since: z.iso.datetime(),
});
export type HostKind = z.output<typeof holderSchema>['host'];

/**
 * Makes this process the one writer of a data folder, and returns the function that lets go. The lock is the system's own,
 * taken through SQLite, so it ends with the process however that ends, and holds on a network share.
 */
export function lockFolder(folder: string, host: HostKind, time: number): () => void {
  const lock = takeLock(folder);
  const holder = {
    user: userName(),
    computer: hostname(),
    host,
    process: process.pid,
    since: new Date(time).toISOString(),
  };
  // Without the note, as on a full disk, the lock holds all the same.
  quietly(() => writeFileSync(join(folder, HOLDER_FILE), JSON.stringify(holder)));
  return () => {
    quietly(() => rmSync(join(folder, HOLDER_FILE), { force: true }));
    lock.close();
  };
}

function takeLock(folder: string): Sqlite.Database {
  const file = join(folder, LOCK_FILE);
  let lock: Sqlite.Database | undefined;
  try {
    mkdirSync(folder, { recursive: true });
    lock = new Sqlite(file, { timeout: PATIENCE_MS });
    lock.pragma('journal_mode = MEMORY');
    return lock.exec('BEGIN EXCLUSIVE');
  } catch (error) {
    lock?.close();
    const code = error instanceof Sqlite.SqliteError ? error.code : '';
    if (code.startsWith('SQLITE_BUSY')) throw folderInUse(folder);
    // The file is always empty, so whatever is in it was put there by something else.
    if (isDamage(error) && quietly(() => (writeFileSync(file, ''), true))) return takeLock(folder);
    throw new InputError(message('fault.dataFolder', { folder, detail: error instanceof Error ? error.message : '' }));
  }
}

/** Says who has the folder. */
export function folderInUse(folder: string): InputError {
  const holder = quietly(() => holderSchema.parse(JSON.parse(readFileSync(join(folder, HOLDER_FILE), 'utf8'))));
  if (!holder) return new InputError(message('fault.folderInUse', { folder }));
  const { user, computer, host, since } = holder;
  const where = message(`holder.${host}`, { process: String(holder.process) });
  return new InputError(message('fault.folderHeld', { folder, user, computer, where, since: { moment: since } }));
}

function quietly<Value>(work: () => Value): Value | undefined {
  try {
    return work();
  } catch {
    return undefined;
  }
}
