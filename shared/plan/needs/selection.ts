import { PlanContext } from '../context.ts';
import { isOnCall } from '../duties/alphabet.ts';
import { isAmong, rotatingShifts } from '../duties/rotation.ts';
import type { Rule, Selection } from '../format/rule-schema.ts';
import type { Employee, Shift } from '../format/schema.ts';
import { isLong, isNight, reachesNight } from '../hours/duty-time.ts';

export function isSelected(context: PlanContext, { types, shifts, only }: Selection, shift: Shift): boolean {
  if (types?.includes(shift.type) === false || shifts?.includes(shift.id) === false) return false;
  if (only === 'rotating') return rotatingShifts(context).has(shift);
  if (only === 'long') return isLong(shift);
  if (only === 'atNight') return reachesNight(shift);
  return only === undefined || (only === 'nights' ? isNight(shift) : isOnCall(shift) === (only === 'onCall'));
}

export type People = Pick<Rule, 'employees' | 'groups' | 'workers'>;

export function concerns(context: PlanContext, { employees, groups, workers }: People, employee: Employee): boolean {
  const isListed = !!employees?.includes(employee.id) || !!employee.groups?.some((group) => groups?.includes(group));
  return (isListed || (!employees && !groups)) && isAmong(context, employee, workers);
}
