import type { Answers } from '../../shared/api.ts';
import type { Preview } from '../../shared/editing/commands/execute.ts';
import type { AnyCommand } from '../../shared/editing/commands/index.ts';
import type { Work } from '../../shared/editing/work.ts';
import { ownPart } from '../../shared/plan/format/own-part.ts';
import { isSame } from '../../shared/storage/delta.ts';
import { userName } from '../store/signature.ts';
import type { Parts, Store } from '../store/store.ts';
import { undoable } from './scenes.ts';

/** Whether a plan must be written again. A change in what it only reads from its neighbours is none. */
export function isRewritten(before: Work, after: Work): boolean {
  if (before.follows !== after.follows) return true;
  return after.plan !== before.plan && (!before.plan.linked || !isSame(ownPart(before.plan), ownPart(after.plan)));
}

/** Stores a preview, with one journal entry for each plan that it changes and one step of undo for all. It is due in a transaction. */
export function write(
  store: Store,
  planId: number,
  { id, kind }: AnyCommand,
  preview: Preview,
  parts: Parts,
  keep?: () => number,
): Answers['plans.save'] {
  const { journal } = store;
  const { text, changesPast, others = [] } = preview;
  const chainBefore = store.chainOf(planId);
  const all = [{ planId, work: preview.work, occasion: preview.occasion }, ...others].map((one) => ({
    ...one,
    stored: store.load(one.planId),
    own: store.own(one.planId),
  }));
  const saved = all.map(({ planId: one, work, occasion, stored }, at) => {
    const { revision, draftRevision, work: old } = stored;
    const draft = isSame(old.draft, work.draft) ? undefined : { revision: draftRevision };
    const own = at === 0 ? parts : { revision, plan: isRewritten(old, work), draft };
    return store.save(one, work, { ...own, occasion }, stored);
  });
  for (const { planId: one, work } of all) store.noteRead(one, work);
  const chain = [...new Set([...chainBefore, ...store.chainOf(planId)])];
  const closing = all.filter(({ work, stored }) => work.plan.closedUntil !== stored.work.plan.closedUntil);
  for (const { planId: one, work } of closing)
    store.closedMonths.follow(one, work, { closedAt: new Date(store.now()).toISOString(), user: userName() });
  const isTravel = kind === 'undo' || kind === 'redo';
  if (isTravel) journal.take(chainBefore, kind);
  const isUnlinked = all.some(({ work, own }) => own.follows !== undefined && work.follows === undefined);
  // A step that was made for linked plans does not fit them once they are apart.
  if (closing.length > 0 || isUnlinked) journal.seal(chain, isTravel && closing.length === 0 ? 'redo' : undefined);
  const changes = new Map(
    all.map(({ planId: one, own }) => [one, { before: undoable(own), after: undoable(store.own(one)) }]),
  );
  const isStep =
    !isTravel &&
    closing.length === 0 &&
    !isUnlinked &&
    [...changes.values()].some(({ before, after }) => !isSame(before, after));
  const { versionId = keep?.(), ...revisions } = saved[0];
  const entry = { kind, text, changesPast };
  const partOf = journal.add(planId, { ...entry, id, versionId }, isStep ? { chain, changes } : undefined);
  for (const [at, { planId: one }] of others.entries())
    journal.add(one, { ...entry, id: `${id} in ${one}`, versionId: saved[at + 1].versionId, partOf });
  return revisions;
}
