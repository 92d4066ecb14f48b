import { addDays, SATURDAY, SUNDAY, weekdayOf } from '../../plan/dates.ts';
import type { Scope } from '../define.ts';

/** Tells whether a day, even one outside the plan, is a whole day of the employee's vacation. */
export function vacationOf({ context: { plan } }: Scope, employee: number): (day: number) => boolean {
  const own = plan.absences.filter(
    ({ employee: id, kind, hours }) => id === plan.employees[employee].id && kind === 'vacation' && !hours,
  );
  return (day) => {
    const date = addDays(plan.start, day);
    return own.some(
      ({ from, to, weekdays }) => from <= date && date <= to && (weekdays?.includes(weekdayOf(date) + 1) ?? true),
    );
  };
}

/** By day. A weekend between two weeks of vacation belongs to it, even if only their working days were entered. */
export function vacationDays(scope: Scope, employee: number): boolean[] {
  const onVacation = vacationOf(scope, employee);
  return scope.calendar.weekdays.map((weekday, day) => {
    const friday = day - weekday + SATURDAY - 1;
    return onVacation(day) || (weekday >= SATURDAY && onVacation(friday) && onVacation(day - weekday + SUNDAY + 1));
  });
}
