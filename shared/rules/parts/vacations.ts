import { absenceDays } from '../../plan/needs/entries.ts';
import { SATURDAY, SUNDAY } from '../../time/dates.ts';
import type { Scope } from '../define.ts';

/** Tells whether a day, even one up to a week outside the plan, is a whole day of the employee's vacation. */
export function vacationOf({ context, calendar }: Scope, employee: number): (day: number) => boolean {
  const own = context.absencesOf(employee).filter(({ kind, hours }) => kind === 'vacation' && !hours);
  const days = new Set(own.flatMap((absence) => absenceDays(calendar, absence, 7)));
  return (day) => days.has(day);
}

/** By day. A weekend between two weeks of vacation belongs to it, even if only their working days were entered. */
export function vacationDays(scope: Scope, employee: number): boolean[] {
  const onVacation = vacationOf(scope, employee);
  return scope.calendar.weekdays.map((weekday, day) => {
    const friday = day - weekday + SATURDAY - 1;
    return onVacation(day) || (weekday >= SATURDAY && onVacation(friday) && onVacation(day - weekday + SUNDAY + 1));
  });
}
