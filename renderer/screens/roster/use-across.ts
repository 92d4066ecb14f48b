import { computed, reactive, ref, type ComputedRef, type Ref } from 'vue';
import { addDays, daysBetween } from '../../../shared/time/dates.ts';
import { call } from '../../api.ts';
import type { Position, Scrolled, Selection, Zoom } from '../../grid/cells.ts';
import { useClock } from '../../stores/clock.ts';
import { useCrossing, type Crossing } from '../../stores/crossing.ts';
import { useNeighbours } from '../../stores/neighbours.ts';
import { usePlan } from '../../stores/plan.ts';
import { ALL_ROWS, type RowChoice } from './use-rows.ts';

interface View {
  zoom: Zoom;
  choice: RowChoice;
}

export interface Across {
  zoom: Ref<Zoom>;
  choice: RowChoice;
  /** How the screen was reached, if from a linked plan's. */
  arrival?: Crossing<View>;
  scrolled?: Scrolled;
  /** Whether this plan holds today, or one that it is linked to does. */
  hasToday: ComputedRef<boolean>;
  cross(scrolled: Scrolled | undefined, position?: Position, isSick?: boolean): Promise<void>;
  goToToday(): Promise<void>;
}

/** The roster's view, which goes along when the manager scrolls or clicks into a linked plan. `rows` are the employees shown. */
export function useAcross(
  selection: Ref<Selection | undefined>,
  rows: () => number[],
  grid: Readonly<Ref<{ showToday(): Promise<void> } | null>>,
): Across {
  const [plans, neighbours, clock, crossing] = [usePlan(), useNeighbours(), useClock(), useCrossing()];
  const arrival = crossing.arrival<View>();
  const zoom = ref(arrival?.view.zoom ?? 'month');
  const choice = reactive({ ...(arrival?.view.choice ?? ALL_ROWS) });
  const view = (): View => ({ zoom: zoom.value, choice: { ...choice } });
  const isOwn = computed(() => plans.plan.start <= clock.today && clock.today <= plans.plan.end);
  const hasToday = computed(() => {
    const { first, last } = plans.chainDates;
    return first <= clock.today && clock.today <= last;
  });

  async function cross(scrolled: Scrolled | undefined, position?: Position, isSick?: boolean): Promise<void> {
    const { start, employees } = plans.plan;
    const target = (position ?? scrolled ?? { day: 0 }).day < 0 ? neighbours.previous : neighbours.next;
    if (!target) return;
    const day = Math.floor(scrolled?.day ?? 0);
    await crossing.cross(target.id, {
      view: view(),
      scrolled: scrolled && { date: addDays(start, day), hidden: scrolled.day - day, top: scrolled.top },
      cell: position && { employee: employees[rows()[position.employee]].id, date: addDays(start, position.day) },
      isSick,
    });
  }

  async function goToToday(): Promise<void> {
    if (isOwn.value) return grid.value?.showToday();
    const linked = (await call('plans.list', {})).filter(({ id }) => plans.chain.includes(id));
    const target = linked.find(({ start, end }) => start <= clock.today && clock.today <= end);
    selection.value = undefined;
    if (target) await crossing.cross(target.id, { view: view() });
  }

  const { date, hidden = 0, top = 0 } = arrival?.scrolled ?? {};
  const scrolled = date ? { day: daysBetween(plans.plan.start, date) + hidden, top } : undefined;
  return { zoom, choice, arrival, scrolled, hasToday, cross, goToToday };
}
