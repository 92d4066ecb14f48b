import { OFF, type Grid } from '../../constraints/grid.ts';
import { apartFrom, sharedBy, type Span } from '../../time/clock.ts';
import type { PlanContext } from '../context.ts';
import { isOnCall } from '../duties/alphabet.ts';
import { WorkingTime, type Relief } from './working-time.ts';

/** An unbroken time that someone spends on one day's shift, which is given as a single duty. */
export interface Stint extends Span {
  day: number;
  single: number;
}

/** What someone does in a duty, in real time: its own shifts, and the reliefs that take hours of it. */
export function stintsOf(context: PlanContext, employee: number, day: number, duty: number): Stint[] {
  const { plan, calendar } = context;
  const time = WorkingTime.of(context);
  const reliefs = time
    .reliefs(employee)
    .filter((relief) => Math.abs(relief.day - day) <= 1 && !isCall(context, relief))
    .filter((relief) => context.isLicensed(employee, plan.shifts[relief.single - 1].type, relief.day));
  const own = calendar.alphabet.members[duty].flatMap((single) => {
    let left = time.partsOf(employee, day, duty, single);
    const stints: Stint[] = [];
    for (const relief of isOnCall(plan.shifts[single - 1]) ? [] : reliefs) {
      stints.push(...sharedBy(left, relief.parts).map((span) => ({ ...span, day: relief.day, single: relief.single })));
      left = apartFrom(left, relief.parts);
    }
    return [...stints, ...left.map((span) => ({ ...span, day, single }))].sort((a, b) => a.start - b.start);
  });
  const kept = keptOnCall(context, employee, day, duty);
  return [...own, ...kept.flatMap(({ parts, single }) => parts.map((span) => ({ ...span, day, single })))];
}

function isCall({ plan }: PlanContext, { single }: Relief): boolean {
  return isOnCall(plan.shifts[single - 1]);
}

/** Someone who is called to a desk has that shift in their cell. A relief on their on-call says that it was still theirs. */
export function keptOnCall(context: PlanContext, employee: number, day: number, duty: number): Relief[] {
  const { calendar } = context;
  const [held, time] = [calendar.alphabet.members[duty], WorkingTime.of(context)];
  const missed = (): Span[] =>
    time.cutsOf(employee, day, duty).flatMap(({ shift, hours = '' }) => calendar.spansIn(day, shift, hours));
  return time
    .reliefs(employee)
    .filter((relief) => duty !== OFF && relief.day === day && isCall(context, relief) && !held.includes(relief.single))
    .map((relief) => ({ ...relief, parts: apartFrom(relief.parts, missed()) }))
    .filter(({ parts }) => parts.length > 0);
}

export function stintsOn(context: PlanContext, grid: Grid, employee: number, day: number): Stint[] {
  return stintsOf(context, employee, day, grid[employee * context.calendar.days + day]);
}
