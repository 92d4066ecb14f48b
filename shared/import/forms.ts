import { eraseAbsences } from '../editing/paint.ts';
import { message, type Message } from '../messages/message.ts';
import { spellingsOf } from '../messages/translate.ts';
import { fold, tidy } from '../messages/typed-text.ts';
import { hashOf } from '../plan/format/digest.ts';
import type { Absence, Plan, Preference } from '../plan/format/schema.ts';
import { datesOfAbsence } from '../plan/hours/absence-credit.ts';
import { isWorkingDay } from '../plan/hours/contract.ts';
import { nameOf } from '../plan/names.ts';
import { addDays, datesBetween, isIsoDate, spellsOf, type IsoDate } from '../time/dates.ts';
import { personFinder } from './cells/plan-words.ts';
import { faultIn, placeIn, type Sheet } from './cells/sheet.ts';
import { readDate } from './cells/values.ts';

/** What a person can enter. The form's own legend says which letter is which, so its language does not matter. */
export const FORM_MARKS = ['vacation', 'unavailable', 'free', 'work'] as const;
export type FormMark = (typeof FORM_MARKS)[number];

/** A hidden first row holds this, the employee's id and name, the form's dates, the letters, and what it was handed out with. */
export const FORM_TAG = 'watchbill-form';
/** In a day that the form does not ask about. */
export const FORM_CLOSED = '·';

type Marks = Map<IsoDate, FormMark>;

export interface WishForm {
  file: string;
  employee?: string;
  name: string;
  from: IsoDate;
  to: IsoDate;
  absences: Absence[];
  preferences: Preference[];
  remarks?: string;
  /** What it showed before it was filled in. Older forms do not say. */
  handedOut?: { marks: Marks; remarks: string };
  faults: Message[];
}

const isOwn = (entry: { employee?: string; fromForm?: boolean }, employee?: string): boolean =>
  !!entry.fromForm && entry.employee === employee;

function marksOf({ absences, preferences }: Pick<Plan, 'absences' | 'preferences'>, employee?: string): Marks {
  const marks: Marks = new Map();
  for (const wish of preferences) if (isOwn(wish, employee)) marks.set(wish.date, wish.work ? 'work' : 'free');
  for (const absence of absences.filter((one) => isOwn(one, employee)))
    for (const date of datesOfAbsence(absence))
      marks.set(date, absence.kind === 'vacation' ? 'vacation' : 'unavailable');
  return marks;
}

/** What a person's next form shows: the requests of their earlier ones that are still open, and their remarks. */
export function openRequests(plan: Plan, employee?: string): { marks: Marks; remarks?: string } {
  const absences = plan.absences.filter(({ approved }) => !approved);
  return {
    marks: marksOf({ ...plan, absences }, employee),
    remarks: plan.notes?.find((note) => isOwn(note, employee))?.text,
  };
}

const digestOf = (remarks = ''): string => hashOf(tidy(remarks));

/** For the hidden row: a digest of the remarks, and then the days in cells of their own, with a digit for each mark. */
export function spellHandedOut(plan: Plan, employee: string): string[] {
  const { marks, remarks } = openRequests(plan, employee);
  const digits = datesBetween(plan.start, plan.end).map(
    (date) => FORM_MARKS.findIndex((mark) => mark === marks.get(date)) + 1,
  );
  return [digestOf(remarks), ...(digits.join('').match(/.{1,200}/g) ?? [])].map((text) => `#${text}`);
}

function readHandedOut([remarks, ...days]: string[], from: IsoDate): WishForm['handedOut'] {
  if (!remarks?.startsWith('#')) return undefined;
  const digits = [...days.join('').replace(/[^0-4]/g, '')].map(Number);
  const marks = digits.flatMap((digit, day) =>
    digit > 0 ? [[addDays(from, day), FORM_MARKS[digit - 1]] as const] : [],
  );
  return { marks: new Map(marks), remarks: remarks.slice(1) };
}

export function isForm(sheets: Sheet[]): boolean {
  return sheets.some(({ rows }) => rows[0]?.[0] === FORM_TAG);
}

