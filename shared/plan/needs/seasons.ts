import { OFF } from '../../constraints/grid.ts';
import { range, sum } from '../../numbers.ts';
import { addDays, datesBetween, daysBetween, easterOf, inYear, yearOf, type IsoDate } from '../../time/dates.ts';
import type { PlanContext } from '../context.ts';
import { surroundingsOf } from '../duties/surroundings.ts';
import type { Dates } from '../format/own-part.ts';
import type { Employee, Plan, Season } from '../format/schema.ts';
import { effectsOn } from '../hours/absence-kinds.ts';

/** One time that a season comes round. Its year is that of its first day. */
export interface Occurrence extends Dates {
  season: Season;
  year: number;
}

export type SeasonRecord = NonNullable<NonNullable<Employee['carried']>['seasons']>[number];

/** A letter for each day from `from` on. */
export interface Diary {
  from: IsoDate;
  days: string;
}
export const [WORKED, ON_LEAVE, FREE, UNKNOWN] = 'WLF-';
export const REMEMBERED_YEARS = 5;

export function occurrenceIn(season: Season, year: number): Occurrence {
  const years = year - yearOf(season.from);
  const moved = (date: IsoDate): IsoDate =>
    season.withEaster
      ? addDays(date, daysBetween(easterOf(yearOf(season.from)), easterOf(year)))
      : inYear(date, yearOf(date) + years);
  return { season, year, from: moved(season.from), to: moved(season.to) };
}

/** Those that touch some dates, by season. */
export function occurrencesOf({ seasons = [] }: Pick<Plan, 'seasons'>, { from, to }: Dates): Occurrence[] {
  return seasons
    .flatMap((season) => range(yearOf(from) - 1, yearOf(to)).map((year) => occurrenceIn(season, year)))
    .filter((one) => one.from <= to && from <= one.to);
}

export function isOnLeaveAllDay({ plan, calendar, away }: PlanContext, employee: number, day: number): boolean {
  const kind = away[employee][day];
  return !!kind && effectsOn(plan, kind, calendar.dates[day]).leave;
}

/** An office day is nobody's Christmas duty, and nor is a duty that its holder was absent from. */
export function letterFor(context: PlanContext, employee: number, day: number, duty: number): string {
  if (!context.isEmployed(employee, day)) return UNKNOWN;
  if (isOnLeaveAllDay(context, employee, day)) return ON_LEAVE;
  const isNeeded = context.calendar.alphabet.members[duty].some((single) => !context.asNeeded[single - 1]);
  return isNeeded && !context.away[employee][day] ? WORKED : FREE;
}

/** What the plan's history says of a person. */
export function diaryBefore(inner: PlanContext, employee: number): Diary {
  const { context, own, known, grid } = surroundingsOf(inner);
  const { dates, days } = context.calendar;
  const letters = range(known[employee].from, own.from - 1).map((day) =>
    letterFor(context, employee, day, grid[employee * days + day] ?? OFF),
  );
  return { from: dates[known[employee].from], days: letters.join('') };
}

export function recordsIn(plan: Pick<Plan, 'seasons'>, { from, days }: Diary): SeasonRecord[] {
  return occurrencesOf(plan, { from, to: addDays(from, days.length - 1) }).flatMap(({ season, year, ...dates }) => {
    const letters = datesBetween(dates.from, dates.to).map((date) => days[daysBetween(from, date)] ?? UNKNOWN);
    const [worked, leave] = [WORKED, ON_LEAVE].map((meant) => letters.filter((letter) => letter === meant).length);
    return letters.some((letter) => letter !== UNKNOWN) ? { season: season.id, year, worked, leave } : [];
  });
}

/** What one person had of a season in the years before one of its occurrences. */
export interface Memory {
  last?: SeasonRecord;
  /** Days beyond their share, among all who were there in each of those years. */
  worked: number;
  leave: number;
}

/** By employee. */
export function memoryOf(context: PlanContext, { season, year }: Occurrence): Memory[] {
  const { plan } = context;
  const all = plan.employees.map(({ carried }, employee) =>
    (carried?.seasons ?? recordsIn(plan, diaryBefore(context, employee))).filter(
      (one) => one.season === season.id && one.year < year && one.year >= year - REMEMBERED_YEARS,
    ),
  );
  const posts = plan.employees.map((_, employee) => context.percentage(employee, 0));
  const beyondShare = (employee: number, record: SeasonRecord, figure: 'worked' | 'leave'): number => {
    const peers = all.flatMap((own, peer) =>
      own.flatMap((one) => (one.year === record.year ? { ...one, post: figure === 'worked' ? posts[peer] : 1 } : [])),
    );
    const share = (figure === 'worked' ? posts[employee] : 1) / (sum(peers.map(({ post }) => post)) || 1);
    return record[figure] - share * sum(peers.map((one) => one[figure]));
  };
  return all.map((own, employee) => ({
    last: own.find((one) => one.year === year - 1),
    worked: sum(own.map((one) => beyondShare(employee, one, 'worked'))),
    leave: sum(own.map((one) => beyondShare(employee, one, 'leave'))),
  }));
}

/** By day, the strictest season that limits how many may be on leave. */
export function leaveLimitsOf({ plan, calendar }: PlanContext): (Season | undefined)[] {
  const limits = calendar.dates.map((): Season | undefined => undefined);
  for (const { season, from, to } of occurrencesOf(plan, { from: plan.start, to: plan.end })) {
    const days = calendar.within(from, to);
    for (const day of range(days.from, days.to))
      if ((season.mostOnLeave ?? Infinity) < (limits[day]?.mostOnLeave ?? Infinity)) limits[day] = season;
  }
  return limits;
}

export function onLeaveOn(context: PlanContext, day: number): number[] {
  return [...context.plan.employees.keys()].filter(
    (employee) => context.isEmployed(employee, day) && isOnLeaveAllDay(context, employee, day),
  );
}
