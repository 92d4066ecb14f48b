import { LIMITS } from '../../plan/format/fields.ts';
import { daysBetween, latest, type IsoDate } from '../../time/dates.ts';
import type { PlanEvent } from '../events.ts';
import type { Work } from '../work.ts';
import { hasDuties } from './handover.ts';

/** The last day whose duties some events name. An ending names none, since it holds for good. */
export function lastDayOf(events: PlanEvent[]): IsoDate {
  return latest(
    '',
    ...events.flatMap((event) => [
      ...('to' in event ? [event.to] : event.kind === 'times' || event.kind === 'standIn' ? [event.from] : []),
      ...(event.kind === 'swap' && event.back ? [event.back.to] : []),
      ...(event.kind === 'moveVacation' ? [event.old.to] : []),
    ]),
  );
}

/** How many of the plans that follow one are to be mended with it, for something that lasts until a date. */
export function countReached({ plan }: Work, later: Iterable<Work>, last: IsoDate): number {
  let count = 0;
  for (const next of last > plan.end ? later : []) {
    if (next.plan.start > last || daysBetween(plan.start, next.plan.end) >= LIMITS.days || !hasDuties(next)) break;
    count++;
  }
  return count;
}
