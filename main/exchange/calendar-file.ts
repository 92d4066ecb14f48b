import { createHash } from 'node:crypto';
import ical, { escape, ICalEventStatus, ICalEventTransparency, type ICalEventData } from 'ical-generator';
import type { Grid } from '../../shared/constraints/grid.ts';
import { t } from '../../shared/messages/translate.ts';
import type { PlanContext } from '../../shared/plan/context.ts';
import type { Employee } from '../../shared/plan/format/schema.ts';
import { stintsOn } from '../../shared/plan/hours/stints.ts';
import { codeOf, nameOf } from '../../shared/plan/names.ts';
import { showsAbsent } from '../../shared/report/handout.ts';
import { dateOfSlot, slotOf, type CalendarHistory, type Handout } from '../../shared/storage/calendars.ts';
import { MINUTE_MS } from '../../shared/time/clock.ts';
import { addDays, type IsoDate } from '../../shared/time/dates.ts';

export interface Edition extends Partial<Pick<CalendarHistory, 'series' | 'oldIds'>> {
  /** Rises with each export, so that calendars replace what they have. */
  sequence: number;
  /** In milliseconds since 1970. */
  time?: number;
}

/** One of the plans that a calendar covers, with what its earlier files have said. */
export interface CalendarSource {
  context: PlanContext;
  grid: Grid;
  handouts: Handout[];
  edition: Edition;
}

/** RFC 5545 wants a component in every calendar, and this one shows nothing. */
const UTC_ZONE = [
  'BEGIN:VTIMEZONE',
  'TZID:UTC',
  'BEGIN:STANDARD',
  'DTSTART:19700101T000000',
  'TZOFFSETFROM:+0000',
  'TZOFFSETTO:+0000',
  'END:STANDARD',
  'END:VTIMEZONE',
  '',
].join('\r\n');

type Recipient = Pick<Employee, 'id' | 'name'>;

/** Someone who was taken out of a plan still gets a file, to cancel their coming duties. */
export function recipientsOf(sources: CalendarSource[]): Recipient[] {
  const all = sources.flatMap(({ context, handouts, edition }): Recipient[] => [
    ...context.plan.employees,
    ...handouts.filter((one) => context.employee(one.id) < 0 && cancellable(context, one, edition.time).length > 0),
  ]);
  return [...new Map(all.map((person) => [person.id, person])).values()];
}

/**
 * One person's duties as an iCalendar file. An event's id is the plan, the person and the slot, so a new file updates the
 * old events, and those that have gone are cancelled. Times are in UTC, which no clock change affects.
 */
export function writeCalendar(title: string, person: Recipient, sources: CalendarSource[]): string {
  const file = ical({
    // The library escapes an event's texts, but not the calendar's name.
    name: escape(printable(`${title}: ${nameOf(person)}`), false),
    prodId: { company: 'Watchbill', product: 'Watchbill' },
  });
  for (const source of sources) {
    for (const [slot, event] of [...eventsOf(person.id, source)].sort(([a], [b]) => (a < b ? -1 : 1)))
      file.createEvent({ ...event, id: eventId(person.id, slot, source.edition), sequence: source.edition.sequence });
  }
  const text = `${file.toString()}\r\n`;
  return file.length() > 0 ? text : text.replace(/^END:VCALENDAR/m, `${UTC_ZONE}$&`);
}

/** By slot. */
function eventsOf(id: string, { context, grid, handouts, edition }: CalendarSource): Map<string, ICalEventData> {
  const { plan, calendar } = context;
  const row = context.employee(id);
  const slots = handouts.flatMap((one) => (one.id === id ? cancellable(context, one, edition.time) : []));
  const events = new Map<string, ICalEventData>(slots.map((slot) => [slot, cancellation(slot)]));
  for (const [day, date] of row < 0 ? [] : calendar.dates.entries()) {
    const parts = stintsOn(context, grid, row, day);
    for (const [index, { start, end, single }] of parts.entries()) {
      const shift = plan.shifts[single - 1];
      const summary = printable(shift.name ? `${codeOf(shift)} ${shift.name}` : codeOf(shift));
      events.set(slotOf(date, index), { start: new Date(start * MINUTE_MS), end: new Date(end * MINUTE_MS), summary });
    }
    if (parts.length === 0 && showsAbsent(context, row, day))
      events.set(date, { ...wholeDay(date), summary: t('legend.absent') });
  }
  return events;
}

/** The slots to cancel if they have no event now. Past days stand if the plan has only moved on, or the person has left. */
function cancellable(context: PlanContext, { id, dates }: Handout, time = Date.now()): string[] {
  const today = new Date(time).toISOString().slice(0, 10);
  return dates.filter((date) => date >= today || (context.employee(id) >= 0 && date >= context.plan.start));
}

function eventId(person: string, slot: string, { series, oldIds }: Edition): string {
  const date = dateOfSlot(slot);
  const isOld = oldIds && oldIds.start <= date && date <= oldIds.end && oldIds.employees.includes(person);
  const owner =
    !series || isOld
      ? Buffer.from(person).toString('hex')
      : `${series}-${createHash('sha256').update(person).digest('hex').slice(0, 16)}`;
  return `${slot}-${owner}@watchbill`;
}

/** Outlook keeps a cancelled event and shows it as free, so it has no hours and says itself what it is. */
function cancellation(slot: string): ICalEventData {
  const date = dateOfSlot(slot);
  return {
    ...wholeDay(date),
    summary: t(slot === date ? 'handout.cancelled' : 'book.cancelledPart'),
    description: t(slot === date ? 'handout.cancelledNote' : 'book.cancelledPartNote'),
    status: ICalEventStatus.CANCELLED,
  };
}

function wholeDay(date: IsoDate): ICalEventData {
  return {
    allDay: true,
    start: new Date(date),
    end: new Date(addDays(date, 1)),
    transparency: ICalEventTransparency.TRANSPARENT,
  };
}

/** iCalendar can escape a line break, but no other control character. Half a surrogate pair would upset its folding. */
function printable(text: string): string {
  return text
    .replace(/\r\n?|[\u0085\u2028\u2029]/g, '\n')
    .replace(/(?![\n\t])\p{Cc}/gu, ' ')
    .replace(/\p{Cs}/gu, '\ufffd');
}
