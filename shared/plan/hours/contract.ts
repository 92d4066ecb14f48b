import { sum } from '../../numbers.ts';
import { HOUR } from '../../time/clock.ts';
import { addDays, SATURDAY, weekdayOf, type IsoDate } from '../../time/dates.ts';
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

export function fteOn({ fte, fteChanges, earlierFte }: Employee, date: IsoDate): number {
  const earlier = earlierFte && earlierOn(earlierFte, date);
  if (earlier) return earlier.fte;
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
  const week = workdaysOn(employee, date);
  if (!week) return isWorkingDay(plan, date) ? contractDay(plan, employee, date) : 0;
  const share = (WORKING_DAYS * week[weekdayOf(date)]) / sum(week);
  return plan.holidays.includes(date) ? 0 : share * contractDay(plan, employee, date);
}

/** By weekday, the hours of a contract with fixed days. */
export function workdaysOn({ workdays }: Employee, date: IsoDate): number[] | undefined {
  let latest: NonNullable<typeof workdays>[number] | undefined;
  for (const step of workdays ?? []) {
    const { from = '' } = step;
    if (from <= date && (latest?.from ?? '') <= from) latest = step;
  }
  return latest?.hours;
}

/** One record's fixed days before a date, and another's from then on. */
export function workdaysJoined(before: Employee, after: Employee, from: IsoDate): Employee['workdays'] {
  const [was, is] = [workdaysOn(before, addDays(from, -1)), workdaysOn(after, from)];
  const steps = [
    ...(before.workdays ?? []).filter((step) => (step.from ?? '') < from),
    ...(String(was) === String(is) ? [] : [{ from, hours: is }]),
    ...(after.workdays ?? []).filter((step) => (step.from ?? '') > from),
  ];
  return steps.length > 0 ? steps : undefined;
}
