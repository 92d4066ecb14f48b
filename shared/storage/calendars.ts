import { OFF } from '../constraints/grid.ts';
import { PlanContext } from '../plan/context.ts';
import type { Absence, Plan, ShiftTimes } from '../plan/format/schema.ts';
import { stintsOn } from '../plan/hours/stints.ts';
import { nameOf } from '../plan/names.ts';
import type { IsoDate } from '../time/dates.ts';
import { gridOfDraft, type PlanArchive } from './versions.ts';

/** The dates on which a person's calendar files have had an event. */
export interface Handout {
  id: string;
  name: string;
  /** Each is a `slotOf`, so a day with several events has several. */
  dates: string[];
}

export interface CalendarHistory {
  /** Tells this plan's events from those of any other. */
  series: string;
  /** Events of these people and dates may be in calendars under ids without a series, and so keep them. */
  oldIds?: { start: IsoDate; end: IsoDate; employees: string[] };
  handouts: Handout[];
}

/** Names one event of a person. A day's first has the date alone, and further ones `2027-03-01.2` and so on. */
export function slotOf(date: IsoDate, index: number): string {
  return index === 0 ? date : `${date}.${index + 1}`;
}

export function dateOfSlot(slot: string): IsoDate {
  return slot.split('.')[0];
}

/** The events after a day's first, by the roster's own plan, whose shifts may have had other parts. */
function* furtherSlots({ plan, draft }: Pick<PlanArchive, 'plan' | 'draft'>): Generator<[string, string]> {
  const hours = [
    ...plan.shifts
      .flatMap((shift): ShiftTimes[] => [shift, ...(shift.earlier ?? [])])
      .flatMap((shift) => [shift.hours, shift.weekendHours, shift.holidayHours]),
    ...(plan.adjustments ?? []).map((adjustment) => adjustment.hours),
  ];
  const isDivided = [...plan.absences, ...(plan.adjustments ?? [])].some(({ shift }) => shift);
  if (!draft?.secondLine && !isDivided && !hours.some((text) => text?.includes(','))) return;
  const [context, grid] = [new PlanContext(plan), gridOfDraft(plan, draft)];
  for (const [employee, { id }] of plan.employees.entries()) {
    for (const [day, date] of context.calendar.dates.entries())
      for (const index of stintsOn(context, grid, employee, day).keys()) if (index > 0) yield [id, slotOf(date, index)];
  }
}

/** For each of the plan's people, the plan's dates on which any of the rosters has a duty or an absence. */
export function handoutsOf(plan: Plan, rosters: Iterable<Pick<PlanArchive, 'plan' | 'draft'>>): Handout[] {
  const worked = gridOfDraft(plan, null);
  const absences = new Set<Absence>();
  const further = new Map(plan.employees.map(({ id }) => [id, new Set<string>()]));
  for (const roster of rosters) {
    for (const [id, slot] of furtherSlots(roster))
      if (plan.start <= dateOfSlot(slot) && dateOfSlot(slot) <= plan.end) further.get(id)?.add(slot);
    gridOfDraft(plan, roster.draft).forEach((duty, cell) => (worked[cell] ||= duty));
    for (const absence of roster.plan.absences) absences.add(absence);
  }
  const { calendar, away } = new PlanContext({
    ...plan,
    absences: [...absences].filter(({ employee }) => further.has(employee)),
  });
  return plan.employees.map((person, row) => ({
    id: person.id,
    name: nameOf(person),
    dates: [
      ...calendar.dates.filter((_, day) => worked[row * calendar.days + day] !== OFF || away[row][day]),
      ...(further.get(person.id) ?? []),
    ],
  }));
}
