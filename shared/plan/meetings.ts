import type { Grid } from '../constraints/grid.ts';
import { apartFrom } from '../time/clock.ts';
import type { PlanContext } from './context.ts';
import { isOnCall } from './duties/alphabet.ts';

/** The shifts that everyone attends who can, as indexes. */
export function meetingsOf({ plan }: PlanContext): number[] {
  const ids = plan.rules.flatMap((rule) =>
    rule.kind === 'attendance' && rule.enabled !== false ? (rule.shifts ?? []) : [],
  );
  return plan.shifts.flatMap(({ id }, index) => (ids.includes(id) ? index : []));
}

/** Who is at a course or a meeting. At a meeting, those are too who are invited and have an office day over its hours. */
export function attendeesOf(context: PlanContext, grid: Grid, day: number, shift: number): number[] {
  const { plan, calendar, asNeeded, demand } = context;
  const isHeld = meetingsOf(context).includes(shift) && demand[shift][day].max > 0;
  const isOfficeOverIt = (single: number): boolean =>
    asNeeded[single - 1] &&
    !isOnCall(plan.shifts[single - 1]) &&
    apartFrom(calendar.partsOf(day, shift + 1), calendar.partsOf(day, single)).length === 0;
  return [...plan.employees.keys()].filter((employee) =>
    calendar.alphabet.members[grid[employee * calendar.days + day]].some(
      (single) =>
        single === shift + 1 ||
        (isHeld && context.isLicensed(employee, plan.shifts[shift].type, day) && isOfficeOverIt(single)),
    ),
  );
}
