import type { CellEdit } from '../../constraints/trial.ts';
import { message, type Message } from '../../messages/message.ts';
import type { PlanContext } from '../../plan/context.ts';
import { isOnCall } from '../../plan/duties/alphabet.ts';
import type { Adjustment } from '../../plan/format/schema.ts';
import type { Retiming } from '../../plan/hours/real-times.ts';
import { stintsOn } from '../../plan/hours/stints.ts';
import { WorkingTime } from '../../plan/hours/working-time.ts';
import { absenceDays } from '../../plan/needs/entries.ts';
import { describeAbsence } from '../../report/sentences.ts';
import {
  apartFrom,
  DAY,
  HOUR,
  hull,
  isShiftHours,
  lengthOf,
  sharedBy,
  totalLength,
  totalOverlap,
  united,
  type Span,
} from '../../time/clock.ts';
import { isWhole, type Rostered, type Vacancy } from './vacancies.ts';

/** Where a stand-in comes from: on call at that time, an office day, a duty that grows a little or a lot, or free time. */
export type Role = 'reserve' | 'office' | 'longer' | 'double' | 'free';

/** A day that grows beyond this is a double shift. */
const LONGEST_DAY = 12 * HOUR;
const DAWN = 5 * HOUR;

/** What one person's day looks like once they have taken a vacancy. */
export interface Taking extends Retiming {
  edit: CellEdit;
  role: Role;
}

/** Says why not, if their day has no room for it. Rules are not asked. Work before `now` stays as it was done. */
export function takingOf(rostered: Rostered, employee: number, vacancy: Vacancy, now: number): Taking | Message {
  return new Day(rostered, employee, vacancy, now).taking();
}

/** The first `minutes` of some spans. */
function beginningOf(spans: Span[], minutes: number): Span[] {
  return spans.flatMap(({ start, end }, i) => {
    const left = minutes - totalLength(spans.slice(0, i));
    return left > 0 ? { start, end: Math.min(end, start + left) } : [];
  });
}

class Day {
  private readonly rostered: Rostered;
  private readonly context: PlanContext;
  private readonly time: WorkingTime;
  private readonly employee: number;
  private readonly vacancy: Vacancy;
  private readonly now: number;
  private readonly days: number[];

  constructor(rostered: Rostered, employee: number, vacancy: Vacancy, now: number) {
    this.rostered = rostered;
    this.context = rostered.context;
    this.time = WorkingTime.of(rostered.context);
    this.employee = employee;
    this.vacancy = vacancy;
    // Whoever is entered for an earlier time left their own work then.
    this.now = Math.min(now, vacancy.parts[0].start);
    this.days = [0, -1, 1].map((step) => vacancy.day + step).filter((day) => this.context.calendar.dates[day]);
  }

  taking(): Taking | Message {
    const { context, employee } = this;
    const { day, single, parts } = this.vacancy;
    if (!context.isLicensed(employee, context.plan.shifts[single - 1].type, day)) return message('standIn.unlicensed');
    if (this.vacancy.among?.includes(employee) === false) return message('standIn.notInGroup');
    const absence = this.absence();
    if (absence) return absence;
    const isRival = (other: number): boolean => (this.isCall(single) ? other === single : this.isNeeded(other));
    const clash = this.days.find((near) => {
      const stints = stintsOn(context, this.rostered.grid, employee, near);
      return (
        totalOverlap(
          stints.filter((stint) => isRival(stint.single)),
          parts,
        ) > 0
      );
    });
    const taking = clash === undefined ? (this.longer() ?? this.beside() ?? this.instead()) : undefined;
    return taking ?? message('standIn.busy', { shift: context.calendar.alphabet.codeOf(this.dutyOn(clash ?? day)) });
  }

  private absence(): Message | undefined {
    const { calendar, plan } = this.context;
    const { day, parts } = this.vacancy;
    const days = [day, Math.floor(calendar.wallAt(parts[0].start) / DAY)];
    const lastDay = Math.floor(calendar.wallAt(hull(parts).end - 1) / DAY);
    const absence = this.context
      .absencesOf(this.employee)
      .find((one) =>
        absenceDays(calendar, one, 1).some((on) =>
          one.hours
            ? Math.abs(on - day) <= 1 && totalOverlap(calendar.spansIn(on, one.shift, one.hours), parts) > 0
            : days.includes(on) || (one.kind === 'sick' && on === lastDay),
        ),
      );
    return absence && message('standIn.absent', { absence: describeAbsence(plan, absence) });
  }

