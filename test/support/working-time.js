import { PlanContext } from '../../shared/plan/context.ts';
import { Accounts, inHours } from '../../shared/report/hours/accounts.ts';
import { addDays } from '../../shared/time/dates.ts';
import { MONDAY, shift } from './plans.js';

export const dateOf = (day) => addDays(MONDAY, day);
export const on = (from, to = from) => ({ from: dateOf(from), to: dateOf(to) });
export const absent = (kind, from, to, extra = {}) => ({ employee: 'E1', kind, ...on(from, to), ...extra });
export const adjusted = (kind, day, hours) => ({ employee: 'E1', date: dateOf(day), kind, hours });

/** Shifts that anyone may work and nobody must. */
export const asNeeded = (...shifts) => ({ shifts, specialCover: shifts.map(({ id }) => ({ shift: id, min: 0 })) });
export const OFFICE = shift('O', '08:00-17:00', 0, { creditedHours: 8 });
export const ON_CALL = shift('P', '17:00-05:00', 0, { creditedHours: 0, alongside: ['O'] });

/** One person's whole plan, in hours. */
export function accountOf({ plan, grid }, employee = 0) {
  const context = new PlanContext(plan);
  const [{ supplements, onCallDays, ...minutes }] = new Accounts(context, grid).statements(employee, [
    context.calendar.within(),
  ]);
  const hours = Object.entries(minutes).map(([part, value]) => [part, inHours(value)]);
  return { ...Object.fromEntries(hours), supplements: supplements.map(inHours), onCallDays };
}
