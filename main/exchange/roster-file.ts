import { z } from 'zod';
import type { Grid } from '../../shared/constraints/grid.ts';
import { cellTextsOf, together } from '../../shared/import/cells/pairs.ts';
import { meaningOfDuty, ownMarks } from '../../shared/import/cells/plan-words.ts';
import { faultIn, lookUp, type Sheet } from '../../shared/import/cells/sheet.ts';
import type { DateOrder } from '../../shared/import/cells/values.ts';
import { correctionsSchema, NEW_PERSON, type Corrections, type Meaning } from '../../shared/import/description.ts';
import { surveyOf } from '../../shared/import/detect/propose.ts';
import type { Doubt } from '../../shared/import/questions/doubt.ts';
import { readSurvey, type Reading } from '../../shared/import/reading.ts';
import { InputError, message, type Message } from '../../shared/messages/message.ts';
import { spellingsOf } from '../../shared/messages/translate.ts';
import { Alphabet } from '../../shared/plan/duties/alphabet.ts';
import type { PatternStarts } from '../../shared/plan/duties/patterns.ts';
import { linesShape, toGrid } from '../../shared/plan/duties/roster.ts';
import { parseWith } from '../../shared/plan/format/parse.ts';
import { ABSENCE_KINDS, planSchema, type Absence, type Plan } from '../../shared/plan/format/schema.ts';
import { datesOfAbsence } from '../../shared/plan/hours/absence-credit.ts';
import { codeOf, rowNames } from '../../shared/plan/names.ts';
import { addDays, datesBetween } from '../../shared/time/dates.ts';
import { ownGridMarks } from './own-grid.ts';
import { isWorkbook, readSheets } from './sheets.ts';
import { decodeText, parseJson } from './text.ts';

export interface RosterOptions {
  /** People whom the roster lacks have no duties. Otherwise they are faults. */
  allowGaps?: true | 'dates too';
  dates?: DateOrder;
  /** What is known of the file beforehand. */
  said?: Partial<Corrections>;
}