  /** Staying on or coming early. Nobody is asked for a double shift days ahead. */
  private longer(): Taking | undefined {
    const { day, single, parts } = this.vacancy;
    if (isWhole(this.context, this.vacancy) && parts[0].start > this.now + DAY) return undefined;
    const { start, end } = hull(parts);
    for (const near of this.days) {
      for (const own of this.heldOn(near)) {
        const isSame = near === day && own === single;
        const real = this.realParts(near, own);
        const touches = real.some((part) => part.end === start || part.start === end);
        if (!isSame && (this.isCall(single) || !this.isNeeded(own) || !touches)) continue;
        const entered = this.time.enteredHours(this.employee, near, this.dutyOn(near), own);
        const uncut = entered
          ? this.context.calendar.spansIn(near, this.idOf(own), entered)
          : this.context.calendar.partsOf(near, own);
        const times = this.times(near, own, [...uncut, ...parts]);
        if (!times) continue;
        const come = isSame ? times : [...times, this.relief(day, single, parts)];
        return {
          edit: this.edit(near, this.dutyOn(near)),
          role: !isSame && totalLength([...real, ...parts]) > LONGEST_DAY ? 'double' : 'longer',
          gone: this.timesOn(near, [own]),
          come,
        };
      }
    }
    return undefined;
  }

  /** As a second duty that the plan permits, or as the only one. */
  private beside(): Taking | undefined {
    const { day, single, parts } = this.vacancy;
    const held = this.heldOn(day);
    const duty = held.includes(single) ? undefined : this.context.calendar.alphabet.adding(this.dutyOn(day), single);
    const collides = (own: number): boolean =>
      !this.isCall(own) && !this.isCall(single) && totalOverlap(this.realParts(day, own), parts) > 0;
    const come = this.times(day, single, parts);
    if (duty === undefined || held.some(collides) || !come) return undefined;
    const role = this.isCalled() ? 'reserve' : held.some((own) => this.isSpare(own)) ? 'office' : 'free';
    return { edit: this.edit(day, duty), role, gone: [], come };
  }

  /** In place of an office day or of on-call, or during either. */
  private instead(): Taking | undefined {
    const { alphabet } = this.context.calendar;
    const { day, single, parts } = this.vacancy;
    const held = this.heldOn(day);
    const [office, call] = [held.find((own) => this.isSpare(own)), held.find((own) => this.isCall(own))];
    if (held.some((own) => own !== office && own !== call)) return undefined;
    const role = this.isCalled() ? 'reserve' : 'office';
    const hours = office ? this.realParts(day, office) : [];
    if (this.isCall(single) && (call || hours.some(({ start }) => start < this.now))) return undefined;
    const relief = this.relief(day, single, parts);
    if (
      !this.isCall(single) &&
      apartFrom(parts, hours).length === 0 &&
      (hours[0].start < this.now || !isWhole(this.context, this.vacancy))
    )
      return { edit: this.edit(day, this.dutyOn(day)), role, gone: [], come: [relief] };
    const isDivided = stintsOn(this.context, this.rostered.grid, this.employee, day).some(
      (one) => !held.includes(one.single),
    );
    if (isDivided || this.time.cutsOf(this.employee, day, this.dutyOn(day)).length > 0) return undefined;

    const left = office && !this.isCall(single) ? this.officeLeft(office, hours) : [];
    // The cell shows the shift that takes most of the day.
    const own = office && totalLength(left) >= totalLength(parts) ? office : single;
    const [duty, times] = [alphabet.of(call ? [own, call] : [own]), this.times(day, own, [...left, ...parts])];
    if (!times || (duty === undefined && role !== 'reserve')) return undefined;
    const other = own === office ? [relief] : office && left.length > 0 ? [this.relief(day, office, left)] : [];
    const kept = call && duty === undefined ? [this.relief(day, call, this.realParts(day, call))] : [];
    const gone = this.timesOn(day, kept.length > 0 ? held : held.filter((one) => one !== call));
    return { edit: this.edit(day, duty ?? own), role, gone, come: [...times, ...other, ...kept] };
  }

