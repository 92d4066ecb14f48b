import type { Employee, Plan, Supplement } from '../../plan/format/schema.ts';
import { effectsOn, settingsOfKind } from '../../plan/hours/absence-kinds.ts';
import { fteOn, hasContract, ownHoursOn, workdaysJoined, workdaysOn } from '../../plan/hours/contract.ts';
import { earlierBefore, joined } from '../../plan/hours/dated.ts';
import { supplementTermsOn } from '../../plan/hours/supplements.ts';
import { isSame } from '../../storage/delta.ts';
import { MOST_NIGHTS } from '../../time/clock.ts';
import { addDays, datesBetween, latest, type IsoDate } from '../../time/dates.ts';
import { removeEmployee } from '../lists.ts';

/** The days that keep their terms, and the first that does not. */
interface Kept {
  dates: IsoDate[];
  last: IsoDate;
  from: IsoDate;
}

/** Gives `plan` the terms that `own` has before a date: contracts, the days in the team, supplements and holidays. */
export function keepTerms(own: Plan, plan: Plan, from: IsoDate, hasRecord: (person: Employee) => boolean): void {
  const last = addDays(from, -1);
  const kept = { dates: datesBetween(own.start, last), last, from };
  plan.timeZone = own.timeZone;
  // The last night earns the supplement of a holiday that it runs into.
  const isReached = (date: IsoDate): boolean => date <= addDays(last, MOST_NIGHTS);
  const holidays = [...own.holidays.filter(isReached), ...plan.holidays.filter((date) => !isReached(date))];
  if (!isSame(holidays.toSorted(), plan.holidays.toSorted())) plan.holidays = holidays;
  // Accounts run from the first day, so they cannot begin or end on a later one.
  if (!own.weeklyHours !== !plan.weeklyHours) plan.weeklyHours = own.weeklyHours;
  keepHours(own, plan, kept);
  for (const person of plan.employees) {
    const old = own.employees.find(({ id }) => id === person.id);
    // Someone can have worked before the day that is now given as their first.
    if (old && ((old.joins ?? last) <= last || hasRecord(old))) keepCarried(old, person);
    if (old && (old.joins ?? last) <= last) keepContract(own, old, plan, person, kept);
    else if ((person.leaves ?? from) < from) removeEmployee(plan, person.id);
    else person.joins = latest(person.joins ?? from, from);
  }
  const supplements = keptSupplements(own.supplements ?? [], plan.supplements ?? [], kept);
  plan.supplements = supplements.length > 0 ? supplements : undefined;
  for (const id of new Set(own.absences.filter((absence) => absence.from <= last).map(({ kind }) => kind))) {
    if (kept.dates.every((date) => isSame(effectsOn(own, id, date), effectsOn(plan, id, date)))) continue;
    const kind = plan.absenceKinds?.find((one) => one.id === id) ?? { id };
    const before = earlierBefore(settingsOfKind(own, id).earlier, from, (date) => effectsOn(own, id, date));
    plan.absenceKinds = [
      ...(plan.absenceKinds ?? []).filter((one) => one !== kind),
      { ...kind, earlier: joined(before, kind.earlier, from) },
    ];
  }
}

function keepHours<Owner extends Plan | Employee>(old: Owner, next: Owner, { dates, from }: Kept): void {
  if (dates.every((date) => ownHoursOn(old, date) === ownHoursOn(next, date))) return;
  const before = earlierBefore(old.earlierHours, from, (date) => ({ weeklyHours: ownHoursOn(old, date) }));
  next.earlierHours = joined(before, next.earlierHours, from);
}

function keepCarried(old: Employee, person: Employee): void {
  const { hours, leave } = old.carried ?? {};
  if (person.carried?.hours !== hours || person.carried?.leave !== leave)
    person.carried = { ...person.carried, hours, leave };
}

function keepContract(own: Plan, old: Employee, plan: Plan, person: Employee, kept: Kept): void {
  const { dates, last, from } = kept;
  person.joins = old.joins;
  person.leaves = old.leaves && old.leaves < last ? old.leaves : person.leaves && latest(person.leaves, last);
  if (hasContract(own, old) !== hasContract(plan, person)) person.weeklyHours = old.weeklyHours;
  keepHours(old, person, kept);
  if (!dates.every((date) => isSame(workdaysOn(old, date), workdaysOn(person, date))))
    person.workdays = workdaysJoined(old, person, from);
  if (dates.every((date) => fteOn(old, date) === fteOn(person, date))) return;
  const fte = fteOn(person, from);
  const steps = [
    ...(old.fteChanges ?? []).filter((step) => step.from < from),
    ...(fte === fteOn(old, last) ? [] : [{ from, fte }]),
    ...(person.fteChanges ?? []).filter((step) => step.from > from),
  ];
  Object.assign(person, { fte: old.fte, fteChanges: steps.length > 0 ? steps : undefined });
}

function keptSupplements(own: Supplement[], others: Supplement[], { dates, last, from }: Kept): Supplement[] {
  const begun = own.filter((one) => (one.from ?? last) <= last);
  const continued = others.flatMap((next): Supplement[] => {
    const old = begun.find(({ id }) => id === next.id);
    if (!old) return (next.to ?? from) < from ? [] : [{ ...next, from: latest(next.from ?? from, from) }];
    if ((old.to ?? last) < last) return [old];
    const earlier = dates.every((date) => isSame(supplementTermsOn(old, date), supplementTermsOn(next, date)))
      ? next.earlier
      : joined(
          earlierBefore(old.earlier, from, (date) => supplementTermsOn(old, date)),
          next.earlier,
          from,
        );
    return [{ ...next, from: old.from, to: next.to && latest(next.to, last), earlier }];
  });
  const dropped = begun.filter(({ id }) => !others.some((next) => next.id === id));
  return [...continued, ...dropped.map((old) => ({ ...old, to: (old.to ?? last) < last ? old.to : last }))];
}
