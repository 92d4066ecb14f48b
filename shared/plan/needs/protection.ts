import { range } from '../../numbers.ts';
import { MOST_NIGHTS, totalOverlap, type Span } from '../../time/clock.ts';
import { PlanContext } from '../context.ts';
import type { RuleOf } from '../format/rule-schema.ts';
import { concerns, isSelected } from './selection.ts';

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

/** Tells who is kept from a shift on a day, and so has no share of it. Undefined if nobody ever is. */
export function protectionsOf(
  context: PlanContext,
): ((employee: number, day: number, shift: number) => boolean) | undefined {
  const { plan, calendar } = context;
  const rules = plan.rules
    .filter((rule) => rule.kind === 'protection')
    .filter(({ weight, enabled }) => weight === undefined && enabled !== false);
  if (rules.length === 0) return undefined;
  const own = plan.employees.map((employee) => rules.filter((rule) => concerns(context, rule, employee)));
  return (employee, day, shift) =>
    own[employee].some(
      (rule) =>
        isSelected(context, rule, plan.shifts[shift]) && intrudes(context, rule, day, calendar.partsOf(day, shift + 1)),
    );
}
