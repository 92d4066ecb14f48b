import * as xlsx from '@e965/xlsx';
import ExcelJS from 'exceljs';
import { readSheets } from '../../main/exchange/sheets.ts';
import { emptyPlan } from '../../shared/editing/systems.ts';
import { applyReading } from '../../shared/import/apply.ts';
import { correctionsSchema } from '../../shared/import/description.ts';
import { surveyOf } from '../../shared/import/detect/propose.ts';
import { readSurvey } from '../../shared/import/reading.ts';
import { say } from '../../shared/messages/translate.ts';
import { Alphabet } from '../../shared/plan/duties/alphabet.ts';
import { nameOf } from '../../shared/plan/names.ts';
import { datesBetween, daysBetween } from '../../shared/time/dates.ts';

export const serial = (date, epoch = '1899-12-30') => ({ t: 'n', v: daysBetween(epoch, date), z: 'dd.mm.yyyy' });

/** A file from sheets of `{ rows, merges, claims }`. A merge is a range such as `A1:A2`, and `claims` a stated size. */
export function spreadsheet(sheets, bookType = 'xlsx', date1904 = false) {
  const book = xlsx.utils.book_new();
  book.Workbook = { WBProps: { date1904 } };
  for (const [name, { rows, merges = [], claims }] of Object.entries(sheets)) {
    const sheet = xlsx.utils.aoa_to_sheet(rows.map((cells) => cells.map((cell) => (cell === '' ? null : cell))));
    Object.assign(sheet, { '!merges': merges.map(xlsx.utils.decode_range), '!ref': claims ?? sheet['!ref'] });
    xlsx.utils.book_append_sheet(book, sheet, name);
  }
  return xlsx.write(book, { type: 'buffer', bookType });
}

/** The same, where a cell may also be `{ v, fill, strike, hides }`, which hides its `row` or `column`. */
export async function paintedSpreadsheet(sheets) {
  const book = new ExcelJS.Workbook();
  for (const [name, { rows, merges = [] }] of Object.entries(sheets)) {
    const sheet = book.addWorksheet(name);
    rows.forEach((cells, row) =>
      cells.forEach((given, column) => {
        const { v = '', z, fill, strike, hides } = typeof given === 'object' ? given : { v: given };
        const fgColor = typeof fill === 'string' ? { argb: `FF${fill}` } : fill;
        const style = {
          numFmt: z,
          font: { strike },
          ...(fill && { fill: { type: 'pattern', pattern: 'solid', fgColor } }),
        };
        Object.assign(sheet.getCell(row + 1, column + 1), { value: v === '' ? null : v, style });
        if (hides) (hides === 'row' ? sheet.getRow(row + 1) : sheet.getColumn(column + 1)).hidden = true;
      }),
    );
    for (const range of merges) sheet.mergeCells(range);
  }
  return Buffer.from(await book.xlsx.writeBuffer());
}

/** What the importer makes of a file as a new plan: a string of codes for each name, with `~` for an absence. */
export async function imported(bytes, corrections = {}) {
  const sheets = await readSheets(bytes);
  const empty = emptyPlan('', '2026-12-21', '2026-12-21');
  const reading = readSurvey(surveyOf(sheets, empty), correctionsSchema.parse(corrections), true);
  const notes = {
    reading,
    questions: reading.doubts.map(({ text }) => say(text)),
    skipped: reading.skipped.map(({ text }) => say(text)),
    evidence: reading.blocks.map(({ run }) => run.evidence),
  };
  if (reading.dates.length === 0) return notes;
  const { plan, grid } = applyReading(empty, undefined, reading, 'plan');
  const alphabet = new Alphabet(plan.shifts);
  const days = grid.length / plan.employees.length;
  const isAway = (id, day) =>
    plan.absences.some(
      ({ employee, from, to }) =>
        employee === id && daysBetween(plan.start, from) <= day && day <= daysBetween(plan.start, to),
    );
  const row = ({ id }, at) =>
    Array.from(grid.subarray(at * days, (at + 1) * days), (duty, day) =>
      duty ? alphabet.codeOf(duty) : isAway(id, day) ? '~' : '-',
    ).join('');
  return {
    ...notes,
    plan,
    grid,
    start: plan.start,
    rows: Object.fromEntries(plan.employees.map((person, at) => [nameOf(person), row(person, at)])),
  };
}

/** Each duty and day of absence of an import, as `Ada 2027-03-01 06:00-14:00`, in order. */
export function entriesOf({ plan, grid }, byName = false) {
  if (!plan) return [];
  const dates = datesBetween(plan.start, plan.end);
  const { members } = new Alphabet(plan.shifts);
  return plan.employees
    .flatMap((person, row) =>
      dates.flatMap((date, day) =>
        [
          ...members[grid[row * dates.length + day]].map(
            (member) => plan.shifts[member - 1][byName ? 'name' : 'hours'],
          ),
          ...plan.absences
            .filter(({ employee, from, to }) => employee === person.id && from <= date && date <= to)
            .map(({ kind }) => kind),
        ].map((what) => `${nameOf(person)} ${date} ${what}`),
      ),
    )
    .sort();
}

/** A file imported into a plan that is open. */
export async function importedInto(plan, bytes, use, corrections = {}, grid = undefined) {
  const reading = readSurvey(surveyOf(await readSheets(bytes), plan), correctionsSchema.parse(corrections), false);
  return { ...applyReading(plan, grid, reading, use), questions: reading.doubts.map(({ text }) => say(text)) };
}
