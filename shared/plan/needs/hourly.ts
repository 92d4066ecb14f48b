import type { DutySet, HeadsTerm } from '../../constraints/forms.ts';
import type { Grid } from '../../constraints/grid.ts';
import { range, sum } from '../../numbers.ts';
import { MOST_NIGHTS, overlap, totalLength, totalOverlap, united, type Span } from '../../time/clock.ts';
import { addDays, weekdayOf } from '../../time/dates.ts';
import type { PlanContext } from '../context.ts';
import { isOnCall } from '../duties/alphabet.ts';
import { surroundingsOf } from '../duties/surroundings.ts';
import type { HourlyDemand, Plan } from '../format/schema.ts';
import { stintsOf } from '../hours/stints.ts';
import { WorkingTime } from '../hours/working-time.ts';
import { divided, type Heads } from './presence.ts';

/** One day's shift, given as a single duty. */
export interface Place {
  day: number;
  single: number;
}

/** A part of a demand's hours in which nobody comes or goes. */
export interface Stretch extends Span {
  /** The shifts that run then as planned, outside the plan too. */
  places: Place[];
  /** What the plan's cells count, by day. */
  terms: HeadsTerm[];
  /** How many are there from duties before or after the plan. */
  carried: number;
  /** Whether such duties could count, and are not known. */
  isUnknown: boolean;
}

/** A cell, and for each duty the times at which its person counts. */
interface TimedCell {
  employee: number;
  day: number;
  times: Span[][];
}

const holds =
  (span: Span) =>
  ({ start, end }: Span): boolean =>
    start <= span.start && span.end <= end;

/** The day may lie outside the plan. */
export function appliesOn({ start, holidays }: Plan, entry: HourlyDemand, day: number): boolean {
  const date = addDays(start, day);
  if (date < (entry.from ?? date) || (entry.to ?? date) < date) return false;
  if (entry.onHolidays !== undefined && holidays.includes(date)) return entry.onHolidays;
  return entry.weekdays?.includes(weekdayOf(date) + 1) ?? true;
}

/** By shift, whether it counts towards a demand. */
export function countedShifts({ plan }: PlanContext, { types }: Pick<HourlyDemand, 'types'>): boolean[] {
  return plan.shifts.map((shift) => (types ? types.includes(shift.type) : !isOnCall(shift) && !shift.asNeeded));
}

const known = new WeakMap<PlanContext, Hourly[]>();

/** Who is at work, minute by minute, in the eyes of one entry of the plan's `demand`. */
export class Hourly {
  readonly entry: HourlyDemand;
  /** Whoever counts, unless all do. */
  readonly employees?: number[];
  private readonly context: PlanContext;
  private readonly singles: number[];
  private readonly stretches = new Map<number, Stretch[]>();
  private readonly sets = new Map<string, DutySet>();

  constructor(context: PlanContext, entry: HourlyDemand) {
    const { employees } = context.plan;
    const { groups } = entry;
    this.context = context;
    this.entry = entry;
    this.singles = countedShifts(context, entry).flatMap((counts, shift) => (counts ? shift + 1 : []));
    this.employees =
      groups && [...employees.keys()].filter((one) => employees[one].groups?.some((id) => groups.includes(id)));
  }

  static of(context: PlanContext): Hourly[] {
    const all = known.get(context) ?? (context.plan.demand ?? []).map((entry) => new Hourly(context, entry));
    known.set(context, all);
    return all;
  }

  /** The hours that begin on a day, which may lie just outside the plan. Empty if the entry does not apply then. */
  stretchesOn(day: number): Stretch[] {
    const { plan, calendar } = this.context;
    const stretches =
      this.stretches.get(day) ??
      (appliesOn(plan, this.entry, day) ? this.divide(day, calendar.span(day, this.entry.hours)) : []);
    this.stretches.set(day, stretches);
    return stretches;
  }

  /** The least that a stretch must have. What unknown duties would have to bring is not asked of the plan. */
  leastIn({ isUnknown, places, carried }: Stretch): number {
    const { min = 0 } = this.entry;
    return isUnknown ? Math.min(min, carried + this.roomOn(places)) : min;
  }

  /** How many the plan's own of these shifts may have. */
  roomOn(places: Place[]): number {
    return sum(places.map(({ day, single }) => this.context.demand[single - 1][day]?.max ?? 0));
  }

  headsOn(grid: Grid, day: number): (Heads & Stretch)[] {
    const { calendar, plan } = this.context;
    const countOf = ({ day: on, duties, employees = [...plan.employees.keys()] }: HeadsTerm): number =>
      sum(employees.map((employee) => duties[grid[employee * calendar.days + on]]));
    return this.stretchesOn(day).map((one) => ({ ...one, heads: one.carried + sum(one.terms.map(countOf)) }));
  }

  /** The times at which there are fewer people than there must be. */
  gapsOn(grid: Grid, day: number): Span[] {
    const short = this.headsOn(grid, day).filter((one) => one.heads < this.leastIn(one));
    return united(short.map(({ start, end }) => ({ start, end })));
  }

