import { HOUR, wallSpan } from '../time/clock.ts';
import type { PlanContext } from './context.ts';
import { isOnCall } from './duties/alphabet.ts';
import type { Plan, Shift, ShiftType } from './format/schema.ts';
import { codeOf } from './names.ts';

/** Desks may hand over a little before or after each other, and still share a time of day. */
const NEAR = HOUR / 2;

/** The shift types with work that others count on. On-call and office days are no desks. */
export function desksOf({ plan, asNeeded }: PlanContext): ShiftType[] {
  return plan.shiftTypes.filter(({ id }) =>
    plan.shifts.some((shift, index) => shift.type === id && !asNeeded[index] && !isOnCall(shift)),
  );
}

/** The shifts by their time of day, as indexes. A time has one shift of each type at most. */
export function timesOf({ plan: { shifts }, asNeeded }: PlanContext): number[][] {
  const isNear = (one: Shift, other: Shift): boolean =>
    isOnCall(one) === isOnCall(other) &&
    (['start', 'end'] as const).every(
      (edge) => Math.abs(wallSpan(one.hours)[edge] - wallSpan(other.hours)[edge]) <= NEAR,
    );
  const times: number[][] = [];
  for (const [index, shift] of shifts.entries()) {
    const time = times.find(
      (own) =>
        isNear(shifts[own[0]], shift) &&
        asNeeded[own[0]] === asNeeded[index] &&
        own.every((other) => shifts[other].type !== shift.type),
    );
    if (time) time.push(index);
    else times.push([index]);
  }
  return times;
}

/** The times at which some desk is worked, in the order of the day. */
export function deskTimes(context: PlanContext): number[][] {
  const { plan, asNeeded } = context;
  return timesOf(context)
    .filter(([shift]) => !asNeeded[shift] && !isOnCall(plan.shifts[shift]))
    .sort(([a], [b]) => wallSpan(plan.shifts[a].hours).start - wallSpan(plan.shifts[b].hours).start);
}

/** Whether two desks are worked side by side. Other plans are shown nothing about desks. */
export function hasDesks(context: PlanContext): boolean {
  return deskTimes(context).some((shifts) => shifts.length > 1);
}

/** The ids of the desks whose work is shared as one. Empty where each license has its own share. */
export function pooledDesks(context: PlanContext): string[] {
  const desks = context.plan.shares === 'person' ? desksOf(context) : [];
  return desks.length > 1 ? desks.map(({ id }) => id) : [];
}

/** Whether a shift is never open on two days in a row, as with a course or a meeting. */
export function isOccasion({ demand, asNeeded }: PlanContext, shift: number): boolean {
  const days = demand[shift];
  return (
    asNeeded[shift] && days.some(({ max }) => max > 0) && days.every(({ max }, day) => max === 0 || !days[day + 1]?.max)
  );
}

/** The letters that the codes of a desk's shifts begin with, if they share any. */
export function markOf({ shifts }: Plan, type: string): string {
  const codes = shifts.filter((shift) => shift.type === type).map(codeOf);
  let mark = codes.length > 1 ? codes[0].slice(0, -1) : '';
  while (!codes.every((code) => code.startsWith(mark) && code !== mark)) mark = mark.slice(0, -1);
  return mark;
}

/** The code and the name of a shift without its desk's, such as `N` and `night` for `GN`, "Grid night". */
export function timeOf(plan: Plan, shift: Shift): { code: string; name: string } {
  const code = codeOf(shift).slice(markOf(plan, shift.type).length);
  const names = plan.shifts.filter(({ type }) => type === shift.type).map(({ name = '' }) => name.split(' '));
  const words = shift.name?.split(' ') ?? [];
  const first = words.findIndex((word, i) => names.some((other) => other[i] !== word));
  return { code, name: words.slice(Math.max(0, first)).join(' ') || code };
}

/** By the shift type of trainees' seats, the desk that they learn. */
export function trainingDesks({ rules }: Plan): Map<string, string> {
  return new Map(
    rules.flatMap((rule): [string, string][] =>
      rule.kind === 'onlyWith' && rule.types?.length === 1 && rule.desks?.length === 1
        ? [[rule.types[0], rule.desks[0]]]
        : [],
    ),
  );
}
