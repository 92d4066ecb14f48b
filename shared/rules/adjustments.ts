import { complement, HARD, type Constraint, type DutySet } from '../constraints/forms.ts';
import { range } from '../numbers.ts';
import type { PlanContext } from '../plan/context.ts';
import { isOnCall } from '../plan/duties/alphabet.ts';
import type { Shift } from '../plan/format/schema.ts';
import { DAY, MOST_NIGHTS, totalOverlap, wallSpan } from '../time/clock.ts';

/** Changed times need a duty on their day, and a call-out needs on-call at its time. So a run keeps what really happened. */
export function* adjustments(context: PlanContext): Generator<Constraint> {
  const { calendar, plan } = context;
  for (const [index, { employee: id, date, kind, hours }] of (plan.adjustments ?? []).entries()) {
    const [employee, day] = [context.employee(id), calendar.dayOf(date)];
    if (!hours || day < 0 || day >= calendar.days) continue;
    const must = { source: { kind: 'adjustment', index }, weight: HARD } as const;
    const ban = (on: number, duties: DutySet): Constraint => ({
      form: 'cell',
      employee,
      duties,
      from: on,
      to: on,
      ...must,
    });
    if (kind === 'times') {
      yield ban(day, complement(context.dutiesWhere(() => true)));
      continue;
    }
    const isOnCallThen = (on: number): DutySet =>
      context.dutiesWhere(
        (shift, single) =>
          isOnCall(shift) && totalOverlap(calendar.partsOf(on, single), calendar.spans(day, hours)) > 0,
      );
    const days = range(Math.max(0, day - MOST_NIGHTS), day).filter((on) => isOnCallThen(on).includes(1));
    // On-call that began before the plan may reach into its first morning.
    if (
      days.length === 0 &&
      plan.shifts.some((shift) => isOnCall(shift) && reachOf(shift) > (day + 1) * DAY + wallSpan(hours).start)
    )
      continue;
    const steps = range(days[0] ?? day, days.at(-1) ?? day).map((on) => complement(isOnCallThen(on)));
    yield steps.length === 1
      ? ban(days[0] ?? day, steps[0])
      : { form: 'sequence', employees: [employee], steps, starts: [days[0]], ...must };
  }
}

/** The latest that a shift ends, in minutes after the midnight before it. */
function reachOf({ hours, weekendHours = hours, holidayHours = hours }: Shift): number {
  return Math.max(...[hours, weekendHours, holidayHours].map((own) => wallSpan(own).end));
}
