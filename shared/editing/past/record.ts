import { sum } from '../../numbers.ts';
import type { Plan } from '../../plan/format/schema.ts';
import { effectsOn } from '../../plan/hours/absence-kinds.ts';
import { hasContract, keepsAccounts } from '../../plan/hours/contract.ts';
import { isBooked, Ledger } from '../../plan/hours/ledger.ts';
import { stintsOn } from '../../plan/hours/stints.ts';
import { WorkingTime } from '../../plan/hours/working-time.ts';
import { isSame } from '../../storage/delta.ts';
import { addDays, datesBetween, earliest, latest, type IsoDate } from '../../time/dates.ts';
import { accountsOf, contextOf, gridOfWork, type Work } from '../work.ts';
import type { Past } from './boundary.ts';

/** Stands for what is carried into a plan. It sorts before every date. */
export const OPENING = '';

/** One person's day, or their OPENING, that two states record differently. */
export interface Difference {
  employee: string;
  date: IsoDate;
}

/** No record depends on these, so changing them needs no comparing. A field that is not listed is compared. */
const UNRECORDED = [
  'name',
  'region',
  'shiftTypes',
  'specialCover',
  'demand',
  'shares',
  'groups',
  'preferences',
  'rules',
  'patterns',
  'history',
  'future',
  'seasons',
  'releasedUntil',
  'pins',
  'longAbsence',
  'notes',
  'exceptions',
  'calls',
  'callOrder',
  'closedUntil',
  'setOptions',
  'weights',
  'solver',
] satisfies (keyof Plan)[];
const PERSONAL = ['employees', 'absences', 'adjustments'] satisfies (keyof Plan)[];

/** Compares outcomes, not fields: the duties, real times, absences and hours of every day that has been worked. */
export function differencesInPast(before: Work, after: Work, past: Past): Difference[] {
  if (past.firstUnworked <= before.plan.start) return [];
  const end = latest(before.plan.end, after.plan.end);
  const dates = datesBetween(earliest(before.plan.start, after.plan.start), earliest(end, addDays(past.firstOpen, -1)));
  // Then a day's record follows from its duty, which spares a typed duty the rest of the year.
  const hasSameTerms = before.plan === after.plan && accountsOf(before).context === accountsOf(after).context;
  return peopleTouched(before, after).flatMap((employee) => {
    const own = hasSameTerms ? dates.filter(dutyDiffers(before, after, employee)) : dates;
    const [was, is] = [before, after].map((work) => recordOf(work, employee, own, past));
    return [...new Set([...was.keys(), ...is.keys()])]
      .filter((date) => was.get(date) !== is.get(date) && !(hasSameTerms && date === OPENING))
      .sort()
      .map((date) => ({ employee, date }));
  });
}

/** For two rosters of one plan. */
function dutyDiffers(before: Work, after: Work, id: string): (date: IsoDate, day: number) => boolean {
  const context = contextOf(before.plan);
  const first = context.employee(id) * context.calendar.days;
  const [was, is] = [before, after].map(gridOfWork);
  return (_, day) => was[first + day] !== is[first + day];
}

/** Everyone whose record could differ. It keeps a typed duty quick, since that concerns one person. */
function peopleTouched(before: Work, after: Work): string[] {
  const [old, next] = [before.plan, after.plan];
  const everyone = [...new Set([...old.employees, ...next.employees].map(({ id }) => id))];
  const common = (plan: Plan): unknown => ({
    ...plan,
    ...Object.fromEntries([...UNRECORDED, ...PERSONAL].map((field) => [field, undefined])),
    keepsAccounts: keepsAccounts(plan),
  });
  if (old !== next && !isSame(common(old), common(next))) return everyone;
  const [was, is] = [before, after].map(({ plan, draft }) => {
    const lists = old === next ? [] : [plan.absences, plan.adjustments ?? []];
    const entries = Map.groupBy(lists.flat(), ({ employee }) => employee);
    const people = new Map(plan.employees.map((person) => [person.id, person]));
    return (id: string): unknown => [
      people.get(id),
      entries.get(id),
      draft?.start,
      draft?.roster[id],
      draft?.secondLine?.[id],
    ];
  });
  return everyone.filter((id) => !isSame(was(id), is(id)));
}

