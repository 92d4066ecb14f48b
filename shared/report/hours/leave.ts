import { range, sum } from '../../numbers.ts';
import type { Employee, Plan } from '../../plan/format/schema.ts';
import { creditsOf, datesOfAbsence } from '../../plan/hours/absence-credit.ts';
import { settingsOfKind } from '../../plan/hours/absence-kinds.ts';
import { contractDay, isEmployedOn, workdaysOn } from '../../plan/hours/contract.ts';
import { HOUR } from '../../time/clock.ts';
import { addDays, datesBetween, SATURDAY, yearOf, type IsoDate } from '../../time/dates.ts';

export const USUAL_ENTITLEMENT = 25;

/** One person's leave in one calendar year, in minutes. */
export interface Leave {
  year: number;
  due: number;
  /** All that is entered, and the part of it that is still to come. */
  taken: number;
  planned: number;
  left: number;
  /** The part of `due` that comes from the year before. */
  carried?: number;
  /** Carried leave that is not entered in time. It is taken off `left` once its date has passed. */
  lapse?: { after: IsoDate; minutes: number; hasPassed: boolean };
  /** What goes on into the next year. It is less than `left` where the plan does not know what was taken before it. */
  passedOn: number;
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

/** A plan that begins later in a year knows too little of it to call its leave unused. */
const LAST_START_KNOWN = '07-01';
const HALF_A_YEAR = 181;

/**
 * For each calendar year that the plan touches, whole. Absences that lie outside the plan count too. Without `today`, it is
 * how the year will end.
 */
export function leaveOf(plan: Plan, employee: Employee, today?: IsoDate): Leave[] {
  const absences = plan.absences.filter((absence) => absence.employee === employee.id);
  let carried = (employee.carried?.leave ?? 0) * HOUR;
  return range(yearOf(plan.start), yearOf(plan.end)).map((year) => {
    const leave = yearOfLeave({ ...plan, absences }, employee, year, carried, today);
    carried = leave.passedOn;
    return leave;
  });
}

/** Whether less goes on into the next year than seems to be left. */
export function isUncertain({ due, taken, lapse, passedOn }: Leave): boolean {
  return passedOn < due - taken - (lapse?.minutes ?? 0) - 1;
}

/** `plan` has only this person's absences. */
function yearOfLeave(plan: Plan, employee: Employee, year: number, carried: number, today?: IsoDate): Leave {
  const [first, last] = [`${year}-01-01`, `${year}-12-31`];
  const byTwelfths = (value: (date: IsoDate) => number): number =>
    sum(monthsOf(year).map((dates) => sum(dates.map(value)) / dates.length)) / 12;
  const earnsNone = new Set(
    plan.absences
      .filter(({ kind, hours }) => !hours && settingsOfKind(plan, kind).lowersLeave)
      .flatMap((absence) => datesOfAbsence(absence, first, last)),
  );
  const earner = hasWholeYear(plan, employee, year) ? { ...employee, leaves: undefined } : employee;
  const day = byTwelfths((date) => contractDay(plan, employee, date));
  // Each of three fixed days is longer than a fifth of the week.
  const workingDay = (date: IsoDate): number =>
    (SATURDAY * contractDay(plan, employee, date)) / (workdaysOn(employee, date)?.filter(Boolean).length ?? SATURDAY);
  const employed = byTwelfths((date) => Number(isEmployedOn(employee, date)));
  const earned =
    earner === employee && earnsNone.size === 0
      ? day
      : byTwelfths((date) => (earnsNone.has(date) ? 0 : contractDay(plan, earner, date)));
  const added =
    carried + HOUR * sum((employee.leaveCorrections ?? []).map((one) => (one.year === year ? one.hours : 0)));
  const due = (employee.vacationDays ?? USUAL_ENTITLEMENT) * earned + added;
  const entered = [...creditsOf(plan, employee, plan.absences, first, last)].flatMap(([date, credits]) =>
    credits.flatMap(({ leave, minutes }) => (leave ? { date, minutes } : [])),
  );
  const takenOn = (isMeant: (date: IsoDate) => boolean): number =>
    sum(entered.map(({ date, minutes }) => (isMeant(date) ? minutes : 0)));
  const taken = takenOn(() => true);
  const after = plan.leaveLapsesAfter && `${year}${plan.leaveLapsesAfter.slice(4).replace('-02-29', '-02-28')}`;
  const { leaveKnownFrom: known = plan.start } = plan;
  // What was brought into a plan that begins after the day has not lapsed, or it would not have been entered.
  const lapsing = after && known <= after ? Math.max(0, carried - takenOn((date) => date <= after)) : 0;
  const hasPassed = !today || today > (after ?? '');
  const isKnown =
    known <= `${year}-${LAST_START_KNOWN}` ||
    known <= (employee.joins ?? '') ||
    added < 0 ||
    entered.some(({ date }) => date < known);
  const unused = due - taken - lapsing;
  return {
    year,
    due,
    taken,
    planned: takenOn((date) => date >= (today ?? plan.start)),
    left: hasPassed ? unused : due - taken,
    day: employed > 0 ? (employee.workdays ? byTwelfths(workingDay) : day) / employed : 0,
    ...(carried !== 0 && { carried }),
    ...(after && lapsing > 0 && { lapse: { after, minutes: lapsing, hasPassed } }),
    passedOn: isKnown ? unused : Math.min(unused, Math.max(0, added - taken)),
  };
}

/** As under German law, it takes half a year in the team. */
function hasWholeYear({ wholeLeaveAfterJune }: Plan, { joins, leaves }: Employee, year: number): boolean {
  if (!wholeLeaveAfterJune || !leaves || leaves < `${year}-07-01` || yearOf(leaves) > year) return false;
  return !joins || addDays(joins, HALF_A_YEAR) <= leaves;
}
