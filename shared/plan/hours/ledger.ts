import { OFF } from '../../constraints/grid.ts';
import { sum } from '../../numbers.ts';
import { HOUR, totalLength, totalOverlap, type Span } from '../../time/clock.ts';
import type { PlanContext } from '../context.ts';
import { isOnCall } from '../duties/alphabet.ts';
import { paidMinutes } from './absence-credit.ts';
import { contractDay } from './contract.ts';
import { minutesOver } from './duty-time.ts';
import { shiftOn } from './shift-times.ts';
import { daysOfSupplement, type SupplementDay } from './supplements.ts';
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
    if (duty !== OFF && this.time.changedHours(employee).has(day)) return this.priceDuty(employee, day, duty);
    return (this.duties[day * this.context.calendar.duties + duty] ??= this.priceDuty(employee, day, duty));
  }

  /** What a day brings whatever the roster says: its target, absences, call-outs and corrections. */
  ofDay(employee: number, day: number): Booking {
    return ((this.days[employee] ??= [])[day] ??= this.priceDay(employee, day));
  }

  private priceDuty(employee: number, day: number, duty: number): Booking {
    const { calendar, plan } = this.context;
    const total = this.total(
      calendar.alphabet.members[duty].map((single) => {
        const shift = plan.shifts[single - 1];
        const parts = this.time.partsOf(employee, day, duty, single);
        const credited = this.time.creditedOf(employee, day, duty, single);
        const { paidHours } = shiftOn(shift, calendar.dates[day]);
        const paid = paidHours === undefined ? undefined : paidHours * HOUR;
        // On-call is paid as a lump sum, however long it lasts.
        if (isOnCall(shift)) return { worked: paid ?? credited, onCall: totalLength(parts), onCallDays: 1 };
        return this.priceWork(
          day,
          parts,
          paid === undefined ? credited : minutesOver(parts, paid, calendar.hoursOf(day, shift)),
        );
      }),
    );
    return { ...total, onCallDays: Math.min(1, total.onCallDays) };
  }

  private priceDay(employee: number, day: number): Booking {
    const { calendar, plan } = this.context;
    const callOuts = this.time.fixedWork(employee).filter((work) => work.kind === 'callOut' && work.day === day);
    const adjustments = this.time.adjustmentsOn(employee, day);
    const late = adjustments.flatMap(({ supplements = [] }) => supplements);
    return this.total([
      {
        target:
          calendar.kinds[day] === 'weekday' ? contractDay(plan, plan.employees[employee], calendar.dates[day]) : 0,
        absent: sum(this.time.creditsOn(employee, day).map(paidMinutes)),
        corrections: HOUR * sum(adjustments.map(({ amount = 0 }) => amount)),
        supplements: plan.supplements?.map(({ id }) => HOUR * sum(late.map((one) => (one.id === id ? one.hours : 0)))),
      },
      ...callOuts.map(({ parts, minutes }) => this.priceWork(day, parts, minutes)),
    ]);
  }

  private priceWork(day: number, parts: Span[], worked: number): Partial<Booking> {
    const supplements = this.supplements.map((days) => totalOverlap(parts, days[day].windows));
    const credit = sum(this.supplements.map((days, i) => days[day].timeShare * supplements[i]));
    return { worked, supplements, credit };
  }
}
