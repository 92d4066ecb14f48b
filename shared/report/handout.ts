import { OFF, type Grid } from '../constraints/grid.ts';
import { formatDate, t } from '../messages/translate.ts';
import { range } from '../numbers.ts';
import type { Calendar, DayKind } from '../plan/calendar.ts';
import { PlanContext } from '../plan/context.ts';
import type { Note, Plan } from '../plan/format/schema.ts';
import { timesOf } from '../plan/hours/shift-times.ts';
import { stintsOn } from '../plan/hours/stints.ts';
import { WorkingTime } from '../plan/hours/working-time.ts';
import { meetingsOf } from '../plan/meetings.ts';
import { codeOf, colorOf, nameOf } from '../plan/names.ts';
import { apartFrom, DAY, hull } from '../time/clock.ts';
import { addDays, daysBetween, isoWeek, latest, type IsoDate } from '../time/dates.ts';
import { daysIn, type DayRange } from '../time/days.ts';
import { withTimesOf } from './change-lists.ts';
import { describeHours, formatHours } from './sentences.ts';

/** The Swiss notice period for a change of the roster. */
export const NOTICE_DAYS = 14;

/** What is handed out of a plan: its days up to the last that is published. */
export function released(plan: Plan, until = plan.releasedUntil): Plan {
  return until && until < plan.end ? { ...plan, end: latest(plan.start, until) } : plan;
}

export function notesOn({ notes = [] }: Plan, from: IsoDate, to = from): Note[] {
  return notes.filter(({ date }) => from <= date && date <= to).sort((a, b) => a.date.localeCompare(b.date));
}

/** The public notes of some days, as lines. With `employee`, without those on other people's duties. */
function publicNotes(plan: Plan, from: IsoDate, to: IsoDate, employee?: string): string[] {
  return notesOn(plan, from, to)
    .filter((note) => note.public && (!employee || (note.employee ?? employee) === employee))
    .map((note) => {
      const who = plan.employees.filter(({ id }) => id === note.employee).map(nameOf);
      return `${[formatDate(note.date, 'day'), ...who].join(', ')}: ${note.text}`;
    });
}

/** Those notes, and the meetings of these days, which an office day does not show. */
export function notices(context: PlanContext, { from, to }: DayRange, employee?: number): string[] {
  const { plan, calendar } = context;
  const meetings = meetingsOf(context).flatMap((index) => {
    const shift = plan.shifts[index];
    const isInvited = (day: number): boolean => employee === undefined || context.isLicensed(employee, shift.type, day);
    const dates = range(from, to)
      .filter((day) => context.demand[index][day].max > 0 && isInvited(day))
      .map((day) => formatDate(calendar.dates[day], 'day'));
    return dates.length > 0 ? t('meeting.notice', { name: nameOf(shift), hours: formatHours(shift.hours), dates }) : [];
  });
  return [
    ...publicNotes(plan, calendar.dates[from], calendar.dates[to], plan.employees[employee ?? -1]?.id),
    ...meetings,
  ];
}

/** All that hand-outs show besides the duties. Two rosters with the same face and duties give the same hand-outs. */
export function faceOf(context: PlanContext): string {
  const { plan, away, calendar } = context;
  const { name, start, end, timeZone } = plan;
  const isShown = (date: IsoDate): boolean => start <= date && date <= end;
  return JSON.stringify([
    [name, start, end, timeZone, plan.holidays.filter((date) => start <= date && date <= end).sort()],
    plan.employees.map((person, row) => [person.id, nameOf(person), away[row].map((kind) => Number(!!kind)).join('')]),
    plan.shifts.map((shift, index) => [
      shift.id,
      codeOf(shift),
      shift.name || '',
      colorOf(plan.shifts, index),
      timesOf(shift),
      shift.earlier?.filter(({ until }) => until >= start) ?? [],
    ]),
    (plan.adjustments ?? []).flatMap(({ kind, employee, date, hours, shift }) =>
      (kind === 'times' || kind === 'relief') && isShown(date) ? [employee, date, hours, shift] : [],
    ),
    plan.absences.flatMap(({ employee, from, to, hours, shift }) =>
      shift && isShown(from) ? [employee, from, to, hours, shift] : [],
    ),
    notices(context, calendar.within()),
  ]);
}

