import { range } from '../../numbers.ts';
import { MOST_NIGHTS, totalOverlap, type Span } from '../../time/clock.ts';
import { PlanContext } from '../context.ts';
import type { RuleOf } from '../format/rule-schema.ts';

/** Whether work that starts on `day` would reach into the protected hours of the rule's dates. */
export function intrudes(
  { calendar }: PlanContext,
  { between, from, to }: RuleOf<'protection'>,
  day: number,
  parts: Span[],
): boolean {
  const start = from ? calendar.instant(calendar.dayOf(from), 0) : -Infinity;
  const end = to ? calendar.instant(calendar.dayOf(to) + 1, 0) : Infinity;
  const hours = range(day - 1, day + MOST_NIGHTS)
    .map((near) => calendar.span(near, between))
    .map((span) => ({ start: Math.max(start, span.start), end: Math.min(end, span.end) }));
  return totalOverlap(hours, parts) > 0;
}
