import { defineStore } from 'pinia';
import { computed, shallowRef } from 'vue';
import { Clock, MINUTE_MS } from '../../shared/time/clock.ts';
import { today } from '../../shared/time/dates.ts';

const TICK_MS = 30_000;

/** The main process's time, for whatever must follow it while the window stays open overnight. */
export const useClock = defineStore('clock', () => {
  let ahead = 0;
  /** The open plan's. Its days begin at midnight there, wherever the computer is. */
  const zone = shallowRef<string>();
  const time = (): number => Date.now() + ahead;
  const now = shallowRef(0);
  const tick = (): void => void (now.value = Math.floor(time() / MINUTE_MS));
  tick();
  setInterval(tick, TICK_MS);
  return {
    zone,
    /** In minutes since 1970. */
    now: computed(() => now.value),
    today: computed(() => (zone.value ? Clock.of(zone.value).dateAt(now.value) : today(now.value * MINUTE_MS))),
    /** This very moment, in milliseconds. */
    time,
    set(mainTime: number): void {
      ahead = mainTime - Date.now();
      tick();
    },
  };
});
