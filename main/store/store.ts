import type { Answers, Input, StoredPlan } from '../../shared/api.ts';
import type { Work } from '../../shared/editing/work.ts';
import { InputError, message } from '../../shared/messages/message.ts';
import { parsePlan } from '../../shared/rules/parse-plan.ts';
import type { PlanArchive } from '../../shared/storage/versions.ts';
import { CalendarStore } from './calendars.ts';
import { ClosedMonthStore } from './closed-months.ts';
import { JournalStore } from './journal.ts';
import { PlanStore } from './plans.ts';
import { RunStore } from './runs.ts';
import type { Database, Now } from './sqlite.ts';
import { unpackVersions } from './version-list.ts';
import { VersionStore } from './versions.ts';

type Revisions = Answers['plans.save'];

export interface Parts extends Pick<Input<'plans.save'>, 'revision' | 'occasion'> {
  plan?: boolean;
  draft?: { revision: number };
}

export interface StoredWork extends Revisions {
  work: Work;
}

/** The tables, and the writes that span several of them. Each of those is one transaction. */
export class Store {
  readonly database: Database;
  readonly now: Now;
  readonly calendars: CalendarStore;
  readonly closedMonths: ClosedMonthStore;
  readonly journal: JournalStore;
  readonly plans: PlanStore;
  readonly runs: RunStore;
  readonly versions: VersionStore;
  /** The state that was last read or written, since reading and checking a large plan takes longer than a command. */
  private latest?: StoredWork & { id: number };

  constructor(database: Database, now: Now = () => Date.now()) {
    this.database = database;
    this.now = now;
    this.calendars = new CalendarStore(database, now);
    this.closedMonths = new ClosedMonthStore(database);
    this.journal = new JournalStore(database, now);
    this.plans = new PlanStore(database, now);
    this.runs = new RunStore(database, now);
    this.versions = new VersionStore(database, now);
  }

  load(id: number): StoredWork {
    const { revision, draftRevision, deleted } = this.plans.revisionOf(id);
    if (deleted) throw new InputError(message('fault.noPlan'));
    const { latest } = this;
    if (latest?.id === id && latest.revision === revision && latest.draftRevision === draftRevision) return latest;
    const work = { plan: this.plans.get(id).plan, draft: this.versions.draft(id).draft, shelf: this.plans.shelf(id) };
    this.latest = { id, revision, draftRevision, work };
    return this.latest;
  }

  /** Writes the parts of `work` that are named, each on the revision that is given for it. */
  save(id: number, work: Work, { revision, plan, draft, occasion }: Parts): Revisions & { versionId?: number } {
    const { plans, versions } = this;
    return this.atomically(() => {
      const before = this.load(id);
      if (occasion?.kind === 'change' && draft) versions.keepLatest(id, before.work.plan);
      else if (occasion && draft) versions.keepEdits(id, before.work.plan);
      const saved = {
        revision: plan ? plans.save({ id, revision, plan: work.plan }) : plans.touch(id, revision),
        draftRevision: draft ? versions.saveDraft(id, { ...draft, draft: work.draft }) : before.draftRevision,
      };
      if (work.shelf !== before.work.shelf) plans.saveShelf(id, work.shelf);
      this.latest = { id, ...saved, work };
      return occasion && work.draft
        ? { ...saved, versionId: versions.add(id, occasion, work.plan, work.draft) }
        : saved;
    });
  }

  archive(id: number): PlanArchive {
    const { plans, versions } = this;
    return {
      plan: plans.get(id).plan,
      draft: versions.draft(id).draft,
      versions: [...unpackVersions(versions.all(id))],
    };
  }

  create({ plan, draft, versions = [] }: PlanArchive): StoredPlan {
    return this.atomically(() => {
      const created = this.plans.create(plan);
      if (draft) this.versions.saveDraft(created.id, { revision: 0, draft });
      this.versions.addAll(created.id, unpackVersions(versions));
      if (plan.closedUntil) this.closedMonths.follow(created.id, { plan, draft: draft ?? null, shelf: {} });
      return created;
    });
  }

  duplicate(id: number, name: string): StoredPlan {
    return this.atomically(() => {
      const plan = parsePlan({ ...this.plans.get(id).plan, name });
      const copy = this.create({ plan, draft: this.versions.draft(id).draft });
      this.versions.copy(id, copy.id);
      this.runs.copy(id, copy.id);
      this.closedMonths.copy(id, copy.id);
      return copy;
    });
  }

  /** When a plan or a version last changed, or null if there are none. */
  lastChange(): string | null {
    const query = `SELECT max(at) FROM (SELECT updated_at AS at FROM plans UNION ALL SELECT deleted_at FROM plans
                                        UNION ALL SELECT created_at FROM versions)`;
    return this.database.prepare<[], string | null>(query).pluck().get() ?? null;
  }

  lastCommand(): string | undefined {
    return this.database.prepare<[], string>('SELECT command_id FROM journal ORDER BY id DESC LIMIT 1').pluck().get();
  }

  setting(name: string): unknown {
    return JSON.parse(
      this.database.prepare<[string], string>('SELECT value FROM settings WHERE name = ?').pluck().get(name) ?? 'null',
    );
  }

  setSetting(name: string, value: unknown): void {
    this.database
      .prepare('INSERT OR REPLACE INTO settings (name, value) VALUES (?, ?)')
      .run(name, JSON.stringify(value));
  }

  atomically<T>(work: () => T): T {
    try {
      return this.database.transaction(work).immediate();
    } catch (error) {
      this.latest = undefined;
      throw error;
    }
  }
}
