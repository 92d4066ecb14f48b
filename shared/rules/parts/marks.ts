import type { Mark, RestForm } from '../../constraints/forms.ts';
import type { DayRange } from '../../time/days.ts';
import type { Scope } from '../define.ts';

/** Days before and after a mark whose duties can decide whether it is free. */
const REACH = 4;

/** Counts the marks on these days that lie inside a rest of so many minutes. What lies beyond the plan is taken to be free. */
export function marksInRest(
  { calendar }: Scope,
  { from, to }: DayRange,
  marks: Mark[],
  minutes: number,
): Omit<RestForm, 'employee' | 'times' | 'min'> {
  return {
    form: 'rest',
    from: Math.max(0, from - REACH),
    to: Math.min(calendar.days - 1, to + REACH),
    window: { start: calendar.instant(from - REACH, 0), end: calendar.instant(to + REACH, 0) },
    marks,
    length: Math.max(1, Math.round(minutes)),
    lead: 0,
    max: Infinity,
  };
}
