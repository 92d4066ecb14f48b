import { apartFrom, HOUR, totalLength, wallParts } from '../../time/clock.ts';
import { addDays, datesBetween, SATURDAY, weekdayOf, type IsoDate } from '../../time/dates.ts';
import type { Absence, Employee, Plan } from '../format/schema.ts';
import { effectsOn, type Effects } from './absence-kinds.ts';
import { dailyTarget, isEmployedOn, isWorkingDay } from './contract.ts';

/** A whole day of training. */
export const COURSE_HOURS = '08:00-17:00';
const COURSE_MINUTES = 8 * HOUR;

/** What one absence counts on one date, with the effects that its kind has on that date. */
export interface Credit extends Effects {
  absence: Absence;
  minutes: number;
}

export function datesOfAbsence(absence: Absence, from = absence.from, to = absence.to): IsoDate[] {
  return datesBetween(absence.from > from ? absence.from : from, absence.to < to ? absence.to : to).filter(
    (date) => absence.weekdays?.includes(weekdayOf(date) + 1) ?? true,
  );
}

/** By date, for one person's absences. No day is credited twice: sickness comes first, then work, then the rest. */
export function creditsOf(
  plan: Plan,
  employee: Employee,
  absences: Absence[],
  from: IsoDate,
  to: IsoDate,
): Map<IsoDate, Credit[]> {
  const entered = absences.flatMap((absence) =>
    datesOfAbsence(absence, from, to).map((date) => ({ date, absence, ...effectsOn(plan, absence.kind, date) })),
  );
  const credits = new Map<IsoDate, Credit[]>();
  for (const { date, ...entry } of entered.filter(counts).sort((a, b) => rankOf(a) - rankOf(b))) {
    const { absence, work } = entry;
    const earlier = credits.get(date) ?? [];
    const isTaken = earlier.some(({ absence: { hours } }) => !hours || hours === absence.hours);
    if (isTaken || !isEmployedOn(employee, date) || (work && isPause(plan, absence, date))) continue;
    const target = dailyTarget(plan, employee, date);
    const left = Math.max(
      0,
      earlier.reduce((rest, { minutes }) => rest - minutes, target),
    );
    const taken = earlier.flatMap(({ absence: { hours } }) => (hours ? wallParts(hours) : []));
    const length = absence.hours ? totalLength(apartFrom(wallParts(absence.hours), taken)) : undefined;
    const usual = work ? (length ?? (target > 0 ? left : COURSE_MINUTES)) : Math.min(length ?? left, left);
    const minutes = absence.creditedHours === undefined ? usual : absence.creditedHours * HOUR;
    credits.set(date, [...earlier, { ...entry, minutes }]);
  }
  return credits;
}

function rankOf({ absence: { kind, hours }, credit, work }: Omit<Credit, 'minutes'>): number {
  return 2 * (kind === 'sick' ? 0 : credit === 'rostered' ? 1 : work ? 2 : 3) + Number(!hours);
}

function counts({ absence, credit, work, leave }: Omit<Credit, 'minutes'>): boolean {
  return credit !== 'none' || work || leave || absence.creditedHours !== undefined;
}

/** A kind without credit can still be work or use up leave. */
export function paidMinutes({ absence, credit, minutes }: Credit): number {
  return credit === 'none' && absence.creditedHours === undefined ? 0 : minutes;
}

/** What is cut from a course must not begin or end on a day on which the course rested, or that day would become work. */
export function withoutPauses(plan: Plan, whole: Absence, part: Absence): Absence[] {
  if (part === whole) return [whole];
  const all = datesOfAbsence(part);
  const dates = all.filter((date) => !effectsOn(plan, whole.kind, date).work || !isPause(plan, whole, date));
  if (dates.length === 0) return [];
  if (dates.length === all.length) return [part];
  const weekdays = part.weekdays?.filter((weekday) => dates.some((date) => weekdayOf(date) + 1 === weekday));
  return [{ ...part, from: dates[0], to: dates[dates.length - 1], ...(weekdays && { weekdays }) }];
}

/** A course that was entered in one stroke rests on the weekends and holidays that it spans. */
function isPause(plan: Plan, { from, to, weekdays }: Absence, date: IsoDate): boolean {
  if (isWorkingDay(plan, date) || (weekdays && weekdayOf(date) >= SATURDAY)) return false;
  const reaches = (step: number): boolean => {
    let other = date;
    while (!isWorkingDay(plan, other)) other = addDays(other, step);
    return from <= other && other <= to;
  };
  return reaches(-1) && reaches(1);
}
