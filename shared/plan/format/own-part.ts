import type { IsoDate } from '../../time/dates.ts';
import { workdaysOn } from '../hours/contract.ts';
import type { Employee, Plan } from './schema.ts';

/** Between linked plans, each of these entries is stored in every plan whose days it touches. */
export const DATED_LISTS = ['absences', 'preferences', 'adjustments', 'notes', 'calls', 'exceptions'] as const;
export type DatedList = (typeof DATED_LISTS)[number];
export type DatedEntry = NonNullable<Plan[DatedList]>[number];

export interface Dates {
  from: IsoDate;
  to: IsoDate;
}

/** These sort before and after every date. */
export const EVER: Dates = { from: '', to: '9' };

export function datesOfEntry(entry: DatedEntry): Dates {
  if ('from' in entry) return entry;
  return { from: entry.date, to: ('repeatUntil' in entry && entry.repeatUntil) || entry.date };
}

export function touches(entry: DatedEntry, dates: Dates): boolean {
  const { from, to } = datesOfEntry(entry);
  return from <= dates.to && dates.from <= to;
}

/** The first plan of a chain also keeps what lies before it, and the last what lies after. */
export function ownDates({ start, end, linked }: Plan): Dates {
  return { from: linked?.previous ? start : EVER.from, to: linked?.next ? end : EVER.to };
}

export function entriesOf(plan: Plan, list: DatedList): DatedEntry[] {
  return plan[list] ?? [];
}

export function listed<Entry>(entries: Entry[] | undefined): Entry[] | undefined {
  return entries?.length ? entries : undefined;
}

/** The plan with other entries in each dated list. Each list must get entries of its own kind. */
export function withEntries(plan: Plan, entriesFor: (entries: DatedEntry[], list: DatedList) => DatedEntry[]): Plan {
  const lists = DATED_LISTS.map((list): [DatedList, DatedEntry[] | undefined] => {
    const entries = entriesFor(entriesOf(plan, list), list);
    return [list, list === 'absences' || list === 'preferences' ? entries : listed(entries)];
  });
  return { ...plan, ...Object.fromEntries(lists) };
}

/** What is stored of a plan: all but what it reads from those that it is linked to. */
export function ownPart(plan: Plan): Plan {
  const { linked } = plan;
  if (!linked) return plan;
  const dates = ownDates(plan);
  const since = <Terms extends { until: IsoDate }>(earlier?: Terms[]): Terms[] | undefined =>
    listed(earlier?.filter(({ until }) => until >= dates.from));
  const employees = plan.employees.map((person): Employee => ({
    ...person,
    earlierHours: since(person.earlierHours),
    workdays: workdaysIn(person, dates),
    fteChanges: listed(person.fteChanges?.filter(({ from }) => from <= dates.to)),
    earlierFte: since(person.earlierFte),
    ...(linked.previous?.people.includes(person.id) && { carried: undefined }),
  }));
  return {
    ...withEntries(plan, (entries) => entries.filter((entry) => touches(entry, dates))),
    holidays: plan.holidays.filter((date) => dates.from <= date && date <= dates.to),
    shifts: plan.shifts.map((shift) => ({ ...shift, earlier: since(shift.earlier) })),
    employees,
    earlierHours: since(plan.earlierHours),
    ...(linked.previous && { history: [], leaveKnownFrom: undefined }),
    ...(linked.next && { future: undefined }),
    linked: undefined,
  };
}

function workdaysIn(person: Employee, dates: Dates): Employee['workdays'] {
  const hours = workdaysOn(person, dates.from);
  const later = (person.workdays ?? []).filter(({ from = '' }) => dates.from < from && from <= dates.to);
  return listed([...(hours ? [{ hours }] : []), ...later]);
}
