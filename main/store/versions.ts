import type { StoredDraft } from '../../shared/api.ts';
import { InputError, message, type Message } from '../../shared/messages/message.ts';
import type { Lines } from '../../shared/plan/duties/roster.ts';
import { ownPart } from '../../shared/plan/format/own-part.ts';
import type { Plan } from '../../shared/plan/format/schema.ts';
import { parsePlan } from '../../shared/rules/parse-plan.ts';
import { isSame } from '../../shared/storage/delta.ts';
import type {
  Draft,
  Occasion,
  Signature,
  Version,
  VersionSummary,
  WholeVersion,
} from '../../shared/storage/versions.ts';
import { digestOf, Documents } from './documents.ts';
import { readable } from './packing.ts';
import { sign } from './signature.ts';
import type { Database, Now } from './sqlite.ts';

type Row = Omit<VersionSummary, 'reason' | 'signature' | 'undone'> & { reason: string; signature: string | null };
type WholeRow = Row & { plan: number; draft: number };
const SUMMARY = 'id, created_at AS createdAt, kind, reason, signature';
const WHOLE = `SELECT ${SUMMARY}, plan_document AS plan, draft_document AS draft FROM versions`;

/** Each plan's draft roster and its versions. Versions are only ever added. */
export class VersionStore {
  private readonly database: Database;
  private readonly now: Now;

  constructor(database: Database, now: Now = () => Date.now()) {
    this.database = database;
    this.now = now;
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
      .prepare<[number], Row & { undone: number }>(
        `SELECT ${SUMMARY}, EXISTS (SELECT 1 FROM journal WHERE undone AND version_id = versions.id) AS undone
         FROM versions WHERE plan_id = ? ORDER BY id DESC`,
      )
      .all(planId)
      .map((row) => ({ id: row.id, ...summaryOf(row), ...(row.undone === 1 && { undone: true }) }));
  }

  get(id: number): Version {
    const row = this.database.prepare<[number], WholeRow>(`${WHOLE} WHERE id = ?`).get(id);
    if (!row) throw new InputError(message('fault.noRoster'));
    const version = versionOf(row, new Documents(this.database));
    return { id, ...version, plan: parsePlan(version.plan) };
  }

  /** Oldest first, one at a time, and as they were stored. They share their unchanged parts. Damaged ones are left out. */
  *all(planId: number, kind?: Occasion['kind']): Generator<WholeVersion> {
    const documents = new Documents(this.database);
    const rows = this.database.prepare<[number], WholeRow>(`${WHOLE} WHERE plan_id = ? ORDER BY id`).all(planId);
    for (const row of rows) {
      const version = (!kind || row.kind === kind) && readable(() => versionOf(row, documents));
      if (version) yield version;
    }
  }

  /** Returns the version's id. */
  add(planId: number, { kind, reason }: Occasion, plan: Plan, draft: Draft): number {
    const time = this.now();
    const isSigned = kind === 'published' || this.publishedId(planId) !== undefined;
    const signature = isSigned && sign(plan, draft, time, this.published(planId));
    const createdAt = new Date(time).toISOString();
    this.addAll(planId, [{ createdAt, kind, reason, ...(signature && { signature }), plan, draft }]);
    return this.database.prepare<[], number>('SELECT max(id) FROM versions').pluck().get() ?? 0;
  }

  /** Of the latest that was published. */
  publishedId(planId: number): number | undefined {
    const query = "SELECT max(id) FROM versions WHERE plan_id = ? AND kind = 'published'";
    return this.database.prepare<[number], number | null>(query).pluck().get(planId) ?? undefined;
  }

  /** Undefined too if it is damaged, which must not stop the next publication. */
  published(planId: number): Version | undefined {
    const id = this.publishedId(planId);
    return id === undefined ? undefined : readable(() => this.get(id));
  }

  addAll(planId: number, versions: Iterable<WholeVersion>): void {
    const documents = new Documents(this.database);
    const insert = this.database.prepare(
      `INSERT INTO versions (plan_id, created_at, kind, reason, plan_document, draft_document, roster_digest, signature)
       VALUES (?, ?, ?, ?, ?, ?, ?, ?)`,
    );
    for (const { createdAt, kind, reason, signature, plan, draft } of versions) {
      const content = [documents.write(planId, 'plan', plan), documents.write(planId, 'draft', draft)];
      insert.run(
        planId,
        createdAt,
        kind,
        JSON.stringify(reason),
        ...content,
        digestOfLines(draft),
        signature ? JSON.stringify(signature) : null,
      );
    }
  }

  copy(fromPlan: number, toPlan: number): void {
    this.database
      .prepare(
        `INSERT INTO versions (plan_id, created_at, kind, reason, plan_document, draft_document, roster_digest, signature)
         SELECT ?, created_at, kind, reason, plan_document, draft_document, roster_digest, signature
         FROM versions WHERE plan_id = ? ORDER BY id`,
      )
      .run(toPlan, fromPlan);
  }

  /** Due before something replaces the draft: what was edited by hand becomes a version first. */
  keepEdits(planId: number, plan: Plan): void {
    const { draft } = this.draft(planId);
    if (!draft) return;
    const kept = this.database
      .prepare('SELECT 1 FROM versions WHERE plan_id = ? AND roster_digest = ?')
      .get(planId, digestOfLines(draft));
    if (!kept) this.add(planId, { kind: 'edited', reason: message('version.edited') }, plan, draft);
  }

  /** Due before a change: "Well again" reads the roster and the times as they were from the version before it. */
  keepLatest(planId: number, plan: Plan): void {
    const { draft } = this.draft(planId);
    const id = this.database
      .prepare<[number], number | null>(
        `SELECT max(id) FROM versions
         WHERE plan_id = ? AND NOT EXISTS (SELECT 1 FROM journal WHERE undone AND version_id = versions.id)`,
      )
      .pluck()
      .get(planId);
    const latest = id ? readable(() => this.get(id)) : undefined;
    const stateOf = (one: Plan, { roster, secondLine }: Draft): unknown => [
      ownPart(one).adjustments,
      roster,
      secondLine,
    ];
    if (draft && !(latest && isSame(stateOf(latest.plan, latest.draft), stateOf(plan, draft))))
      this.add(planId, { kind: 'edited', reason: message('version.edited') }, plan, draft);
  }
}

function summaryOf({ createdAt, kind, reason, signature }: Row): Omit<VersionSummary, 'id'> {
  return {
    createdAt,
    kind,
    reason: JSON.parse(reason) as Message,
    ...(signature && { signature: JSON.parse(signature) as Signature }),
  };
}

function versionOf(row: WholeRow, documents: Documents): WholeVersion {
  return { ...summaryOf(row), plan: documents.read(row.plan) as Plan, draft: documents.read(row.draft) as Draft };
}

/** Without a second line it is the roster's own digest, which stored versions have. */
function digestOfLines({ roster, secondLine }: Lines): ReturnType<typeof digestOf> {
  return digestOf(secondLine ? [roster, secondLine] : roster);
}
