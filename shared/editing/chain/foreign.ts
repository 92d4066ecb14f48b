import { OFF } from '../../constraints/grid.ts';
import { Calendar, hoursOn } from '../../plan/calendar.ts';
import { Alphabet, isOnCall } from '../../plan/duties/alphabet.ts';
import type { DatedEntry, DatedList } from '../../plan/format/own-part.ts';
import type { Absence, Adjustment, Plan, Shift, Stretch } from '../../plan/format/schema.ts';
import { absenceKindsOf, effectsOn } from '../../plan/hours/absence-kinds.ts';
import { shiftOn } from '../../plan/hours/shift-times.ts';
import { wallSpan } from '../../time/clock.ts';
import { addDays, type IsoDate } from '../../time/dates.ts';

// Linked plans match people, shifts and kinds of absence by id. These put what one plan says into the terms of another.

/** The shift itself or, where the plan has none of that id, the one most like it. */
function likeIn(plan: Plan, shift: Shift): Shift | undefined {
  const { start, end } = wallSpan(shift.hours);
  const distance = (other: Shift): number =>
    Math.abs(wallSpan(other.hours).start - start) + Math.abs(wallSpan(other.hours).end - end);
  const alike = plan.shifts.filter((other) => isOnCall(other) === isOnCall(shift));
  return alike.find(({ id }) => id === shift.id) ?? alike.sort((a, b) => distance(a) - distance(b))[0];
}

function kindIn(plan: Plan, source: Plan, { kind, from }: Absence): string {
  if (absenceKindsOf(plan).includes(kind)) return kind;
  const { leave, work, credit } = effectsOn(source, kind, from);
  return leave ? 'vacation' : work ? 'training' : credit === 'none' ? 'unavailable' : 'sick';
}

/** Entries of `source` as `plan` can hold them. Those of people whom it does not have are left out. */
export function entriesFor(plan: Plan, source: Plan, list: DatedList, entries: DatedEntry[]): DatedEntry[] {
  const people = new Set(plan.employees.map(({ id }) => id));
  return entries.flatMap((entry): DatedEntry | [] => {
    if (entry.employee && !people.has(entry.employee)) return [];
    let own = entry;
    if ('shift' in entry && entry.shift && !plan.shifts.some(({ id }) => id === entry.shift)) {
      const like = source.shifts.flatMap((shift) => (shift.id === entry.shift && likeIn(plan, shift)) || []).at(0);
      if (!like || list === 'preferences') return [];
      own = { ...entry, shift: like.id };
    }
    if ('inPlaceOf' in own && own.inPlaceOf && !people.has(own.inPlaceOf)) own = { ...own, inPlaceOf: undefined };
    return 'kind' in own && 'from' in own ? { ...own, kind: kindIn(plan, source, own) } : own;
  });
}

/**
 * Duties of `source` in the shifts of `plan`. One whose shift it lacks keeps its hours as other times, and so does one
 * whose hours differ on a day for which `isExact` holds.
 */
export function dutiesFor(
  plan: Plan,
  source: Plan,
  stretches: Stretch[],
  isExact: (date: IsoDate) => boolean = () => false,
): { stretches: Stretch[]; times: Adjustment[] } {
  const alphabet = new Alphabet(plan.shifts);
  const pairs = new Map(source.shifts.map((shift) => [shift.id, { shift, like: likeIn(plan, shift) }]));
  const times: Adjustment[] = [];
  const own = stretches.filter(({ employee }) => plan.employees.some(({ id }) => id === employee));
  const converted = own.map(({ employee, from, shifts, secondLine }): Stretch => {
    let calendar: Calendar | undefined;
    const idFor = (id: string | null | undefined, day: number): string | undefined => {
      const { shift, like } = pairs.get(id ?? '') ?? {};
      if (!shift || !like || (like.id === id && !isExact(addDays(from, day)))) return like?.id;
      calendar ??= new Calendar({ ...source, start: from, end: addDays(from, shifts.length - 1) });
      const [date, hours] = [calendar.dates[day], calendar.hoursOf(day, shift)];
      if (hours !== hoursOn(shiftOn(like, date), calendar.kinds[day]))
        times.push({ employee, date, kind: 'times', hours, shift: like.id });
      return like.id;
    };
    const duties = shifts.map((id, day) =>
      id ? alphabet.fromIds(idFor(id, day), idFor(secondLine?.[day], day)) : OFF,
    );
    const [first, second] = ([0, 1] as const).map((line) => duties.map((duty) => alphabet.idOf(duty, line)));
    return { employee, from, shifts: first, ...(second.some(Boolean) && { secondLine: second }) };
  });
  return { stretches: converted, times };
}
