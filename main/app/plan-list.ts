import { randomUUID } from 'node:crypto';
import type { StoredPlan } from '../../shared/api.ts';
import { InputError, message, type Message } from '../../shared/messages/message.ts';
import { parsePlan } from '../../shared/rules/parse-plan.ts';
import type { PlanArchive } from '../../shared/storage/versions.ts';
import type { Link } from '../store/links.ts';
import type { Store } from '../store/store.ts';
import type { Commands } from './commands.ts';

/** Commands that add a plan or put one away. They take their turn in the same queue, and are journalled with the plan. */
export class PlanList {
  private readonly store: Store;
  private readonly commands: Commands;

  constructor(store: Store, commands: Commands) {
    this.store = store;
    this.commands = commands;
  }

  create(archive: PlanArchive, commandId?: string, follows?: number): Promise<StoredPlan> {
    const make = (): [StoredPlan, Message] => {
      const created = this.store.create({ ...archive, plan: parsePlan(archive.plan) });
      return [created, message('did.created', { name: created.plan.name })];
    };
    return this.once(
      'plan.create',
      commandId,
      make,
      (id) => follows !== undefined && this.link({ planId: id, follows }),
    );
  }

  duplicate(id: number, name: string, commandId?: string): Promise<StoredPlan> {
    return this.once('plan.duplicate', commandId, () => [
      this.store.duplicate(id, name),
      message('did.copied', { name: this.store.plans.get(id).plan.name }),
    ]);
  }

  /** A deleted plan is only marked, so there is always a way back. */
  setDeleted(id: number, deleted: boolean): Promise<null> {
    const { store } = this;
    return this.commands.inTurn(() => {
      if (!store.plans.list().some((plan) => plan.id === id && plan.deleted !== deleted)) return null;
      const chain = store.chainOf(id);
      store.atomically(() => {
        if (deleted) this.unlink(id);
        store.plans.setDeleted(id, deleted);
        const [kind, key] = deleted
          ? (['plan.delete', 'did.deleted'] as const)
          : (['plan.restore', 'did.undeleted'] as const);
        store.journal.add(id, { id: randomUUID(), kind, text: message(key) });
        if (!deleted && store.closedMonths.lacking().includes(id)) store.closedMonths.follow(id, store.load(id).work);
        if (!deleted) this.relink(id);
      });
      const linked = new Set([...chain, ...store.chainOf(id)]);
      if (linked.size > 1) this.commands.tell(...linked);
      return null;
    });
  }

  /** Every plan has gone back to how it was, and its journal with it. */
  noteRestore(madeAt: string): void {
    const { store } = this;
    const text = message('did.backup', { time: { moment: madeAt } });
    store.atomically(() => {
      for (const { id } of store.plans.list())
        store.journal.add(id, { id: randomUUID(), kind: 'backup.restore', text });
    });
  }

  /** Nobody has asked for this link by itself, so it is no step to undo, and the steps before it no longer fit. */
  private link({ planId, follows }: Link): void {
    this.commands.runNow(planId, { kind: 'plan.follow', previous: follows });
    this.store.journal.seal(this.store.chainOf(planId));
  }

  /** The plan after it keeps its figures, and so does this one. */
  private unlink(id: number): void {
    const links = [...this.store.links.all()].filter((ids) => ids.includes(id));
    for (const [planId] of links.sort(([one]) => (one === id ? 1 : -1)))
      this.commands.runNow(planId, { kind: 'plan.unfollow' });
    for (const [planId, follows] of links) this.store.links.remember({ planId, follows });
  }

  /** Where that no longer works, the plan comes back on its own. */
  private relink(id: number): void {
    for (const link of this.store.links.remembered(id).sort(({ planId }) => (planId === id ? -1 : 1))) {
      try {
        this.store.atomically(() => this.link(link));
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
      }
    }
  }

  private once(
    kind: string,
    id: string = randomUUID(),
    make: () => [StoredPlan, Message],
    finish?: (planId: number) => unknown,
  ): Promise<StoredPlan> {
    const { store } = this;
    return this.commands.inTurn(() => {
      const known = store.journal.planOf(id);
      if (known !== undefined) return store.get(known);
      const stored = store.atomically(() => {
        const [made, text] = make();
        store.journal.add(made.id, { id, kind, text });
        finish?.(made.id);
        return store.get(made.id);
      });
      if (stored.plan.linked) this.commands.tell(...store.chainOf(stored.id));
      return stored;
    });
  }
}
