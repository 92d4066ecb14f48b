import type { z } from 'zod';
import { OFF, type Grid } from '../constraints/grid.ts';
import { message, type Message } from '../messages/message.ts';
import { clamp, range } from '../numbers.ts';
import { PlanContext } from '../plan/context.ts';
import { alignRoster, toLines } from '../plan/duties/roster.ts';
import { pinning, pinsOf, toStretches, UNSET } from '../plan/duties/stretches.ts';
import type { Absence, Adjustment, Plan, Preference } from '../plan/format/schema.ts';
import { describeKind } from '../plan/hours/absence-kinds.ts';
import { creditingLostDuties } from '../plan/hours/lost-duties.ts';
import { withoutStrays, withRetiming } from '../plan/hours/real-times.ts';
import { teamTerms } from '../plan/hours/team-terms.ts';
import { codeOf, nameOf } from '../plan/names.ts';
import { USUAL_LONG_ABSENCE } from '../plan/needs/entries.ts';
import { handingOverBlocks } from '../planning/lost-blocks.ts';
import { withChanges } from '../report/changes.ts';
import { describeAbsence, describeWish, formatHours } from '../report/sentences.ts';
import { DAY, wallParts, wallPartsNear } from '../time/clock.ts';
import { addDays, daysBetween, type IsoDate } from '../time/dates.ts';
import type { eventSchema } from './event-schema.ts';
import { parseEntered } from './field-names.ts';
import { applyFix } from './fixes.ts';
import { cuttingWhatIsLeft, leftOf } from './leaving.ts';
import { eraseAbsences, paintAbsence, paintWish } from './paint.ts';

interface Dates {
  from: IsoDate;
  to: IsoDate;
}

export type PlanEvent = z.output<typeof eventSchema>;

export interface Aftermath {
  /** The plan as it will be stored. */
  plan: Plan;
  /** The roster so far, laid over that plan, and the same with the swaps made. */
  before: Grid;
  swapped: Grid;
  /** The same without the duties of whoever is absent, unless they are pinned. */
  cleared: Grid;
  /** The plan with the swaps pinned, so that a repair keeps them. */
  held: Plan;
  /** Wishes that the repair must meet. */
  grants: Preference[];
}

/** No repair reaches before `firstOpen`, so there the duties of someone who was absent are only taken out. */
export function applyEvents(original: Plan, grid: Grid, events: PlanEvent[], firstOpen = original.start): Aftermath {
  const draft = structuredClone(original);
  for (const event of events) applyEvent(draft, event);
  const entered = parseEntered(draft);
  const before = alignRoster(entered, toLines(original, grid), entered.start);
  const isNew = ({ employee, kind, from }: Absence): boolean =>
    events.some(
      (event) =>
        event.kind === 'absence' &&
        event.employee === employee &&
        event.reason === kind &&
        event.from <= from &&
        from <= event.to,
    );
  const credited = creditingLostDuties(new PlanContext(entered), before, isNew, original.absences);
  const context = new PlanContext(handingOverBlocks(credited, before));
  const { swapped, cleared, held } = exchanged(context, before, events, firstOpen);
  const cut = events.reduce((own, event) => {
    if (event.kind !== 'absence' || !event.part) return own;
    const [employee, day] = [context.employee(event.employee), context.calendar.dayOf(event.from)];
    const cell = employee * context.calendar.days + day;
    const isLess = !!context.calendar.dates[day] && cleared[cell] !== before[cell];
    return isLess ? cuttingWhatIsLeft(own, context, employee, day, cleared[cell]) : own;
  }, context.plan);
  const plan = withoutStrays({ context, grid: before }, cut, cleared);
  const grants = events.flatMap((event) => {
    if (event.kind !== 'wish') return event.kind === 'grant' ? event.wish : [];
    return plan.preferences.filter(
      ({ employee, date, work, shift, hours }) =>
        employee === event.employee &&
        event.from <= date &&
        date <= event.to &&
        work === event.work &&
        shift === event.shift &&
        !hours,
    );
  });
  return { plan, before, swapped, cleared, held: pinning(plan, swapped, (cell) => held.has(cell)), grants };
}

