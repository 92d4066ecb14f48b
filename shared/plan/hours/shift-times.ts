import type { IsoDate } from '../../time/dates.ts';
import type { Shift, ShiftTimes } from '../format/schema.ts';
import { earlierBefore, earlierOn } from './dated.ts';

export function timesOf({
  hours,
  weekendHours,
  holidayHours,
  creditedHours,
  weekendCreditedHours,
  paidHours,
  breakAt,
}: ShiftTimes): ShiftTimes {
  return { hours, weekendHours, holidayHours, creditedHours, weekendCreditedHours, paidHours, breakAt };
}

/** The shift with the times that it has on a date. */
export function shiftOn(shift: Shift, date: IsoDate): Shift {
  const then = earlierOn(shift.earlier, date);
  if (!then) return shift;
  // Rules ask the shift whether it is on-call, so that holds on all days.
  return { ...shift, ...timesOf(then), ...(shift.creditedHours === 0 && { creditedHours: 0 }) };
}

/** The shift with other times from a date on. The days before keep theirs. */
export function retimed(shift: Shift, times: Partial<ShiftTimes>, from: IsoDate): Shift {
  return { ...shift, ...times, earlier: earlierBefore(shift.earlier, from, (date) => timesOf(shiftOn(shift, date))) };
}
