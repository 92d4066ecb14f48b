import { fold, tidy } from '../../messages/typed-text.ts';
import { Alphabet } from '../../plan/duties/alphabet.ts';
import type { AbsenceKind, Plan, Shift } from '../../plan/format/schema.ts';
import { absenceMark, isUsualKind } from '../../plan/hours/absence-kinds.ts';
import { rowNames } from '../../plan/names.ts';
import type { Meaning } from '../description.ts';
import { cellTextsOf, twoShiftsIn } from './pairs.ts';
import { finder, lookUp } from './sheet.ts';

/** Tidies a cell, unless it spells a name, id or code of the plan exactly: `Ann` and `Ann ` may be two people. */
export function cellTidier({ employees, shifts }: Pick<Plan, 'employees' | 'shifts'>): (cell: string) => string {
  const exact = new Set([...rowNames(employees), ...employees.map(({ id }) => id), ...cellTextsOf(shifts)]);
  // A CSV guards text that looks like a formula with an apostrophe.
  return (cell) => (cell === '' || exact.has(cell) ? cell : tidy(cell).replace(/(?<=^|[,;]"?)'(?=[=+@-])/g, ''));
}

export function inAnyOrder(name: string): string {
  return fold(name)
    .split(/[\s,]+/)
    .sort()
    .join(' ');
}

/** Finds people by name or id, also with surname and first name turned around. */
export function personFinder({ employees }: Pick<Plan, 'employees'>): (text: string) => number {
  const exactly = finder(
    rowNames(employees),
    employees.map(({ id }) => id),
  );
  const loosely = finder(rowNames(employees).map(inAnyOrder));
  const known = new Map([['', -1]]);
  return (text) => {
    let index = known.get(text) ?? exactly(text);
    if (index < 0 && !known.has(text)) index = loosely(inAnyOrder(text));
    known.set(text, index);
    return index;
  };
}

/** A shift, or a permitted pair with its second line. */
export function meaningOfDuty(alphabet: Alphabet, duty: number): Meaning {
  const [{ id }, second] = alphabet.shiftsOf(duty);
  return { kind: 'shift', id, ...(second && { second: second.id }) };
}

export function pairIn(code: string, shifts: Shift[]): Meaning | undefined {
  const two = twoShiftsIn(code, shifts);
  if (!two) return undefined;
  const alphabet = new Alphabet(shifts);
  const duty = alphabet.of(two.map((shift) => shifts.indexOf(shift) + 1));
  return duty === undefined ? undefined : meaningOfDuty(alphabet, duty);
}

/** The marks that the plan itself gives to kinds of absence, as a tidied cell holds them. */
export function ownMarks(plan: Pick<Plan, 'absenceKinds'>): Map<string, AbsenceKind> {
  const own = (plan.absenceKinds ?? []).filter(({ id, code }) => code || !isUsualKind(id));
  return new Map(own.map(({ id }) => [tidy(absenceMark(plan, id)), id]));
}

/** The kind among the plan's `absenceKinds` that a text names. */
export function ownKindOf(text: string, plan: Pick<Plan, 'absenceKinds'>): AbsenceKind | undefined {
  const kinds = text.trim() === '' ? [] : (plan.absenceKinds ?? []);
  const ids = kinds.map(({ id }) => id);
  return ids[
    lookUp(
      text,
      kinds.map(({ name = '' }) => name),
      ids.map((id) => absenceMark(plan, id)),
      ids,
    )
  ];
}
