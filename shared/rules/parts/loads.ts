import type { Load } from '../../constraints/forms.ts';
import type { PlanContext } from '../../plan/context.ts';
import { isNight } from '../../plan/hours/duty-time.ts';
import { sharedOut } from './shares.ts';

/** Counts one load of some shift types, without the shifts that are worked as needed. */
export function loadTable(context: PlanContext, load: Load, types: string[]): Float64Array {
  const { plan, calendar } = context;
  const holidays = new Set(plan.holidays);
  const isOn = (day: number): boolean =>
    load === 'weekends' ? calendar.kinds[day] === 'weekend' : load !== 'holidays' || holidays.has(calendar.dates[day]);
  const counts = plan.shifts.map((shift) => types.includes(shift.type) && (load !== 'nights' || isNight(shift)));
  return sharedOut(
    context,
    calendar.table((day, shift, duty) => Number(!!shift && counts[duty - 1] && isOn(day))),
  );
}
