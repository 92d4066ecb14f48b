import { firstOpenDate } from '../../plan/duties/past.ts';
import type { Plan } from '../../plan/format/schema.ts';
import { Clock, MINUTE_MS } from '../../time/clock.ts';
import { addDays, daysBetween, earliest, latest, type IsoDate } from '../../time/dates.ts';
import { gridOfWork, type Work } from '../work.ts';

/** Where a plan's past ends at one moment. */
export interface Past {
  /** In minutes since 1970, and as a date in the plan's zone. */
  now: number;
  today: IsoDate;
  /** `now` again, or no time at all for a plan that is over and was only an exercise. */
  workedUntil: number;
  /** People go by this roster, since it is published or has a closed month. */
  isBinding: boolean;
  /** The first day that a run or a repair may change. */
  firstOpen: IsoDate;
  /** The same for what replaces a whole roster. Some of today has been worked too, if it is published. */
  firstUntouched: IsoDate;
  /** That day again, or the plan's first while nothing has been worked. New terms begin on it. */
  firstUnworked: IsoDate;
}

/** `time` is in milliseconds since 1970. */
export function pastOf(work: Work, time: number, isPublished: boolean): Past {
  const { plan, draft } = work;
  const now = Math.floor(time / MINUTE_MS);
  const today = Clock.of(plan.timeZone).dateAt(now);
  const isBinding = isPublished || !!plan.closedUntil;
  const firstOpen = draft || isBinding ? firstOpenDate(plan, today, isPublished) : plan.start;
  const firstUntouched = isPublished && firstOpen === today && today <= plan.end ? addDays(today, 1) : firstOpen;
  const [days, passed] = [daysBetween(plan.start, plan.end) + 1, daysBetween(plan.start, firstOpen)];
  const isWorked = isBinding || (passed > 0 && gridOfWork(work).some((duty, cell) => duty && cell % days < passed));
  const workedUntil = today > plan.end && firstOpen <= plan.end ? -Infinity : now;
  // Since this plan ended, the next one has been worked.
  const isFollowed = plan.linked?.next && today > plan.end;
  return {
    now,
    today,
    workedUntil,
    isBinding,
    firstOpen,
    firstUntouched,
    firstUnworked: !isWorked ? plan.start : isFollowed ? addDays(today, 1) : firstUntouched,
  };
}

/** The earliest day until which a roster can be published. What is worked or closed cannot be a draft. */
export function leastRelease({ start, end, closedUntil = start }: Plan, { today }: Pick<Past, 'today'>): IsoDate {
  return earliest(end, latest(start, closedUntil, today));
}
