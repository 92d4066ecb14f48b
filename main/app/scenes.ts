import type { Chain, Scene, Step } from '../../shared/editing/commands/edit.ts';
import type { Work } from '../../shared/editing/work.ts';
import { applyDelta } from '../../shared/storage/delta.ts';
import type { Draft } from '../../shared/storage/versions.ts';
import { neighboursOf } from '../store/chains.ts';
import type { Store } from '../store/store.ts';

/** What undo works on. Publishing cannot be undone, so no step may hold how far it reaches. */
export function undoable(work: Work): Work {
  return work.plan.releasedUntil ? { ...work, plan: { ...work.plan, releasedUntil: undefined } } : work;
}

/** All that one command may know of what is stored. Each state is read once, so that it stays the same object. */
export function chainAround(store: Store, planId: number): Chain {
  const { journal, versions, closedMonths } = store;
  const [time, follows] = [store.now(), store.links.all()];
  const works = new Map<number, Work>();
  const workOf = (id: number): Work => {
    const work = works.get(id) ?? store.load(id).work;
    works.set(id, work);
    return work;
  };
  const foresee: Chain['foresee'] = (changes) => {
    const read = store.chains.reader(changes);
    const [[only, work] = []] = changes;
    // A plan reads nothing of its own roster, so a typed duty leaves all that it has read as it is.
    const isTyped = changes.size === 1 && only !== undefined && work?.plan === workOf(only).plan;
    return (id) => (isTyped && id === only && work ? work : read(id));
  };
  let taken: { step: Omit<Step, 'work'>; read(id: number): Work } | undefined;
  const stepOf = (id: number, way: 'undo' | 'redo'): Step => {
    if (!taken) {
      const { deltas, ...step } = journal.step(store.chainOf(planId), way);
      const states = [...deltas].map(([one, delta]): [number, Work] => {
        const own = store.own(one);
        const { releasedUntil } = own.plan;
        const work = applyDelta(undoable(own), delta) as Work;
        return [one, releasedUntil ? { ...work, plan: { ...work.plan, releasedUntil } } : work];
      });
      taken = { step: { ...step, planIds: [...deltas.keys()] }, read: store.chains.reader(new Map(states)) };
    }
    return { ...taken.step, work: taken.read(id) };
  };
  const sceneOf = (id: number): Scene => ({
    time,
    isPublished: versions.publishedId(id) !== undefined,
    // Few commands ask for it, and reading it takes a while.
    get published(): Draft | undefined {
      return versions.published(id)?.draft;
    },
    archive: {
      step: (way) => stepOf(id, way),
      version: (version) => versions.get(version),
      versions: () => versions.list(id),
      chain: around(id),
    },
  });
  const around = (id: number): Chain => ({
    id,
    ...neighboursOf(id, follows),
    ...{ workOf, sceneOf, around, foresee },
    closedOf: (one) => closedMonths.list(one),
  });
  return around(planId);
}
