import { eraseAbsences, paintAbsence } from '../editing/paint.ts';
import type { Absence, AbsenceKind, Plan } from '../plan/format/schema.ts';
import { datesOfAbsence } from '../plan/hours/absence-credit.ts';
import { addDays, spellsOf, type IsoDate } from '../time/dates.ts';

export interface AbsentDay {
  employee: string;
  kind: AbsenceKind;
  date: IsoDate;
}

/** Anything else, such as credited hours or limits for moving it, is about the days that it has. */
const STRETCHABLE = ['employee', 'kind', 'from', 'to', 'approved', 'priority', 'fromForm'];

const isStretchable = (absence: Absence): boolean =>
  Object.entries(absence).every(([field, value]) => value === undefined || STRETCHABLE.includes(field));

/**
 * Edits whole-day absences day by day, as a sheet does, and keeps what a sheet cannot say: an absence that is lengthened,
 * shortened or moved stays approved.
 */
export function editAbsentDays(plan: Plan, marked: AbsentDay[], cleared: AbsentDay[] = []): void {
  const [coming, going] = [marked, cleared].map((days) => Map.groupBy(days, (day) => `${day.kind}\n${day.employee}`));
  for (const [key, [{ employee, kind }]] of new Map([...going, ...coming])) {
    const isOwn = (absence: Absence): boolean => absence.employee === employee && absence.kind === kind && !absence.hours;
    const own = plan.absences.filter(isOwn);
    const [added, erased] = [coming, going].map((days) => new Set(days.get(key)?.map(({ date }) => date)));
    const moved = own.filter((absence) => datesOfAbsence(absence).every((date) => erased.has(date)));
    const present = new Set(own.flatMap((absence) => datesOfAbsence(absence)));
    for (const spell of spellsOf([...erased.difference(added)].sort())) eraseAbsences(plan, { employee, ...spell }, isOwn);
    for (const { from, to } of spellsOf([...added.difference(present)].sort())) {
      const neighbours = plan.absences.filter((absence) => isOwn(absence) && isStretchable(absence));
      const before = neighbours.find((absence) => absence.to === addDays(from, -1));
      const after = neighbours.find((absence) => absence.from === addDays(to, 1));
      paintAbsence(plan, { employee, from, to }, kind);
      if (before ?? after) plan.absences.pop();
      if (before) before.to = to;
      else if (after) after.from = from;
      else {
        const { approved, priority } = moved.shift() ?? {};
        Object.assign(plan.absences[plan.absences.length - 1], approved && { approved }, priority && { priority });
      }
    }
  }
}
