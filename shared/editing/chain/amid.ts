import { sum } from '../../numbers.ts';
import { isOnCall } from '../../plan/duties/alphabet.ts';
import { futureEndOf, historyStartOf, toStretches } from '../../plan/duties/stretches.ts';
import {
  entriesOf,
  listed,
  ownPart,
  touches,
  withEntries,
  type DatedEntry,
  type DatedList,
} from '../../plan/format/own-part.ts';
import { planSchema, type Adjustment, type Employee, type Plan } from '../../plan/format/schema.ts';
import { fteOn, ownHoursOn, workdaysJoined } from '../../plan/hours/contract.ts';
import { earlierBefore, joined } from '../../plan/hours/dated.ts';
import { recordsIn, WORKED, type Diary, type SeasonRecord } from '../../plan/needs/seasons.ts';
import { addDays, daysBetween, earliest, easterOf, inYear, yearOf, type IsoDate } from '../../time/dates.ts';
import { gridOfDraft } from '../../storage/versions.ts';
import { withEarlierTimes } from '../past/keep-past.ts';
import type { Work } from '../work.ts';
import { dutiesFor, entriesFor } from './foreign.ts';
import { hasDuties, type Handover } from './handover.ts';

/** What rules and accounts need of a neighbour's entries. */
const READ_LISTS: DatedList[] = ['absences', 'adjustments', 'exceptions'];
/** For so many days after the plan, a duty has the very hours that the next plan gives it. Rest reaches no further. */
const EXACT_DAYS = 7;

/**
 * A plan's own part with what it reads from its neighbours, in the fields that a plan on its own would have them in. So nothing
 * else needs to know of links, and a file of it is whole. `following` are the own parts of the plans after it, in turn.
 */
export function amid(own: Plan, previous: Handover | undefined, following: Pick<Work, 'plan' | 'draft'>[]): Plan {
  if (!previous && following.length === 0) return own;
  const [next] = following;
  const open = following.find(({ plan }) => plan.closedUntil !== plan.end)?.plan;
  const people = own.employees.flatMap(({ id }) => (previous?.plan.employees.some((one) => one.id === id) ? id : []));
  const linked: Plan['linked'] = {
    previous: previous && { name: previous.plan.name, people },
    next: next && { name: next.plan.name, firstOpen: open?.closedUntil ? addDays(open.closedUntil, 1) : open?.start },
  };
  let plan = ownPart({ ...own, linked });
  if (previous) plan = after(plan, previous);
  for (const one of following) plan = before(plan, one);
  return planSchema.parse({ ...plan, linked });
}

/** Times that only stand for a foreign shift come first, so that real ones have the last word. */
function withForeign(plan: Plan, source: Plan, times: Adjustment[], isRead: (entry: DatedEntry) => boolean): Plan {
  return withEntries(plan, (entries, list) => {
    const theirs = READ_LISTS.includes(list) ? entriesOf(source, list).filter(isRead) : [];
    return [...entries, ...(list === 'adjustments' ? times : []), ...entriesFor(plan, source, list, theirs)];
  });
}

function after(plan: Plan, { plan: old, diaries }: Handover): Plan {
  const { start } = plan;
  const first = historyStartOf(start);
  const { stretches, times } = dutiesFor(plan, old, old.history);
  const employees = plan.employees.map((person): Employee => {
    const row = old.employees.findIndex(({ id }) => id === person.id);
    if (row < 0) return person;
    const was = old.employees[row];
    const carried = {
      ...was.carried,
      weekends: was.carried?.weekends?.filter(({ type }) => plan.shiftTypes.some(({ id }) => id === type)),
      workedHolidays: plan.holidays.filter((date) => hasWorked(diaries[row], lastTurnOf(date, old.holidays))),
      seasons: plan.seasons && summed([...(was.carried?.seasons ?? []), ...recordsIn(plan, diaries[row])]),
    };
    return {
      ...person,
      earlierHours: hoursBefore(was, person, first, start),
      workdays: workdaysJoined(was, person, start),
      earlierFte: percentagesBefore(was, person, first, start),
      carried,
    };
  });
  return {
    ...withForeign(plan, old, times, (entry) => !touches(entry, { from: start, to: start })),
    holidays: [...old.holidays, ...plan.holidays],
    shifts: plan.shifts.map((shift) => {
      const was = old.shifts.find(({ id }) => id === shift.id);
      return was && isOnCall(was) === isOnCall(shift) ? withEarlierTimes(was, shift, first, start) : shift;
    }),
    employees,
    history: stretches,
    earlierHours: hoursBefore(old, plan, first, start),
    leaveKnownFrom: old.leaveKnownFrom,
  };
}

