import { join } from 'node:path';
import Sqlite from 'better-sqlite3';
import { onTestFinished } from 'vitest';
import { Random } from '../../main/solver/core/random.ts';
import { DATABASE_FILE, migrate, openDatabase } from '../../main/store/database.ts';
import { MIGRATIONS } from '../../main/store/migrations.ts';
import { Store } from '../../main/store/store.ts';
import { addDays } from '../../shared/time/dates.ts';
import { scratchFolder } from './folders.js';
import { people, planOf } from './plans.js';

export const MB = 2 ** 20;

export function versionOf(plan, draft, minute = 0, kind = 'change') {
  const createdAt = new Date(Date.UTC(2026, 0, 1, 0, minute)).toISOString();
  return { createdAt, kind, reason: { key: 'version.edited' }, plan, draft };
}

/** A year of 72 people, in which each version has one more sick day and a few other duties. */
export function yearOfVersions(count) {
  const random = new Random(count);
  const duty = () => [null, 'M', 'A', 'N'][random.below(4)];
  const person = () => `E${1 + random.below(72)}`;
  let plan = planOf({ days: 364, employees: people(72) });
  let roster = Object.fromEntries(plan.employees.map(({ id }) => [id, Array.from({ length: 364 }, duty)]));
  const versions = Array.from({ length: count }, (_, minute) => {
    const day = random.below(364);
    const date = addDays(plan.start, day);
    plan = { ...plan, absences: [...plan.absences, { employee: person(), kind: 'sick', from: date, to: date }] };
    for (const id of [person(), person(), person()]) roster = { ...roster, [id]: roster[id].with(day, duty()) };
    return versionOf(plan, { start: plan.start, roster }, minute);
  });
  return { plan, draft: versions.at(-1).draft, versions };
}

export function storeIn(folder = scratchFolder()) {
  const store = new Store(openDatabase(folder));
  onTestFinished(() => store.database.close());
  return store;
}

/** Writes to the tables as a command's end does, without one. */
export function saveIn(store, id, { revision = store.load(id).revision, occasion, ...changed }) {
  const { work, draftRevision } = store.load(id);
  const draft = changed.draft && { revision: draftRevision };
  return store.save(id, { ...work, ...changed }, { revision, plan: !!changed.plan, draft, occasion });
}

/** A folder whose database is of version 1, and holds these plans. */
export function firstFormatFolder(archives) {
  const folder = scratchFolder();
  const database = new Sqlite(join(folder, DATABASE_FILE));
  migrate(database, MIGRATIONS.slice(0, 1));
  const insert = (table, ...values) =>
    database
      .prepare(`INSERT INTO ${table} VALUES (${values.map(() => '?').join()})`)
      .run(values.map((value) => (value && typeof value === 'object' ? JSON.stringify(value) : value)));
  database.transaction(() => {
    for (const [index, { plan, draft, versions = [], runs = [] }] of archives.entries()) {
      const id = index + 1;
      insert('plans', id, 1, plan, '2026-01-01T00:00:00.000Z', null);
      if (draft) insert('drafts', id, 1, draft);
      for (const one of versions)
        insert('versions', null, id, one.createdAt, one.kind, one.reason, one.draft, one.plan);
      for (const one of runs) insert('runs', null, id, one.startedAt, 1, one.outcome, one.trace, one.plan);
    }
  })();
  database.close();
  return folder;
}
