import { HOUR } from '../../time/clock.ts';
import { SATURDAY, weekdayOf, type IsoDate } from '../../time/dates.ts';
import type { Employee, Plan } from '../format/schema.ts';
import { earlierOn } from './dated.ts';

const WORKING_DAYS = 5;

/** Without contract hours, a plan shows nothing of accounts. */
export function keepsAccounts(plan: Plan): boolean {
  return plan.weeklyHours !== undefined || plan.employees.some(({ weeklyHours }) => weeklyHours !== undefined);
}

export function hasContract(plan: Plan, employee: Employee): boolean {
  return (employee.weeklyHours ?? plan.weeklyHours) !== undefined;
}

export function fteOn({ fte, fteChanges }: Employee, date: IsoDate): number {
  let latest = { from: '', fte };
  for (const change of fteChanges ?? []) if (latest.from <= change.from && change.from <= date) latest = change;
  return latest.fte;
}

/** The weekly hours that a plan, or a person by themselves, has on a date. */
export function ownHoursOn(owner: Plan | Employee, date: IsoDate): number | undefined {
  return (earlierOn(owner.earlierHours, date) ?? owner).weeklyHours;
}

export function isEmployedOn({ joins, leaves }: Employee, date: IsoDate): boolean {
  return (joins ?? date) <= date && date <= (leaves ?? date);
}

/** The minutes of a working day at the person's percentage on that date, whatever day of the week it is. */
export function contractDay(plan: Plan, employee: Employee, date: IsoDate): number {
  const weekly = ownHoursOn(employee, date) ?? ownHoursOn(plan, date) ?? 0;
  return isEmployedOn(employee, date) ? ((weekly * HOUR) / WORKING_DAYS) * fteOn(employee, date) : 0;
}

export function isWorkingDay({ holidays }: Plan, date: IsoDate): boolean {
  return weekdayOf(date) < SATURDAY && !holidays.includes(date);
}

/** The minutes owed on a date. */
export function dailyTarget(plan: Plan, employee: Employee, date: IsoDate): number {
  return isWorkingDay(plan, date) ? contractDay(plan, employee, date) : 0;
}
