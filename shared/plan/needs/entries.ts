import { range } from '../../numbers.ts';
import type { Calendar } from '../calendar.ts';
import type { Absence, Preference } from '../format/schema.ts';

/** The days on which an absence applies, up to `margin` days outside the plan. */
export function absenceDays(calendar: Calendar, absence: Absence, margin = 0): number[] {
  const from = Math.max(-margin, calendar.dayOf(absence.from));
  const to = Math.min(calendar.days - 1 + margin, calendar.dayOf(absence.to));
  const isoWeekday = (day: number): number => ((((calendar.weekdays[0] + day) % 7) + 7) % 7) + 1;
  return range(from, to).filter((day) => absence.weekdays?.includes(isoWeekday(day)) ?? true);
}

/** The days of the plan on which a wish applies. */
export function wishDays(calendar: Calendar, wish: Preference): number[] {
  const first = calendar.dayOf(wish.date);
  const last = Math.min(calendar.days - 1, wish.repeatUntil ? calendar.dayOf(wish.repeatUntil) : first);
  const days: number[] = [];
  for (let day = first; day <= last; day += 7) if (day >= 0) days.push(day);
  return days;
}

/** The days that lie in an unbroken absence of at least `length` days. A vacation is everyone's due, so it never counts. */
export function longAbsenceDays(calendar: Calendar, absences: Absence[], length: number): Set<number> {
  const whole = absences.filter(({ kind, hours }) => kind !== 'vacation' && !hours);
  const days = new Set(whole.flatMap((absence) => absenceDays(calendar, absence, length)));
  const long = new Set<number>();
  for (const first of [...days].filter((day) => !days.has(day - 1))) {
    let last = first;
    while (days.has(last + 1)) last++;
    if (last - first + 1 >= length) for (const day of range(first, last)) long.add(day);
  }
  return long;
}

/** From this length on, the duties that someone misses are not owed afterwards. */
export const USUAL_LONG_ABSENCE = 7;
