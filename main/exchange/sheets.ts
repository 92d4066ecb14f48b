import Papa from 'papaparse';
import { InputError, message } from '../../shared/messages/message.ts';
import { addDays, isIsoDate, type IsoDate } from '../../shared/plan/dates.ts';

/** Cells as trimmed text, by row and column. A cell that the workbook marks as a date reads YYYY-MM-DD. */
export type Sheet = string[][];

export function isWorkbook(bytes: Uint8Array): boolean {
  return (bytes[0] === 0x50 && bytes[1] === 0x4b && bytes[2] === 3) || (bytes[0] === 0xd0 && bytes[1] === 0xcf);
}

export function tidy(text: string): string {
  return text.normalize().replace(/\s+/g, ' ').trim();
}

export function readCsv(text: string): Sheet {
  // Papa's own guess is thrown by title rows, so take the separator that yields the most cells.
  const readings = [',', ';', '\t', '|'].map(
    (delimiter) => Papa.parse<string[]>(text.replace(/\r\n?/g, '\n'), { delimiter }).data,
  );
  return readings.reduce((a, b) => (b.flat().length > a.flat().length ? b : a)).map((row) => row.map(tidy));
}

export async function readWorkbook(bytes: Uint8Array): Promise<Sheet[]> {
  const xlsx = await import('@e965/xlsx');
  const isDateFormat = (format: unknown): boolean =>
    Boolean((xlsx.SSF as { is_date(format: unknown): unknown }).is_date(format));
  try {
    const book = xlsx.read(bytes, { dense: true, cellNF: true, cellText: false });
    const epoch = book.Workbook?.WBProps?.date1904 ? '1904-01-01' : '1899-12-30';
    return book.SheetNames.map((name) =>
      Array.from(book.Sheets[name]['!data'] ?? [], (row = []) =>
        Array.from(row, (cell) => {
          if (typeof cell?.v === 'number' && cell.z && isDateFormat(cell.z)) return addDays(epoch, Math.floor(cell.v));
          return tidy(String(cell?.v ?? ''));
        }),
      ),
    );
  } catch (error) {
    throw new InputError(message('fault.workbook', { detail: error instanceof Error ? error.message : '' }));
  }
}

/** Only spellings that cannot be misread: 2027-12-31, 2027/12/31 and 31.12.2027. */
export function dateIn(text: string): IsoDate | undefined {
  const parts =
    /^(\d{4})[-/.](\d\d?)[-/.](\d\d?)(?:[T ]00:00.*)?$/.exec(text)?.slice(1) ??
    /^(\d\d?)\.(\d\d?)\.(\d{4})$/.exec(text)?.slice(1).reverse();
  const date = parts?.map((part) => part.padStart(2, '0')).join('-');
  return date && isIsoDate(date) ? date : undefined;
}

/** Row 0 and column 27 is AB1. */
export function cellName(row: number, column: number): string {
  let letters = '';
  for (let rest = column; rest >= 0; rest = Math.floor(rest / 26) - 1)
    letters = String.fromCharCode(65 + (rest % 26)) + letters;
  return `${letters}${row + 1}`;
}
