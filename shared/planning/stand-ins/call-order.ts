import type { PlanContext } from '../../plan/context.ts';
import { CALL_RANKS, type CallRank, type Plan } from '../../plan/format/schema.ts';
import { wishDays } from '../../plan/needs/entries.ts';
import type { Role } from './taking.ts';

export function callOrderOf({ callOrder = [] }: Plan): CallRank[] {
  return [...new Set([...callOrder, ...CALL_RANKS])];
}

/** Whether someone has wished to work on a day (true) or to be free (false). */
export function hasWished({ plan, calendar }: PlanContext, employee: number, day: number, work: boolean): boolean {
  const { id } = plan.employees[employee];
  return plan.preferences.some(
    (wish) =>
      wish.employee === id && wish.work === work && (work || !wish.shift) && wishDays(calendar, wish).includes(day),
  );
}

export function isVolunteer(context: PlanContext, employee: number, day: number): boolean {
  return !!context.plan.employees[employee].volunteers || hasWished(context, employee, day, true);
}

/** A number for each step of the centre's order. The lower is called first. */
export function rankOf(context: PlanContext, employee: number, day: number, role: Role, steps: number): number[] {
  const ranks = {
    reserve: Number(role !== 'reserve'),
    // Someone who only stays on for a while is at work anyway, and so comes right after those in the office.
    office: role === 'office' ? 0 : role === 'longer' ? 1 : 2,
    volunteers: Number(!isVolunteer(context, employee, day)),
    fewest: steps,
  };
  return callOrderOf(context.plan).map((rank) => ranks[rank]);
}

export function compareRanks(one: number[], other: number[]): number {
  const at = one.findIndex((value, i) => value !== other[i]);
  return at < 0 ? 0 : one[at] - other[at];
}
