import type { CellObject, WorkSheet } from '@e965/xlsx';
import Papa from 'papaparse';
import type { Sheet } from '../../shared/import/sheet.ts';
import { EPOCH_1900 } from '../../shared/import/values.ts';
import { InputError, message } from '../../shared/messages/message.ts';
import { addDays } from '../../shared/plan/dates.ts';
import { decodeText } from './text.ts';
import { isZip, MOST_CELLS, tooManyCells, unzip } from './zip.ts';

type Xlsx = typeof import('@e965/xlsx');

export function isWorkbook(bytes: Uint8Array): boolean {
  return isZip(bytes) || (bytes[0] === 0xd0 && bytes[1] === 0xcf);
}

/** Any spreadsheet or delimited text, whatever its name says. */
export async function readSheets(bytes: Uint8Array): Promise<Sheet[]> {
  if (isWorkbook(bytes)) return readWorkbook(bytes);
  const text = decodeText(bytes);
  if (text.trim() === '') throw new InputError(message('fault.empty'));
  if (text.slice(0, 4000).includes('\0') || text.startsWith('%PDF'))
    throw new InputError(message('fault.noSpreadsheet'));
  return [{ name: '', rows: readCsv(text) }];
}

export function readCsv(whole: string): string[][] {
  const [hint = '', named] = /^sep=(.)\r?\n/i.exec(whole) ?? [];
  const text = whole.slice(hint.length).replace(/\r\n?/g, '\n').replace('\x1a', '');
  // Papa's own guess is thrown by title rows and decimal commas, so take the separator that most rows agree on.
  const merit = (delimiter: string): number => {
    const widths = Papa.parse<string[]>(text, { delimiter, preview: 200 })
      .data.map((row) => row.length)
      .filter((width) => width > 1);
    return Math.max(
      0,
      ...[...Map.groupBy(widths, (width) => width)].map(([width, rows]) => rows.length * (1 + Math.log(width) / 4)),
    );
  };
  const delimiter = named ?? ['\t', ';', ',', '|'].reduce((a, b) => (merit(b) > merit(a) ? b : a));
  if (text.split(delimiter, MOST_CELLS + 1).length > MOST_CELLS) throw tooManyCells();
  return Papa.parse<string[]>(text, { delimiter }).data;
}

async function readWorkbook(bytes: Uint8Array): Promise<Sheet[]> {
  if (isZip(bytes)) unzip(bytes);
  const xlsx = await import('@e965/xlsx');
  let book;
  try {
    book = xlsx.read(bytes, { dense: true, cellNF: true, cellText: false, cellFormula: false, cellHTML: false });
  } catch (error) {
    throw new InputError(message('fault.workbook', { detail: error instanceof Error ? error.message : '' }));
  }
  const epoch = book.Workbook?.WBProps?.date1904 ? '1904-01-01' : EPOCH_1900;
  const { Sheets, Workbook } = book;
  let room = MOST_CELLS;
  return book.SheetNames.map((name, index) => {
    const rows = rowsOf(xlsx, Sheets[name], epoch);
    if ((room -= rows.length * rows.reduce((most, row) => Math.max(most, row.length), 0)) < 0) throw tooManyCells();
    return {
      name,
      rows: Array.from(rows, (row: string[] = []) => Array.from(row, (cell = '') => cell)),
      epoch,
      hidden: !!Workbook?.Sheets?.[index]?.Hidden,
    };
  });
}

/** Only as far as cells have content, however many rows the sheet claims. The arrays have holes. */
function rowsOf(xlsx: Xlsx, sheet: WorkSheet | undefined, epoch: string): string[][] {
  const rows: string[][] = [];
  const dateFormats = new Map<unknown, boolean>();
  const isDate = (format: unknown): boolean =>
    dateFormats.get(format) ??
    !!dateFormats.set(format, Boolean((xlsx.SSF as { is_date(format: unknown): unknown }).is_date(format))).get(format);
  sheet?.['!data']?.forEach((cells, row) =>
    cells?.forEach((cell, column) => {
      const text = cell ? textOf(cell, !!cell.z && isDate(cell.z), epoch) : '';
      if (text !== '') (rows[row] ??= [])[column] = text;
    }),
  );
  const [height, width] = [rows.length + 3, rows.reduce((most, row) => Math.max(most, row.length), 0) + 31];
  for (const { s: first, e: last } of height * width <= MOST_CELLS ? (sheet?.['!merges'] ?? []) : []) {
    const text = rows[first.r]?.[first.c];
    for (let row = first.r; text && row <= Math.min(last.r, height); row++) {
      for (let column = first.c; column <= Math.min(last.c, width); column++) (rows[row] ??= [])[column] = text;
    }
  }
  return rows;
}

function textOf({ t: type, v: value, z: format }: CellObject, isDate: boolean, epoch: string): string {
  if (type === 'e') return '#ERROR';
  if (typeof value !== 'number') return String(value ?? '');
  if (String(format).includes('%')) return `${Number((value * 100).toPrecision(15))}%`;
  // A day number that is only formatted as a date is no day of January 1900.
  if (!isDate || value < 0 || value > 100_000 || (value >= 1 && value < 367 && !/[hs]/i.test(String(format))))
    return String(value);
  if (value >= 367) return addDays(epoch, Math.floor(value + 1e-6));
  const minutes = Math.round(value * 24 * 60);
  return `${String(Math.floor(minutes / 60)).padStart(2, '0')}:${String(minutes % 60).padStart(2, '0')}`;
}
