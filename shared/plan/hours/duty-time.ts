import { range } from '../../numbers.ts';
import { DAY, HOUR, MOST_NIGHTS, totalLength, totalOverlap, wallParts, wallSpan, type Span } from '../../time/clock.ts';
import { hoursOn, type Calendar, type DayKind } from '../calendar.ts';
import { isOnCall } from '../duties/alphabet.ts';
import type { Shift } from '../format/schema.ts';
import { shiftOn } from './shift-times.ts';

export const NIGHT = '23:00-06:00';
const LEAST_NIGHT_MINUTES = 3 * HOUR;

/** How much of these wall-clock times lies between 23:00 and 06:00. */
export function nightMinutes(parts: Span[]): number {
  const { start, end } = wallSpan(NIGHT);
  const nights = range(-1, MOST_NIGHTS).map((day) => ({ start: start + day * DAY, end: end + day * DAY }));
  return totalOverlap(parts, nights);
}

/** Work with at least three of its usual hours at night. */
export function isNight(shift: Shift): boolean {
  return !isOnCall(shift) && nightMinutes(wallParts(shift.hours)) >= LEAST_NIGHT_MINUTES;
}

/** Work whose usual hours, with their breaks, are more than ten. */
export function isLong(shift: Shift): boolean {
  return !isOnCall(shift) && wallLength(shift.hours) > 10 * HOUR;
}

/** Work with any part at night, on any kind of day. */
export function reachesNight(shift: Shift): boolean {
  const { hours, weekendHours = hours, holidayHours = hours } = shift;
  return !isOnCall(shift) && [hours, weekendHours, holidayHours].some((own) => nightMinutes(wallParts(own)) > 0);
}

/** In minutes, without the gaps between its parts. */
export function wallLength(hours: string): number {
  return totalLength(wallParts(hours));
}

/** On a day when the clocks do not change. Other hours without a figure of their own lose the weekday's break. */
export function usualCredit(shift: Shift, kind: DayKind): number {
  const usual = wallLength(shift.hours);
  const credit = Math.round((shift.creditedHours ?? usual / HOUR) * HOUR);
  if (kind === 'weekend' && shift.weekendCreditedHours !== undefined)
    return Math.round(shift.weekendCreditedHours * HOUR);
  return credit === 0 ? 0 : Math.max(0, wallLength(hoursOn(shift, kind)) - (usual - credit));
}

export function usualCreditOn({ dates, kinds }: Calendar, day: number, shift: Shift): number {
  return usualCredit(shiftOn(shift, dates[day]), kinds[day]);
}

/** What a shift counts if it takes `parts`, where `usual` holds for its hours by the clock. So it keeps its break. */
export function minutesOver(parts: Span[], usual: number, hours: string): number {
  return usual === 0 ? 0 : Math.max(0, usual + totalLength(parts) - wallLength(hours));
}

/** By `day * duties + duty`. The hour that a clock change adds or takes is worked or not worked like any other. */
export function creditedMinutes(calendar: Calendar): Float64Array {
  return calendar.table((day, shift, duty) =>
    shift
      ? minutesOver(calendar.partsOf(day, duty), usualCreditOn(calendar, day, shift), calendar.hoursOf(day, shift))
      : 0,
  );
}
