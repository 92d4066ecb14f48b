import { sum } from '../numbers.ts';
import { PlanContext } from '../plan/context.ts';
import { contractDay, dailyTarget, hasContract } from '../plan/hours/contract.ts';
import { gainOf, Ledger } from '../plan/hours/ledger.ts';
import { usualHeads } from '../plan/needs/usual-mix.ts';
import { USUAL_ENTITLEMENT } from '../report/hours/leave.ts';
import { HOUR } from '../time/clock.ts';

const DAYS_A_YEAR = 365;

/** What the cover takes in contract hours. All but `posts` and `held` are in hours, over the plan. */
export interface Posts {
  cover: number;
  /** What one full post owes, and what leave and sickness take of that. */
  target: number;
  leave: number;
  sickness: number;
  /** The full posts that the cover needs, and those that the team has. */
  posts: number;
  held: number;
}

/** By hours alone: rules and licenses may ask for more people. Undefined without contract hours or a working day. */
export function postsNeeded(context: PlanContext, sickRate: number): Posts | undefined {
  const { plan, calendar } = context;
  const team = plan.employees.filter((employee) => hasContract(plan, employee));
  const mean = (values: number[]): number => sum(values) / values.length;
  const weeklyHours = plan.weeklyHours ?? mean(team.map((employee) => employee.weeklyHours ?? 0));
  const post = { id: '', licenses: [], fte: 1, weeklyHours };
  const target = sum(calendar.dates.map((date) => dailyTarget(plan, post, date))) / HOUR;
  if (team.length === 0 || target === 0) return undefined;
  // Changed times are one person's, and say nothing of what the cover needs.
  const ledger = Ledger.of(new PlanContext({ ...plan, adjustments: undefined, absences: [] }));
  const cover =
    sum(
      usualHeads(context).flatMap((days, shift) =>
        days.map((heads, day) => heads * gainOf(ledger.ofDuty(0, day, shift + 1))),
      ),
    ) / HOUR;
  const vacationDays = mean(team.map((employee) => employee.vacationDays ?? USUAL_ENTITLEMENT));
  const leave = (vacationDays * contractDay(plan, post, plan.start) * calendar.days) / DAYS_A_YEAR / HOUR;
  const sickness = sickRate * (target - leave);
  const owed = sum(team.flatMap((employee) => calendar.dates.map((date) => dailyTarget(plan, employee, date)))) / HOUR;
  const available = target - leave - sickness;
  return available > 0 ? { cover, target, leave, sickness, posts: cover / available, held: owed / target } : undefined;
}
