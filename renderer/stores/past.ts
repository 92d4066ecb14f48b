import { defineStore } from 'pinia';
import { computed } from 'vue';
import { pastOf } from '../../shared/editing/past/boundary.ts';
import { workedDates } from '../../shared/plan/duties/past.ts';
import { MINUTE_MS } from '../../shared/time/clock.ts';
import type { IsoDate } from '../../shared/time/dates.ts';
import { useClock } from './clock.ts';
import { usePlan } from './plan.ts';
import { useRoster } from './roster.ts';

/** Where the open plan's past ends, for screens to show. Commands guard it themselves. */
export const usePast = defineStore('past', () => {
  const plans = usePlan();
  const clock = useClock();
  const past = computed(() => pastOf(plans.work, clock.now * MINUTE_MS, plans.isPublished));
  const firstOpen = computed(() => past.value.firstOpen);
  return {
    firstOpen,
    /** This very minute, which a dialog keeps for as long as it is open. */
    workedUntil: (): number => pastOf(plans.work, clock.time(), plans.isPublished).workedUntil,
    firstUntouched: computed(() => past.value.firstUntouched),
    firstUnworked: computed(() => past.value.firstUnworked),
    isBinding: computed(() => past.value.isBinding),
    /** The dates on which any of these people has worked any of these shifts. */
    worked: (who: { employees?: string[]; shifts?: string[] }): IsoDate[] =>
      workedDates(plans.problem.context, useRoster().grid, past.value.firstUnworked, who),
  };
});
