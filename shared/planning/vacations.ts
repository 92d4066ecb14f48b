import { message, type Message } from '../messages/message.ts';
import { range, sum } from '../numbers.ts';
import type { PlanContext } from '../plan/context.ts';
import type { Lines } from '../plan/duties/roster.ts';
import type { Dates } from '../plan/format/own-part.ts';
import type { Absence, Plan, Season } from '../plan/format/schema.ts';
import { isWorkingDay } from '../plan/hours/contract.ts';
import { nameOf } from '../plan/names.ts';
import { leaveLimitsOf, memoryOf, occurrencesOf, onLeaveOn } from '../plan/needs/seasons.ts';
import { usualHeads } from '../plan/needs/usual-mix.ts';
import type { Status } from '../report/run.ts';
import type { Conflict } from '../report/verdict/conflict.ts';
import type { OpenShift } from '../report/verdict/open-time.ts';
import { addDays, datesBetween, daysBetween, spellsOf, type IsoDate } from '../time/dates.ts';

export interface VacationMove {
  /** Into the plan's absences. */
  index: number;
  from: IsoDate;
  to: IsoDate;
  /** What stood in the way where it was. */
  clashes: Message[];
}

export interface VacationFindings {
  /** How many arrangements have been tried against the rules. */
  tried: number;
  result?: Lines & {
    status: Status;
    moves: VacationMove[];

    objective: number;
    openShifts: OpenShift[];
    conflicts: Conflict[];
  };
}

export function isRequest({ kind, hours, weekdays }: Absence): boolean {
  return kind === 'vacation' && !hours && !weekdays;
}

/** One that reaches beyond the plan stays, since the days outside cannot be judged. */
export function isMovable(plan: Plan, absence: Absence): boolean {
  return isRequest(absence) && !absence.approved && plan.start <= absence.from && absence.to <= plan.end;
}

/** Monday to Friday, without holidays. */
export function workingDays(plan: Plan, from: IsoDate, to: IsoDate): number {
  return datesBetween(from, to).filter((date) => isWorkingDay(plan, date)).length;
}

export function vacationDaysOf({ calendar, away }: PlanContext, employee: number): number[] {
  return range(0, calendar.days - 1).filter(
    (day) => away[employee][day] === 'vacation' && calendar.kinds[day] === 'weekday',
  );
}

/**
 * The first days that a request may have: its own, and others that keep its length and its number of working days,
 * inside its window or among its second choices.
 */
export function placementsOf(context: PlanContext, absence: Absence): IsoDate[] {
  const { plan, calendar } = context;
  const length = daysBetween(absence.from, absence.to);
  const employee = context.employee(absence.employee);
  const working = (day: number): number =>
    calendar.kinds.slice(day, day + length + 1).filter((kind) => kind === 'weekday').length;
  const fixed = plan.absences.filter(
    (other) =>
      other.employee === absence.employee && other.kind !== 'unavailable' && !other.hours && !isMovable(plan, other),
  );
  return calendar.dates.filter((from, day) => {
    const to = calendar.dates.at(day + length);
    if (from === absence.from || !to) return from === absence.from;
    const isWanted =
      absence.alternatives?.includes(from) || ((absence.earliest ?? from) <= from && to <= (absence.latest ?? to));
    const isFree =
      context.isEmployed(employee, day) &&
      context.isEmployed(employee, day + length) &&
      !fixed.some((other) => other.from <= to && from <= other.to);
    return isWanted && isFree && working(day) === working(calendar.dayOf(absence.from));
  });
}

/** The plan in which vacations that have begun before `first` stay, and the others can move no earlier than that. */
export function withVacationsFrom(plan: Plan, first: IsoDate): Plan {
  const absences = plan.absences.map((absence) => {
    if (absence.from < first) return { ...absence, approved: true };
    const { earliest = first, alternatives } = absence;
    return {
      ...absence,
      earliest: earliest < first ? first : earliest,
      alternatives: alternatives?.filter((date) => date >= first),
    };
  });
  return { ...plan, absences };
}

/** How many days of leave beyond their share a person has had, in earlier years, in the seasons that a request touches. */
export function leaveHad(context: PlanContext, absence: Absence): number {
  const employee = context.employee(absence.employee);
  return sum(occurrencesOf(context.plan, absence).map((one) => memoryOf(context, one)[employee].leave));
}

export interface Overbooking extends Dates {
  season: Season;
  /** The most who are on leave on one of those days. */
  count: number;
}

/** The stretches of days on which more people are on leave than a season allows. */
export function overbookingsIn(context: PlanContext): Overbooking[] {
  const { dates } = context.calendar;
  const over = leaveLimitsOf(context).flatMap((season, day) => {
    const count = season ? onLeaveOn(context, day).length : 0;
    return season && count > (season.mostOnLeave ?? Infinity) ? { season, count, date: dates[day] } : [];
  });
  return [...Map.groupBy(over, ({ season }) => season)].flatMap(([season, own]) =>
    spellsOf(own.map(({ date }) => date)).map(({ from, to }) => ({
      ...{ season, from, to },
      count: Math.max(...own.map(({ date, count }) => (from <= date && date <= to ? count : 0))),
    })),
  );
}

export function describeOverbooking({ season, count, from, to }: Overbooking): Message {
  const limit = season.mostOnLeave ?? 0;
  return message('season.overbooked', { season: nameOf(season), count, limit, when: { date: from, to } });
}

export function withMoves(plan: Plan, moves: Pick<VacationMove, 'index' | 'from'>[]): Plan {
  const absences = plan.absences.map((absence, index) => {
    const from = moves.find((move) => move.index === index)?.from;
    return from ? { ...absence, from, to: addDays(from, daysBetween(absence.from, absence.to)) } : absence;
  });
  return { ...plan, absences };
}

export interface Spare {
  /** The licenses that it is about: one, or all together. */
  types: string[];
  /** By day, how many who hold one are there beyond what its shifts need. */
  heads: number[];
}

export function spareCapacity(context: PlanContext): Spare[] {
  const { plan, calendar, away } = context;
  const needed = usualHeads(context, 'min');
  const all = plan.shiftTypes.map(({ id }) => id);
  return [...all.map((type) => [type]), ...(all.length > 1 ? [all] : [])].map((types) => ({
    types,
    heads: calendar.dates.map((_, day) => {
      const present = plan.employees.filter(
        (_, employee) => !away[employee][day] && types.some((type) => context.isLicensed(employee, type, day)),
      );
      const singles = plan.shifts.flatMap(({ type }, shift) =>
        types.includes(type) && needed[shift][day] > 0 ? shift + 1 : [],
      );
      return present.length - sum(calendar.alphabet.unpaired(singles).map((single) => needed[single - 1][day]));
    }),
  }));
}
