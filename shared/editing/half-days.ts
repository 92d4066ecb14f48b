import { OFF } from '../constraints/grid.ts';
import type { PlanContext } from '../plan/context.ts';
import { WorkingTime } from '../plan/hours/working-time.ts';
import { DAY, HOUR, totalLength, wallParts, type Span } from '../time/clock.ts';

const clockOf = (minutes: number): string =>
  [Math.floor((minutes % DAY) / HOUR), minutes % HOUR].map((part) => String(part).padStart(2, '0')).join(':');

function without(parts: Span[], gap: Span): Span[] {
  return parts
    .flatMap(({ start, end }) => [
      { start, end: Math.min(end, gap.start) },
      { start: Math.max(start, gap.end), end },
    ])
    .filter(({ start, end }) => start < end);
}

/** What is left of a duty beside that day's absences of some hours. Undefined if they take none of it, or all. */
export function hoursBesideAbsence(
  context: PlanContext,
  employee: number,
  day: number,
  duty: number,
): string | undefined {
  if (duty === OFF || context.away[employee][day]) return undefined;
  const time = WorkingTime.of(context);
  const [single] = context.calendar.alphabet.members[duty];
  const planned = wallParts(time.hoursOf(employee, day, duty, single));
  const left = time
    .creditsOn(employee, day)
    .flatMap(({ absence: { hours } }) => (hours ? wallParts(hours) : []))
    .reduce(without, planned);
  // Hours that begin after midnight would be read as of the day before.
  if (left.length === 0 || left[0].start >= DAY || totalLength(left) === totalLength(planned)) return undefined;
  return left.map(({ start, end }) => `${clockOf(start)}-${clockOf(end)}`).join(',');
}
