import { eraseAbsences, paintAbsence } from '../editing/paint.ts';
import type { Absence, AbsenceKind, Plan, Shift } from '../plan/format/schema.ts';
import { datesOfAbsence } from '../plan/hours/absence-credit.ts';
import { HOUR } from '../time/clock.ts';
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
    const isOwn = (absence: Absence): boolean =>
      absence.employee === employee && absence.kind === kind && !absence.hours;
    const own = plan.absences.filter(isOwn);
    const [added, erased] = [coming, going].map((days) => new Set(days.get(key)?.map(({ date }) => date)));
    const moved = own.filter((absence) => datesOfAbsence(absence).every((date) => erased.has(date)));
    const present = new Set(own.flatMap((absence) => datesOfAbsence(absence)));
    for (const spell of spellsOf([...erased.difference(added)].sort()))
      eraseAbsences(plan, { employee, ...spell }, isOwn);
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

/** The vacations that lie wholly on these days. */
export function approve(plan: Plan, days: AbsentDay[]): void {
  const granted = new Set(days.map(({ employee, date }) => `${date} ${employee}`));
  for (const absence of granted.size > 0 ? plan.absences.filter(({ kind }) => kind === 'vacation') : [])
    if (datesOfAbsence(absence).every((date) => granted.has(`${date} ${absence.employee}`))) absence.approved = true;
}

/** An absence for the first or the second half of a shift, or else of an office day. The rest of the duty is worked. */
export function addHalfDay(plan: Plan, { employee, kind, date }: AbsentDay, isFirst: boolean, shift?: Shift): void {
  const isThere = (one: Absence): boolean =>
    one.employee === employee && one.kind === kind && !!one.hours && one.from === date;
  if (plan.absences.some(isThere)) return;
  const times = (shift?.hours ?? '08:00-16:00').match(/\d\d:\d\d/g) ?? [];
  const [start, end] = [times[0] ?? '', times[times.length - 1]];
  const [from, to] = [start, end].map((time) => HOUR * Number(time.slice(0, 2)) + Number(time.slice(3)));
  const half = Math.floor((from + to + (to > from ? 0 : 24 * HOUR)) / 2) % (24 * HOUR);
  const middle = [Math.floor(half / HOUR), half % HOUR].map((part) => String(part).padStart(2, '0')).join(':');
  const hours = isFirst ? `${start}-${middle}` : `${middle}-${end}`;
  plan.absences.push({ employee, kind, from: date, to: date, hours, ...(shift && { shift: shift.id }) });
}
