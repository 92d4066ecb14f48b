import { range, sum } from '../numbers.ts';
import type { PlanContext } from '../plan/context.ts';
import { hasContract } from '../plan/hours/contract.ts';
import { Ledger } from '../plan/hours/ledger.ts';
import { refilled } from '../planning/refill.ts';
import type { Rostered } from '../planning/stand-ins/vacancies.ts';
import { changesBetween } from '../report/changes.ts';
import { compile } from '../rules/compile.ts';
import { HOUR } from '../time/clock.ts';
import { applyEvents, type PlanEvent } from './events.ts';

/** What a weekday of a full post is taken to be worth in a plan without accounts. */
const USUAL_DAY = 8 * HOUR;

/** A vacation that is cancelled or moved, with the changes that give work on its days. Other events stay as they are. */
export function withWorkBack(
  { context: old, grid }: Rostered,
  earlier: PlanEvent[],
  event: PlanEvent,
  now: number,
): PlanEvent {
  if (event.kind !== 'cancelAbsence' && event.kind !== 'moveVacation') return event;
  const { plan, swapped } = applyEvents(old.plan, grid, [...earlier, event]);
  const problem = compile(plan);
  const { context, calendar } = problem;
  const employee = context.employee(event.employee);
  const dates = event.kind === 'moveVacation' ? event.old : event;
  const { from, to } = calendar.within(dates.from, dates.to);
  const days = range(from, to).filter((day) => !context.away[employee][day]);
  const creditIn = (own: PlanContext, day: number): number => Ledger.of(own).ofDay(employee, day).absent;
  const lostOn = (day: number): number =>
    hasContract(plan, plan.employees[employee])
      ? creditIn(old, day) - creditIn(context, day)
      : Number(calendar.kinds[day] === 'weekday') * USUAL_DAY * context.percentage(employee, day);
  const next = refilled(problem, swapped, employee, days, sum(days.map(lostOn)), now);
  return { ...event, changes: changesBetween(plan, swapped, next) };
}
