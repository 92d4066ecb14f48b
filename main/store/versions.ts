import type { StoredDraft } from '../../shared/api.ts';
import { InputError, message, type Message } from '../../shared/messages/message.ts';
import { parsePlan } from '../../shared/plan/parse.ts';
import type { Plan } from '../../shared/plan/schema.ts';
import type { Draft, Occasion, Version, VersionSummary } from '../../shared/versions.ts';
import type { Database } from './database.ts';

type Row = Omit<VersionSummary, 'reason'> & { reason: string };
const SUMMARY = 'id, created_at AS createdAt, kind, reason';

/** Each plan's draft roster and its versions. Versions are only ever added. */
export class VersionStore {
  private readonly database: Database;

  constructor(database: Database) {
    this.database = database;
  }

  draft(planId: number): StoredDraft {
    const row = this.database
      .prepare<[number], { revision: number; draft: string }>('SELECT revision, draft FROM drafts WHERE plan_id = ?')
      .get(planId);
    return { revision: row?.revision ?? 0, draft: JSON.parse(row?.draft ?? 'null') as Draft | null };
  }

  /** Returns the new revision. Refuses if someone else has saved since `revision` was read. */
  saveDraft(planId: number, { revision, draft }: StoredDraft): number {
    const { changes } = this.database
      .prepare(
        `INSERT INTO drafts (plan_id, revision, draft) VALUES (:planId, :revision + 1, :draft)
         ON CONFLICT DO UPDATE SET revision = revision + 1, draft = :draft WHERE revision = :revision`,
      )
      .run({ planId, revision: BigInt(revision), draft: JSON.stringify(draft) });
    if (changes === 0) throw new InputError(message('fault.staleEdit'));
    return revision + 1;
  }

  /** Newest first. */
  list(planId: number): VersionSummary[] {
    return this.database
      .prepare<[number], Row>(`SELECT ${SUMMARY} FROM versions WHERE plan_id = ? ORDER BY id DESC`)
      .all(planId)
      .map((row) => ({ ...row, reason: JSON.parse(row.reason) as Message }));
  }

  get(id: number): Version {
    const row = this.database
      .prepare<[number], Row & { plan: string; draft: string }>(
        `SELECT ${SUMMARY}, plan, draft FROM versions WHERE id = ?`,
      )
      .get(id);
    if (!row) throw new InputError(message('fault.noRoster'));
    return {
      ...row,
      reason: JSON.parse(row.reason) as Message,
      plan: parsePlan(JSON.parse(row.plan)),
      draft: JSON.parse(row.draft) as Draft,
    };
  }

  add(
    planId: number,
    { kind, reason }: Occasion,
    plan: Plan,
    draft: Draft,
    createdAt = new Date().toISOString(),
  ): void {
    this.database
      .prepare('INSERT INTO versions (plan_id, created_at, kind, reason, draft, plan) VALUES (?, ?, ?, ?, ?, ?)')
      .run(planId, createdAt, kind, JSON.stringify(reason), JSON.stringify(draft), JSON.stringify(plan));
  }

  /** Due before something replaces the draft: what was edited by hand becomes a version first. */
  keepEdits(planId: number, plan: Plan): void {
    const { draft } = this.draft(planId);
    const kept = this.database
      .prepare("SELECT 1 FROM versions WHERE plan_id = ? AND draft -> 'roster' = json(?)")
      .get(planId, JSON.stringify(draft?.roster ?? {}));
    if (draft && !kept) this.add(planId, { kind: 'edited', reason: message('version.edited') }, plan, draft);
  }
}
