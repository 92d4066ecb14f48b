import { PlanContext } from '../../plan/context.ts';
import { entryKey } from '../../plan/format/digest.ts';
import {
  DATED_LISTS,
  datesOfEntry,
  entriesOf,
  EVER,
  touches,
  withEntries,
  type DatedEntry,
  type DatedList,
  type Dates,
} from '../../plan/format/own-part.ts';
import type { Absence, Plan } from '../../plan/format/schema.ts';
import { datesOfAbsence, withoutPauses } from '../../plan/hours/absence-credit.ts';
import { creditingOnly } from '../../plan/hours/lost-duties.ts';
import { absenceDays } from '../../plan/needs/entries.ts';
import { gridOfDraft } from '../../storage/versions.ts';
import { addDays, daysBetween, earliest, latest } from '../../time/dates.ts';
import { beyond } from '../lists.ts';
import type { Work } from '../work.ts';
import { entriesFor } from './foreign.ts';

/** The part of an entry that lies on some dates. */
function cut(plan: Plan, entry: DatedEntry, dates: Dates): DatedEntry[] {
  const whole = datesOfEntry(entry);
  if (!touches(entry, dates)) return [];
  if (dates.from <= whole.from && whole.to <= dates.to) return [entry];
  const [from, to] = [latest(whole.from, dates.from), earliest(whole.to, dates.to)];
  if ('from' in entry)
    return 'kind' in entry ? withoutPauses(plan, entry, { ...entry, from, to }) : [{ ...entry, from, to }];
  const date = addDays(whole.from, 7 * Math.ceil(daysBetween(whole.from, from) / 7));
  return date <= to ? [{ ...entry, date, repeatUntil: daysBetween(date, to) >= 7 ? to : undefined }] : [];
}

/** Whether a plan has its own word on what an entry is about. */
function isTold(entry: DatedEntry, own: DatedEntry[]): boolean {
  const about = (one: DatedEntry): string => {
    const kind = 'kind' in one ? one.kind : '';
    return JSON.stringify([
      one.employee,
      kind,
      kind === 'times' ? '' : 'hours' in one && one.hours,
      'forDate' in one && one.forDate,
    ]);
  };
  return own.some((one) => about(one) === about(entry) && touches(one, datesOfEntry(entry)));
}

export interface Reconciled {
  first: Plan;
  second: Plan;
  /** What the first plan had for the second one's days, and that one did not. */
  moved: { list: DatedList; entry: DatedEntry }[];
}

/**
 * Makes two plans that abut agree on their entries. Each has the say on its own days, and an entry that both have stays whole.
 * With `moves`, what only one has for days outside its own goes to the other, unless those are days that the first has had.
 */
export function reconciled(a: Plan, b: Plan, moves = true): Reconciled {
  const [before, after] = [
    { ...EVER, to: a.end },
    { ...EVER, from: b.start },
  ];
  const kept = (plan: Plan, other: Plan, list: DatedList, dates: Dates): DatedEntry[] => {
    const shared = new Set(entriesOf(other, list).map(entryKey));
    return entriesOf(plan, list).flatMap((entry) =>
      touches(entry, dates) && shared.has(entryKey(entry)) ? entry : cut(plan, entry, dates),
    );
  };
  const offered = (from: Plan, to: Plan, list: DatedList, dates: Dates): DatedEntry[] => {
    const own = entriesOf(to, list).flatMap((entry) => cut(to, entry, dates));
    const parts = beyond(entriesOf(from, list), entriesOf(to, list)).flatMap((entry) => cut(from, entry, dates));
    return moves ? entriesFor(to, from, list, parts).filter((entry) => !isTold(entry, own)) : [];
  };
  const moved = DATED_LISTS.flatMap((list) => offered(a, b, list, after).map((entry) => ({ list, entry })));
  const earlier = { ...EVER, to: addDays(a.start, -1) };
  return {
    first: withEntries(a, (_, list) => [...kept(a, b, list, before), ...offered(b, a, list, earlier)]),
    second: withEntries(b, (_, list) => [
      ...kept(b, a, list, after),
      ...moved.flatMap((one) => (one.list === list ? one.entry : [])),
    ]),
    moved,
  };
}

/**
 * A sickness without stored hours credits lost duties if any of its days has one. Across an edge neither plan could tell by
 * itself, so each stores the hours of its days.
 */
export function creditingAcross(a: Pick<Work, 'plan' | 'draft'>, b: Pick<Work, 'plan' | 'draft'>): [Plan, Plan] {
  const isAcross = ({ from, to, hours }: Absence): boolean => !hours && from <= a.plan.end && a.plan.end < to;
  if (![a, b].some(({ plan }) => plan.absences.some(isAcross))) return [a.plan, b.plan];
  const sides = [a, b].map(({ plan, draft }) => ({ context: new PlanContext(plan), grid: gridOfDraft(plan, draft) }));
  const isLost = (absence: Absence): boolean =>
    isAcross(absence) &&
    datesOfAbsence(absence).length > 0 &&
    sides.some(({ context, grid }) => {
      const first = context.employee(absence.employee) * context.calendar.days;
      return first >= 0 && absenceDays(context.calendar, absence).some((day) => grid[first + day]);
    });
  const [first, second] = sides.map(({ context, grid }) =>
    context.plan.closedUntil === context.plan.end ? context.plan : creditingOnly(context, grid, isLost),
  );
  return [first, second];
}