/** Each month is a row that begins with the date of its first day, and has day `n` in column `n`. */
export function readForm(file: string, sheets: Sheet[], plan: Plan): WishForm {
  const sheet = sheets.find(({ rows }) => rows[0]?.[0] === FORM_TAG);
  const [, id, name = '', from = '', to = '', ...rest] = sheet?.rows[0] ?? [];
  const letters = rest.slice(0, FORM_MARKS.length);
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
  form.handedOut = readHandedOut(rest.slice(FORM_MARKS.length), from);
  bridgeWeekends(marks, plan, form.handedOut?.marks);
  for (const [date, mark] of [...marks].sort()) {
    const last = form.absences.at(-1);
    if (mark === 'free' || mark === 'work')
      form.preferences.push({ employee, date, work: mark === 'work', fromForm: true });
    else if (last?.kind === mark && last.to === addDays(date, -1)) last.to = date;
    else form.absences.push({ employee, kind: mark, from: date, to: date, fromForm: true });
  }
  return form;
}

/** A fortnight that is typed Monday to Friday is one vacation, unless the weekend was taken out of it on purpose. */
function bridgeWeekends(marks: Marks, plan: Plan, handedOut?: Marks): void {
  const spells = spellsOf([...marks.keys()].filter((date) => marks.get(date) === 'vacation').sort());
  for (const [i, { from }] of spells.slice(1).entries()) {
    const gap = datesBetween(addDays(spells[i].to, 1), addDays(from, -1));
    const isUntouched = [spells[i].to, from].every((date) => handedOut?.get(date) === 'vacation');
    if (!isUntouched && gap.every((date) => !isWorkingDay(plan, date) && !marks.has(date)))
      for (const date of gap) marks.set(date, 'vacation');
  }
}

/**
 * Takes the days that the person has edited. Open requests that the form did not show came with another copy of it, which
 * this one replaces, unless the manager has moved them there. What the manager has entered or declined stays so, and so does
 * what is approved, unless the form showed it and the person has taken it out.
 */
export function applyForm(plan: Plan, form: WishForm): void {
  const { employee, from, to, handedOut, remarks } = form;
  if (!employee) return;
  const [marks, open, shown] = [marksOf(form, employee), openRequests(plan, employee).marks, handedOut?.marks];
  const all = marksOf(plan, employee);
  const dates = datesBetween(from, to);
  const edited = new Set(dates.filter((date) => marks.get(date) !== shown?.get(date)));
  const moved = new Set(dates.filter((date) => !edited.has(date) && !all.has(date)).map((date) => shown?.get(date)));
  const isGone = (date: IsoDate): boolean =>
    all.get(date) !== marks.get(date) &&
    (open.has(date)
      ? edited.has(date) || (!shown?.has(date) && !moved.has(open.get(date)))
      : !!shown?.has(date) && edited.has(date));
  const gone = dates.filter((date) => all.has(date) && isGone(date));
  for (const spell of spellsOf(gone))
    eraseAbsences(plan, { employee, ...spell }, (absence) => isOwn(absence, employee));
  plan.preferences = plan.preferences.filter((wish) => !isOwn(wish, employee) || !gone.includes(wish.date));

  const isNew = (date: IsoDate): boolean => edited.has(date) && all.get(date) !== marks.get(date);
  plan.preferences.push(...form.preferences.filter(({ date }) => isNew(date)));
  for (const request of form.absences) addRequest(plan, request, isNew);
  if (handedOut?.remarks === digestOf(remarks)) return;
  const notes = (plan.notes ?? []).filter((note) => !isOwn(note, employee));
  if (remarks) notes.push({ date: from < plan.start ? plan.start : from, employee, text: remarks, fromForm: true });
  plan.notes = notes.length > 0 ? notes : undefined;
}

/** Days that the person has off for this reason already are not asked for again. An open request grows, and keeps its priority. */
function addRequest(plan: Plan, request: Absence, isNew: (date: IsoDate) => boolean): void {
  const { employee, kind } = request;
  const alike = plan.absences.filter((one) => one.employee === employee && one.kind === kind && !one.hours);
  const present = new Set(alike.flatMap((one) => datesOfAbsence(one)));
  const open = alike.filter((one) => one.fromForm && !one.approved && !one.weekdays && !one.earliest && !one.latest);
  for (const { from, to } of spellsOf(datesOfAbsence(request).filter((date) => isNew(date) && !present.has(date)))) {
    const before = open.find((one) => one.to === addDays(from, -1));
    const after = open.find((one) => one.from === addDays(to, 1));
    if (before) before.to = after?.to ?? to;
    else if (after) after.from = from;
    else plan.absences.push({ ...request, from, to });
    if (before && after) plan.absences = plan.absences.filter((one) => one !== after);
  }
}