/** What the events themselves do to the roster, and the cells that a repair must then leave. */
function exchanged(
  context: PlanContext,
  before: Grid,
  events: PlanEvent[],
  firstOpen: IsoDate,
): { swapped: Grid; cleared: Grid; held: Set<number> } {
  const { plan, calendar } = context;
  const absent: number[] = [];
  const [pins, held] = [pinsOf(plan), new Set<number>()];
  const cellOf = (id: string, day: number): number =>
    calendar.days * plan.employees.findIndex((other) => other.id === id) + day;
  const daysOf = (dates: Dates): number[] =>
    range(calendar.within(dates.from).from, calendar.within(undefined, dates.to).to);
  let swapped: Grid = before.slice();
  for (const event of events) {
    const changes = ('changes' in event && event.changes) || [];
    swapped = withChanges(plan, swapped, changes);
    if (event.kind !== 'recover')
      for (const { employee, date } of changes) held.add(cellOf(employee, calendar.dayOf(date)));
    if (event.kind === 'absence') {
      for (const day of daysOf(event)) {
        const [cell, date] = [cellOf(event.employee, day), calendar.dates[day]];
        if (event.part && date === event.from)
          swapped[cell] = leftOf(context, context.employee(event.employee), day, swapped[cell]);
        else if (date < firstOpen) swapped[cell] = OFF;
        else absent.push(cell);
      }
    }
    if (event.kind !== 'swap') continue;
    for (const day of new Set([event, event.back ?? event].flatMap(daysOf))) {
      const [a, b] = [event.employee, event.partner].map((id) => cellOf(id, day));
      if (pins[a] !== UNSET || pins[b] !== UNSET) continue;
      [swapped[a], swapped[b]] = [swapped[b], swapped[a]];
      held.add(a).add(b);
    }
  }
  const cleared = swapped.slice();
  for (const cell of absent) if (pins[cell] === UNSET) cleared[cell] = OFF;
  return { swapped, cleared, held };
}

/** Whether it changes some hours of a duty. Those are covered by stand-ins, since the solver deals in whole duties. */
export function isOfPart(event: PlanEvent): boolean {
  return event.kind === 'times' || (event.kind === 'absence' && !!event.part);
}

function releasePins(plan: Plan, employee: string, { from, to }: Dates): void {
  const [days, row] = [daysBetween(plan.start, plan.end) + 1, plan.employees.findIndex(({ id }) => id === employee)];
  const pins = pinsOf(plan);
  const [first, end] = [daysBetween(plan.start, from), daysBetween(plan.start, to) + 1].map(
    (day) => row * days + clamp(day, 0, days),
  );
  plan.pins = toStretches(plan, pins.fill(UNSET, first, end), plan.start);
}

function applyEvent(plan: Plan, event: PlanEvent): void {
  if (event.kind === 'fix') return applyFix(plan, event.fix);
  if (event.kind === 'grant' || event.kind === 'swap' || event.kind === 'standIn') return;
  if (event.kind === 'times') {
    const { employee, from: date, shift, hours } = event;
    const isReplaced = (one: Adjustment): boolean =>
      one.kind === 'times' && one.employee === employee && one.date === date && (one.shift ?? shift) === shift;
    const others = (plan.adjustments ?? []).filter((one) => !isReplaced(one));
    return void (plan.adjustments = [...others, { employee, date, kind: 'times', hours, shift }]);
  }
  if (event.kind === 'recover' && event.times) plan.adjustments = withRetiming(plan, event.times).adjustments;
  if (event.kind === 'leave') {
    for (const person of plan.employees) if (person.id === event.employee) person.leaves = event.last;
    return releasePins(plan, event.employee, { from: addDays(event.last, 1), to: plan.end });
  }
  if (event.kind === 'cover') {
    const { shift, from, to, heads } = event;
    // Single dates outrank whatever special cover those days have.
    for (let date = from; date <= to; date = addDays(date, 1))
      plan.specialCover.push({ shift, from: date, to: date, min: heads, max: heads });
    return;
  }
  if (event.kind === 'join') {
    const { employee: id, name, fte, licenses, from: joins, licensedFrom: from = joins } = event;
    const licenseDates = from > joins ? licenses.map((type) => ({ type, from })) : undefined;
    return void plan.employees.push({
      id,
      name,
      fte,
      licenses,
      joins,
      ...teamTerms(plan),
      ...(licenseDates && { licenseDates }),
    });
  }
  const person = plan.employees.find(({ id }) => id === event.employee);
  const dayBefore = addDays(event.from, -1);
  const stroke = { employee: event.employee, from: event.from, to: 'to' in event ? event.to : event.from };
  if (event.kind === 'absence') {
    const { part } = event;
    if (part) {
      paintAbsence(plan, { ...stroke, to: stroke.from }, event.reason, part.hours);
      for (const absence of plan.absences)
        if (
          absence.employee === stroke.employee &&
          absence.hours === part.hours &&
          absence.from === stroke.from &&
          absence.to === stroke.from
        )
          absence.shift = part.shift;
    }
    const whole = part ? { ...stroke, from: addDays(stroke.from, 1) } : stroke;
    if (whole.from <= whole.to) paintAbsence(plan, whole, event.reason);
    if (event.releasesPins) releasePins(plan, event.employee, event);
    if (daysBetween(event.from, event.to) + 1 >= USUAL_LONG_ABSENCE && event.reason !== 'vacation')
      plan.longAbsence ??= USUAL_LONG_ABSENCE;
  } else if (event.kind === 'moveVacation') {
    eraseAbsences(plan, { ...stroke, ...event.old }, ({ kind }) => kind === 'vacation');
    paintAbsence(plan, stroke, 'vacation');
  } else if (event.kind === 'cancelAbsence') eraseAbsences(plan, stroke, ({ hours }) => hours === event.hours);
  else if (event.kind === 'wish') paintWish(plan, stroke, { work: event.work, shift: event.shift });
  else if (event.kind === 'recover') eraseAbsences(plan, stroke, ({ kind }) => kind === 'sick');
  else if (person && event.kind === 'license') {
    const own = person.licenseDates?.filter(({ type }) => type === event.type) ?? [];
    const kept = (own.length > 0 ? own : [{ type: event.type }])
      .map((period: (typeof own)[number]) => ({
        ...period,
        to: period.to && period.to < dayBefore ? period.to : dayBefore,
      }))
      .filter(({ from = dayBefore }) => from <= dayBefore);
    person.licenseDates = [...(person.licenseDates ?? []).filter(({ type }) => type !== event.type), ...kept];
    if (kept.length === 0) person.licenses = person.licenses.filter((type) => type !== event.type);
  }
}

