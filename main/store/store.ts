import type { Answers, Input, StoredPlan } from '../../shared/api.ts';
import { standalone } from '../../shared/editing/chain/amid.ts';
import type { Work } from '../../shared/editing/work.ts';
import { InputError, message } from '../../shared/messages/message.ts';
import { ownPart } from '../../shared/plan/format/own-part.ts';
import { parsePlan } from '../../shared/rules/parse-plan.ts';
import type { PlanArchive } from '../../shared/storage/versions.ts';
import { CalendarStore } from './calendars.ts';
import { Chains, neighboursOf } from './chains.ts';
import { ClosedMonthStore } from './closed-months.ts';
import { JournalStore } from './journal.ts';
import { LinkStore } from './links.ts';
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

interface Remembered {
  stamp: string;
  work: Work;
}

const REMEMBERED_PLANS = 12;

function recall(cache: Map<number, Remembered>, id: number, stamp: string, read: () => Work): Work {
  const known = cache.get(id);
  const work = known?.stamp === stamp ? known.work : read();
  cache.delete(id);
  cache.set(id, { stamp, work });
  for (const oldest of [...cache.keys()].slice(0, -REMEMBERED_PLANS)) cache.delete(oldest);
  return work;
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
  readonly links: LinkStore;
  readonly chains: Chains;
  /** By plan, as it is stored and as it is read, since reading and checking a large one takes longer than a command. */
  private readonly stored = new Map<number, Remembered>();
  private readonly read = new Map<number, Remembered>();

  constructor(database: Database, now: Now = () => Date.now()) {
    this.database = database;
    this.now = now;
    this.calendars = new CalendarStore(database, now);
    this.closedMonths = new ClosedMonthStore(database);
    this.journal = new JournalStore(database, now);
    this.plans = new PlanStore(database, now);
    this.runs = new RunStore(database, now);
    this.versions = new VersionStore(database, now);
    this.links = new LinkStore(database);
    this.chains = new Chains({
      links: this.links,
      own: (id) => this.own(id),
      stamp: (id) => this.plans.stampOf(id),
      closed: (id) => this.closedMonths.list(id),
    });
  }

  /** With what the plan reads from those that it is linked to, as they are now. */
  load(id: number): StoredWork {
    const { revision, draftRevision, deleted } = this.plans.revisionOf(id);
    if (deleted) throw new InputError(message('fault.noPlan'));
    return {
      revision,
      draftRevision,
      work: recall(this.read, id, this.stampOfChain(id), () => this.chains.reader()(id)),
    };
  }

  /** Without it. Undo works on this, so that a step stays good whatever a neighbour has done since. */
  own(id: number): Work {
    return recall(this.stored, id, this.plans.stampOf(id), () => {
      const follows = this.links.all().get(id);
      const [{ plan }, { draft }] = [this.plans.get(id), this.versions.draft(id)];
      return { plan, draft, shelf: this.plans.shelf(id), ...(follows !== undefined && { follows }) };
    });
  }

  get(id: number): StoredPlan {
    const { revision, work } = this.load(id);
    return { id, revision, plan: work.plan };
  }

  /** The plan and all that it is linked to, in the order of their dates. */
  chainOf(id: number): number[] {
    const { earlier, later } = neighboursOf(id, this.links.all());
    return [...earlier.toReversed(), id, ...later];
  }

  /**
   * Writes the parts of `work` that are named, each on the revision that is given for it. `before` is needed where a linked
   * plan has been written just now, and the two do not agree until this one is.
   */
  save(id: number, work: Work, parts: Parts, before = this.load(id)): Revisions & { versionId?: number } {
    const { plans, versions } = this;
    const { revision, plan, draft, occasion } = parts;
    return this.atomically(() => {
      if (occasion?.kind === 'change' && draft) versions.keepLatest(id, before.work.plan);
      else if (occasion && draft) versions.keepEdits(id, before.work.plan);
      const own = work.plan.linked ? { ...work, plan: plan ? ownPart(work.plan) : this.own(id).plan } : work;
      const saved = {
        revision: plan ? plans.save({ id, revision, plan: own.plan }) : plans.touch(id, revision),
        draftRevision: draft ? versions.saveDraft(id, { ...draft, draft: work.draft }) : before.draftRevision,
      };
      if (work.shelf !== before.work.shelf) plans.saveShelf(id, work.shelf);
      if (work.follows !== before.work.follows) this.links.set(id, work.follows);
      this.stored.set(id, { stamp: plans.stampOf(id), work: own });
      this.noteRead(id, work);
      return occasion && work.draft
        ? { ...saved, versionId: versions.add(id, occasion, work.plan, work.draft) }
        : saved;
    });
  }

  /** Says what `load` would give now. */
  noteRead(id: number, work: Work): void {
    this.read.set(id, { stamp: this.stampOfChain(id), work });
  }

  archive(id: number): PlanArchive {
    const { plan, draft } = standalone(this.load(id).work);
    return { plan, draft, versions: [...unpackVersions(this.versions.all(id))] };
  }

  create(archive: PlanArchive): StoredPlan {
    const { plan, draft, versions = [] } = standalone(archive);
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
      const plan = parsePlan({ ...this.load(id).work.plan, name });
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
      for (const cache of [this.stored, this.read]) cache.clear();
      this.chains.forget();
      throw error;
    }
  }

  private stampOfChain(id: number): string {
    return this.chainOf(id)
      .map((one) => `${one}:${this.plans.stampOf(one)}`)
      .join(' ');
  }
}
