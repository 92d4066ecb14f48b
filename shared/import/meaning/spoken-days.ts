import type { Plan } from '../../plan/format/schema.ts';
import { datesOfAbsence } from '../../plan/hours/absence-credit.ts';
import { isWorkingDay } from '../../plan/hours/contract.ts';
import { addDays, datesBetween, earliest, latest, type IsoDate } from '../../time/dates.ts';
import type { AbsentDay } from '../absent-days.ts';
import { dayKey } from '../changes/days.ts';
import type { Interpretation } from './interpretation.ts';
import { mainName } from './people.ts';

/** By a person's row and date, the days that a file speaks of. True is a cell of their own, whose being blank says they are free. */
export type SpokenDays = Map<number, Map<IsoDate, boolean>>;

/** `rows` are by name. A day whose word is not imported is not spoken of. */
export function spokenDays(
  { blocks, names, unread }: Interpretation,
  rows: Map<string, number>,
  first: IsoDate,
  last: IsoDate,
): SpokenDays {
  const spoken: SpokenDays = new Map([...rows.values()].map((row) => [row, new Map<IsoDate, boolean>()]));
  const daysOf = (name: string): Map<IsoDate, boolean> | undefined => spoken.get(rows.get(mainName(names, name)) ?? -1);
  for (const { isGrid, people, dates, from, to } of blocks.filter(({ used }) => used)) {
    const covered = isGrid ? [...dates] : datesBetween(latest(from, first), earliest(to, last));
    const lined = [...people].filter(([, { hasLine }]) => hasLine);
    for (const [name, person] of lined) {
      const own = daysOf(name);
      for (const date of person.dates) if (first <= date && date <= last) own?.set(date, true);
    }
    for (const own of lined.length > 0 ? [] : spoken.values())
      for (const date of covered) if (first <= date && date <= last && !own.has(date)) own.set(date, false);
  }
  for (const { name, date } of unread) daysOf(name)?.delete(date);
  return spoken;
}

/**
 * The days of absence that the file takes back. It can only do so for kinds that it has a word for, or by a duty in place of
 * a vacation. A blank weekend beside days that stay marked is part of the absence.
 */
export function cancelledDays(
  plan: Plan,
  { words }: Interpretation,
  spoken: SpokenDays,
  marked: AbsentDay[],
  worked: Set<string>,
): AbsentDay[] {
  const kinds = new Set(
    [...words.values()].flatMap(({ meaning }) => (meaning.kind === 'absence' ? meaning.absence : [])),
  );
  const marks = Map.groupBy(marked, ({ employee, date }) => dayKey(employee, date));
  const rows = new Map(plan.employees.map(({ id }, row) => [id, row]));
  return plan.absences
    .filter(({ hours }) => !hours)
    .flatMap((absence) => {
      const { employee, kind } = absence;
      const own = spoken.get(rows.get(employee) ?? -1);
      const stays = (date: IsoDate): boolean =>
        !!marks
          .get(dayKey(employee, date))
          ?.some((mark) => mark.kind === kind || [mark.kind, kind].sort().join() === 'sick,vacation');
      const isBridged = (date: IsoDate, step: number): boolean => {
        let other = date;
        while (!isWorkingDay(plan, other) && !stays(other)) other = addDays(other, step);
        return absence.from <= other && other <= absence.to && (stays(other) || !own?.has(other));
      };
      const isCancelled = (date: IsoDate): boolean => {
        if (!own?.has(date) || stays(date)) return false;
        if (worked.has(dayKey(employee, date))) return kind === 'vacation' || kinds.has(kind);
        return !!own.get(date) && kinds.has(kind) && !isBridged(date, -1) && !isBridged(date, 1);
      };
      return (own ? datesOfAbsence(absence) : []).filter(isCancelled).map((date) => ({ employee, kind, date }));
    });
}
