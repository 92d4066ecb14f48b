import type { Step } from '../../shared/editing/commands/edit.ts';
import type { Work } from '../../shared/editing/work.ts';
import { InputError, message, type Message } from '../../shared/messages/message.ts';
import { messageSchema } from '../../shared/plan/format/fields.ts';
import { applyDelta, deltaBetween, type Delta } from '../../shared/storage/delta.ts';
import type { JournalEntry, Steps } from '../../shared/storage/journal.ts';
import { pack, unpack } from './packing.ts';
import { userName } from './signature.ts';
import type { Database, Now } from './sqlite.ts';

/** So many commands of each plan can be undone. Older ones keep only their sentence. */
const UNDO_STEPS = 200;

type Way = 'undo' | 'redo';
type Row = Omit<JournalEntry, 'text' | 'changesPast' | 'undone'> & {
  text: string;
  changesPast: number;
  undone: number;
};

export interface NewEntry {
  id: string;
  kind: string;
  text: Message;
  changesPast?: boolean;
  versionId?: number;
}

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

  /** With `step`, the entry can be undone, and what could be redone until now no longer can. */
  add(
    planId: number,
    { id, kind, text, changesPast, versionId }: NewEntry,
    step?: { before: Work; after: Work },
  ): void {
    const deltas =
      step && pack({ undo: deltaBetween(step.after, step.before), redo: deltaBetween(step.before, step.after) });
    if (deltas)
      this.database
        .prepare(
          `UPDATE journal SET step = NULL WHERE plan_id = :planId AND step IS NOT NULL AND (undone OR id <=
             (SELECT id FROM journal WHERE plan_id = :planId AND step IS NOT NULL AND NOT undone ORDER BY id DESC LIMIT 1 OFFSET ${UNDO_STEPS - 1}))`,
        )
        .run({ planId });
    this.database
      .prepare(
        'INSERT INTO journal (plan_id, command_id, kind, at, user, text, changes_past, version_id, step) VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?)',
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
        deltas ?? null,
      );
  }

  /** Nothing that was done so far can be undone or redone from now on. */
  seal(planId: number): void {
    this.database.prepare('UPDATE journal SET step = NULL WHERE plan_id = ? AND step IS NOT NULL').run(planId);
  }

  steps(planId: number): Steps {
    const [undo, redo] = (['undo', 'redo'] as const).map((way) => this.next(planId, way));
    return { undo: undo && textOf(undo.text), redo: redo && textOf(redo.text) };
  }

  /** `work` is the plan's state now, which the deltas lead away from. */
  step(planId: number, way: Way, work: Work): Step {
    const row = this.next(planId, way);
    if (!row) throw new InputError(way === 'redo' ? message('fault.noRedo') : this.whyNoUndo(planId));
    const deltas = unpack(row.step) as Record<Way, Delta>;
    return { work: applyDelta(work, deltas[way]) as Work, text: textOf(row.text), time: Date.parse(row.at) };
  }

  /** Notes that the step has been taken. */
  take(planId: number, way: Way): void {
    this.database
      .prepare('UPDATE journal SET undone = ? WHERE id = ?')
      .run(Number(way === 'undo'), this.next(planId, way)?.id);
  }

  /** The latest that stands, or the earliest that is undone. */
  private next(planId: number, way: Way): { id: number; at: string; text: string; step: Buffer } | undefined {
    const which = way === 'undo' ? 'NOT undone ORDER BY id DESC' : 'undone ORDER BY id';
    return this.database
      .prepare<[number], { id: number; at: string; text: string; step: Buffer }>(
        `SELECT id, at, text, step FROM journal WHERE plan_id = ? AND step IS NOT NULL AND ${which} LIMIT 1`,
      )
      .get(planId);
  }

  private whyNoUndo(planId: number): Message {
    const query = "SELECT 1 FROM journal WHERE plan_id = ? AND kind IN ('month.close', 'month.reopen')";
    return message(this.database.prepare(query).get(planId) ? 'fault.noUndoClosed' : 'fault.noUndo');
  }
}

/** One garbled sentence must not keep a plan from opening. */
function textOf(text: string): Message {
  try {
    return messageSchema.parse(JSON.parse(text));
  } catch {
    return message('backups.unreadable');
  }
}
