import { randomUUID } from 'node:crypto';
import type { StoredPlan } from '../../shared/api.ts';
import { message, type Message } from '../../shared/messages/message.ts';
import { parsePlan } from '../../shared/rules/parse-plan.ts';
import type { PlanArchive } from '../../shared/storage/versions.ts';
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

  create(archive: PlanArchive, commandId?: string): Promise<StoredPlan> {
    return this.once('plan.create', commandId, () => {
      const created = this.store.create({ ...archive, plan: parsePlan(archive.plan) });
      return [created, message('did.created', { name: created.plan.name })];
    });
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
      store.atomically(() => {
        store.plans.setDeleted(id, deleted);
        const [kind, key] = deleted
          ? (['plan.delete', 'did.deleted'] as const)
          : (['plan.restore', 'did.undeleted'] as const);
        store.journal.add(id, { id: randomUUID(), kind, text: message(key) });
        if (!deleted && store.closedMonths.lacking().includes(id)) store.closedMonths.follow(id, store.load(id).work);
      });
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

  private once(kind: string, id: string = randomUUID(), make: () => [StoredPlan, Message]): Promise<StoredPlan> {
    const { store } = this;
    return this.commands.inTurn(() => {
      const known = store.journal.planOf(id);
      if (known !== undefined) return store.plans.get(known);
      return store.atomically(() => {
        const [made, text] = make();
        store.journal.add(made.id, { id, kind, text });
        return made;
      });
    });
  }
}