interface Rostered {
  plan: Plan;
  grid: Grid;
}

/**
 * The fewest days between `today` and a duty that someone is newly given, or whose times change. Below 0 for a day that
 * has passed. Losing a duty needs no notice if the person is absent or gone. Both rosters are laid over `after`'s plan.
 */
export function noticeOf(published: Rostered, after: Rostered, today: IsoDate): number | undefined {
  const [old, context] = [withTimesOf(after.plan, published.plan), new PlanContext(after.plan)];
  const { plan, calendar, away, employment } = context;
  // Nobody has been told of a draft's duties.
  const [wasOut, isOut] = [published, after].map((one) => calendar.within(undefined, one.plan.releasedUntil).to);
  const before = { grid: published.grid.map((duty, cell) => (cell % calendar.days > wasOut ? OFF : duty)) };
  const datesIn = (row: number, day: number): IsoDate | [] => {
    const [was, is] = [before, after].map(({ grid }) => grid[row * calendar.days + day]);
    if (is === OFF) return was !== OFF && !away[row][day] && day <= employment[row].to ? calendar.dates[day] : [];
    const [earlier, later] = [stintsOn(old, before.grid, row, day), stintsOn(context, after.grid, row, day)];
    const gained = later.flatMap((stint) =>
      apartFrom(
        [stint],
        earlier.filter(({ single }) => single === stint.single),
      ),
    );
    // The end of a night lies on the day after its duty's.
    if (gained.length > 0) return addDays(plan.start, Math.floor(calendar.wallAt(hull(gained).start) / DAY));
    const isAbsent = WorkingTime.of(context).cutsOf(row, day, is).length > 0;
    return !isAbsent && (was !== is || apartFrom(earlier, later).length > 0) ? calendar.dates[day] : [];
  };
  const changed = range(0, isOut)
    .flatMap((day) => plan.employees.flatMap((_, row) => datesIn(row, day)))
    .sort();
  const nearest = changed.find((date) => date >= today) ?? changed.at(-1);
  return nearest === undefined ? undefined : daysBetween(today, nearest);
}

/** What is entered for a day that has passed is a record, and gives nobody notice. */
export function isShortNotice(days: number | undefined): days is number {
  return days !== undefined && days >= 0 && days < NOTICE_DAYS;
}

export const HOLIDAY_FILL = '#fbd5d0';

/** On paper a holiday is one on a weekend too. */
export function shadeOf({ plan, calendar }: PlanContext, day: number): DayKind {
  return plan.holidays.includes(calendar.dates[day]) ? 'holiday' : calendar.kinds[day];
}

/** Only its number, where a month holds too little of the week for more. */
export function weekLabel({ dates }: Calendar, days: DayRange): string {
  const week = isoWeek(dates[days.from]);
  return daysIn(days) > 2 ? t('grid.week', { week }) : String(week);
}

/** Someone who has left, or is still to join, has no row on a month's page. */
export function isInTeam({ employment }: PlanContext, employee: number, { from, to }: DayRange): boolean {
  return employment[employee].from <= to && from <= employment[employee].to;
}

/** An absence that was entered long ago can lie after someone's last day. */
export function showsAbsent(context: PlanContext, employee: number, day: number): boolean {
  return !!context.away[employee][day] && context.isEmployed(employee, day);
}

/** The hours that shifts had on some of the days from a date on, which a legend of their present ones would hide. */
export function earlierHoursFrom({ shifts }: Plan, from: IsoDate): string[] {
  return shifts.flatMap((shift) =>
    (shift.earlier ?? [])
      .filter(({ until }) => until >= from)
      .map(
        (times) =>
          `${codeOf(shift)} ${t('retime.earlier', { hours: describeHours(times), date: formatDate(times.until, 'date') })}`,
      ),
  );
}
