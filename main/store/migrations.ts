import { migrateTo2 } from './migration-2.ts';
import type { Database } from './sqlite.ts';

/** SQL, or code where rows must be rewritten. */
export type Migration = string | ((database: Database) => void);

/** Step n takes a database from version n - 1 to n. Released steps never change; add one at the end. */
export const MIGRATIONS: readonly Migration[] = [
  `CREATE TABLE plans (
     id INTEGER PRIMARY KEY AUTOINCREMENT,
     revision INTEGER NOT NULL,
     plan TEXT NOT NULL,
     updated_at TEXT NOT NULL,
     deleted_at TEXT
   ) STRICT;
   CREATE TABLE runs (
     id INTEGER PRIMARY KEY AUTOINCREMENT,
     plan_id INTEGER NOT NULL REFERENCES plans (id),
     started_at TEXT NOT NULL,
     finished INTEGER NOT NULL,
     outcome TEXT NOT NULL,
     trace TEXT NOT NULL,
     plan TEXT NOT NULL
   ) STRICT;
   CREATE INDEX runs_of_plan ON runs (plan_id);

   CREATE TABLE drafts (
     plan_id INTEGER PRIMARY KEY REFERENCES plans (id),
     revision INTEGER NOT NULL,
     draft TEXT NOT NULL
   ) STRICT;

   CREATE TABLE versions (
     id INTEGER PRIMARY KEY AUTOINCREMENT,
     plan_id INTEGER NOT NULL REFERENCES plans (id),
     created_at TEXT NOT NULL,
     kind TEXT NOT NULL,
     reason TEXT NOT NULL,
     draft TEXT NOT NULL,
     plan TEXT NOT NULL
   ) STRICT;
   CREATE INDEX versions_of_plan ON versions (plan_id);

   CREATE TABLE settings (name TEXT PRIMARY KEY, value TEXT NOT NULL) STRICT;`,
  migrateTo2,
  'ALTER TABLE versions ADD COLUMN signature TEXT',
  `ALTER TABLE plans ADD COLUMN shelf TEXT NOT NULL DEFAULT '{}';

   CREATE TABLE journal (
     id INTEGER PRIMARY KEY AUTOINCREMENT,
     plan_id INTEGER NOT NULL REFERENCES plans (id),
     command_id TEXT NOT NULL UNIQUE,
     kind TEXT NOT NULL,
     at TEXT NOT NULL,
     user TEXT NOT NULL,
     text TEXT NOT NULL,
     changes_past INTEGER NOT NULL,
     version_id INTEGER REFERENCES versions (id),
     undone INTEGER NOT NULL DEFAULT 0,
     step BLOB
   ) STRICT;
   CREATE INDEX journal_of_plan ON journal (plan_id);
   CREATE INDEX steps_of_plan ON journal (plan_id) WHERE step IS NOT NULL;
   CREATE INDEX undone_versions ON journal (version_id) WHERE undone;

   CREATE TABLE closed_months (
     plan_id INTEGER NOT NULL REFERENCES plans (id),
     last_day TEXT NOT NULL,
     month BLOB NOT NULL,
     PRIMARY KEY (plan_id, last_day)
   ) STRICT;`,
  `CREATE TABLE links (
     plan_id INTEGER PRIMARY KEY REFERENCES plans (id),
     follows INTEGER NOT NULL REFERENCES plans (id),
     is_live INTEGER NOT NULL
   ) STRICT;
   CREATE UNIQUE INDEX one_follower ON links (follows) WHERE is_live;

   CREATE TABLE handovers (
     plan_id INTEGER PRIMARY KEY REFERENCES plans (id),
     basis TEXT NOT NULL,
     handover BLOB NOT NULL
   ) STRICT;

   ALTER TABLE journal ADD COLUMN part_of INTEGER;
   CREATE INDEX parts_of_entry ON journal (part_of) WHERE part_of IS NOT NULL;`,
];
