import { OFF, type Grid } from '../constraints/grid.ts';
import { beyond, distinct, uniqueId } from '../editing/lists.ts';
import { readShiftHours } from '../editing/typed.ts';
import { InputError, message } from '../messages/message.ts';
import { t } from '../messages/translate.ts';
import { range } from '../numbers.ts';
import { Alphabet, isAlongside, isOnCall } from '../plan/duties/alphabet.ts';
import { alignRoster, toLines } from '../plan/duties/roster.ts';
import { historyStartOf, layStretches, toStretches } from '../plan/duties/stretches.ts';
import { LIMITS } from '../plan/format/fields.ts';
import type { Note, Plan, Shift } from '../plan/format/schema.ts';
import { teamTerms } from '../plan/hours/team-terms.ts';
import { codeOf } from '../plan/names.ts';
import { parsePlan } from '../rules/parse-plan.ts';
import { addDays, daysBetween } from '../time/dates.ts';
import { addHalfDay, approve, editAbsentDays } from './absent-days.ts';
import { together } from './cells/pairs.ts';
import { remembering } from './cells/sheet.ts';
import { isApproved, isDeclined } from './cells/words.ts';
import { dayKey } from './changes/days.ts';
import { BOTH, NEW_PERSON, type Meaning } from './description.ts';
import { COLOUR } from './layout/colours.ts';
import { nameIn, withoutHours } from './layout/legend.ts';
import type { Entry } from './meaning/entry.ts';
import { adoptCover } from './meaning/habits.ts';
import { cancelledDays, spokenDays } from './meaning/spoken-days.ts';
import type { Reading } from './reading.ts';

/** `plan` starts a new plan, and takes its dates from the file. */
export const GRID_USES = ['roster', 'absences', 'history', 'plan'] as const;
export type GridUse = (typeof GRID_USES)[number];

export interface Imported {
  plan: Plan;
  /** The roster afterwards, if the import touches it. */
  grid?: Grid;
  /** Entries that were taken, and entries on days that this use has no place for. */
  taken: number;
  outside: number;
}

/** All or nothing: the plan and roster that are passed in are never changed. */
export function applyReading(original: Plan, roster: Grid | undefined, reading: Reading, use: GridUse): Imported {
  if (reading.dates.length === 0) throw new InputError(message('fault.noRosterFound'));
  const plan = structuredClone(original);
  if (use === 'plan') Object.assign(plan, { start: reading.dates[0], end: reading.dates.at(-1) });
  if (daysBetween(plan.start, plan.end) >= LIMITS.days)
    throw new InputError(message('fault.datesApart', { when: { date: plan.start, to: plan.end }, limit: LIMITS.days }));
  const [first, last] =
    use === 'history' ? [historyStartOf(plan.start), addDays(plan.start, -1)] : [plan.start, plan.end];
  const meaningOf = ({ word }: Entry): Meaning | undefined => reading.words.get(word)?.meaning;
  const meant = reading.entries.filter((entry) => use !== 'absences' || meaningOf(entry)?.kind === 'absence');
  const entries = meant.filter(({ date }) => first <= date && date <= last);
  const duties = entries.filter((entry) => meaningOf(entry)?.kind !== 'absence');
  const counts = { taken: entries.length, outside: meant.length - entries.length };

  const shiftIds = addShifts(plan, reading, duties);
  const rows = addPeople(plan, reading);
  const idOf = (name: string): string => plan.employees[rows.get(name) ?? 0].id;
  const absent = entries.flatMap((entry) => {
    const meaning = meaningOf(entry);
    return meaning?.kind === 'absence' ? { ...entry, employee: idOf(entry.name), kind: meaning.absence } : [];
  });
  const spoken = spokenDays(reading, rows, first, last);
  const whole = absent.filter(({ half }) => half === undefined);
  const worked = use === 'absences' ? [] : duties.map(({ name, date }) => dayKey(idOf(name), date));
  editAbsentDays(plan, whole, cancelledDays(plan, reading, spoken, whole, new Set(worked)));
  approve(
    plan,
    whole.filter((day) => day.isApproved ?? saysApproved(reading.words.get(day.word)?.explanation?.text)),
  );
  for (const day of absent.filter(({ half }) => half !== undefined)) {
    const duty = duties.find(({ name, date }) => name === day.name && date === day.date);
    addHalfDay(
      plan,
      day,
      day.half === 0,
      plan.shifts.find(({ id }) => id === shiftIds.get(duty?.word ?? '')?.[0]),
    );
  }
  if (use !== 'history')
    addTasks(
      plan,
      entries.flatMap(({ name, date, task }) =>
        task ? { employee: idOf(name), date, text: task.slice(0, 2000) } : [],
      ),
    );

  const days = daysBetween(first, last) + 1;
  const alphabet = new Alphabet(plan.shifts);
  const dayOf = remembering((date) => daysBetween(first, date));
  const write = (cells: Uint8Array | Int16Array): void => {
    const named = new Set([...shiftIds.values()].flat());
    const reducedTo = (stays: (shift: Shift) => boolean): number[] =>
      alphabet.members.map((_, duty) => {
        const [first, second] = alphabet.shiftsOf(duty).filter((shift) => !named.has(shift.id) && stays(shift));
        return alphabet.fromIds(first?.id, second?.id);
      });
    // Many centres keep on-call on a sheet of its own.
    const [inOwnCell, elsewhere] = [reducedTo(isOnCall), reducedTo(() => true)];
    // A calendar of leave says nothing of anyone's duties, and a table of shifts nothing of other shifts.
    for (const [row, own] of duties.length > 0 || entries.length === 0 ? spoken : [])
      for (const [date, isWhole] of own) {
        const cell = row * days + dayOf(date);
        cells[cell] = (isWhole ? inOwnCell : elsewhere)[cells[cell]] ?? OFF;
      }
    for (const { name, date, word } of duties) {
      const cell = (rows.get(name) ?? 0) * days + dayOf(date);
      cells[cell] = together(alphabet, cells[cell], alphabet.fromIds(...(shiftIds.get(word) ?? [])));
    }
  };
  if (use === 'history') {
    const cells = layStretches(plan, plan.history, first, days);
    write(cells);
    plan.history = toStretches(plan, cells, first);
  }
  if (use === 'history' || use === 'absences') return { plan: parsePlan(plan), ...counts };
  const grid = alignRoster(plan, roster ? toLines(original, roster) : { roster: {} }, original.start);
  write(grid);
  adoptCover(plan, grid, plan.shifts.slice(original.shifts.length), reading.dates);
  return { plan: parsePlan(plan), grid, ...counts };
}

