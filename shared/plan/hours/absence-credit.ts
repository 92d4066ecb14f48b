import { HOUR } from '../../time/clock.ts';
import { addDays, datesBetween, SATURDAY, weekdayOf, type IsoDate } from '../../time/dates.ts';
import type { Absence, Employee, Plan } from '../format/schema.ts';
import { settingsOfKind } from './absence-kinds.ts';
import { dailyTarget, isEmployedOn, isWorkingDay } from './contract.ts';
import { wallLength } from './duty-time.ts';

/** A whole day of training. */
export const COURSE_HOURS = '08:00-17:00';
const COURSE_MINUTES = 8 * HOUR;

/** What one absence counts on one date. */
export interface Credit {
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
  const rankOf = ({ kind, hours }: Absence): number => {
    const { credit, work } = settingsOfKind(plan, kind);
    return 2 * (kind === 'sick' ? 0 : credit === 'rostered' ? 1 : work ? 2 : 3) + Number(!hours);
  };
  const credits = new Map<IsoDate, Credit[]>();
  for (const absence of absences.filter((one) => counts(plan, one)).sort((a, b) => rankOf(a) - rankOf(b))) {
    const { work } = settingsOfKind(plan, absence.kind);
    for (const date of datesOfAbsence(absence, from, to)) {
      const earlier = credits.get(date) ?? [];
      const isTaken = earlier.some(({ absence: { hours } }) => !hours || hours === absence.hours);
      if (isTaken || !isEmployedOn(employee, date) || (work && isPause(plan, absence, date))) continue;
      const target = dailyTarget(plan, employee, date);
      const left = Math.max(
        0,
        earlier.reduce((rest, { minutes }) => rest - minutes, target),
      );
      const length = absence.hours ? wallLength(absence.hours) : undefined;
      const usual = work ? (length ?? (target > 0 ? left : COURSE_MINUTES)) : Math.min(length ?? left, left);
      const minutes = absence.creditedHours === undefined ? usual : absence.creditedHours * HOUR;
      credits.set(date, [...earlier, { absence, minutes }]);
    }
  }
  return credits;
}

function counts(plan: Plan, { kind, creditedHours }: Absence): boolean {
  const { credit, work, leave } = settingsOfKind(plan, kind);
  return credit !== 'none' || work || leave || creditedHours !== undefined;
}

/** A kind without credit can still be work or use up leave. */
export function paidMinutes(plan: Plan, { absence, minutes }: Credit): number {
  return settingsOfKind(plan, absence.kind).credit === 'none' && absence.creditedHours === undefined ? 0 : minutes;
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
