import { defineStore } from 'pinia';
import { useRouter } from 'vue-router';
import type { IsoDate } from '../../shared/time/dates.ts';

/** How the roster was being looked at when the view crossed into a linked plan. */
export interface Crossing<View> {
  view: View;
  /** The day at the left edge, with the part of it that is out of sight, and the pixels from the top. */
  scrolled?: { date: IsoDate; hidden: number; top: number };
  cell?: { employee: string; date: IsoDate };
  /** The cell's holder reports sick. */
  isSick?: boolean;
}

/** Carries a view from one plan's roster screen to the next one's, which is a new screen. */
export const useCrossing = defineStore('crossing', () => {
  const router = useRouter();
  let waiting: Crossing<unknown> | undefined;
  return {
    async cross(planId: number, crossing: Crossing<unknown>): Promise<void> {
      waiting = crossing;
      await router.replace({ name: 'roster', params: { id: planId } }).finally(() => (waiting = undefined));
    },
    arrival: <View>(): Crossing<View> | undefined => waiting as Crossing<View> | undefined,
  };
});
