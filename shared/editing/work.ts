import type { Grid } from '../constraints/grid.ts';
import { PlanContext } from '../plan/context.ts';
import { hashOf } from '../plan/format/digest.ts';
import type { Plan, Shift, SpecialCover } from '../plan/format/schema.ts';
import { Accounts } from '../report/hours/accounts.ts';
import { gridOfDraft, type Draft } from '../storage/versions.ts';

/** What a switch has taken out of the plan, so that switching back restores it. Shifts go by their ids. */
export interface Shelf {
  covers?: Record<
    string,
    { asNeeded: boolean; cover: Shift['cover']; special: [index: number, entry: SpecialCover][] }
  >;
  credits?: Record<string, Pick<Shift, 'creditedHours' | 'weekendCreditedHours'>>;
  longAbsence?: number;
}

/** The state that commands change. It is never changed in place, and parts that stay the same are shared. */
export interface Work {
  plan: Plan;
  draft: Draft | null;
  shelf: Shelf;
  /** The id of the plan that this one follows. */
  follows?: number;
}

function remembered<Key extends object, Value>(make: (key: Key) => Value): (key: Key) => Value {
  const known = new WeakMap<Key, Value>();
  return (key) => {
    const value = known.get(key) ?? make(key);
    known.set(key, value);
    return value;
  };
}

const digestOfPlan = remembered((plan: Plan): string => hashOf(JSON.stringify(plan)));
export const digestOfWork = remembered(({ plan, draft, shelf }: Work): string =>
  hashOf(JSON.stringify([digestOfPlan(plan), draft, shelf])),
);
export const contextOf = remembered((plan: Plan): PlanContext => new PlanContext(plan));
export const gridOfWork = remembered(({ plan, draft }: Work): Grid => gridOfDraft(plan, draft));
export const accountsOf = remembered((work: Work): Accounts => new Accounts(contextOf(work.plan), gridOfWork(work)));
