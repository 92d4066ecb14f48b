import type { StoredPlan } from '../../shared/api.ts';
import type { Shelf } from '../../shared/editing/work.ts';
import { InputError, message } from '../../shared/messages/message.ts';
import type { Plan } from '../../shared/plan/format/schema.ts';
import { parsePlan } from '../../shared/rules/parse-plan.ts';
import type { PlanSummary } from '../../shared/storage/plan-list.ts';
import type { IsoDate } from '../../shared/time/dates.ts';
import type { Database, Now } from './sqlite.ts';

type Row = Omit<PlanSummary, 'deleted' | 'follows' | 'isPublished'> & {
  deleted: number;
  follows: number | null;
  published: number;
};

export class PlanStore {
  private readonly database: Database;
  private readonly now: Now;
  private stamping?: { get(id: number): string | undefined };

  constructor(database: Database, now: Now = () => Date.now()) {
    this.database = database;
    this.now = now;
  }

  list(): PlanSummary[] {
    return this.database
      .prepare<[], Row>(
        `SELECT id, plan ->> 'name' AS name, plan ->> 'start' AS start, plan ->> 'end' AS end,
                json_array_length(plan, '$.employees') AS people, updated_at AS updatedAt,
                deleted_at IS NOT NULL AS deleted, (SELECT follows FROM links WHERE plan_id = id AND is_live) AS follows,
                EXISTS (SELECT 1 FROM versions WHERE plan_id = plans.id AND kind = 'published') AS published
         FROM plans ORDER BY updated_at DESC, id DESC`,
      )
      .all()
      .map(({ follows, published, ...row }) => ({
        ...row,
        deleted: row.deleted === 1,
        ...(follows !== null && { follows }),
        ...(published === 1 && { isPublished: true }),
      }));
  }

  create(plan: Plan): StoredPlan {
    const { lastInsertRowid } = this.database
      .prepare('INSERT INTO plans (revision, plan, updated_at) VALUES (1, ?, ?)')
      .run(JSON.stringify(plan), new Date(this.now()).toISOString());
    return { id: Number(lastInsertRowid), revision: 1, plan };
  }

  get(id: number): StoredPlan {
    const row = this.database
      .prepare<[number], { revision: number; plan: string }>(
        'SELECT revision, plan FROM plans WHERE id = ? AND deleted_at IS NULL',
      )
      .get(id);
    if (!row) throw new InputError(message('fault.noPlan'));
    return { id, revision: row.revision, plan: parsePlan(JSON.parse(row.plan)) };
  }

  revisionOf(id: number): { revision: number; draftRevision: number; deleted: number } {
    const row = this.database
      .prepare<[number], { revision: number; draftRevision: number; deleted: number }>(
        `SELECT plans.revision, coalesce(drafts.revision, 0) AS draftRevision, deleted_at IS NOT NULL AS deleted
         FROM plans LEFT JOIN drafts ON plan_id = id WHERE id = ?`,
      )
      .get(id);
    if (!row) throw new InputError(message('fault.noPlan'));
    return row;
  }

  /** Changes whenever the plan or its draft does. It reads neither, so asking it of ten years costs nothing. */
  stampOf(id: number): string {
    this.stamping ??= this.database
      .prepare<[number], string>(
        "SELECT plans.revision || '.' || coalesce(drafts.revision, 0) FROM plans LEFT JOIN drafts ON plan_id = id WHERE id = ?",
      )
      .pluck();
    return this.stamping.get(id) ?? '';
  }

  /** From the first day of one plan to the last of another. */
  datesOf(one: number, other: number): { first: IsoDate; last: IsoDate } {
    const read = (id: number, field: string): IsoDate =>
      this.database
        .prepare<[string, number], IsoDate>('SELECT plan ->> ? FROM plans WHERE id = ?')
        .pluck()
        .get(field, id) ?? '';
    return { first: read(one, 'start'), last: read(other, 'end') };
  }

  shelf(id: number): Shelf {
    const query = "SELECT iif(json_valid(shelf), shelf, '{}') FROM plans WHERE id = ?";
    return JSON.parse(this.database.prepare<[number], string>(query).pluck().get(id) ?? '{}') as Shelf;
  }

  saveShelf(id: number, shelf: Shelf): void {
    this.database.prepare('UPDATE plans SET shelf = ? WHERE id = ?').run(JSON.stringify(shelf), id);
  }

  /** Returns the new revision. Refuses if someone else has saved since `revision` was read. */
  save({ id, revision, plan }: StoredPlan): number {
    const { changes } = this.database
      .prepare('UPDATE plans SET plan = ?, revision = revision + 1, updated_at = ? WHERE id = ? AND revision = ?')
      .run(JSON.stringify(plan), new Date(this.now()).toISOString(), id, revision);
    if (changes === 0) throw new InputError(message('fault.staleEdit'));
    return revision + 1;
  }

  /** Notes that the plan's roster has changed. Returns its revision, and refuses as `save` does. */
  touch(id: number, revision: number): number {
    const { changes } = this.database
      .prepare('UPDATE plans SET updated_at = ? WHERE id = ? AND revision = ?')
      .run(new Date(this.now()).toISOString(), id, revision);
    if (changes === 0) throw new InputError(message('fault.staleEdit'));
    return revision;
  }

  /** A deleted plan is only marked, so there is always a way back. */
  setDeleted(id: number, deleted: boolean): void {
    this.database
      .prepare('UPDATE plans SET deleted_at = ? WHERE id = ?')
      .run(deleted ? new Date(this.now()).toISOString() : null, id);
  }
}
