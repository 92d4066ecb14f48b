import ical, { ICalEventStatus, ICalEventTransparency } from 'ical-generator';
import { t } from '../../shared/messages/translate.ts';
import { OFF } from '../../shared/plan/calendar.ts';
import type { PlanContext } from '../../shared/plan/context.ts';
import { addDays } from '../../shared/plan/dates.ts';
import { codeOf, nameOf } from '../../shared/plan/names.ts';
import type { Grid } from '../../shared/plan/roster.ts';

const MINUTE_MS = 60_000;

export interface Edition {
  /** Rises with each version, so that calendars replace what they have. */
  sequence: number;
  /** By cell, whether an earlier publication had a duty or an absence there. */
  handedOut?: Uint8Array;
}

/**
 * One person's duties as an iCalendar file. An event's id is the person and the date, so a new file updates the old
 * events, and those that have gone are cancelled. Times are in UTC, which no clock change affects.
 */
export function writeCalendar(
  context: PlanContext,
  grid: Grid,
  employee: number,
  { sequence, handedOut }: Edition,
): string {
  const { plan, calendar, away } = context;
  const person = plan.employees[employee];
  const file = ical({
    name: `${plan.name}: ${nameOf(person)}`,
    prodId: { company: 'Watchbill', product: 'Watchbill' },
  });
  for (const [day, date] of calendar.dates.entries()) {
    const cell = employee * calendar.days + day;
    const shift = context.shiftOf(grid[cell]);
    const event = { id: `${date}-${Buffer.from(person.id).toString('hex')}@watchbill`, sequence };
    const wholeDay = {
      ...event,
      allDay: true,
      start: new Date(date),
      end: new Date(addDays(date, 1)),
      transparency: ICalEventTransparency.TRANSPARENT,
    };
    if (shift) {
      const { start, end } = calendar.dutySpan(day, grid[cell]);
      const summary = shift.name ? `${codeOf(shift)} ${shift.name}` : codeOf(shift);
      file.createEvent({ ...event, start: new Date(start * MINUTE_MS), end: new Date(end * MINUTE_MS), summary });
    } else if (away[employee][day]) file.createEvent({ ...wholeDay, summary: t('legend.absent') });
    else if (handedOut && handedOut[cell] !== OFF)
      file.createEvent({ ...wholeDay, summary: t('duty.off'), status: ICalEventStatus.CANCELLED });
  }
  return `${file.toString()}\r\n`;
}
