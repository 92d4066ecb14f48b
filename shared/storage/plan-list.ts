import { addDays, type IsoDate } from '../time/dates.ts';

export interface PlanSummary {
  id: number;
  name: string;
  start: IsoDate;
  end: IsoDate;
  people: number;
  updatedAt: string;
  deleted: boolean;
  /** The plan that it follows. */
  follows?: number;
  isPublished?: true;
}

export interface Abutting {
  previous: PlanSummary;
  next: PlanSummary;
}

/** The pairs that could be linked: one ends the day before the other begins, and neither has a link at that edge. */
export function abuttingIn(all: PlanSummary[]): Abutting[] {
  const plans = all.filter(({ deleted }) => !deleted);
  const open = plans.filter(({ id }) => !plans.some(({ follows }) => follows === id));
  return plans.flatMap((next) =>
    open.flatMap((previous) =>
      next.follows === undefined && addDays(previous.end, 1) === next.start ? { previous, next } : [],
    ),
  );
}

/** The plan that people work by on a day: a published one, or else one that follows such a plan. The list has the latest change first. */
export function planOfDay(all: PlanSummary[], date: IsoDate): PlanSummary | undefined {
  const plans = all.filter(({ deleted, start, end }) => !deleted && start <= date && date <= end);
  const isInUse = (id?: number): boolean => all.some((plan) => plan.id === id && plan.isPublished);
  return plans.find(({ id }) => isInUse(id)) ?? plans.find(({ follows }) => isInUse(follows));
}
