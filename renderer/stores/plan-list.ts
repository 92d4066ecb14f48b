import type { Input, Receipt, StoredPlan } from '../../shared/api.ts';
import type { Preview } from '../../shared/editing/commands/execute.ts';
import type { Order } from '../../shared/editing/commands/index.ts';
import { call } from '../api.ts';
import { commandOf } from './plan.ts';

/** Changes to the list of plans. */
export interface PlanList {
  create(archive: Input<'plans.create'>): Promise<StoredPlan>;
  createSample(name: Input<'plans.createSample'>['name']): Promise<StoredPlan>;
  duplicate(id: number, name: string): Promise<unknown>;
  rename(id: number, name: string): Promise<unknown>;
  /** What it would do if the plan followed another. */
  previewLink(id: number, previous: number): Promise<Preview>;
  link(id: number, previous: number, keepsFigures: boolean): Promise<Receipt>;
  unlink(id: number): Promise<Receipt>;
  publish(id: number, note: string, until?: string): Promise<Receipt>;
  undo(id: number): Promise<Receipt>;
  remove(id: number): Promise<unknown>;
  restore(id: number): Promise<unknown>;
}

/** Each user of this creates one plan and goes to it, so asking again while it is made gives that same plan. */
export function usePlanList(): PlanList {
  const commandId = crypto.randomUUID();
  const run = (planId: number, order: Order): Promise<Receipt> =>
    call('commands.run', { planId, command: commandOf(order) });
  return {
    create: (archive) => call('plans.create', { ...archive, commandId }),
    createSample: (name) => call('plans.createSample', { name, commandId }),
    duplicate: (id, name) => call('plans.duplicate', { id, name }),
    rename: (id, name) => run(id, { kind: 'plan.update', fields: { name } }),
    previewLink: (planId, previous) =>
      call('commands.preview', { planId, command: commandOf({ kind: 'plan.follow', previous }) }),
    link: (id, previous, keepsFigures) => run(id, { kind: 'plan.follow', previous, keepsFigures }),
    unlink: (id) => run(id, { kind: 'plan.unfollow' }),
    publish: (id, note, until) => run(id, { kind: 'roster.publish', note, until }),
    undo: (id) => run(id, { kind: 'undo' }),
    remove: (id) => call('plans.delete', { id }),
    restore: (id) => call('plans.restore', { id }),
  };
}