function before(plan: Plan, work: Pick<Work, 'plan' | 'draft'>): Plan {
  const { plan: next, draft } = work;
  // Leave counts by the year, so entries and holidays are read beyond the last plan's end too.
  const horizon = futureEndOf(plan.end);
  const last = earliest(next.end, horizon);
  const isKnown = next.start <= last && hasDuties(work) && (next.start === addDays(plan.end, 1) || reaches(plan, next));
  const duties = isKnown ? toStretches(next, gridOfDraft({ ...next, end: last }, draft), next.start) : [];
  const { stretches, times } = dutiesFor(plan, next, duties, (date) => daysBetween(plan.end, date) <= EXACT_DAYS);
  const isRead = (entry: DatedEntry): boolean =>
    'forDate' in entry && entry.forDate
      ? entry.forDate <= plan.end
      : !touches(entry, { from: '', to: addDays(next.start, -1) }) && touches(entry, { from: '', to: horizon });
  const employees = plan.employees.map((person): Employee => {
    const later = next.employees.find(({ id }) => id === person.id);
    if (!later) return person;
    const fte = fteOn(later, next.start);
    const steps = [
      ...(person.fteChanges ?? []),
      ...(fte === fteOn(person, next.start) ? [] : [{ from: next.start, fte }]),
      ...(later.fteChanges ?? []).filter(({ from }) => from > next.start),
    ];
    return { ...person, fteChanges: listed(steps), workdays: workdaysJoined(person, later, next.start) };
  });
  return {
    ...withForeign(plan, next, times, isRead),
    holidays: [...plan.holidays, ...next.holidays.filter((date) => next.start <= date && date <= horizon)],
    employees,
    future: listed([...(plan.future ?? []), ...stretches]),
  };
}

/** Whether the future that is known goes on up to that plan. Days without a roster must not pass for days off. */
function reaches({ future = [] }: Plan, { start }: Plan): boolean {
  return future.some(({ from, shifts }) => addDays(from, shifts.length) === start);
}

/** The dates on which earlier terms end, from `first` to the day before `start`. */
function lastDays(dates: IsoDate[], first: IsoDate, start: IsoDate): IsoDate[] {
  return [...new Set([...dates, addDays(start, -1)])].filter((date) => first <= date && date < start).sort();
}

function hoursBefore<Owner extends Plan | Employee>(
  old: Owner,
  own: Owner,
  first: IsoDate,
  start: IsoDate,
): Plan['earlierHours'] {
  const dates = lastDays(
    (old.earlierHours ?? []).map(({ until }) => until),
    first,
    start,
  );
  if (dates.every((date) => ownHoursOn(old, date) === ownHoursOn(own, date))) return own.earlierHours;
  const earlier = earlierBefore(old.earlierHours, start, (date) => ({ weeklyHours: ownHoursOn(old, date) }));
  return joined(
    earlier.filter(({ until }) => until >= first),
    own.earlierHours,
    start,
  );
}

function percentagesBefore(old: Employee, own: Employee, first: IsoDate, start: IsoDate): Employee['earlierFte'] {
  const ends = [old, own].flatMap(({ earlierFte = [], fteChanges = [] }) => [
    ...earlierFte.map(({ until }) => until),
    ...fteChanges.map(({ from }) => addDays(from, -1)),
  ]);
  const earlier = lastDays(ends, first, start).map((until) => ({ until, fte: fteOn(old, until) }));
  return earlier.every(({ until, fte }) => fte === fteOn(own, until)) ? undefined : earlier;
}

/** The same holiday a year earlier: by its date, by Easter, or by its weekday. */
function lastTurnOf(date: IsoDate, holidays: IsoDate[]): IsoDate {
  const year = yearOf(date);
  const sameDate = inYear(date, year - 1);
  const byEaster = addDays(easterOf(year - 1), daysBetween(easterOf(year), date));
  return (
    [sameDate, byEaster, addDays(date, -364), addDays(date, -371)].find((one) => holidays.includes(one)) ?? sameDate
  );
}

function hasWorked({ from, days }: Diary, date: IsoDate): boolean {
  return days[daysBetween(from, date)] === WORKED;
}

/** A season across an edge has a part of its record on either side. */
function summed(records: SeasonRecord[]): SeasonRecord[] {
  return [...Map.groupBy(records, ({ season, year }) => `${year} ${season}`).values()].map((own) => ({
    ...own[0],
    worked: sum(own.map(({ worked }) => worked)),
    leave: sum(own.map(({ leave }) => leave)),
  }));
}

/** A linked plan as a file holds it, with all that it has read. */
export function standalone<Archive extends { plan: Plan }>(archive: Archive): Archive {
  return archive.plan.linked ? { ...archive, plan: { ...archive.plan, linked: undefined } } : archive;
}