/** By word, the ids of its shifts. */
function addShifts(plan: Plan, { words, doubles }: Reading, duties: Entry[]): Map<string, [string, string?]> {
  const ids = new Map<string, [string, string?]>();
  const inUse = new Set(duties.map(({ word }) => word));
  for (const [key, { text, meaning }] of [...words].filter(([one]) => inUse.has(one))) {
    if (meaning.kind === 'shift') ids.set(key, [meaning.id, meaning.second]);
    if (meaning.kind !== 'new') continue;
    if (plan.shiftTypes.length === 0) plan.shiftTypes.push({ id: 'OPS', name: t('system.operations') });
    const id = freeCode(plan, text.replace(COLOUR, ''), meaning.hours, (code) => code !== text && words.has(code));
    const name =
      text === id || readShiftHours(text) ? meaning.name : (nameIn(text) ?? nameIn(withoutHours(text)) ?? text);
    const cover = { weekday: 0, weekend: 0, holiday: 0 };
    plan.shifts.push({
      id,
      type: plan.shiftTypes[0].id,
      hours: meaning.hours,
      cover,
      ...(name && { name: name.slice(0, 200) }),
      ...(meaning.isOnCall && { creditedHours: 0 }),
    });
    ids.set(key, [id]);
  }
  for (const { words: pair, kept } of doubles.values()) {
    const [one, other] = pair.map((word) => plan.shifts.find(({ id }) => id === ids.get(word)?.[0]));
    if (kept === BOTH && one && other && !isAlongside(one, other)) one.alongside = [...(one.alongside ?? []), other.id];
  }
  return ids;
}

/** `Früh 2` becomes F2, and hours their first hour. */
function freeCode({ shifts }: Plan, text: string, hours: string, isReserved: (code: string) => boolean): string {
  const name = nameIn(text) ?? '';
  const short =
    text && text.length <= 4
      ? text
      : name
        ? `${[...name][0].toUpperCase()}${/\d{1,2}$/.exec(name)?.[0] ?? ''}`
        : hours.slice(0, 2);
  const longer = name ? [name.slice(0, 2), name.slice(0, 3)] : [`${short}-${hours.slice(6, 8)}`];
  const isFree = (code: string): boolean =>
    !isReserved(code) && shifts.every((shift) => codeOf(shift) !== code && shift.id !== code);
  return [short, ...longer, ...range(2, 9).map((number) => `${short}.${number}`)].find(isFree) ?? uniqueId('S');
}

/** By name, the row in the plan. */
function addPeople(plan: Plan, { names, dates, stays }: Reading): Map<string, number> {
  const rows = new Map<string, number>();
  const terms = teamTerms(plan);
  for (const [name, { who, group, figures }] of names) {
    if (who === NEW_PERSON)
      plan.employees.push({
        id: uniqueId('E'),
        name: name.slice(0, 200),
        fte: 1,
        licenses: plan.shiftTypes.map(({ id }) => id),
        ...terms,
        ...stays.get(name),
      });
    const row = who === NEW_PERSON ? plan.employees.length - 1 : plan.employees.findIndex(({ id }) => id === who);
    if (row < 0) continue;
    rows.set(name, row);
    const person = plan.employees[row];
    const { balance, percentage, weeklyHours, entitlement } = figures;
    // A balance in the middle of the plan is not the one that it starts with.
    if (balance && dates[0] === plan.start)
      person.carried = { ...person.carried, hours: Math.round(100 * balance) / 100 };
    if (who !== NEW_PERSON) continue;
    if (percentage && percentage <= 2) person.fte = percentage;
    if (weeklyHours) person.weeklyHours = Math.round((100 * weeklyHours) / person.fte) / 100;
    if (entitlement !== undefined) person.vacationDays = entitlement;
    if (group && !plan.groups.some((one) => one.name === group))
      plan.groups.push({ id: uniqueId('G'), name: group.slice(0, 200) });
    if (group) person.groups = plan.groups.filter((one) => one.name === group).map(({ id }) => id);
  }
  return rows;
}

function saysApproved(key = ''): boolean {
  return key !== '' && !isDeclined(key) && key.split(/[\s(),]+/).some(isApproved);
}

/** A task is kept as a note on its duty. */
function addTasks(plan: Plan, tasks: Note[]): void {
  const added = beyond(distinct(tasks), plan.notes);
  if (added.length > 0) plan.notes = [...(plan.notes ?? []), ...added];
}
