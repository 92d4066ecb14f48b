import type { CellObject, WorkSheet } from '@e965/xlsx';
import type { Sheet } from '../../shared/import/cells/sheet.ts';
import { EPOCH_1900 } from '../../shared/import/cells/values.ts';
import { InputError, message } from '../../shared/messages/message.ts';
import { spellingsOf } from '../../shared/messages/translate.ts';
import { addDays } from '../../shared/time/dates.ts';
import { readCsv } from './csv.ts';
import { readHtml } from './html-table.ts';
import { looksOf } from './looks.ts';
import { addOdsLooks } from './ods-looks.ts';
import { assertFewRepeats, prepared } from './prepare.ts';
import { CellBudget, filled, widthOf, type SparseRows } from './sparse-sheet.ts';
import { decodeText } from './text.ts';
import { STATE_SHEET } from './workbook/exported-state.ts';
import { isZip, unzip } from './zip.ts';

type Xlsx = typeof import('@e965/xlsx');

/** A merge of more cells is decoration, and its text stays in its first cell. */
const LARGEST_MERGE = 10_000;

function isBinaryWorkbook(bytes: Uint8Array): boolean {
  return isZip(bytes) || (bytes[0] === 0xd0 && bytes[1] === 0xcf);
}

/** The start of a file, good for finding ASCII in any encoding. */
function headOf(bytes: Uint8Array): string {
  return Buffer.from(bytes.subarray(0, 65_536))
    .toString('latin1')
    .replace(/^[\xef\xbb\xbf\xfe\xff]+/, '')
    .replaceAll('\0', '');
}

/** Many programs export a web page or Excel 2003's XML, and call it .xls. */
function isMarkup(bytes: Uint8Array): boolean {
  const head = headOf(bytes);
  return /^\s*</.test(head) && /<(\?xml|!doctype|html|style|table|(\w+:)?workbook)\b/i.test(head);
}

export function isWorkbook(bytes: Uint8Array): boolean {
  return isBinaryWorkbook(bytes) || isMarkup(bytes);
}

/** Any spreadsheet or delimited text, whatever its name says. */
export async function readSheets(bytes: Uint8Array): Promise<Sheet[]> {
  if (isBinaryWorkbook(bytes)) return readWorkbook(isZip(bytes) ? prepared(bytes) : bytes, true);
  if (isMarkup(bytes)) return readMarkup(bytes);
  const text = decodeText(bytes);
  if (text.trim() === '') throw new InputError(message('fault.empty'));
  if (/^MIME-Version:/i.test(text)) throw new InputError(message('fault.noTable'));
  if (text.slice(0, 4000).includes('\0') || text.startsWith('%PDF'))
    throw new InputError(message('fault.noSpreadsheet'));
  return [{ name: '', ...filled(readCsv(text)) }];
}

async function readMarkup(bytes: Uint8Array): Promise<Sheet[]> {
  const text = decodeText(bytes, /\b(?:charset|encoding)\s*=\s*["']?([\w-]+)/i.exec(headOf(bytes))?.[1]);
  if (/<(\w+:)?Worksheet\s[^<>]*Name=|<office:spreadsheet/.test(text)) {
    assertFewRepeats(text);
    // Without a declaration, the library would take it for a web page.
    return readWorkbook(Buffer.from(`<?xml version="1.0"?>${text.replace(/^\s*<\?xml\s[^<>]*>/, '')}`));
  }
  // Excel's own web pages keep their sheets in other files, and only a script here writes a table.
  if (!/<t[dh]\b/i.test(text) || /<frameset\b/i.test(text)) throw new InputError(message('fault.noTable'));
  return [{ name: '', ...filled(readHtml(text)) }];
}

/** Styles are not read from plain XML, where the library would then make a cell for each one that a merge covers. */
async function readWorkbook(bytes: Uint8Array, cellStyles = false): Promise<Sheet[]> {
  const xlsx = await import('@e965/xlsx');
  let book;
  try {
    const buffer = Buffer.from(bytes);
    book = xlsx.read(buffer, {
      ...(isZip(bytes) && { sheets: worthReading(xlsx.read(buffer, { bookSheets: true }).SheetNames) }),
      dense: true,
      cellNF: true,
      cellStyles,
      cellText: false,
      cellFormula: false,
      cellHTML: false,
    });
  } catch (error) {
    // The texts are worth having without their looks.
    if (cellStyles) return readWorkbook(bytes);
    throw new InputError(message('fault.workbook', { detail: error instanceof Error ? error.message : '' }));
  }
  const content = book.bookType === 'ods' && isZip(bytes) && unzip(bytes)['content.xml'];
  if (content) addOdsLooks(book, Buffer.from(content).toString());
  const epoch = book.Workbook?.WBProps?.date1904 ? '1904-01-01' : EPOCH_1900;
  const { Sheets, Workbook } = book;
  const budget = new CellBudget();
  return book.SheetNames.map((name, index) => {
    const content = filled(rowsOf(xlsx, Sheets[name], epoch), budget);
    return {
      name,
      ...content,
      ...looksOf(book, Sheets[name], content),
      epoch,
      hidden: !!Workbook?.Sheets?.[index]?.Hidden,
    };
  });
}

/** The list of duties is half of a Watchbill workbook, and says nothing that its roster and its exported state do not. */
function worthReading(names: string[]): string[] | undefined {
  const isOwn = names.includes(STATE_SHEET) && names.some((name) => spellingsOf('sheet.roster').includes(name));
  return isOwn ? names.filter((name) => !spellingsOf('book.dutyList').includes(name)) : undefined;
}

/** Only as far as cells have content, however many rows the sheet claims. */
function rowsOf(xlsx: Xlsx, sheet: WorkSheet | undefined, epoch: string): SparseRows {
  const rows: SparseRows = [];
  const dateFormats = new Map<unknown, boolean>();
  const isDate = (format: unknown): boolean =>
    dateFormats.get(format) ??
    !!dateFormats.set(format, Boolean((xlsx.SSF as { is_date(format: unknown): unknown }).is_date(format))).get(format);
  sheet?.['!data']?.forEach((cells, row) =>
    cells?.forEach((cell, column) => {
      const text = cell && cell.t !== 'z' ? textOf(cell, !!cell.z && isDate(cell.z), epoch) : '';
      if (text.trim() !== '') (rows[row] ??= [])[column] = text;
    }),
  );
  const [height, width, budget] = [rows.length + 3, widthOf(rows) + 31, new CellBudget()];
  for (const { s: first, e: last } of sheet?.['!merges'] ?? []) {
    const [text, bottom, right] = [rows[first.r]?.[first.c], Math.min(last.r, height), Math.min(last.c, width)];
    const area = (bottom - first.r + 1) * (right - first.c + 1);
    if (!text || area > LARGEST_MERGE) continue;
    budget.takeCells(area);
    for (let row = first.r; row <= bottom; row++) {
      for (let column = first.c; column <= right; column++) (rows[row] ??= [])[column] = text;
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
