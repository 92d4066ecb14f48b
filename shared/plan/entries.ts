import { range } from '../numbers.ts';
import type { Calendar } from './calendar.ts';
import type { Absence, Preference } from './schema.ts';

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
