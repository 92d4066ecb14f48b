import { InputError, message } from '../../messages/message.ts';
import { sum } from '../../numbers.ts';
import type { Adjustment } from '../../plan/format/schema.ts';
import { keepsAccounts } from '../../plan/hours/contract.ts';
import { gainOf } from '../../plan/hours/ledger.ts';
import { inHours } from '../../report/hours/accounts.ts';
import { parsePlan } from '../../rules/parse-plan.ts';
import { addDays, daysBetween, type IsoDate } from '../../time/dates.ts';
import { accountsOf, type Work } from '../work.ts';

/** An entry for a closed day, as a correction on the first open day of the hours that it would have added. */
export function bookedLate(work: Work, entry: Adjustment, closedUntil: IsoDate): Adjustment {
  const { employee, date: forDate, kind, hours, note } = entry;
  const { plan } = work;
  if (closedUntil >= plan.end || !keepsAccounts(plan))
    throw new InputError(message('fault.noOpenMonth', { when: { date: forDate } }));
  const late = { employee, date: addDays(closedUntil, 1), kind: 'correction', note, forDate } as const;
  if (kind === 'correction') return { ...late, amount: entry.amount };
  // Earlier late entries for that day are booked already, so only the rest is.
  const known = (plan.adjustments ?? []).map((one): Adjustment => {
    const real = one.forDate === forDate && (one.forTimes ?? one.forCallOut);
    return real
      ? { employee: one.employee, date: forDate, kind: one.forTimes ? 'times' : 'callOut', hours: real }
      : one;
  });
  const gainWith = (adjustments: Adjustment[]): number => {
    const accounts = accountsOf({ ...work, plan: parsePlan({ ...plan, adjustments }) });
    return sum(accounts.bookingsOn(accounts.context.employee(employee), daysBetween(plan.start, forDate)).map(gainOf));
  };
  const amount = inHours(gainWith([...known, entry]) - gainWith(known));
  return { ...late, amount, [kind === 'times' ? 'forTimes' : 'forCallOut']: hours };
}
