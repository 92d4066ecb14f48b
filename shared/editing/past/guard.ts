import { InputError, message } from '../../messages/message.ts';
import { nameOf } from '../../plan/names.ts';
import { inHours } from '../../report/hours/accounts.ts';
import { addDays, type IsoDate } from '../../time/dates.ts';
import type { Work } from '../work.ts';
import type { Past } from './boundary.ts';
import { OPENING, standingOf, type Difference } from './record.ts';

/** What a command would do to one person's past. */
export interface PastEffect {
  name: string;
  from: IsoDate;
  to: IsoDate;
  /** How many days are recorded differently. With none, only what was carried in changes. */
  days: number;
  /** In hours up to yesterday, before and after. */
  balance: [number, number];
  leave: [number, number];
}

function nameIn(works: Work[], id: string): string {
  return nameOf(works.flatMap(({ plan }) => plan.employees).find((person) => person.id === id) ?? { id });
}

/** Goes by the months that were closed before, so no command can reopen one and change it at once. */
export function assertClosedMonthsKept(before: Work, after: Work, differences: Difference[]): void {
  const { closedUntil } = before.plan;
  if (!closedUntil) return;
  const closed = differences.filter(({ date }) => date <= closedUntil);
  if (closed.length === 0) return;
  if (after.plan.start !== before.plan.start)
    throw new InputError(message('fault.closedStart', { date: { date: closedUntil } }));
  const { employee, date } = closed.find((one) => one.date !== OPENING) ?? closed[0];
  const name = nameIn([before, after], employee);
  throw new InputError(
    date === OPENING ? message('fault.closedOpening', { name }) : message('fault.closed', { name, when: { date } }),
  );
}

export function effectsOf(before: Work, after: Work, differences: Difference[], { firstOpen }: Past): PastEffect[] {
  return [...Map.groupBy(differences, ({ employee }) => employee)].map(([id, own]) => {
    const dates = own.map(({ date }) => date).filter((date) => date !== OPENING);
    const [was, is] = [before, after].map((work) => standingOf(work, id, addDays(firstOpen, -1)));
    return {
      name: nameIn([before, after], id),
      from: dates[0] ?? before.plan.start,
      to: dates.at(-1) ?? before.plan.start,
      days: dates.length,
      balance: [inHours(was.balance), inHours(is.balance)],
      leave: [inHours(was.leave), inHours(is.leave)],
    };
  });
}
