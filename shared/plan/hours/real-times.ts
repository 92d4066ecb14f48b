import { z } from 'zod';
import type { Grid } from '../../constraints/grid.ts';
import { range } from '../../numbers.ts';
import { MOST_NIGHTS, totalOverlap } from '../../time/clock.ts';
import { PlanContext } from '../context.ts';
import { isOnCall } from '../duties/alphabet.ts';
import { entryKey } from '../format/digest.ts';
import { PARTS, type Adjustment, type Plan } from '../format/schema.ts';
import { stintsOf } from './stints.ts';

/** Other times and reliefs that go, and those that come. */
export const retimingSchema = z.object({ gone: z.array(PARTS.adjustment), come: z.array(PARTS.adjustment) });
export type Retiming = z.output<typeof retimingSchema>;

export const SAME_TIMES: Retiming = { gone: [], come: [] };

export function withRetiming(plan: Plan, { gone, come }: Retiming): Plan {
  if (gone.length + come.length === 0) return plan;
  const keys = new Set(gone.map(entryKey));
  const adjustments = [...(plan.adjustments ?? []).filter((one) => !keys.has(entryKey(one))), ...come];
  return { ...plan, adjustments: adjustments.length > 0 ? adjustments : undefined };
}

export function retimingBetween({ adjustments: was = [] }: Plan, { adjustments: is = [] }: Plan): Retiming {
  const [old, next] = [was, is].map((list) => new Set(list.map(entryKey)));
  return { gone: was.filter((one) => !next.has(entryKey(one))), come: is.filter((one) => !old.has(entryKey(one))) };
}

/** The days whose duty an entry can belong to. */
export function daysNear({ calendar }: PlanContext, { kind, date }: Adjustment): number[] {
  const day = calendar.dayOf(date);
  const days = kind === 'times' ? [day] : range(day - MOST_NIGHTS, day + Number(kind === 'relief'));
  return days.filter((one) => calendar.dates[one]);
}

/** Changed times need their duty, a relief needs work at its time, and a call-out on-call. */
export function belongsTo(context: PlanContext, entry: Adjustment, on: number, duty: number): boolean {
  const { calendar, plan } = context;
  const { kind, shift: id, hours = '' } = entry;
  const [day, held] = [calendar.dayOf(entry.date), calendar.alphabet.members[duty]];
  if (kind === 'times') return held.some((single) => plan.shifts[single - 1].id === (id ?? plan.shifts[single - 1].id));
  const stints = stintsOf(context, context.employee(entry.employee), on, duty);
  if (kind === 'relief') {
    const own = stints.filter((stint) => stint.day === day && plan.shifts[stint.single - 1].id === id);
    return totalOverlap(own, calendar.spansIn(day, id, hours)) > 0;
  }
  return [...held, ...stints.map(({ single }) => single)].some(
    (single) =>
      isOnCall(plan.shifts[single - 1]) && totalOverlap(calendar.partsOf(on, single), calendar.spans(day, hours)) > 0,
  );
}

function hasItsDuty(context: PlanContext, grid: Grid, entry: Adjustment): boolean {
  const first = context.employee(entry.employee) * context.calendar.days;
  return first >= 0 && daysNear(context, entry).some((day) => belongsTo(context, entry, day, grid[first + day]));
}

/** Other times and reliefs go with their duty: the plan without those whose duty an earlier roster had, and `grid` has not. */
export function withoutStrays(before: { context: PlanContext; grid: Grid }, plan: Plan, grid: Grid): Plan {
  const timed = plan.adjustments?.filter(({ kind }) => kind === 'times' || kind === 'relief') ?? [];
  if (timed.length === 0) return plan;
  const context = plan === before.context.plan ? before.context : new PlanContext(plan);
  const gone = timed.filter(
    (entry) =>
      daysNear(context, entry).length > 0 &&
      !hasItsDuty(context, grid, entry) &&
      hasItsDuty(before.context, before.grid, entry),
  );
  // A relief can rest on other times, so the plan is looked at again once those have gone.
  return gone.length > 0 ? withoutStrays(before, withRetiming(plan, { gone, come: [] }), grid) : plan;
}
