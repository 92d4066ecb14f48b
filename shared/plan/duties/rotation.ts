import { DAY, HOUR, wallSpan } from '../../time/clock.ts';
import { PlanContext } from '../context.ts';
import type { Rule } from '../format/rule-schema.ts';
import type { Employee, Shift } from '../format/schema.ts';
import { isNight } from '../hours/duty-time.ts';
import { isOnCall } from './alphabet.ts';

/** How far apart the end of one shift and the start of the next may lie, for one to relieve the other. */
const LONGEST_HANDOVER = 3 * HOUR;

const known = new WeakMap<PlanContext, Set<Shift>>();

/** The shifts that relieve each other, such as early, late and night. An office day is not among them. */
export function rotatingShifts(context: PlanContext): Set<Shift> {
  const shifts = known.get(context) ?? findRotation(context);
  known.set(context, shifts);
  return shifts;
}

function findRotation({ plan, asNeeded }: PlanContext): Set<Shift> {
  const work = plan.shifts.filter((shift) => !isOnCall(shift));
  const needed = work.filter((shift) => !asNeeded[plan.shifts.indexOf(shift)]);
  const candidates = needed.length > 0 ? needed : work;
  const handover = (first: Shift, next: Shift): number => {
    const apart = Math.abs(wallSpan(first.hours).end - wallSpan(next.hours).start) % DAY;
    return first === next ? Infinity : Math.min(apart, DAY - apart);
  };
  const relieves = (first: Shift, next: Shift): boolean =>
    handover(first, next) <= LONGEST_HANDOVER &&
    candidates.every((other) => Math.min(handover(first, other), handover(other, next)) >= handover(first, next));
  const linked = candidates.filter((one) => candidates.some((other) => relieves(one, other) || relieves(other, one)));
  return new Set(linked.length > 0 ? [...linked, ...candidates.filter(isNight)] : candidates);
}

function nightsOf(context: PlanContext): Shift[] {
  return [...rotatingShifts(context)].filter(isNight);
}

export function isOutsideRotation(context: PlanContext, { outsideRotation, licenses }: Employee): boolean {
  const nights = nightsOf(context);
  return outsideRotation ?? (nights.length > 0 && !nights.some(({ type }) => licenses.includes(type)));
}

export function isAmong(context: PlanContext, employee: Employee, workers: Rule['workers']): boolean {
  if (workers === 'nights') return nightsOf(context).some(({ type }) => employee.licenses.includes(type));
  return !workers || isOutsideRotation(context, employee) === (workers === 'others');
}
