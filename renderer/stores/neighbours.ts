import { defineStore } from 'pinia';
import { computed, shallowReactive, watch } from 'vue';
import type { Grid } from '../../shared/constraints/grid.ts';
import { joinPlans } from '../../shared/editing/chain/join.ts';
import { countReached } from '../../shared/editing/chain/reach.ts';
import { gridOfWork, type Work } from '../../shared/editing/work.ts';
import { compile, type CompiledPlan } from '../../shared/rules/compile.ts';
import type { IsoDate } from '../../shared/time/dates.ts';
import { call, listen } from '../api.ts';
import { usePlan } from './plan.ts';
import { useRoster } from './roster.ts';

/** A year of quarters. */
const MOST_AHEAD = 4;

export interface Neighbour {
  id: number;
  work: Work;
}

/** The open plan and, for something that lasts beyond it, those that follow, as one. */
export interface Spanned {
  work: Work;
  problem: CompiledPlan;
  grid: Grid;
  /** The plans after the open one that are part of it. */
  later: Neighbour[];
}

/** The plans that the open one is linked to. They are read once it is on the screen, so it opens no later for them. */
export const useNeighbours = defineStore('neighbours', () => {
  const [plans, roster] = [usePlan(), useRoster()];
  const works = shallowReactive(new Map<number, Work>());
  const wanted = computed(() => {
    const at = plans.id ? plans.chain.indexOf(plans.id) : -1;
    return at < 0 ? [] : [plans.chain[at - 1], ...plans.chain.slice(at + 1, at + 1 + MOST_AHEAD)];
  });
  const neighbourOf = (id: number | undefined): Neighbour | undefined => {
    const work = id === undefined ? undefined : works.get(id);
    return work && id !== undefined ? { id, work } : undefined;
  };
  const later = computed(() => {
    const all = wanted.value.slice(1).map(neighbourOf);
    return all.slice(0, all.includes(undefined) ? all.indexOf(undefined) : undefined).filter((one) => !!one);
  });
  let reading: Promise<unknown> = Promise.resolve();

  /** A plan that has been deleted meanwhile is no neighbour any more, which the open one is about to hear. */
  function read(id: number): void {
    const take = async (): Promise<unknown> =>
      wanted.value.includes(id) && works.set(id, (await call('plans.open', { id })).work);
    reading = reading.then(take).catch(() => works.delete(id));
  }

  // The plan that the view has just left is at hand, so its days stay on the screen.
  watch(
    () => (plans.id ? { id: plans.id, work: plans.work } : undefined),
    (_, left) => left && left.id !== plans.id && wanted.value.includes(left.id) && works.set(left.id, left.work),
  );
  watch(
    () => wanted.value.join(),
    () => {
      for (const id of works.keys()) if (!wanted.value.includes(id)) works.delete(id);
      for (const id of wanted.value) if (id !== undefined && !works.has(id)) read(id);
    },
    { immediate: true },
  );
  listen((event) => event.type === 'changed' && wanted.value.includes(event.planId) && read(event.planId));

  const joined = Array.from({ length: MOST_AHEAD }, (_, at) =>
    computed((): Spanned => {
      const part = later.value.slice(0, at + 1);
      const work = joinPlans([plans.work, ...part.map((one) => one.work)]);
      return { work, problem: compile(work.plan), grid: gridOfWork(work), later: part };
    }),
  );
  const alone = computed((): Spanned => ({ work: plans.work, problem: plans.problem, grid: roster.grid, later: [] }));

  function spanning(last: IsoDate): Spanned {
    const count = countReached(
      plans.work,
      later.value.map(({ work }) => work),
      last,
    );
    return (count > 0 ? joined[count - 1] : alone).value;
  }

  return {
    previous: computed(() => neighbourOf(wanted.value[0])),
    next: computed(() => later.value.at(0)),
    spanning,
  };
});
