import { InputError, message } from '../../messages/message.ts';
import type { Adjustment, Plan } from '../../plan/format/schema.ts';
import { keepsAccounts } from '../../plan/hours/contract.ts';
import { gainOf, Ledger, type Booking } from '../../plan/hours/ledger.ts';
import { inHours } from '../../report/hours/accounts.ts';
import { parsePlan } from '../../rules/parse-plan.ts';
import { addDays, daysBetween, type IsoDate } from '../../time/dates.ts';
import { accountsOf, type Work } from '../work.ts';

/** The day for late corrections. Once all of a plan is closed, it lies in one that follows. */
export function firstToBookOn(plan: Plan): IsoDate | undefined {
  const { closedUntil, end, linked } = plan;
  if (!closedUntil || !keepsAccounts(plan)) return undefined;
  return closedUntil < end ? addDays(closedUntil, 1) : linked?.next?.firstOpen;
}

/** An entry for a closed day, as a correction on the first open day of the hours that it would have added. */
export function bookedLate(work: Work, entry: Adjustment): Adjustment {
  const { employee, date: forDate, kind, hours, note } = entry;
  const { plan } = work;
  const date = firstToBookOn(plan);
  if (!date) throw new InputError(message('fault.noOpenMonth', { when: { date: forDate } }));
  const late = { employee, date, kind: 'correction', note, forDate } as const;
  if (kind === 'correction') return { ...late, amount: entry.amount };
  // Earlier late entries for that day are booked already, so only the rest is.
  const known = (plan.adjustments ?? []).map((one): Adjustment => {
    const real = one.forDate === forDate && (one.forTimes ?? one.forCallOut);
    return real
      ? { employee: one.employee, date: forDate, kind: one.forTimes ? 'times' : 'callOut', hours: real }
      : one;
  });
  const bookingWith = (adjustments: Adjustment[]): Booking => {
    const accounts = accountsOf({ ...work, plan: parsePlan({ ...plan, adjustments }) });
    const { context } = accounts;
    return Ledger.of(context).total(accounts.bookingsOn(context.employee(employee), daysBetween(plan.start, forDate)));
  };
  const [was, is] = [known, [...known, entry]].map(bookingWith);
  const supplements = (plan.supplements ?? [])
    .map(({ id }, i) => ({ id, hours: inHours(is.supplements[i] - was.supplements[i]) }))
    .filter((one) => one.hours !== 0);
  return {
    ...late,
    amount: inHours(gainOf(is) - gainOf(was)),
    [kind === 'times' ? 'forTimes' : 'forCallOut']: hours,
    ...(supplements.length > 0 && { supplements }),
  };
}

/** Whether a new entry counts the hours that this late correction stands for. */
export function isMadeUpBy(late: Adjustment, { employee, date, kind, hours }: Adjustment): boolean {
  if (late.employee !== employee || late.forDate !== date) return false;
  return kind === 'times' ? !!late.forTimes : kind === 'callOut' && late.forCallOut === hours;
}
