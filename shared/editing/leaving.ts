import { OFF } from '../constraints/grid.ts';
import type { PlanContext } from '../plan/context.ts';
import type { Plan } from '../plan/format/schema.ts';
import { keptOnCall } from '../plan/hours/stints.ts';
import { WorkingTime } from '../plan/hours/working-time.ts';

/** A duty without those of its shifts of which hours of absence leave nothing. The reserve who never reached the desk was on call. */
export function leftOf(context: PlanContext, employee: number, day: number, duty: number): number {
  const { alphabet } = context.calendar;
  const isLeft = (single: number): boolean => WorkingTime.of(context).partsOf(employee, day, duty, single).length > 0;
  const left = alphabet.members[duty].filter(isLeft);
  return (left.length > 0 ? alphabet.of(left) : keptOnCall(context, employee, day, duty).at(0)?.single) ?? OFF;
}

/** The plan in which the hours that cut someone's day short belong to a shift that is `left` of it. */
export function cuttingWhatIsLeft(plan: Plan, context: PlanContext, employee: number, day: number, left: number): Plan {
  const [date, { id }] = [context.calendar.dates[day], plan.employees[employee]];
  const ids = context.calendar.alphabet.shiftsOf(left).map((shift) => shift.id);
  if (ids.length === 0) return plan;
  return {
    ...plan,
    absences: plan.absences.map((one) =>
      one.employee === id && one.from === date && one.to === date && one.shift && !ids.includes(one.shift)
        ? { ...one, shift: ids[0] }
        : one,
    ),
    adjustments: plan.adjustments?.map((one) =>
      one.employee === id && one.date === date && one.kind === 'relief' && one.shift === ids[0]
        ? { ...one, kind: 'times' }
        : one,
    ),
  };
}
