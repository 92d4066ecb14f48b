import { OFF } from '../../constraints/grid.ts';
import type { PlanContext } from '../context.ts';
import { contractDay } from './contract.ts';
import { WorkingTime } from './working-time.ts';

export function isOnLeave(context: PlanContext, employee: number, day: number): boolean {
  const whole = WorkingTime.of(context)
    .creditsOn(employee, day)
    .filter(({ absence }) => !absence.hours);
  return whole.length > 0 && whole.every(({ credit, work }) => credit === 'target' && !work);
}

/** Times that are entered for a duty on a day of leave say that it was worked all the same. */
export function isRecalled(context: PlanContext, employee: number, day: number, duty: number): boolean {
  const [first] = context.calendar.alphabet.members[duty];
  return (
    duty !== OFF &&
    !!WorkingTime.of(context).enteredHours(employee, day, duty, first) &&
    isOnLeave(context, employee, day)
  );
}

/** A whole duty is more likely one that the leave has overtaken. One of half a working day at most is an emergency. */
export function isWorkDuringLeave(context: PlanContext, employee: number, day: number, duty: number): boolean {
  const { plan, calendar, credited } = context;
  const minutes = credited[day * calendar.duties + duty];
  const isShort = minutes > 0 && 2 * minutes <= contractDay(plan, plan.employees[employee], calendar.dates[day]);
  return isRecalled(context, employee, day, duty) || (isShort && isOnLeave(context, employee, day));
}