/** A way out that was taken after the event was worked out for the plan with it, and so goes too. */
export function withoutEvent(events: PlanEvent[], index: number): PlanEvent[] {
  return events.filter((one, at) => at < index || (at > index && one.kind !== 'fix'));
}

/** A second date for the same ending corrects the first, which would otherwise go on taking duties and pins. */
export function withEvent(events: PlanEvent[], event: PlanEvent): PlanEvent[] {
  const endingOf = (one: PlanEvent): string | undefined =>
    one.kind === 'leave' || one.kind === 'license'
      ? JSON.stringify([one.employee, 'type' in one && one.type])
      : undefined;
  const ending = endingOf(event);
  const earlier = ending ? events.findIndex((one) => endingOf(one) === ending) : -1;
  return [...(earlier < 0 ? events : withoutEvent(events, earlier)), event];
}

/** The first day that an event touches. */
export function firstDayOf(event: PlanEvent): IsoDate | undefined {
  if (event.kind === 'moveVacation') return event.old.from < event.from ? event.old.from : event.from;
  if (event.kind === 'leave') return addDays(event.last, 1);
  if (event.kind === 'swap' && event.back && event.back.from < event.from) return event.back.from;
  return event.kind === 'fix' ? undefined : event.kind === 'grant' ? event.wish.date : event.from;
}

/** `plan` must hold everyone whom the event names. */
export function describeEvent(plan: Plan, event: PlanEvent): Message {
  if (event.kind === 'fix') return event.text;
  const named = (list: { id: string; name?: string }[], id: string): string[] =>
    list.filter((item) => item.id === id).map(nameOf);
  if (event.kind === 'grant') {
    const { wish } = event;
    return message('event.absence', {
      name: named(plan.employees, wish.employee),
      what: describeWish(plan, wish),
      when: { date: wish.date },
    });
  }
  if (event.kind === 'leave')
    return message('event.lastDay', { name: named(plan.employees, event.employee), when: { date: event.last } });
  const when = { date: event.from, to: 'to' in event && event.kind !== 'recover' ? event.to : undefined };
  if (event.kind === 'cover')
    return message('event.cover', {
      shift: plan.shifts.filter(({ id }) => id === event.shift).map(codeOf),
      count: event.heads,
      when,
    });
  const name = event.kind === 'join' ? event.name : named(plan.employees, event.employee);
  switch (event.kind) {
    case 'absence': {
      const what = describeKind(plan, event.reason);
      if (!event.part) return message('event.absence', { name, what, when });
      const first = describeAbsence(plan, { ...event, kind: event.reason, hours: event.part.hours });
      const shift = plan.shifts.find(({ id }) => id === event.part?.shift);
      // The end of a night lies on the day after its duty's.
      const [{ start }] = wallPartsNear(event.part.hours, shift ? wallParts(shift.hours) : []);
      const date = addDays(event.from, Math.floor(start / DAY));
      const rest = { name, what: first, when: { date } };
      if (event.to > date) return message('event.absenceOn', { ...rest, last: { date: event.to } });
      return message(event.to > event.from ? 'event.absenceRest' : 'event.absence', rest);
    }
    case 'times':
      return message('event.times', { name, hours: formatHours(event.hours), when });
    case 'wish':
      return message('event.absence', { name, what: describeWish(plan, { ...event, date: event.from }), when });
    case 'swap':
      return message('event.swap', {
        name,
        partner: named(plan.employees, event.partner),
        when: event.back ? [when, { date: event.back.from, to: event.back.to }] : when,
      });
    case 'license':
      return message('event.license', { name, type: named(plan.shiftTypes, event.type), when });
    default:
      return message(`event.${event.kind}`, { name, when });
  }
}
