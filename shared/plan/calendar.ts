import type { Timetable } from '../constraints/forms.ts';
import { Clock, DAY, hoursText, hull, wallParts, wallPartsNear, wallSpan, type Span } from '../time/clock.ts';
import { addDays, datesBetween, daysBetween, MONDAY, SATURDAY, weekdayOf, type IsoDate } from '../time/dates.ts';
import { split, type DayRange } from '../time/days.ts';
import { Alphabet } from './duties/alphabet.ts';
import type { Plan, Shift } from './format/schema.ts';
import { shiftOn } from './hours/shift-times.ts';

export type DayKind = 'weekday' | 'weekend' | 'holiday';

export function hoursOn(shift: Shift, kind: DayKind): string {
  if (kind === 'weekday') return shift.hours;
  return (kind === 'weekend' ? shift.weekendHours : shift.holidayHours) ?? shift.hours;
}

function kindOf(weekday: number, isHoliday: boolean): DayKind {
  return weekday >= SATURDAY ? 'weekend' : isHoliday ? 'holiday' : 'weekday';
}

/** The plan's days, and the real time at which each duty starts and ends. */
export class Calendar implements Timetable {
  readonly dates: IsoDate[];
  readonly weekdays: number[];
  readonly kinds: DayKind[];
  readonly days: number;
  /** How many values a cell can take. */
  readonly duties: number;
  readonly alphabet: Alphabet;
  /** By `day * duties` plus a single duty. */
  private readonly parts: Span[][] = [];
  private readonly plan: Plan;
  private readonly clock: Clock;

  constructor(plan: Plan) {
    this.plan = plan;
    this.clock = Clock.of(plan.timeZone);
    this.dates = datesBetween(plan.start, plan.end);
    this.weekdays = this.dates.map(weekdayOf);
    const holidays = new Set(plan.holidays);
    this.kinds = this.dates.map((date, day) => kindOf(this.weekdays[day], holidays.has(date)));
    this.days = this.dates.length;
    this.alphabet = new Alphabet(plan.shifts);
    this.duties = this.alphabet.members.length;
  }

  /** May lie outside the plan. */
  dayOf(date: IsoDate): number {
    return daysBetween(this.plan.start, date);
  }

  /** The part of the plan between two dates; `to` is below `from` if there is none. */
  within(from: IsoDate = this.plan.start, to: IsoDate = this.plan.end): DayRange {
    return { from: Math.max(0, this.dayOf(from)), to: Math.min(this.days - 1, this.dayOf(to)) };
  }

  /** The day may lie outside the plan. */
  hoursOf(day: number, shift: Shift): string {
    const date = this.dates[day] ?? addDays(this.plan.start, day);
    return hoursOn(shiftOn(shift, date), this.kinds[day] ?? kindOf(weekdayOf(date), this.plan.holidays.includes(date)));
  }

  span(day: number, hours: string): Span {
    const { start, end } = wallSpan(hours);
    return { start: this.instant(day, start), end: this.instant(day, end) };
  }

  spans(day: number, hours: string): Span[] {
    return this.inRealTime(day, wallParts(hours));
  }

  inRealTime(day: number, parts: Span[]): Span[] {
    return parts.map(({ start, end }) => ({ start: this.instant(day, start), end: this.instant(day, end) }));
  }

  /** Hours that belong to that day's shift, as wall-clock minutes. They may lie after its midnight. */
  wallPartsIn(day: number, shift: Shift, hours: string): Span[] {
    return wallPartsNear(hours, wallParts(this.hoursOf(day, shift)));
  }

  /** The same in real time. Without the id of a shift, they begin on that day. */
  spansIn(day: number, id: string | undefined, hours: string): Span[] {
    const shift = this.plan.shifts.find((one) => one.id === id);
    return this.inRealTime(day, shift ? this.wallPartsIn(day, shift, hours) : wallParts(hours));
  }

  /** What the clock shows at an instant, in minutes after the midnight that begins the plan. */
  wallAt(instant: number): number {
    return this.clock.wallAt(this.plan.start, instant);
  }

  /** Real time as a plan file writes hours. */
  hoursAt(spans: Span[]): string {
    return hoursText(spans.map(({ start, end }) => ({ start: this.wallAt(start), end: this.wallAt(end) })));
  }

  /** The planned parts of a single duty. */
  partsOf(day: number, single: number): Span[] {
    return (this.parts[day * this.duties + single] ??= this.spans(
      day,
      this.hoursOf(day, this.plan.shifts[single - 1]),
    ));
  }

  /** From the start of a duty's first part to the end of its last, as planned. */
  dutySpan(day: number, duty: number): Span {
    return hull(this.alphabet.members[duty].flatMap((single) => this.partsOf(day, single)));
  }

  /** These days in real time. A roster's day begins when its earliest shift does. */
  period({ from, to }: DayRange): Span {
    const dayStart = Math.min(DAY, ...this.plan.shifts.map((shift) => wallSpan(shift.hours).start)) % DAY;
    return { start: this.instant(from, dayStart), end: this.instant(to + 1, dayStart) };
  }

  /** Monday to Sunday; the first and last may be partial. */
  weeks(days: DayRange = this.within()): DayRange[] {
    return split(days, (day) => this.weekdays[day] === MONDAY);
  }

  months(days: DayRange = this.within()): DayRange[] {
    return split(days, (day) => this.dates[day].endsWith('-01'));
  }

  quarters(days: DayRange = this.within()): DayRange[] {
    return split(days, (day) => /-(01|04|07|10)-01$/.test(this.dates[day]));
  }

  years(days: DayRange = this.within()): DayRange[] {
    return split(days, (day) => this.dates[day].endsWith('-01-01'));
  }

  /** Saturday and Sunday; at an edge, the one of them that lies inside. */
  weekends(days: DayRange = this.within()): DayRange[] {
    return this.weeks(days)
      .filter(({ to }) => this.weekdays[to] >= SATURDAY)
      .map(({ from, to }) => ({ from: Math.max(from, to - this.weekdays[to] + SATURDAY), to }));
  }

  /** A number for each day and shift, by `day * duties + duty`. The shift is undefined for OFF, and a pair has the sum of its two. */
  table(value: (day: number, shift: Shift | undefined, duty: number) => number): Float64Array {
    const { members } = this.alphabet;
    const table = new Float64Array(this.days * this.duties);
    for (let day = 0, at = 0; day < this.days; day++, at += this.duties) {
      for (let duty = 0; duty < this.duties; duty++) {
        const own = members[duty];
        table[at + duty] =
          own.length > 1 ? table[at + own[0]] + table[at + own[1]] : value(day, this.plan.shifts[duty - 1], duty);
      }
    }
    return table;
  }

  /** The same for what does not add up, such as a day's being free. */
  tableOfDuties(value: (day: number, duty: number) => number): Float64Array {
    const table = new Float64Array(this.days * this.duties);
    for (let day = 0, at = 0; day < this.days; day++)
      for (let duty = 0; duty < this.duties; duty++) table[at++] = value(day, duty);
    return table;
  }

  /** When the clock shows so many minutes after the midnight that begins a day. */
  instant(day: number, minutes: number): number {
    return this.clock.instant(this.plan.start, day * DAY + minutes);
  }
}
