import { OFF, type Grid } from '../../constraints/grid.ts';
import { InputError, message } from '../../messages/message.ts';
import { range } from '../../numbers.ts';
import { PlanContext } from '../../plan/context.ts';
import { paidMinutes, type Credit } from '../../plan/hours/absence-credit.ts';
import { hasContract } from '../../plan/hours/contract.ts';
import { gainOf, isBooked, Ledger, type Booking } from '../../plan/hours/ledger.ts';
import { creditingLostDuties } from '../../plan/hours/lost-duties.ts';
import { isWorkDuringLeave } from '../../plan/hours/work-during-leave.ts';
import { WorkingTime } from '../../plan/hours/working-time.ts';
import { HOUR } from '../../time/clock.ts';
import { addDays, type IsoDate } from '../../time/dates.ts';
import type { DayRange } from '../../time/days.ts';
import type { ClosedMonth, ClosedStatement } from './closed-month.ts';
import { leaveOf, type Leave } from './leave.ts';

/** One person's day or month. Like its parts, the balance at its end is in minutes. */
export interface Statement extends Booking, DayRange {
  balance: number;
}

/** Everyone's hours under one roster. */
export class Accounts {
  /** With the hours that sickness took from the roster, if they are not stored yet. */
  readonly context: PlanContext;
  private readonly grid: Grid;
  private readonly ledger: Ledger;
  private readonly closed: ClosedMonth[];

  constructor(context: PlanContext, grid: Grid, closed: ClosedMonth[] = []) {
    const plan = creditingLostDuties(context, grid);
    this.context = plan === context.plan ? context : new PlanContext(plan);
    this.grid = grid;
    this.closed = closed;
    this.ledger = Ledger.of(this.context);
  }

  /** A duty that is still on the roster during a credited absence was not worked, unless it is work during leave. */
  dutyOn(employee: number, day: number): number {
    const { calendar, away } = this.context;
    const duty = this.grid[employee * calendar.days + day];
    if (duty === OFF || !away[employee][day]) return duty;
    const credits = WorkingTime.of(this.context).creditsOn(employee, day);
    const replaces = (one: Credit): boolean => !one.absence.hours && (paidMinutes(one) > 0 || one.credit !== 'none');
    return credits.some(replaces) && !isWorkDuringLeave(this.context, employee, day, duty) ? OFF : duty;
  }

  /** At the end of a day; -1 gives what was carried in. */
  balanceAt(employee: number, last = this.context.calendar.days - 1): number {
    const { plan, calendar } = this.context;
    const closed = this.closed.findLast(({ to }) => calendar.dayOf(to) <= last);
    const stored = closed && this.storedIn(closed, employee);
    let balance = stored?.balance ?? (plan.employees[employee].carried?.hours ?? 0) * HOUR;
    for (let day = stored ? calendar.dayOf(closed.to) + 1 : 0; day <= last; day++)
      balance +=
        gainOf(this.ledger.ofDay(employee, day)) +
        gainOf(this.ledger.ofDuty(employee, day, this.dutyOn(employee, day)));
    return balance;
  }

  /** `only` names one month, as YYYY-MM. */
  months(employee: number, only?: string): Statement[] {
    const { calendar } = this.context;
    const months = this.statements(employee, calendar.months());
    if (only === undefined) return months;
    const chosen = months.filter(({ from }) => calendar.dates[from].slice(0, 7) === only);
    if (chosen.length === 0) throw new InputError(message('fault.noSuchMonth', { month: only }));
    return chosen;
  }

  days(employee: number, { from, to }: DayRange): Statement[] {
    return this.statements(
      employee,
      range(from, to).map((day) => ({ from: day, to: day })),
    );
  }

  /** For periods that follow each other. */
  statements(employee: number, periods: DayRange[]): Statement[] {
    const { ledger } = this;
    const { supplements = [] } = this.context.plan;
    let balance = this.balanceAt(employee, periods[0].from - 1);
    return periods.map(({ from, to }) => {
      const stored = this.storedIn(this.closingOf({ from, to }), employee);
      const booking = ledger.total(
        stored
          ? [{ ...stored, supplements: supplements.map(({ id }) => stored.supplements[id] ?? 0) }]
          : range(from, to).flatMap((day) => this.bookingsOn(employee, day)),
      );
      return { ...booking, from, to, balance: (balance = stored?.balance ?? balance + gainOf(booking)) };
    });
  }

  bookingsOn(employee: number, day: number): Booking[] {
    return [this.ledger.ofDay(employee, day), this.ledger.ofDuty(employee, day, this.dutyOn(employee, day))];
  }

  /** Someone who is not in the team in those days has no statement, unless something is booked for them. */
  hasStatement(employee: number, days: DayRange): boolean {
    const { from, to } = this.context.employment[employee];
    return (
      (from <= to && from <= days.to && days.from <= to) ||
      range(days.from, days.to).some((day) => this.bookingsOn(employee, day).some(isBooked))
    );
  }

  /** A kind of absence that credits the lost duty takes as much from the leave, so this too depends on the roster. */
  leave(employee: number, today?: IsoDate): Leave[] {
    const { plan } = this.context;
    return leaveOf(plan, plan.employees[employee], today);
  }

  /** The year's leave as it stands at the end of a month. */
  leaveAfter(employee: number, month: DayRange): Leave | undefined {
    const last = this.context.calendar.dates[month.to];
    return (
      this.storedIn(this.closingOf(month), employee)?.leave ??
      this.leave(employee, addDays(last, 1)).find(({ year }) => last.startsWith(`${year}`))
    );
  }

  closingOf(month: DayRange): ClosedMonth | undefined {
    const { dates } = this.context.calendar;
    return this.closed.find(({ from, to }) => from === dates[month.from] && to === dates[month.to]);
  }

  /** The statements to store for a month that is being closed. */
  closing(month: DayRange): ClosedMonth {
    const { plan, calendar } = this.context;
    const statements = plan.employees.flatMap((person, employee): ClosedStatement[] => {
      if (!this.hasStatement(employee, month)) return [];
      const [statement] = this.statements(employee, [month]);
      const supplements = (plan.supplements ?? []).map(({ id }, i) => [id, statement.supplements[i]] as const);
      return [
        {
          employee: person.id,
          ...this.ledger.total([statement]),
          supplements: Object.fromEntries(supplements),
          balance: statement.balance,
          leave: hasContract(plan, person) ? this.leaveAfter(employee, month) : undefined,
        },
      ];
    });
    return { from: calendar.dates[month.from], to: calendar.dates[month.to], statements };
  }

  private storedIn(month: ClosedMonth | undefined, employee: number): ClosedStatement | undefined {
    const { id } = this.context.plan.employees[employee];
    return month?.statements.find((statement) => statement.employee === id);
  }
}

/** Minutes as hours with two decimals, as payroll takes them. */
export function inHours(minutes: number): number {
  return Math.round((100 * minutes) / HOUR) / 100 + 0;
}

/** About one duty, which is as close to a contract as whole duties can always come. */
export const NEAR_HOURS = 8;