  /** What stays of an office day, so that the day as a whole grows as little as can be. */
  private officeLeft(office: number, hours: Span[]): Span[] {
    const { day, parts } = this.vacancy;
    const [span, usual] = [hull(parts), hull(hours)];
    const spare = this.time.creditedOf(this.employee, day, this.dutyOn(day), office) - totalLength(parts);
    const worked = totalLength(sharedBy(hours, [{ start: -Infinity, end: this.now }]));
    if (worked > 0)
      return beginningOf(apartFrom(hours, parts), Math.max(worked, isWhole(this.context, this.vacancy) ? 0 : spare));
    const { calendar } = this.context;
    // The office day moves along with a part of the morning or the evening, but not into the night.
    const isNight = span.start < calendar.instant(day, DAWN) || calendar.instant(day + 1, 0) < span.end;
    if (spare <= 0 || isNight || isWhole(this.context, this.vacancy)) return [];
    const before = { start: Math.max(span.start - spare, usual.start), end: span.start };
    const beside = span.start < usual.start ? { start: span.end, end: Math.min(usual.end, span.end + spare) } : before;
    return lengthOf(beside) > 0 ? [beside] : [];
  }

  /** The entry that gives a shift these hours, none if it has them anyway, and undefined if no duty can have them. */
  private times(day: number, single: number, spans: Span[]): Adjustment[] | undefined {
    const { calendar } = this.context;
    const parts = united(spans);
    const isAt = (others: Span[]): boolean =>
      totalOverlap(others, parts) === totalLength(parts) && totalLength(others) === totalLength(parts);
    if (isAt(calendar.partsOf(day, single))) return [];
    const entry = { ...this.relief(day, single, parts), kind: 'times' } as const;
    const hours = calendar.hoursAt(parts);
    const isDay =
      this.isCall(single) || lengthOf(hull(parts)) <= Math.max(DAY, lengthOf(calendar.dutySpan(day, single)));
    return isDay && isShiftHours(hours) && isAt(calendar.spansIn(day, entry.shift, hours)) ? [entry] : undefined;
  }

  private relief(day: number, single: number, parts: Span[]): Adjustment {
    const { plan, calendar } = this.context;
    const [employee, date] = [plan.employees[this.employee].id, calendar.dates[day]];
    return { employee, date, kind: 'relief', hours: calendar.hoursAt(parts), shift: this.idOf(single) };
  }

  private timesOn(day: number, singles: number[]): Adjustment[] {
    const [first] = this.heldOn(day);
    const { alphabet } = this.context.calendar;
    return this.time
      .adjustmentsOn(this.employee, day)
      .filter(({ kind, shift }) => kind === 'times' && singles.includes(shift ? alphabet.fromIds(shift) : first));
  }

  /** On call at the moment when the vacancy begins. */
  private isCalled(): boolean {
    const { day, single, parts } = this.vacancy;
    const covers = ({ start, end }: Span): boolean => start <= parts[0].start && parts[0].start < end;
    return (
      !this.isCall(single) && this.heldOn(day).some((own) => this.isCall(own) && this.realParts(day, own).some(covers))
    );
  }

  private edit(day: number, duty: number): CellEdit {
    return { employee: this.employee, day, duty };
  }

  private dutyOn(day: number): number {
    return this.rostered.grid[this.employee * this.context.calendar.days + day];
  }

  private heldOn(day: number): number[] {
    return this.context.calendar.alphabet.members[this.dutyOn(day)];
  }

  private realParts(day: number, single: number): Span[] {
    return this.time.partsOf(this.employee, day, this.dutyOn(day), single);
  }

  private idOf(single: number): string {
    return this.context.plan.shifts[single - 1].id;
  }

  private isCall(single: number): boolean {
    return isOnCall(this.context.plan.shifts[single - 1]);
  }

  private isSpare(single: number): boolean {
    return this.context.asNeeded[single - 1] && !this.isCall(single);
  }

  private isNeeded(single: number): boolean {
    return !this.context.asNeeded[single - 1] && !this.isCall(single);
  }
}
