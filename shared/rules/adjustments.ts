import {
  complement,
  HARD,
  type CellForm,
  type Constraint,
  type DutySet,
  type SequenceForm,
} from '../constraints/forms.ts';
import { range } from '../numbers.ts';
import type { PlanContext } from '../plan/context.ts';
import { isOnCall } from '../plan/duties/alphabet.ts';
import { surroundingsOf } from '../plan/duties/surroundings.ts';
import type { Adjustment, Shift } from '../plan/format/schema.ts';
import { belongsTo, daysNear } from '../plan/hours/real-times.ts';
import { DAY, wallSpan } from '../time/clock.ts';

/** Each entry needs the duty that it belongs to, so a run keeps what really happened. */
export function* adjustments(context: PlanContext): Generator<Constraint> {
  const { calendar, plan } = context;
  const isEveKnown = !!plan.linked?.previous && plan.history.length > 0;
  for (const [index, adjustment] of (plan.adjustments ?? []).entries()) {
    const { kind, hours, date } = adjustment;
    const [employee, day] = [context.employee(adjustment.employee), calendar.dayOf(date)];
    if (!hours || day < 0 || day >= calendar.days || hasDutyOutside(context, adjustment)) continue;
    const fits = (on: number): DutySet =>
      Uint8Array.from(calendar.alphabet.members, (_, duty) => Number(belongsTo(context, adjustment, on, duty)));
    const days = daysNear(context, adjustment).filter((on) => fits(on).includes(1));
    // On-call that began before the plan may reach into its first morning. A linked plan would have shown it.
    const reachesIn = (shift: Shift): boolean =>
      isOnCall(shift) && reachOf(shift) > (day + 1) * DAY + wallSpan(hours).start;
    if (kind === 'callOut' && days.length === 0 && !isEveKnown && plan.shifts.some(reachesIn)) continue;
    const steps = range(days[0] ?? day, days.at(-1) ?? day).map((on) => complement(fits(on)));
    yield { ...forbidding(employee, days[0] ?? day, steps), source: { kind: 'adjustment', index }, weight: HARD };
  }
}

/** Such as a call-out on the first morning, during on-call that began the day before. */
function hasDutyOutside(inner: PlanContext, entry: Adjustment): boolean {
  const { context, own, grid } = surroundingsOf(inner);
  const first = context.employee(entry.employee) * context.calendar.days;
  return daysNear(context, entry).some(
    (day) => (day < own.from || day > own.to) && belongsTo(context, entry, day, grid[first + day]),
  );
}

function forbidding(employee: number, from: number, steps: DutySet[]): CellForm | SequenceForm {
  return steps.length === 1
    ? { form: 'cell', employee, duties: steps[0], from, to: from }
    : { form: 'sequence', employees: [employee], steps, starts: [from] };
}

/** The latest that a shift ends, in minutes after the midnight before it. */
function reachOf({ hours, weekendHours = hours, holidayHours = hours }: Shift): number {
  return Math.max(...[hours, weekendHours, holidayHours].map((own) => wallSpan(own).end));
}
