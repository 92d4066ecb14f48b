import type { Order } from '../../../shared/editing/commands/index.ts';
import { repeatWeekly } from '../../../shared/editing/paint.ts';
import { range } from '../../../shared/numbers.ts';
import type { PlanContext } from '../../../shared/plan/context.ts';
import type { AbsenceKind } from '../../../shared/plan/format/schema.ts';
import { boundsOf, type Selection } from '../../grid/cells.ts';

/** A kind of absence has a prefix, since the user may give it any id. */
export type Tool = 'look' | 'work' | 'free' | 'erase' | `absence:${string}`;

export function kindOf(tool: Tool): AbsenceKind {
  return tool.slice('absence:'.length);
}

export interface Brush {
  tool: Tool;
  /** `day`, `hours`, or `shift:` and a shift's id. */
  when: string;
  hours: string;
  weight: number;
  repeat: boolean;
  until: string;
}

/** The command for a stroke of the brush. */
export function painting({ plan, calendar }: PlanContext, brush: Brush, selection: Selection): Order {
  const { top, bottom, from: first, to: last } = boundsOf(selection);
  const once = { employee: '', from: calendar.dates[first], to: calendar.dates[last] };
  const { from, to, weekdays } = brush.repeat ? repeatWeekly(once, brush.until) : { ...once, weekdays: undefined };
  const strokes = { employees: plan.employees.slice(top, bottom + 1).map(({ id }) => id), from, to, weekdays };
  const shift = plan.shifts.find(({ id }) => brush.when === `shift:${id}`);
  const hours = brush.when === 'hours' ? brush.hours : undefined;
  const { tool, weight } = brush;
  if (tool === 'erase') return { kind: 'entries.erase', ...strokes };
  if (tool !== 'work' && tool !== 'free')
    return { kind: 'absence.paint', ...strokes, reason: kindOf(tool), hours: hours ?? shift?.hours };
  const wish = { work: tool === 'work', hours, shift: shift?.id, weight: weight === 1 ? undefined : weight };
  return { kind: 'wish.paint', ...strokes, wish };
}

/** On how many days of sickness a stroke would put something else. */
export function sickDaysUnder(
  { calendar, away }: PlanContext,
  { tool, repeat, until }: Brush,
  selection: Selection,
): number {
  if (['work', 'free', 'absence:sick'].includes(tool)) return 0;
  const { top, bottom, from, to } = boundsOf(selection);
  const days = range(from, repeat ? Math.max(to, calendar.dayOf(until)) : to).filter(
    (day) => (day - from) % 7 <= to - from,
  );
  return range(top, bottom).flatMap((employee) => days.filter((day) => away[employee][day] === 'sick')).length;
}
