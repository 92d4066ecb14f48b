import { message, type Message } from '../messages/message.ts';
import { spellingsOf } from '../messages/translate.ts';
import { fold, tidy } from '../messages/typed-text.ts';
import type { Absence, Plan, Preference } from '../plan/format/schema.ts';
import { nameOf } from '../plan/names.ts';
import { addDays, isIsoDate, type IsoDate } from '../time/dates.ts';
import { personFinder } from './cells/plan-words.ts';
import { faultIn, placeIn, type Sheet } from './cells/sheet.ts';
import { readDate } from './cells/values.ts';

/** What a person can enter. The form's own legend says which letter is which, so its language does not matter. */
export const FORM_MARKS = ['vacation', 'unavailable', 'free', 'work'] as const;
export type FormMark = (typeof FORM_MARKS)[number];

/** A hidden first row holds this, the employee's id and name, the form's dates, and the letters. */
export const FORM_TAG = 'watchbill-form';
/** In a day that the form does not ask about. */
export const FORM_CLOSED = '·';

export interface WishForm {
  file: string;
  employee?: string;
  name: string;
  from: IsoDate;
  to: IsoDate;
  absences: Absence[];
  preferences: Preference[];
  remarks?: string;
  faults: Message[];
}

export function isForm(sheets: Sheet[]): boolean {
  return sheets.some(({ rows }) => rows[0]?.[0] === FORM_TAG);
}

/** Each month is a row that begins with the date of its first day, and has day `n` in column `n`. */
export function readForm(file: string, sheets: Sheet[], plan: Plan): WishForm {
  const sheet = sheets.find(({ rows }) => rows[0]?.[0] === FORM_TAG);
  const [, id, name = '', from = '', to = '', ...letters] = sheet?.rows[0] ?? [];
  const sameId = plan.employees.find((person) => person.id === id);
  // Ids such as E1 recur from plan to plan, so a name that the plan knows comes first.
  const employee = (sameId && nameOf(sameId) === name ? sameId : (plan.employees[personFinder(plan)(name)] ?? sameId))
    ?.id;
  const form: WishForm = { file, employee, name, from, to, absences: [], preferences: [], faults: [] };
  if (!sheet || !isIsoDate(from) || !isIsoDate(to)) return { ...form, faults: [message('fault.noForm')] };
  if (!employee) return { ...form, faults: [message('fault.formPerson', { name })] };
  if (to < plan.start || plan.end < from)
    return { ...form, faults: [message('fault.formDates', { when: { date: from, to } })] };

  const marks = new Map<IsoDate, FormMark>();
  for (const [row, cells] of sheet.rows.entries()) {
    const month = row > 0 ? readDate(cells[0] ?? '', 'dmy', sheet.epoch) : undefined;
    for (const [day, text] of month ? cells.slice(1, 32).map(tidy).entries() : []) {
      const date = addDays(month ?? from, day);
      const mark = FORM_MARKS[letters.findIndex((letter) => fold(letter) === fold(text))];
      if (text === '' || text === FORM_CLOSED) continue;
      const isAsked = date.slice(0, 7) === month?.slice(0, 7) && from <= date && date <= to;
      if (mark && isAsked) marks.set(date, mark);
      else
        form.faults.push(
          faultIn(
            placeIn(sheet, row, day + 1),
            text,
            isAsked ? message('fix.oneOf', { choices: letters.join(', ') }) : message('fix.formDay'),
          ),
        );
    }
  }
  const remarks = sheet.rows.find(([label = '']) => spellingsOf('form.remarks').includes(label))?.[1]?.trim();
  if (remarks) form.remarks = remarks.slice(0, 2000);
  for (const [date, mark] of [...marks].sort()) {
    const last = form.absences.at(-1);
    if (mark === 'free' || mark === 'work')
      form.preferences.push({ employee, date, work: mark === 'work', fromForm: true });
    else if (last?.kind === mark && last.to === addDays(date, -1)) last.to = date;
    else form.absences.push({ employee, kind: mark, from: date, to: date, fromForm: true });
  }
  return form;
}

/** What came from the person's earlier form goes; what the manager entered stays. An unchanged request keeps its settings. */
export function applyForm(plan: Plan, { employee, from, to, absences, preferences, remarks }: WishForm): void {
  const isOld = (entry: Absence | Preference, first: IsoDate, last: IsoDate): boolean =>
    !!entry.fromForm && entry.employee === employee && first <= to && from <= last;
  const old = plan.absences.filter((absence) => isOld(absence, absence.from, absence.to));
  const kept = absences.map(
    (absence) =>
      old.find((other) => other.kind === absence.kind && other.from === absence.from && other.to === absence.to) ??
      absence,
  );
  plan.absences = [...plan.absences.filter((absence) => !old.includes(absence)), ...kept];
  plan.preferences = [...plan.preferences.filter((wish) => !isOld(wish, wish.date, wish.date)), ...preferences];
  const notes = (plan.notes ?? []).filter((note) => !note.fromForm || note.employee !== employee);
  if (remarks) notes.push({ date: from < plan.start ? plan.start : from, employee, text: remarks, fromForm: true });
  plan.notes = notes.length > 0 ? notes : undefined;
}
