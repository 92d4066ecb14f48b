import { range, sum } from '../../numbers.ts';
import type { Employee, Plan } from '../../plan/format/schema.ts';
import { creditsOf } from '../../plan/hours/absence-credit.ts';
import { contractDay, isEmployedOn } from '../../plan/hours/contract.ts';
import { HOUR } from '../../time/clock.ts';
import { datesBetween, type IsoDate } from '../../time/dates.ts';

export const USUAL_ENTITLEMENT = 25;

/** One person's leave in one calendar year, in minutes. */
export interface Leave {
  year: number;
  due: number;
  /** All that is entered, and the part of it that is still to come. */
  taken: number;
  planned: number;
  left: number;
  /** The person's average working day in that year, for showing leave in days. */
  day: number;
}

const monthsOfYear = new Map<number, IsoDate[][]>();

function monthsOf(year: number): IsoDate[][] {
  const months = monthsOfYear.get(year) ?? [
    ...Map.groupBy(datesBetween(`${year}-01-01`, `${year}-12-31`), (date) => date.slice(0, 7)).values(),
  ];
  monthsOfYear.set(year, months);
  return months;
}

/** For each calendar year that the plan touches, whole. Absences that lie outside the plan count too. */
export function leaveOf(plan: Plan, employee: Employee, today: IsoDate = plan.start): Leave[] {
  const [first, last] = [plan.start, plan.end].map((date) => Number(date.slice(0, 4)));
  const absences = plan.absences.filter((absence) => absence.employee === employee.id);
  return range(first, last).map((year) => {
    const byTwelfths = (value: (date: IsoDate) => number): number =>
      sum(monthsOf(year).map((dates) => sum(dates.map(value)) / dates.length)) / 12;
    const day = byTwelfths((date) => contractDay(plan, employee, date));
    const employed = byTwelfths((date) => Number(isEmployedOn(employee, date)));
    const due =
      (employee.vacationDays ?? USUAL_ENTITLEMENT) * day + (year === first ? (employee.carried?.leave ?? 0) * HOUR : 0);
    let [taken, planned] = [0, 0];
    for (const [date, credits] of creditsOf(plan, employee, absences, `${year}-01-01`, `${year}-12-31`)) {
      for (const { minutes } of credits.filter(({ leave }) => leave)) {
        taken += minutes;
        if (date >= today) planned += minutes;
      }
    }
    return { year, due, taken, planned, left: due - taken, day: employed > 0 ? day / employed : 0 };
  });
}