  /** The plan's shifts that would fill some of a day's gaps. First come those that are open and fit them best. */
  placesFor(day: number, gaps: Span[]): Place[] {
    const { calendar, demand } = this.context;
    const all = this.stretchesOn(day).flatMap(({ places }) => places.filter((place) => calendar.dates[place.day]));
    return [...new Map(all.map((place) => [`${place.day} ${place.single}`, place])).values()]
      .map((place) => {
        const parts = calendar.partsOf(place.day, place.single);
        const isOpen = Number(demand[place.single - 1][place.day].max > 0);
        return { place, isOpen, filled: totalOverlap(parts, gaps), length: totalLength(parts) };
      })
      .filter(({ filled }) => filled > 0)
      .sort((a, b) => b.isOpen - a.isOpen || b.filled - a.filled || a.length - b.length)
      .map(({ place }) => place);
  }

  private divide(day: number, whole: Span): Stretch[] {
    const { calendar, demand } = this.context;
    const days = range(day - MOST_NIGHTS, day + 1);
    const isEverOpen = (single: number): boolean => demand[single - 1].some(({ max }) => max > 0);
    const near = days
      .flatMap((on) => this.singles.map((single) => ({ day: on, single })))
      .filter(({ day: on, single }) => !!calendar.dates[on] || isEverOpen(single))
      .map((place) => ({ place, parts: calendar.partsOf(place.day, place.single) }))
      .filter(({ parts }) => parts.some((part) => overlap(part, whole) > 0));
    const inside = days.filter((on) => calendar.dates[on]);
    const changed = inside.flatMap((on) => this.changedOn(on));
    const outside = days.filter((on) => !calendar.dates[on]).flatMap((on) => this.workedOutside(on));
    const edges = [
      ...near.flatMap(({ parts }) => parts),
      ...changed.flatMap(({ times }) => times.flat()),
      ...outside.flat(),
    ];
    return divided([whole], edges).map((span): Stretch => {
      const places = near.filter(({ parts }) => parts.some(holds(span))).map(({ place }) => place);
      return {
        ...span,
        places,
        terms: inside.flatMap((on) => this.termsOn(on, span, places, changed)),
        carried: outside.filter((times) => times.some(holds(span))).length,
        isUnknown: places.some((place) => !this.isKnown(place.day)),
      };
    });
  }

  private termsOn(day: number, span: Span, places: Place[], changed: TimedCell[]): HeadsTerm[] {
    const singles = places.filter((place) => place.day === day).map(({ single }) => single);
    const duties = this.sets.get(singles.join()) ?? this.context.dutiesWhere((_, single) => singles.includes(single));
    this.sets.set(singles.join(), duties);
    const own = changed
      .filter((cell) => cell.day === day)
      .map(({ employee, times }) => ({
        day,
        duties: Uint8Array.from(times, (spans) => Number(spans.some(holds(span)))),
        employees: [employee],
      }))
      .filter((term) => term.duties.some((counts, duty) => counts !== duties[duty]));
    const employees =
      own.length > 0 ? this.people().filter((one) => !own.some((term) => term.employees[0] === one)) : this.employees;
    return [{ day, duties, employees }, ...own].filter(
      (term) => term.duties.includes(1) && term.employees?.length !== 0,
    );
  }

  private people(): number[] {
    return this.employees ?? [...this.context.plan.employees.keys()];
  }

  private changedOn(day: number): TimedCell[] {
    const { context } = this;
    const time = WorkingTime.of(context);
    const isChanged = (employee: number): boolean =>
      time.changedDays(employee).has(day) || time.reliefs(employee).some((relief) => Math.abs(relief.day - day) === 1);
    return this.people()
      .filter(isChanged)
      .map((employee) => ({
        employee,
        day,
        times: context.calendar.alphabet.members.map((_, duty) => this.timesIn(context, employee, day, duty)),
      }));
  }

  /** For each person, the times of their duty on a day before or after the plan. */
  private workedOutside(day: number): Span[][] {
    const { context, own, grid } = surroundingsOf(this.context);
    const { days, dates } = context.calendar;
    const on = own.from + day;
    return dates[on]
      ? this.people().map((employee) => this.timesIn(context, employee, on, grid[employee * days + on]))
      : [];
  }

  private timesIn(context: PlanContext, employee: number, day: number, duty: number): Span[] {
    return stintsOf(context, employee, day, duty).filter(({ single }) => this.singles.includes(single));
  }

  private isKnown(day: number): boolean {
    if (this.context.calendar.dates[day]) return true;
    const { context, own, known: days } = surroundingsOf(this.context);
    const on = own.from + day;
    const isToldOf = (one: number): boolean =>
      !context.isEmployed(one, on) || (days[one].from <= on && on <= days[one].to);
    return !!context.calendar.dates[on] && this.people().every(isToldOf);
  }
}