/** By date, without the days on which there is nothing. Of today it holds only what has been worked so far. */
function recordOf(work: Work, id: string, dates: IsoDate[], past: Past): Map<IsoDate, string> {
  const [accounts, grid, record] = [accountsOf(work), gridOfWork(work), new Map<IsoDate, string>()];
  const { context } = accounts;
  const { plan, calendar, away } = context;
  const employee = context.employee(id);
  if (employee < 0) return record;
  const [time, ledger, hasAccounts] = [WorkingTime.of(context), Ledger.of(context), keepsAccounts(plan)];
  const dutiesOn = (day: number): { shift: string; start: number; end: number }[] =>
    stintsOn(context, grid, employee, day).map(({ single, start, end }) => ({
      shift: plan.shifts[single - 1].id,
      start,
      end,
    }));
  const fixed = Map.groupBy(time.fixedWork(employee), ({ day }) => day);
  for (const date of dates) {
    const day = calendar.dayOf(date);
    if (day < 0 || day >= calendar.days) continue;
    const booking = ledger.total(accounts.bookingsOn(employee, day));
    const entries = [
      ...dutiesOn(day),
      ...(fixed.get(day) ?? []).map(({ parts }) => parts),
      ...time
        .creditsOn(employee, day)
        .map(({ absence, minutes, work: isWork, leave }) => [absence.kind, absence.hours, isWork, leave && minutes]),
      ...time
        .adjustmentsOn(employee, day)
        .filter(({ kind }) => kind !== 'relief')
        .map(({ kind, hours, amount, forDate }) => [kind, hours, amount, forDate]),
    ];
    const isListed = hasAccounts && context.isEmployed(employee, day);
    const kind = away[employee][day];
    // A course is on record by its hours, so a day on which it rested is not.
    const absent = kind && !effectsOn(plan, kind, date).work ? kind : undefined;
    if (!isListed && entries.length === 0 && !absent && !isBooked(booking)) continue;
    const supplements = (plan.supplements ?? []).flatMap(({ id: own }, at) =>
      booking.supplements[at] ? `${own} ${booking.supplements[at]}` : [],
    );
    const figures = { ...booking, supplements: supplements.sort() };
    record.set(date, JSON.stringify([entries, absent, figures], rounded));
  }
  const { hours = 0, leave = 0 } = plan.employees[employee].carried ?? {};
  // What a linked plan opens with follows from the days before it, which have their own guard.
  if (
    record.size > 0 &&
    (hours || leave) &&
    !plan.linked?.previous?.people.includes(id) &&
    hasContract(plan, plan.employees[employee])
  )
    record.set(OPENING, `${hours} ${leave}`);
  const today = calendar.dayOf(past.today);
  if (past.firstOpen < past.firstUntouched && today >= 0 && today < calendar.days) {
    const begun = dutiesOn(today)
      .filter(({ start }) => start < past.now)
      .map((stint) => ({ ...stint, end: Math.min(stint.end, past.now) }));
    if (begun.length > 0) record.set(past.today, JSON.stringify(begun));
  }
  return record;
}

/** Hours that were stored and turned back into minutes differ in their last digits. */
function rounded(_: string, value: unknown): unknown {
  return typeof value === 'number' ? Math.round(value * 1000) / 1000 : value;
}

/** A person's balance, and the leave that they have taken, up to a date. Both are in minutes. */
export function standingOf(work: Work, id: string, last: IsoDate): { balance: number; leave: number } {
  const accounts = accountsOf(work);
  const { plan, calendar } = accounts.context;
  const employee = accounts.context.employee(id);
  if (employee < 0 || !hasContract(plan, plan.employees[employee])) return { balance: 0, leave: 0 };
  const { to } = calendar.within(undefined, last);
  const time = WorkingTime.of(accounts.context);
  const credits = calendar.dates.flatMap((_, day) => (day <= to ? time.creditsOn(employee, day) : []));
  return {
    balance: accounts.balanceAt(employee, to),
    leave: sum(credits.map(({ leave, minutes }) => (leave ? minutes : 0))),
  };
}
