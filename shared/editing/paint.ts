import type { Absence, AbsenceKind, Plan, Preference } from '../plan/format/schema.ts';
import { withoutPauses } from '../plan/hours/absence-credit.ts';
import { settingsOfKind } from '../plan/hours/absence-kinds.ts';
import { addDays, datesBetween, daysBetween, weekdayOf, type IsoDate } from '../time/dates.ts';

/** One person's days from `from` to `to`; with `weekdays`, only those of each week. */
export interface Stroke {
  employee: string;
  from: IsoDate;
  to: IsoDate;
  weekdays?: number[];
}

const ALL_WEEKDAYS = [1, 2, 3, 4, 5, 6, 7];

/** The stroke again in every week until `until`. */
export function repeatWeekly(stroke: Stroke, until: IsoDate): Stroke {
  const weekdays = [...new Set(datesOf(stroke).map((date) => weekdayOf(date) + 1))].sort();
  return until > stroke.to ? { ...stroke, to: until, weekdays } : stroke;
}

/**
 * Replaces absences at the same hours. Sickness and vacation both stay, since sickness gives the leave back. A spell that
 * is extended keeps the hours of the duties that it has taken already.
 */
export function paintAbsence(plan: Plan, stroke: Stroke, kind: AbsenceKind, hours?: string): void {
  const isSettled = (absence: Absence): boolean =>
    absence.employee === stroke.employee &&
    absence.kind === kind &&
    absence.hours === hours &&
    absence.creditedHours !== undefined &&
    settingsOfKind(plan, kind, absence.from).credit === 'rostered';
  eraseAbsences(
    plan,
    stroke,
    (absence) =>
      absence.hours === hours && !isSettled(absence) && [absence.kind, kind].sort().join() !== 'sick,vacation',
  );
  let parts: Absence[] = [{ ...stroke, kind, ...(hours && { hours }) }];
  for (const settled of plan.absences.filter(isSettled)) parts = parts.flatMap((part) => without(part, settled));
  plan.absences.push(...parts);
}

/** Replaces wishes about the same hours and shift. */
export function paintWish(
  plan: Plan,
  stroke: Stroke,
  wish: Pick<Preference, 'work' | 'hours' | 'shift' | 'weight'>,
): void {
  eraseWishes(plan, stroke, ({ hours, shift }) => hours === wish.hours && shift === wish.shift);
  const dates = datesOf(stroke);
  for (const date of stroke.weekdays ? dates.slice(0, stroke.weekdays.length) : dates) {
    plan.preferences.push({
      employee: stroke.employee,
      date,
      ...wish,
      ...(stroke.weekdays && { repeatUntil: stroke.to }),
    });
  }
}

export function eraseAbsences(plan: Plan, stroke: Stroke, which: (absence: Absence) => boolean = () => true): void {
  plan.absences = plan.absences.flatMap((absence) =>
    absence.employee === stroke.employee && which(absence)
      ? without(absence, stroke).flatMap((part) => withoutPauses(plan, absence, part))
      : absence,
  );
}

export function eraseWishes(plan: Plan, stroke: Stroke, which: (wish: Preference) => boolean = () => true): void {
  plan.preferences = plan.preferences.flatMap((wish) => {
    if (wish.employee !== stroke.employee || !which(wish)) return wish;
    const { date, repeatUntil, ...rest } = wish;
    const whole = { employee: wish.employee, from: date, to: repeatUntil ?? date, weekdays: [weekdayOf(date) + 1] };
    return without(whole, stroke).map((part): Preference => {
      if (part === whole) return wish;
      const [first] = datesOf(part);
      return { ...rest, date: first, ...(daysBetween(first, part.to) >= 7 && { repeatUntil: part.to }) };
    });
  });
}

function datesOf({ from, to, weekdays = ALL_WEEKDAYS }: Stroke): IsoDate[] {
  return datesBetween(from, to).filter((date) => weekdays.includes(weekdayOf(date) + 1));
}

/** What is left of an entry before, beside and after the stroke. */
function without<Entry extends Stroke>(entry: Entry, stroke: Stroke): Entry[] {
  const from = entry.from > stroke.from ? entry.from : stroke.from;
  const to = entry.to < stroke.to ? entry.to : stroke.to;
  const [erased, kept] = [true, false].map((hit) =>
    (entry.weekdays ?? ALL_WEEKDAYS).filter((weekday) => (stroke.weekdays ?? ALL_WEEKDAYS).includes(weekday) === hit),
  );
  if (to < from || datesOf({ ...entry, from, to, weekdays: erased }).length === 0) return [entry];
  const parts = [
    { ...entry, to: addDays(from, -1) },
    { ...entry, from, to, weekdays: kept },
    { ...entry, from: addDays(to, 1) },
  ];
  return parts.filter((part) => datesOf(part).length > 0);
}
