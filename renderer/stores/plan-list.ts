import type { Input, StoredPlan } from '../../shared/api.ts';
import { call } from '../api.ts';
import { commandOf } from './plan.ts';

/** Changes to the list of plans. */
export interface PlanList {
  create(archive: Input<'plans.create'>): Promise<StoredPlan>;
  createSample(name: Input<'plans.createSample'>['name']): Promise<StoredPlan>;
  duplicate(id: number, name: string): Promise<unknown>;
  rename(id: number, name: string): Promise<unknown>;
  remove(id: number): Promise<unknown>;
  restore(id: number): Promise<unknown>;
}

/** Each user of this creates one plan and goes to it, so asking again while it is made gives that same plan. */
export function usePlanList(): PlanList {
  const commandId = crypto.randomUUID();
  return {
    create: (archive) => call('plans.create', { ...archive, commandId }),
    createSample: (name) => call('plans.createSample', { name, commandId }),
    duplicate: (id, name) => call('plans.duplicate', { id, name }),
    rename: (planId, name) =>
      call('commands.run', { planId, command: commandOf({ kind: 'plan.update', fields: { name } }) }),
    remove: (id) => call('plans.delete', { id }),
    restore: (id) => call('plans.restore', { id }),
  };
}
