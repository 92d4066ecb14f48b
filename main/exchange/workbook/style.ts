import type { Borders, Cell, DataValidation, Fill, PageSetup, Worksheet } from './excel.ts';

export const SHADED = '#eceff3';
export const MUTED = '#596273';

export function color(hex: string): { argb: string } {
  return { argb: `FF${hex.slice(1).toUpperCase()}` };
}

export function solid(hex: string): Fill {
  return { type: 'pattern', pattern: 'solid', fgColor: color(hex) };
}

export function font(extra: Partial<Cell['font']> = {}): Partial<Cell['font']> {
  return { name: 'Calibri', size: 10, ...extra };
}

const line = { style: 'thin', color: color('#d3d8e0') } as const;
export const BOX: Partial<Borders> = { top: line, bottom: line, left: line, right: line };
export const CENTRED = { horizontal: 'center', vertical: 'middle' } as const;

export const LANDSCAPE: Partial<PageSetup> = {
  paperSize: 9,
  orientation: 'landscape',
  fitToPage: true,
  fitToWidth: 1,
  fitToHeight: 0,
  margins: { left: 0.4, right: 0.4, top: 0.5, bottom: 0.5, header: 0.3, footer: 0.3 },
};

/** A string is always stored as text, so a name such as `=1+1` never becomes a formula. */
export function put(
  sheet: Worksheet,
  row: number,
  column: number,
  value: string | number | Date | null,
  style: Partial<Cell['style']> = {},
): void {
  const cell = sheet.getCell(row, column);
  cell.value = typeof value === 'string' ? asText(value) : value;
  cell.style = style.font ? style : { font: font(), ...style };
}

/** The file format reads `_x0041_` as an A, and cannot hold most control characters, or U+FFFF, in any other way. */
export function asText(text: string): string {
  // The reader turns each CR LF into LF, so a CR that belongs to the text is doubled.
  return text
    .replaceAll('\r\n', '\r\r\n')
    .replace(
      /_(?=x[\da-f]{4}_)|[^\P{Cc}\n\t]|[\ufffe\uffff\p{Cs}]/giu,
      (character) => `_x${character.charCodeAt(0).toString(16).padStart(4, '0').toUpperCase()}_`,
    );
}

/** The first row of a list, with filters. */
export function addHeadings(sheet: Worksheet, columns: { title: string; width: number; format?: string }[]): void {
  sheet.columns = columns.map(({ width, format }) => ({ width, style: { numFmt: format } }));
  const style = {
    font: font({ bold: true }),
    fill: solid(SHADED),
    border: BOX,
    alignment: { wrapText: true, vertical: 'top' as const },
  };
  columns.forEach(({ title }, i) => put(sheet, 1, i + 1, title, style));
  sheet.getRow(1).height = 44;
  sheet.autoFilter = { from: { row: 1, column: 1 }, to: { row: 1, column: columns.length } };
}

/** A drop-down for a range. One that is not `strict` lets people type what its list lacks. */
export function offerChoices(sheet: Worksheet, cells: string, formula: string, strict = false): void {
  // The library's types leave out its way of giving one rule to a whole range.
  const { dataValidations } = sheet as unknown as {
    dataValidations: { add(cells: string, rule: DataValidation): void };
  };
  dataValidations.add(cells, { type: 'list', allowBlank: true, formulae: [formula], showErrorMessage: strict });
}

export function putTitle(sheet: Worksheet, title: string): void {
  put(sheet, 1, 1, title, { font: font({ size: 14, bold: true }) });
  sheet.getRow(1).height = 24;
}

export function widthFor(texts: string[]): number {
  return Math.min(40, Math.max(14, ...texts.map((text) => text.length + 2)));
}