function jsonIn(bytes: Uint8Array): unknown {
  const text = isWorkbook(bytes) ? 'no' : decodeText(bytes);
  return /^\s*([{[]|$)/.test(text) ? parseJson(text) : undefined;
}

/** Reads a result file, a workbook or a CSV grid. Nobody is there to ask, so whatever is unclear is a fault. */
export async function readRoster(plan: Plan, bytes: Uint8Array, options: RosterOptions = {}): Promise<Grid> {
  const json = jsonIn(bytes);
  if (json === undefined) return rosterIn(plan, await readSheets(bytes), options);
  const { roster, secondLine } = parseWith(z.object(linesShape), json);
  const free = datesBetween(plan.start, plan.end).map(() => null);
  const gaps = options.allowGaps && Object.fromEntries(plan.employees.map(({ id }) => [id, free]));
  return toGrid(plan, { roster: { ...gaps, ...roster }, secondLine });
}

/** Only a result file says which starts its roster was made for. */
export function readPatternStarts(bytes: Uint8Array): PatternStarts {
  return parseWith(z.object({ patternStarts: z.record(z.string(), z.int().min(0)).default({}) }), jsonIn(bytes) ?? {})
    .patternStarts;
}

/** A mended roster has lost the duties that absences took, so its result file says what those were. */
export function withCreditsFrom(plan: Plan, bytes: Uint8Array): Plan {
  const result = z
    .object({ changes: z.array(z.unknown()), absences: planSchema.shape.absences })
    .safeParse(jsonIn(bytes));
  if (!result.success) return plan;
  const isOfPlan = ({ shift }: Absence): boolean => !shift || plan.shifts.some(({ id }) => id === shift);
  const absences = plan.absences.flatMap((absence) => {
    const { employee, kind, hours } = absence;
    const own = result.data.absences.filter(
      (part) => part.employee === employee && part.kind === kind && part.hours === hours && isOfPlan(part),
    );
    const days = datesOfAbsence(absence).map((date) => {
      // Hours after midnight have gone to the day on which their duty began.
      const eve = addDays(date, -1);
      const early = own.find((part) => part.shift && part.from === eve && !datesOfAbsence(absence).includes(eve));
      const part = own.find((one) => datesOfAbsence(one, date, date).length > 0) ?? early;
      const { creditedHours = part?.creditedHours, shift = part?.shift, handsOver = part?.handsOver } = absence;
      const on = part && part === early ? eve : date;
      return { ...absence, from: on, to: on, weekdays: undefined, creditedHours, shift, handsOver };
    });
    const differs = (field: keyof Absence): boolean => days.some((day) => day[field] !== absence[field]);
    if (differs('creditedHours') || differs('shift')) return days;
    if (!differs('handsOver')) return absence;
    return days.every(({ handsOver }) => handsOver) ? { ...absence, handsOver: true } : days;
  });
  return { ...plan, absences };
}

/** Without a row of dates, a name followed by exactly one cell for each day can still mean only one thing. */
function withAssumedDates(plan: Plan, sheet: Sheet): Sheet {
  const header = ['', ...datesBetween(plan.start, plan.end)];
  const rows = sheet.rows.filter((cells) => cells.some(Boolean) && !cells[0].startsWith('#'));
  return rows.length > 0 && rows.every((cells) => cells.length === header.length)
    ? { ...sheet, rows: [header, ...sheet.rows] }
    : sheet;
}

export function rosterIn(plan: Plan, all: Sheet[], options: RosterOptions): Grid {
  const own = all.filter(({ name }) => lookUp(name, [...new Set(spellingsOf('sheet.roster'))]) >= 0);
  return gridOfReading(plan, checkedReading(plan, own.length === 1 ? own : all, options));
}

/** Of a checked reading, in which every duty is the plan's. */
export function gridOfReading(plan: Plan, { entries, words, names }: Reading): Grid {
  const [alphabet, dates] = [new Alphabet(plan.shifts), datesBetween(plan.start, plan.end)];
  const [rows, days] = [plan.employees.map(({ id }) => id), dates].map(
    (keys) => new Map(keys.map((key, at) => [key, at])),
  );
  const grid = new Uint8Array(rows.size * days.size);
  for (const { name, date, word } of entries) {
    const [meaning, row, day] = [words.get(word)?.meaning, rows.get(names.get(name)?.who ?? ''), days.get(date)];
    if (meaning?.kind !== 'shift' || row === undefined || day === undefined) continue;
    const cell = row * days.size + day;
    grid[cell] = together(alphabet, grid[cell], alphabet.fromIds(meaning.id, meaning.second));
  }
  return grid;
}

/** What the plan's own codes and marks mean, whatever a legend says, and in either case where that is clear. */
function ownWords(plan: Plan): Corrections['codes'] {
  const [codes, texts, alphabet] = [plan.shifts.map(codeOf), cellTextsOf(plan.shifts), new Alphabet(plan.shifts)];
  const marks = [
    ...ABSENCE_KINDS.flatMap((kind) => spellingsOf(`absenceMark.${kind}`).map((mark) => [mark, kind] as const)),
    ...ownMarks(plan),
  ];
  return [
    ...spellingsOf('handout.absentMark').map((mark): [string, Meaning] => [mark, { kind: 'off' }]),
    ...marks.map(([mark, absence]): [string, Meaning] => [mark, { kind: 'absence', absence }]),
    ...codes
      .map((code) => code.toLowerCase())
      .filter((code) => lookUp(code, codes) >= 0 && !marks.some(([mark]) => mark === code))
      .map((code): [string, Meaning] => [code, { kind: 'shift', id: plan.shifts[lookUp(code, codes)].id }]),
    ...texts.slice(1).map((text, index): [string, Meaning] => [text, meaningOfDuty(alphabet, index + 1)]),
  ];
}

/** A filter hides rows that still count, and colours only repeat the codes. */
const plainly = (sheet: Sheet): Sheet => ({ ...sheet, hiddenLines: undefined, fills: undefined });

/** Nobody is there to answer, so each doubt is a fault. Titles and totals may be out of date, since the plan says which days are meant. */
export function checkedReading(plan: Plan, sheets: Sheet[], { allowGaps, dates: order, said }: RosterOptions): Reading {
  const read = (own: Sheet[]): Reading =>
    readSurvey(
      surveyOf(own.map(plainly), plan, '', own.length === 1 ? ownGridMarks(plan, own[0]) : undefined),
      correctionsSchema.parse({ order, ...said, codes: [...(said?.codes ?? []), ...ownWords(plan)] }),
      false,
    );
  const plain = read(sheets);
  const reading = plain.dates.length > 0 ? plain : read(sheets.map((sheet) => withAssumedDates(plan, sheet)));
  if (reading.dates.length === 0) throw new InputError(message('fault.noDates'));
  const placeOf = (sheet: number, cell: number): string => reading.canvases[sheet].table.placeOf(cell);
  const choices = cellTextsOf(plan.shifts).slice(1).join(', ');
  const faultsFor = (question: Doubt): Message[] => {
    const word = question.about === 'word' ? reading.words.get(question.key) : undefined;
    if (question.about === 'order') return [message('fault.dateOrderFlag', question.text.params)];
    if (word && question.text.key !== 'fault.inCell')
      return word.entries.map(({ sheet, cells }) =>
        faultIn(placeOf(sheet, cells[0]), word.text, message('fix.gridShift', { choices })),
      );
    if (question.about === 'cells')
      return question.lines.map(([{ sheet, row, column }], _, { length }) => {
        const { table } = reading.canvases[sheet];
        const cell = row * table.width + column;
        return length > 1
          ? message(question.text.key, { cell: placeOf(sheet, cell), value: table.texts[cell].slice(0, 60), count: 1 })
          : question.text;
      });
    return ['layout', 'block', 'person', 'stays', 'title', 'totals'].includes(question.about) ? [] : [question.text];
  };
  // A list leaves out whoever has no duty, and the days on which nobody has.
  const isGrid = reading.blocks.some((block) => block.used && block.isGrid);
  const [ids, dates] = [new Set([...reading.names.values()].map(({ who }) => who)), new Set(reading.dates)];
  const faults = [
    ...reading.doubts.flatMap(faultsFor),
    ...[...reading.names]
      .filter(([, { who, certainty }]) => who === NEW_PERSON || certainty === 'open')
      .map(([name, { sheet, cell }]) => faultIn(placeOf(sheet, cell), name, message('fix.gridPerson'))),
    ...(allowGaps === 'dates too' || !isGrid
      ? []
      : datesBetween(plan.start, plan.end)
          .filter((date) => !dates.has(date))
          .map((date) => message('fault.gridDate', { date: { date } }))),
    ...(allowGaps || !reading.layout.endsWith('person')
      ? []
      : rowNames(plan.employees)
          .filter((_, row) => !ids.has(plan.employees[row].id))
          .map((name) => message('fault.gridNoRow', { name }))),
  ];
  if (faults.length > 0) throw new InputError(faults);
  return reading;
}
