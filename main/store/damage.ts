import { join } from 'node:path';
import Sqlite from 'better-sqlite3';
import { isWhole } from './packing.ts';
import type { Database } from './sqlite.ts';

// SQLite checks how its pages are linked, and not what is in them. A document's own checksum shows a wrong byte.

/** So many bytes may differ between a damaged document and its copy. */
const MOST_WRONG_BYTES = 64;

function damagedDocuments(database: Database): { id: number; data: Buffer }[] {
  if (!database.prepare("SELECT 1 FROM sqlite_schema WHERE name = 'documents'").get()) return [];
  const damaged = [];
  for (const row of database.prepare<[], { id: number; data: Buffer }>('SELECT id, data FROM documents').iterate())
    if (!isWhole(row.data)) damaged.push(row);
  return damaged;
}

/** How many versions cannot be read. */
export function countDamagedVersions(database: Database): number {
  const ids = damagedDocuments(database).map(({ id }) => id);
  if (ids.length === 0) return 0;
  const query = `WITH damaged AS (SELECT documents.id FROM documents, json_each(?) WHERE value IN (documents.id, base_id))
                 SELECT count(*) FROM versions WHERE plan_document IN damaged OR draft_document IN damaged`;
  return database.prepare<[string], number>(query).pluck().get(JSON.stringify(ids)) ?? 0;
}

/** Documents never change, so a damaged one is put right from any backup that holds it whole. */
export function mendDocuments(database: Database, folder: string, backups: string[]): void {
  for (const { id, data } of damagedDocuments(database)) {
    for (const name of backups) {
      const copy = documentIn(join(folder, name), id);
      // After a restore an id can stand for another document.
      const isTwin =
        copy?.length === data.length &&
        copy.filter((byte, at) => byte !== data[at]).length <= Math.min(MOST_WRONG_BYTES, data.length / 8);
      if (!isTwin || !isWhole(copy)) continue;
      database.prepare('UPDATE documents SET data = ? WHERE id = ?').run(copy, id);
      break;
    }
  }
}

function documentIn(file: string, id: number): Buffer | undefined {
  let backup: Database | undefined;
  try {
    backup = new Sqlite(file, { readonly: true });
    return backup.prepare<[number], Buffer>('SELECT data FROM documents WHERE id = ?').pluck().get(id);
  } catch {
    return undefined;
  } finally {
    backup?.close();
  }
}
