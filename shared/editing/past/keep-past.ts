import type { Grid } from '../../constraints/grid.ts';
import { isAlongside, isOnCall } from '../../plan/duties/alphabet.ts';
import { keepingPast, workedDates } from '../../plan/duties/past.ts';
import { patternsFrom } from '../../plan/duties/patterns.ts';
import { alignRoster, toLines, type Lines } from '../../plan/duties/roster.ts';
import { layStretches, toStretches } from '../../plan/duties/stretches.ts';
import { listed } from '../../plan/format/own-part.ts';
import type { Absence, Employee, Plan, Shift } from '../../plan/format/schema.ts';
import { withoutPauses } from '../../plan/hours/absence-credit.ts';
import { keepsAccounts } from '../../plan/hours/contract.ts';
import { earlierBefore, joined } from '../../plan/hours/dated.ts';
import { shiftOn, timesOf } from '../../plan/hours/shift-times.ts';
import { parsePlan } from '../../rules/parse-plan.ts';
import { isSame } from '../../storage/delta.ts';
import { addDays, datesBetween, earliest, latest, type IsoDate } from '../../time/dates.ts';
import { endShifts } from '../endings.ts';
import { distinct, lacking } from '../lists.ts';
import { eraseAbsences } from '../paint.ts';
import { contextOf } from '../work.ts';
import { daysAround } from './keep-outside.ts';
import { keepTerms } from './keep-terms.ts';

interface Rostered {
  plan: Plan;
  grid: Grid;
}

/**
 * Another state of a plan, such as an old version or an import, with the days before `firstOpen` as they are now: their
 * duties, absences, real times and terms, and the people and shifts that these need.
 */
export function withPastOf(
  now: Rostered,
  other: { plan: Plan; lines: Lines & { start: IsoDate } },
  firstOpen: IsoDate,
): Rostered {
  const own = structuredClone(now.plan);
  const { start, closedUntil } = own;
  const lastDay = addDays(firstOpen, -1);
  let plan: Plan = structuredClone({ ...other.plan, closedUntil });
  if (firstOpen <= start) return { plan, grid: alignRoster(plan, other.lines, other.lines.start) };

  if (plan.start !== start) Object.assign(plan, { start, patterns: patternsFrom(plan, start) });
  plan.end = latest(plan.end, earliest(lastDay, own.end));
  const worked = (who: { employees?: string[]; shifts?: string[] }): IsoDate[] =>
    workedDates(contextOf(now.plan), now.grid, firstOpen, who);
  const hasRecord = ({ id, joins = start }: Employee): boolean =>
    (keepsAccounts(own) && joins <= lastDay) ||
    worked({ employees: [id] }).length > 0 ||
    own.absences.some(({ employee, from }) => employee === id && from <= lastDay) ||
    !!own.adjustments?.some(({ employee, date }) => employee === id && date <= lastDay);
  const kinds = [...(plan.absenceKinds ?? []), ...lacking(own.absenceKinds ?? [], plan.absenceKinds ?? [])];
  plan.absenceKinds = kinds.length > 0 ? kinds : undefined;
  keepTerms(own, plan, firstOpen, hasRecord);
  const people = lacking(own.employees, plan.employees).filter(hasRecord);
  const shifts = lacking(own.shifts, plan.shifts).filter(({ id }) => worked({ shifts: [id] }).length > 0);
  if (people.length + shifts.length > 0) {
    plan.shiftTypes.push(...lacking(own.shiftTypes, plan.shiftTypes));
    plan.groups.push(...lacking(own.groups, plan.groups));
  }
  for (const person of people) {
    const leaves = latest(earliest(person.leaves ?? lastDay, lastDay), person.joins ?? '');
    plan.employees.push({ ...person, leaves });
  }
  plan.shifts = [...plan.shifts, ...shifts.map((shift) => ({ ...shift, alongside: undefined }))].map((shift) => {
    const old = own.shifts.find(({ id }) => id === shift.id);
    return old && worked({ shifts: [shift.id] }).length > 0 ? withEarlierTimes(old, shift, start, firstOpen) : shift;
  });
  keepPairs(now, plan, firstOpen);
  if (other.plan.start !== start) plan.history = historyFor(plan, own);
  const isKnown = ({ employee }: { employee: string }): boolean => plan.employees.some(({ id }) => id === employee);
  const isPast = ({ date }: { date: IsoDate }): boolean => start <= date && date < firstOpen;
  plan.absences = mergedAbsences(plan, own.absences.filter(isKnown), start, lastDay);
  const adjustments = [
    // A late correction is booked on an open day, but belongs to the closed one that it is for.
    ...(own.adjustments ?? []).filter((entry) => (isPast(entry) || entry.forDate) && isKnown(entry)),
    ...(plan.adjustments ?? []).filter((entry) => !isPast(entry) && !entry.forDate),
  ];
  const isOfShift = ({ shift }: { shift?: string }): boolean => !shift || plan.shifts.some(({ id }) => id === shift);
  // What was decided and said stays on record, whichever roster comes back.
  const exceptions = [...(own.exceptions ?? []), ...(plan.exceptions ?? [])].filter(
    ({ employee }) => !employee || isKnown({ employee }),
  );
  const calls = [...(own.calls ?? []), ...(plan.calls ?? [])]
    .filter((call) => isKnown(call) && isOfShift(call))
    .map((call) =>
      call.inPlaceOf && !isKnown({ employee: call.inPlaceOf }) ? { ...call, inPlaceOf: undefined } : call,
    );
  plan = parsePlan({
    ...plan,
    absences: plan.absences.map((absence) => (isOfShift(absence) ? absence : { ...absence, shift: undefined })),
    adjustments: listed(adjustments.filter(isOfShift)),
    exceptions: listed(distinct(exceptions)),
    calls: listed(distinct(calls)),
  });
  const grid = keepingPast(
    plan,
    alignRoster(plan, toLines(own, now.grid), start),
    alignRoster(plan, other.lines, other.lines.start),
    firstOpen,
  );
  const ended = shifts.map(({ id }) => id);
  return ended.length > 0 ? endShifts(plan, grid, ended, lastDay) : { plan, grid };
}

