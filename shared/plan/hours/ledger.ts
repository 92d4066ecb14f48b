import { OFF } from '../../constraints/grid.ts';
import { sum } from '../../numbers.ts';
import { apartFrom, clockText, HOUR, minutesOfClock, totalLength, type Span } from '../../time/clock.ts';
import type { PlanContext } from '../context.ts';
import { isOnCall } from '../duties/alphabet.ts';
import { paidMinutes } from './absence-credit.ts';
import { dailyTarget } from './contract.ts';
import { shiftOn } from './shift-times.ts';
import { keptOnCall } from './stints.ts';
import { daysOfSupplement, earnedIn, type SupplementDay } from './supplements.ts';
import { WorkingTime } from './working-time.ts';

/** What a duty, a day or a month puts on an account, in minutes. */
export interface Booking {
  target: number;
  worked: number;
  absent: number;
  /** By supplement. */
  supplements: number[];
  /** The time share of the supplements. */
  credit: number;
  corrections: number;
  onCall: number;
  onCallDays: number;
}

const PARTS = ['target', 'worked', 'absent', 'credit', 'corrections', 'onCall', 'onCallDays'] as const;

export function gainOf({ target, worked, absent, credit, corrections }: Booking): number {
  return worked + absent + credit + corrections - target;
}

export function isBooked(booking: Booking): boolean {
  return PARTS.some((part) => booking[part] !== 0) || booking.supplements.some(Boolean);
}

const known = new WeakMap<PlanContext, Ledger>();

/** Prices every duty and every day of a plan. Accounts and the rule that steers them both read it, so they agree. */
export class Ledger {
  private readonly context: PlanContext;
  private readonly time: WorkingTime;
  /** By supplement and day. */
  private readonly supplements: SupplementDay[][];
  /** By `day * duties + duty`, for anyone whose times are as planned. */
  private readonly duties: Booking[] = [];
  /** By employee and day. */
  private readonly days: Booking[][] = [];

  private constructor(context: PlanContext) {
    this.context = context;
    this.time = WorkingTime.of(context);
    this.supplements = (context.plan.supplements ?? []).map((supplement) => daysOfSupplement(context, supplement));
  }

  static of(context: PlanContext): Ledger {
    const ledger = known.get(context) ?? new Ledger(context);
    known.set(context, ledger);
    return ledger;
  }

  total(bookings: Partial<Booking>[]): Booking {
    const supplements = this.supplements.map((_, i) => sum(bookings.map((booking) => booking.supplements?.[i] ?? 0)));
    const total = { target: 0, worked: 0, absent: 0, supplements, credit: 0, corrections: 0, onCall: 0, onCallDays: 0 };
    for (const booking of bookings) for (const part of PARTS) total[part] += booking[part] ?? 0;
    return total;
  }

  ofDuty(employee: number, day: number, duty: number): Booking {
    if (duty !== OFF && this.time.changedDays(employee).has(day)) return this.priceDuty(employee, day, duty);
    return (this.duties[day * this.context.calendar.duties + duty] ??= this.priceDuty(employee, day, duty));
  }

  /** What a day brings whatever the roster says: its target, absences, call-outs and corrections. */
  ofDay(employee: number, day: number): Booking {
    return ((this.days[employee] ??= [])[day] ??= this.priceDay(employee, day));
  }

  /** What the account counts for a shift of work at these wall-clock times. */
  paidIn(day: number, single: number, parts: Span[]): number {
    return this.time.minutesIn(day, single, parts, { usual: this.paidFor(day, single) });
  }

  private paidFor(day: number, single: number): number | undefined {
    const { calendar, plan } = this.context;
    const { paidHours } = shiftOn(plan.shifts[single - 1], calendar.dates[day]);
    return paidHours === undefined ? undefined : paidHours * HOUR;
  }

  private priceDuty(employee: number, day: number, duty: number): Booking {
    const { calendar, plan } = this.context;
    // On-call is paid as a lump sum, however long it lasts.
    const priceOnCall = (single: number, parts: Span[], credited = 0): Partial<Booking> =>
      parts.length > 0
        ? { worked: this.paidFor(day, single) ?? credited, onCall: totalLength(parts), onCallDays: 1 }
        : {};
    const own = calendar.alphabet.members[duty].map((single) => {
      const parts = this.time.partsOf(employee, day, duty, single);
      const credited = this.time.creditedOf(employee, day, duty, single);
      if (isOnCall(plan.shifts[single - 1])) return priceOnCall(single, parts, credited);
      const paid = this.paidIn(day, single, this.time.wallPartsOf(employee, day, duty, single));
      return this.priceWork(day, this.withoutBreak(day, single, parts, totalLength(parts) - credited), paid);
    });
    const kept = keptOnCall(this.context, employee, day, duty).map(({ single, parts }) => priceOnCall(single, parts));
    const total = this.total([...own, ...kept]);
    return { ...total, onCallDays: Math.min(1, total.onCallDays) };
  }

  /** Only a break whose time is known can be taken out. */
  private withoutBreak(day: number, single: number, parts: Span[], minutes: number): Span[] {
    const { calendar, plan } = this.context;
    const { id, breakAt } = shiftOn(plan.shifts[single - 1], calendar.dates[day]);
    if (!breakAt || minutes <= 0) return parts;
    const hours = `${breakAt}-${clockText(minutesOfClock(breakAt) + Math.round(minutes))}`;
    return apartFrom(parts, calendar.spansIn(day, id, hours));
  }

  private priceDay(employee: number, day: number): Booking {
    const { calendar, plan } = this.context;
    // The last on-call runs into the morning after the plan. Where no plan follows, its call-outs have only this day.
    const last = day === calendar.days - 1 && !plan.linked?.next && !plan.future ? day + 1 : day;
    const callOuts = this.time
      .fixedWork(employee)
      .filter((work) => work.kind === 'callOut' && day <= work.day && work.day <= last);
    const adjustments = this.time.adjustmentsOn(employee, day);
    const late = adjustments.flatMap(({ supplements = [] }) => supplements);
    return this.total([
      {
        target: dailyTarget(plan, plan.employees[employee], calendar.dates[day]),
        absent: sum(this.time.creditsOn(employee, day).map(paidMinutes)),
        corrections: HOUR * sum(adjustments.map(({ amount = 0 }) => amount)),
        supplements: plan.supplements?.map(({ id }) => HOUR * sum(late.map((one) => (one.id === id ? one.hours : 0)))),
      },
      ...callOuts.map(({ parts, minutes }) => this.priceWork(day, parts, minutes)),
    ]);
  }

  private priceWork(day: number, parts: Span[], worked: number): Partial<Booking> {
    const supplements = earnedIn(
      parts,
      this.supplements.map((days) => days[day]),
    );
    const credit = sum(this.supplements.map((days, i) => days[day].timeShare * supplements[i]));
    return { worked, supplements, credit };
  }
}
