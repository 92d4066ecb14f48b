import type { Booking } from '../../plan/hours/ledger.ts';
import type { IsoDate } from '../../time/dates.ts';
import type { Leave } from './leave.ts';

/** One person's statement of a closed month, in minutes. */
export interface ClosedStatement extends Omit<Booking, 'supplements'> {
  employee: string;
  /** By the supplement's id. */
  supplements: Record<string, number>;
  balance: number;
  /** As it stood at the closing, since leave that is entered later changes what is left. */
  leave?: Leave;
}

/** What was stored when a month was closed. Screens, prints and payroll show these figures from then on. */
export interface ClosedMonth {
  /** Its first and last day in the plan. */
  from: IsoDate;
  to: IsoDate;
  /** Unknown for a month that was closed before its statements were stored here, as in an imported plan. */
  closedAt?: string;
  user?: string;
  statements: ClosedStatement[];
}