/** `shift` with the times that `old` has from `start` until the day before `from`. */
export function withEarlierTimes(old: Shift, shift: Shift, start: IsoDate, from: IsoDate): Shift {
  // Being on-call holds on all days or on none.
  if (isOnCall(old) !== isOnCall(shift)) return { ...shift, ...timesOf(old), earlier: old.earlier };
  const isAlike = (date: IsoDate): boolean => isSame(timesOf(shiftOn(old, date)), timesOf(shiftOn(shift, date)));
  if (datesBetween(start, addDays(from, -1)).every(isAlike)) return shift;
  const earlier = earlierBefore(old.earlier, from, (date) => timesOf(shiftOn(old, date)));
  return { ...shift, earlier: joined(earlier, shift.earlier, from) };
}

/** Two shifts that someone has held on one day stay permitted beside each other. */
function keepPairs(now: Rostered, plan: Plan, firstOpen: IsoDate): void {
  const { alphabet, days, dates } = contextOf(now.plan).calendar;
  for (const duty of new Set(now.grid.filter((_, cell) => dates[cell % days] < firstOpen))) {
    const [one, other] = alphabet.shiftsOf(duty).map(({ id }) => plan.shifts.find((shift) => shift.id === id));
    if (one && other && !isAlongside(one, other)) one.alongside = [...(one.alongside ?? []), other.id];
  }
}

/** Another first day's history is of other days, so the plan's own stays, as far as its people and shifts do. */
function historyFor(plan: Plan, own: Plan): Plan['history'] {
  const { start, days } = daysAround(own, own.history);
  return toStretches(plan, layStretches(plan, own.history, start, days), start);
}

/** The plan's absences, but `own` from `from` to `to`. An entry that both have stays whole. */
function mergedAbsences(plan: Plan, own: Absence[], from: IsoDate, to: IsoDate): Absence[] {
  const [ours, theirs] = [own, plan.absences].map((list) => new Set(list.map((absence) => JSON.stringify(absence))));
  const later = { ...plan, absences: plan.absences.filter((absence) => !ours.has(JSON.stringify(absence))) };
  for (const { id: employee } of plan.employees) eraseAbsences(later, { employee, from, to });
  const past = own.flatMap((absence) => {
    if (theirs.has(JSON.stringify(absence))) return absence;
    const part = { ...absence, from: absence.from < from ? from : absence.from, to: absence.to > to ? to : absence.to };
    return part.from <= part.to ? withoutPauses(plan, absence, part) : [];
  });
  return [...past, ...later.absences];
}
