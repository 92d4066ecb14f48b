import type { Work } from '../../shared/editing/work.ts';
import { InputError, message, type Message } from '../../shared/messages/message.ts';
import { messageSchema } from '../../shared/plan/format/fields.ts';
import { deltaBetween, type Delta } from '../../shared/storage/delta.ts';
import type { JournalEntry, Steps } from '../../shared/storage/journal.ts';
import { pack, unpack } from './packing.ts';
import { userName } from './signature.ts';
import type { Database, Now } from './sqlite.ts';

/** So many commands of each plan, or of linked plans together, can be undone. Older ones keep only their sentence. */
const UNDO_STEPS = 200;

type Way = 'undo' | 'redo';
type Row = Omit<JournalEntry, 'text' | 'changesPast' | 'undone'> & {
  text: string;
  changesPast: number;
  undone: number;
};

type StepRow = { id: number; planId: number; at: string; text: string; step: Buffer };

export interface NewEntry {
  id: string;
  kind: string;
  text: Message;
  changesPast?: boolean;
  versionId?: number;
  /** Of the entry that holds the step, where one command has changed several plans. */
  partOf?: number;
}

type Deltas = Record<Way, Delta>;
/** Those of the entry's own plan, and by id those of linked plans. */
type StepDeltas = Deltas & { others?: Record<number, Deltas> };

/** What one command has done to the stored states. Linked plans share one history of undo. */
export interface NewStep {
  chain: number[];
  changes: Map<number, { before: Work; after: Work }>;
}

export interface StoredStep {
  text: Message;
  time: number;
  /** By plan. */
  deltas: Map<number, Delta>;
}

const IN_CHAIN = 'plan_id IN (SELECT value FROM json_each(:chain))';

/** Who did what and when. Entries are only ever added. Those that can be undone or redone hold the deltas for it. */
export class JournalStore {
  private readonly database: Database;
  private readonly now: Now;

  constructor(database: Database, now: Now) {
    this.database = database;
    this.now = now;
  }

  /** The plan that a command went to, if its id was seen. */
  planOf(commandId: string): number | undefined {
    return this.database
      .prepare<[string], number>('SELECT plan_id FROM journal WHERE command_id = ?')
      .pluck()
      .get(commandId);
  }

  mark(planId: number): number {
    return (
      this.database
        .prepare<[number], number | null>('SELECT max(id) FROM journal WHERE plan_id = ?')
        .pluck()
        .get(planId) ?? 0
    );
  }

  kindsSince(planId: number, mark: number): string[] {
    return this.database
      .prepare<[number, number], string>('SELECT kind FROM journal WHERE plan_id = ? AND id > ?')
      .pluck()
      .all(planId, mark);
  }

  /** Newest first. */
  list(planId: number, limit: number): JournalEntry[] {
    return this.database
      .prepare<[number, number], Row>(
        'SELECT id, at, user, kind, text, changes_past AS changesPast, undone FROM journal WHERE plan_id = ? ORDER BY id DESC LIMIT ?',
      )
      .all(planId, limit)
      .map((row) => ({ ...row, text: textOf(row.text), changesPast: !!row.changesPast, undone: !!row.undone }));
  }

  /** With `step`, the entry can be undone, and what could be redone until now no longer can. Returns the entry's id. */
  add(planId: number, { id, kind, text, changesPast, versionId, partOf }: NewEntry, step?: NewStep): number {
    if (step)
      this.database
        .prepare(
          `UPDATE journal SET step = NULL WHERE ${IN_CHAIN} AND step IS NOT NULL AND (undone OR id <=
             (SELECT id FROM journal WHERE ${IN_CHAIN} AND step IS NOT NULL AND NOT undone ORDER BY id DESC LIMIT 1 OFFSET ${UNDO_STEPS - 1}))`,
        )
        .run({ chain: JSON.stringify(step.chain) });
    const { lastInsertRowid } = this.database
      .prepare(
        `INSERT INTO journal (plan_id, command_id, kind, at, user, text, changes_past, version_id, step, part_of)
         VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?)`,
      )
      .run(
        planId,
        id,
        kind,
        new Date(this.now()).toISOString(),
        userName(),
        JSON.stringify(text),
        Number(!!changesPast),
        versionId ?? null,
        step ? pack(deltasOf(planId, step)) : null,
        partOf ?? null,
      );
    return Number(lastInsertRowid);
  }

  /** Nothing that was done to these plans so far can be redone from now on, nor, unless `only` says so, undone. */
  seal(chain: number[], only?: 'redo'): void {
    this.database
      .prepare(`UPDATE journal SET step = NULL WHERE ${IN_CHAIN} AND step IS NOT NULL ${only ? 'AND undone' : ''}`)
      .run({ chain: JSON.stringify(chain) });
  }

  steps(chain: number[]): Steps {
    const [undo, redo] = (['undo', 'redo'] as const).map((way) => this.next(chain, way));
    return { undo: undo && textOf(undo.text), redo: redo && textOf(redo.text) };
  }

  /** Its deltas lead away from the states that are stored now. */
  step(chain: number[], way: Way): StoredStep {
    const row = this.next(chain, way);
    if (!row) throw new InputError(way === 'redo' ? message('fault.noRedo') : this.whyNoUndo(chain));
    const { others = {}, ...own } = unpack(row.step) as StepDeltas;
    const all = Object.entries({ ...others, [row.planId]: own });
    return {
      deltas: new Map(all.map(([id, deltas]) => [Number(id), deltas[way]])),
      text: textOf(row.text),
      time: Date.parse(row.at),
    };
  }

  /** Notes that the step has been taken. */
  take(chain: number[], way: Way): void {
    this.database
      .prepare('UPDATE journal SET undone = :undone WHERE id = :id OR part_of = :id')
      .run({ undone: Number(way === 'undo'), id: this.next(chain, way)?.id });
  }

  /** The latest that stands, or the earliest that is undone. */
  private next(chain: number[], way: Way): StepRow | undefined {
    const which = way === 'undo' ? 'NOT undone ORDER BY id DESC' : 'undone ORDER BY id';
    return this.database
      .prepare<{ chain: string }, StepRow>(
        `SELECT id, plan_id AS planId, at, text, step FROM journal WHERE id =
           (SELECT id FROM journal WHERE ${IN_CHAIN} AND step IS NOT NULL AND ${which} LIMIT 1)`,
      )
      .get({ chain: JSON.stringify(chain) });
  }

  private whyNoUndo(chain: number[]): Message {
    const query = `SELECT 1 FROM journal WHERE ${IN_CHAIN} AND kind IN ('month.close', 'month.reopen')`;
    const isClosed = this.database.prepare(query).get({ chain: JSON.stringify(chain) });
    return message(isClosed ? 'fault.noUndoClosed' : 'fault.noUndo');
  }
}

function deltasOf(planId: number, { changes }: NewStep): StepDeltas {
  const all = [...changes].map(([id, { before, after }]): [number, Deltas] => [
    id,
    { undo: deltaBetween(after, before), redo: deltaBetween(before, after) },
  ]);
  const { [planId]: own, ...others } = Object.fromEntries(all);
  return { ...own, ...(all.length > 1 && { others }) };
}

/** One garbled sentence must not keep a plan from opening. */
function textOf(text: string): Message {
  try {
    return messageSchema.parse(JSON.parse(text));
  } catch {
    return message('backups.unreadable');
  }
}
