import type { PlanContext } from '../plan/context.ts';
import { isOnCall } from '../plan/duties/alphabet.ts';
import { stintsOn } from '../plan/hours/stints.ts';
import { WorkingTime } from '../plan/hours/working-time.ts';
import { absenceDays } from '../plan/needs/entries.ts';
import type { Rostered } from '../planning/stand-ins/vacancies.ts';
import { isRested } from '../rules/rest/around-fixed-work.ts';
import { clockText, DAY, hull, minutesOfClock, totalLength, totalOverlap, type Span } from '../time/clock.ts';
import { addDays } from '../time/dates.ts';
import type { PlanEvent } from './events.ts';

type AbsenceEvent = Extract<PlanEvent, { kind: 'absence' }>;
export type Phase = 'ahead' | 'underWay' | 'ended';

const QUARTER = 15;

/** From the beginning of someone's duty to its end, in real time. */
export function spanOn({ context, grid }: Rostered, employee: number, day: number): Span | undefined {
  const stints =
    context.calendar.dates[day] && !context.away[employee][day] ? stintsOn(context, grid, employee, day) : [];
  return stints.length > 0 ? hull(stints) : undefined;
}

export function phaseOf(span: Span | undefined, now: number): Phase {
  return !span || now <= span.start ? 'ahead' : now < span.end ? 'underWay' : 'ended';
}

/** The day of the duty that a report on a cell is about: that of yesterday's, as long as someone is still on it. */
export function dayInQuestion(rostered: Rostered, employee: number, day: number, now: number): number {
  const isToday = rostered.context.calendar.instant(day, 0) <= now;
  return isToday && phaseOf(spanOn(rostered, employee, day - 1), now) === 'underWay' ? day - 1 : day;
}

/** The first moment after `start` at which the clock shows a time such as `02:00`. */
export function momentAfter({ calendar }: PlanContext, start: number, time: string): number {
  const wall = calendar.wallAt(start);
  const later = (((minutesOfClock(time) - wall) % DAY) + DAY) % DAY;
  return calendar.instant(0, wall + later);
}

export function timeAt({ calendar }: PlanContext, moment: number): string {
  return clockText(calendar.wallAt(moment));
}

/** What someone misses of a day's duty who leaves it at a moment. It is undefined unless that lies inside the duty. */
export function leavingAt(rostered: Rostered, employee: number, day: number, moment: number): AbsenceEvent['part'] {
  const { context, grid } = rostered;
  const span = spanOn(rostered, employee, day);
  if (!span || phaseOf(span, moment) !== 'underWay') return undefined;
  const [shift] = context.calendar.alphabet.shiftsOf(grid[employee * context.calendar.days + day]);
  const { calendar } = context;
  const duty = grid[employee * calendar.days + day];
  const goesOn = calendar.alphabet.members[duty].find((single) =>
    WorkingTime.of(context)
      .partsOf(employee, day, duty, single)
      .some(({ start, end }) => start < moment && moment < end),
  );
  const hours = calendar.hoursAt([{ start: moment, end: Math.min(span.end, moment + DAY) }]).slice(0, 11);
  return { shift: goesOn ? context.plan.shifts[goesOn - 1].id : shift.id, hours };
}

/** An absence that is reported for today takes nothing that has been worked. It is undefined if nothing is left of it. */
export function fromNowOn(rostered: Rostered, event: AbsenceEvent, now: number): AbsenceEvent | undefined {
  const { context } = rostered;
  const { calendar } = context;
  const [employee, first] = [context.employee(event.employee), calendar.dayOf(event.from)];
  const isToday = calendar.instant(first, 0) <= now && now < calendar.instant(first + 1, 0);
  if (event.part || employee < 0 || !isToday) return event;
  const day = dayInQuestion(rostered, employee, first, now);
  const part = leavingAt(rostered, employee, day, now);
  if (part) return { ...event, from: calendar.dates[day], part };
  if (phaseOf(spanOn(rostered, employee, day), now) === 'ahead') return event;
  return event.from < event.to ? { ...event, from: addDays(event.from, 1) } : undefined;
}

/** When the rest that a call-out has interrupted lets someone begin a day's work, if that is later than planned. */
export function restedAt(rostered: Rostered, employee: number, day: number): number | undefined {
  const { context, grid } = rostered;
  const workOn = (on: number): Span[] =>
    context.calendar.dates[on]
      ? stintsOn(context, grid, employee, on).filter(({ single }) => !isOnCall(context.plan.shifts[single - 1]))
      : [];
  const callOuts = WorkingTime.of(context)
    .fixedWork(employee)
    .flatMap(({ kind, parts }) => (kind === 'callOut' ? parts : []))
    .sort((a, b) => a.start - b.start);
  if (callOuts.length === 0 || workOn(day).length === 0) return undefined;
  const [work, end] = [hull(workOn(day)), Math.max(-Infinity, ...workOn(day - 1).map((stint) => stint.end))];
  const rules = context.plan.rules
    .filter((rule) => rule.kind === 'restHours')
    .filter(({ weight, enabled }) => weight === undefined && enabled !== false);
  let { start } = work;
  while (start < work.end && !rules.every((rule) => isRested(rule, end, callOuts, { ...work, start })))
    start += QUARTER;
  return work.start < start && start < work.end ? start : undefined;
}

/** An absence of some hours that lies across a day's work and leaves part of it, but has not shortened it yet. */
export function absenceAcross(
  { context, grid }: Rostered,
  employee: number,
  day: number,
): { kind: string; hours: string } | undefined {
  const { calendar } = context;
  const stints = context.away[employee][day] ? [] : stintsOn(context, grid, employee, day);
  const found = context.absencesOf(employee).flatMap((absence) => {
    const { kind, hours } = absence;
    const missed =
      hours && absenceDays(calendar, absence).includes(day)
        ? totalOverlap(calendar.spansIn(day, absence.shift, hours), stints)
        : 0;
    return hours && missed > 0 && missed < totalLength(stints) ? { kind, hours } : [];
  });
  return found.at(0);
}
