import { message, type Message, type MessageKey } from '../../messages/message.ts';
import { LIMITS } from '../../plan/format/fields.ts';
import type { AbsenceKind, Plan, Stretch } from '../../plan/format/schema.ts';
import { datesOfAbsence } from '../../plan/hours/absence-credit.ts';
import { describeKind } from '../../plan/hours/absence-kinds.ts';
import { codeOf } from '../../plan/names.ts';
import type { Draft } from '../../storage/versions.ts';
import { addDays, datesBetween, spellsOf, type IsoDate } from '../../time/dates.ts';
import { remembering } from '../cells/sheet.ts';
import { eachSide, itemKey, kindOf, type Change, type DayList, type Days, type Sides, type State } from './change.ts';

const TITLES: Record<DayList, MessageKey> = {
  roster: 'statement.duty',
  pins: 'book.pins',
  history: 'book.history',
  future: 'book.future',
};

export const shiftsIn = (duty = ''): string[] => (duty ? duty.split('\n') : []);

export function daysOf({ plan, draft }: State, list: DayList): Days {
  const days: Days = new Map(plan.employees.map(({ id }) => [id, new Map<IsoDate, string>()]));
  const known = new Set<string | null | undefined>(plan.shifts.map(({ id }) => id));
  const datesFrom = remembering((from): IsoDate[] => [from]);
  const stretches = list === 'roster' ? stretchesOfDraft(draft) : (plan[list] ?? []);
  for (const { employee, from, shifts, secondLine } of stretches) {
    const [own, dates] = [days.get(employee), datesFrom(from)];
    for (const [day, shift] of shifts.entries()) {
      const duty = [shift, secondLine?.[day]].filter((id) => known.has(id)).join('\n');
      if (duty || list !== 'roster') own?.set((dates[day] ??= addDays(from, day)), duty);
    }
  }
  return days;
}

function stretchesOfDraft(draft: State['draft']): Stretch[] {
  const second = new Map(Object.entries(draft?.secondLine ?? {}));
  return Object.entries(draft?.roster ?? {}).map(([employee, shifts]) => ({
    employee,
    from: draft?.start ?? '',
    shifts,
    secondLine: second.get(employee),
  }));
}

function linesOf(own: Map<IsoDate, string> | undefined, dates: IsoDate[]): (string | null)[][] {
  const duties = dates.map((date) => shiftsIn(own?.get(date)));
  return [0, 1].map((line) => duties.map((ids) => ids.at(line) ?? null));
}

export function draftOfDays({ start, end, employees }: Plan, days: Days): Draft {
  const dates = datesBetween(start, end);
  const rows = employees.map(({ id }) => ({ id, lines: linesOf(days.get(id), dates) }));
  const [roster, secondLine] = [0, 1].map((line) => Object.fromEntries(rows.map(({ id, lines }) => [id, lines[line]])));
  return { start, roster, secondLine };
}

export function stretchesOfDays(days: Days): Stretch[] {
  return [...days].flatMap(([employee, own]) =>
    spellsOf([...own.keys()].sort()).flatMap(({ from, to }) =>
      [...Map.groupBy(datesBetween(from, to), (_, day) => Math.floor(day / LIMITS.days)).values()].map((dates) => {
        const [shifts, secondLine] = linesOf(own, dates);
        return { employee, from: dates[0], shifts, ...(secondLine.some(Boolean) && { secondLine }) };
      }),
    ),
  );
}

/** By `dayKey`, the kind of absence of each whole day within the plan. */
export function absentDaysOf({ absences, start, end }: Plan): Map<string, AbsenceKind> {
  const days = new Map<string, AbsenceKind>();
  for (const absence of absences.filter(({ hours }) => !hours))
    for (const key of datesOfAbsence(absence, start, end).map((date) => dayKey(absence.employee, date)))
      if (days.get(key) !== 'sick') days.set(key, absence.kind);
  return days;
}

export const dayKey = (employee: string, date: IsoDate): string => `${date} ${employee}`;

export function describeDuty({ shifts }: Plan, duty: string | undefined, list: DayList = 'roster'): Message {
  if (!duty) return message(duty === undefined && list !== 'roster' ? 'merge.unset' : 'merge.off');
  const codes = shiftsIn(duty).flatMap((id) => shifts.filter((shift) => shift.id === id).map(codeOf));
  return message('sentence', { text: codes.join('+') });
}

/**
 * A change for each day of one list that the file has edited. A duty that comes because an absence goes, or the other way
 * round, is taken only with that one of `absenceChanges`, which are by person.
 */
export function dayChanges(
  list: DayList,
  states: Sides,
  days: Sides<Days>,
  absent: Sides<Map<string, AbsenceKind>>,
  absenceChanges: Map<string | undefined, Change[]>,
): Change[] {
  const plans = eachSide(states, ({ plan }) => plan);
  const isSaid = (date: IsoDate): boolean => list !== 'roster' || (plans.file.start <= date && date <= plans.file.end);
  return [...days.file].flatMap(([employee, own]) => {
    const [base, app] = [days.base.get(employee), days.app.get(employee)];
    return [...new Set([...own.keys(), ...(base?.keys() ?? [])])].flatMap((date): Change | [] => {
      const [was, is, now] = [base?.get(date), own.get(date), app?.get(date)];
      if (is === was || is === now || !isSaid(date)) return [];
      const key = dayKey(employee, date);
      const absence = is && list === 'roster' ? absent.app.get(key) : undefined;
      const isCancelled = absent.base.get(key) === absence && !absent.file.has(key);
      const instead = !is && list === 'roster' && !absent.app.has(key) ? absent.file.get(key) : undefined;
      const causes = instead || (absence && isCancelled) ? (absenceChanges.get(employee) ?? []) : [];
      const cause = causes.find(
        ({ kind, dates }) =>
          kind !== (instead ? 'removed' : 'added') && dates && dates.from <= date && date <= dates.to,
      );
      const present = describeDuty(plans.app, now, list);
      return {
        key: itemKey(list, key),
        kind: kindOf(now !== undefined, is !== undefined),
        text: message('merge.fromTo', {
          what: message(TITLES[list]),
          was: absence && isCancelled && !now ? describeKind(plans.app, absence) : present,
          is: instead ? describeKind(plans.file, instead) : describeDuty(plans.file, is, list),
        }),
        employee,
        dates: { from: date, to: date },
        isOfRecord: list === 'roster',
        question:
          absence && !isCancelled
            ? message('merge.appHas', { what: describeKind(plans.app, absence) })
            : now === was
              ? undefined
              : message('merge.appChanged', { was: describeDuty(plans.base, was, list), is: present }),
        needs: [
          itemKey('employees', employee),
          ...shiftsIn(is).map((id) => itemKey('shifts', id)),
          ...(cause ? [cause.key] : []),
        ],
        apply(result) {
          const all = result.days(list);
          const row = all.get(employee) ?? new Map<IsoDate, string>();
          if (is === undefined) row.delete(date);
          else all.set(employee, row.set(date, is));
        },
      };
    });
  });
}
