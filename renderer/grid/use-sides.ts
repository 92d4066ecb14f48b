import { computed, type ComputedRef } from 'vue';
import type { PlanContext } from '../../shared/plan/context.ts';
import type { Side } from './cells.ts';

/** The days of one plan in a grid. */
export interface Stretch extends Partial<Side> {
  context: PlanContext;
  /** Its first day, counted from the first of the grid's own. */
  from: number;
  /** The first of its days that is not published, if some are. */
  draft?: number;
}

/** How a grid's own days lie between those of linked plans. `lead` and `trail` count the days before and after them. */
export function useSides(
  own: () => PlanContext,
  sides: () => { before?: Side; after?: Side },
): { lead: ComputedRef<number>; trail: ComputedRef<number>; stretches: ComputedRef<Stretch[]> } {
  const lead = computed(() => sides().before?.context.calendar.days ?? 0);
  const trail = computed(() => sides().after?.context.calendar.days ?? 0);
  const stretches = computed(() => {
    const { before, after } = sides();
    const all: Stretch[] = [
      ...(before ? [{ ...before, from: -lead.value }] : []),
      { context: own(), from: 0 },
      ...(after ? [{ ...after, from: own().calendar.days }] : []),
    ];
    return all.map((one) => {
      const { plan, calendar } = one.context;
      const draft = plan.releasedUntil ? Math.max(0, calendar.dayOf(plan.releasedUntil) + 1) : calendar.days;
      return draft < calendar.days ? { ...one, draft } : one;
    });
  });
  return { lead, trail, stretches };
}
