import type { Plan } from '../../shared/plan/format/schema.ts';
import { digestOf, Documents } from './documents.ts';
import { pack } from './packing.ts';
import type { Database } from './sqlite.ts';

const TABLES = `
  ALTER TABLE runs RENAME TO old_runs;
  ALTER TABLE versions RENAME TO old_versions;
  DROP INDEX runs_of_plan;
  DROP INDEX versions_of_plan;

  CREATE TABLE documents (
    id INTEGER PRIMARY KEY,
    plan_id INTEGER NOT NULL REFERENCES plans (id),
    kind TEXT NOT NULL,
    base_id INTEGER REFERENCES documents (id),
    data BLOB NOT NULL
  ) STRICT;
  CREATE INDEX documents_of_plan ON documents (plan_id, kind);
  CREATE INDEX documents_on_base ON documents (base_id);

  CREATE TABLE runs (
    id INTEGER PRIMARY KEY AUTOINCREMENT,
    plan_id INTEGER NOT NULL REFERENCES plans (id),
    started_at TEXT NOT NULL,
    finished INTEGER NOT NULL,
    plan_document INTEGER NOT NULL REFERENCES documents (id),
    summary TEXT NOT NULL,
    result BLOB NOT NULL
  ) STRICT;
  CREATE INDEX runs_of_plan ON runs (plan_id);

  CREATE TABLE versions (
    id INTEGER PRIMARY KEY AUTOINCREMENT,
    plan_id INTEGER NOT NULL REFERENCES plans (id),
    created_at TEXT NOT NULL,
    kind TEXT NOT NULL,
    reason TEXT NOT NULL,
    plan_document INTEGER NOT NULL REFERENCES documents (id),
    draft_document INTEGER NOT NULL REFERENCES documents (id),
    roster_digest BLOB NOT NULL
  ) STRICT;
  CREATE INDEX versions_of_plan ON versions (plan_id);
  CREATE INDEX versions_by_roster ON versions (plan_id, roster_digest);

  -- Without references, since these two outlast a restore.
  CREATE TABLE calendars (plan_id INTEGER PRIMARY KEY, series TEXT NOT NULL UNIQUE, old_ids TEXT) STRICT;
  CREATE TABLE handouts (
    series TEXT NOT NULL,
    employee TEXT NOT NULL,
    name TEXT NOT NULL,
    sequence INTEGER NOT NULL,
    dates BLOB NOT NULL,
    PRIMARY KEY (series, employee)
  ) STRICT;`;

/** Moves the plans and drafts of versions and runs into documents, and begins the memory of calendar files. */
export function migrateTo2(database: Database): void {
  database.exec(TABLES);
  moveVersions(database);
  moveRuns(database);
  database.exec('DROP TABLE old_runs; DROP TABLE old_versions');
  keepCalendarIds(database);
}

/** One at a time, since all of them may not fit in memory. */
function* rowsOf<Row>(database: Database, table: string): Generator<Row> {
  const row = database.prepare<[number], Row>(`SELECT * FROM ${table} WHERE id = ?`);
  for (const id of database.prepare<[], number>(`SELECT id FROM ${table} ORDER BY plan_id, id`).pluck().all())
    yield row.get(id) as Row;
}

/** Garbled text is kept as it is: one row that could not be read before must not lock the user out of the rest. */
function parsed(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return text;
  }
}

function moveVersions(database: Database): void {
  const documents = new Documents(database);
  const insert = database.prepare(
    'INSERT INTO versions SELECT id, plan_id, created_at, kind, reason, ?, ?, ? FROM old_versions WHERE id = ?',
  );
  for (const row of rowsOf<{ id: number; plan_id: number; plan: string; draft: string }>(database, 'old_versions')) {
    const draft = parsed(row.draft) as { roster?: unknown } | null;
    insert.run(
      documents.write(row.plan_id, 'plan', parsed(row.plan)),
      documents.write(row.plan_id, 'draft', draft),
      digestOf(draft?.roster ?? null),
      row.id,
    );
  }
}

function moveRuns(database: Database): void {
  const documents = new Documents(database);
  const insert = database.prepare(
    'INSERT INTO runs SELECT id, plan_id, started_at, finished, ?, ?, ? FROM old_runs WHERE id = ?',
  );
  type Row = { id: number; plan_id: number; plan: string; outcome: string; trace: string };
  for (const row of rowsOf<Row>(database, 'old_runs')) {
    const outcome = parsed(row.outcome);
    const { status, objective, gap, seconds } = (outcome ?? {}) as Record<string, unknown>;
    insert.run(
      documents.write(row.plan_id, 'plan', parsed(row.plan)),
      JSON.stringify({ status, objective, gap, seconds }),
      pack({ outcome, trace: parsed(row.trace) }),
      row.id,
    );
  }
}

/**
 * Until now an event's id was only its person and date, and exports left no trace. A plan that was published itself, not
 * just copied from one that was, keeps those ids. So does any other with a roster, unless they are taken.
 */
function keepCalendarIds(database: Database): void {
  const candidates = database
    .prepare<[], { id: number; plan: string; published: number }>(
      `SELECT id, plan, id IN (SELECT min(plan_id) FROM versions WHERE kind = 'published' GROUP BY created_at) AS published
       FROM plans WHERE id IN (SELECT plan_id FROM drafts UNION SELECT plan_id FROM versions)
       ORDER BY published DESC, deleted_at IS NOT NULL, id`,
    )
    .all();
  const taken: { start: string; end: string; employees: string[] }[] = [];
  for (const { id, plan, published } of candidates) {
    const { start, end, employees: people = [] } = JSON.parse(plan) as Plan;
    const employees = people.map((person) => person.id);
    const isTaken = taken.some(
      (other) => other.start <= end && start <= other.end && other.employees.some((one) => employees.includes(one)),
    );
    if (isTaken && !published) continue;
    taken.push({ start, end, employees });
    database
      .prepare('INSERT INTO calendars VALUES (?, lower(hex(randomblob(16))), ?)')
      .run(id, JSON.stringify(taken.at(-1)));
  }
}
