import { defineStore } from 'pinia';
import { computed } from 'vue';
import { contextOf, gridOfWork } from '../../shared/editing/work.ts';
import type { Version } from '../../shared/storage/versions.ts';
import { addDays } from '../../shared/time/dates.ts';
import { useClock } from './clock.ts';
import { useNeighbours, type Neighbour } from './neighbours.ts';
import { usePlan } from './plan.ts';
import { usePublication } from './publication.ts';
import { useRoster } from './roster.ts';

/** After so many days, a correction to the plan before is nothing that anyone waits for. */
const DAYS_OF_INTEREST = 92;

/** A linked plan that is published, and has changed since. */
export interface Behind extends Neighbour {
  hasReason: boolean;
  published: Version;
  /** How many cells differ from that. */
  unpublished: number;
}

export const useVersions = defineStore('versions', () => {
  const [plans, roster, neighbours, clock] = [usePlan(), useRoster(), useNeighbours(), useClock()];
  const own = usePublication({
    id: () => plans.id,
    news: () => plans.versionCount,
    context: () => plans.problem.context,
    grid: () => roster.grid,
  });
  const beside = (['previous', 'next'] as const).map((side) => {
    const neighbour = computed(() => {
      const one = neighbours[side];
      return one && clock.today <= addDays(one.work.plan.end, DAYS_OF_INTEREST) ? one : undefined;
    });
    const work = computed(() => neighbour.value?.work ?? plans.work);
    const { published, isRead, isPublished, unpublished, reasons } = usePublication({
      id: () => neighbour.value?.id ?? 0,
      news: () => neighbour.value?.work,
      context: () => contextOf(work.value.plan),
      grid: () => gridOfWork(work.value),
    });
    return computed((): Behind[] =>
      neighbour.value && isRead.value && published.value && !isPublished.value
        ? [
            {
              ...neighbour.value,
              hasReason: reasons.value.length > 0,
              published: published.value,
              unpublished: unpublished.value ?? 0,
            },
          ]
        : [],
    );
  });
  return { ...own, behind: computed(() => beside.flatMap(({ value }) => value)) };
});
