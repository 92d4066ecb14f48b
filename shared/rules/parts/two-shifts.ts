import { range } from '../../numbers.ts';
import type { PlanContext } from '../../plan/context.ts';
import { isOnCall } from '../../plan/duties/alphabet.ts';
import { DAY, totalOverlap, united, wallSpan, type Span } from '../../time/clock.ts';
import { FRIDAY } from '../../time/dates.ts';

/** Whether a shift at these wall-clock times and one other fill the 24 hours, so that the day is worked in two shifts. */
export function isOneOfTwo(
  { plan, calendar, demand }: PlanContext,
  day: number,
  own: Span,
  employee?: number,
): boolean {
  // Friday night is the first of the weekend's shifts.
  const days = calendar.weekdays[day] === FRIDAY && day + 1 < calendar.days ? [day, day + 1] : [day];
  const planned = days.flatMap((one) =>
    plan.shifts
      .filter((shift, index) => !isOnCall(shift) && demand[index][one].max > 0)
      .map((shift) => calendar.hoursOf(one, shift)),
  );
  // Two people who share a third shift between them work in two as well.
  const entered = (employee === undefined ? [] : (plan.adjustments ?? []))
    .filter(({ kind, employee: id }) => kind === 'times' && id !== plan.employees[employee ?? 0].id)
    .flatMap(({ date, hours }) => (hours && Math.abs(calendar.dayOf(date) - day) <= 1 ? hours : []));
  return [...planned, ...entered].some((hours) => fillTheDay([own, wallSpan(hours)]));
}

function fillTheDay(spans: Span[]): boolean {
  const daily = range(-2, 1).flatMap((day) =>
    spans.map(({ start, end }) => ({ start: start + day * DAY, end: end + day * DAY })),
  );
  return totalOverlap(united(daily), [{ start: 0, end: DAY }]) === DAY;
}
