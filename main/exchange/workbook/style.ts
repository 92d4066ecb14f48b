import type { Borders, Cell, Fill, PageSetup, Worksheet } from 'exceljs';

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
  cell.value = value;
  cell.style = { font: font(), ...style };
}

export function putTitle(sheet: Worksheet, title: string): void {
  put(sheet, 1, 1, title, { font: font({ size: 14, bold: true }) });
  sheet.getRow(1).height = 24;
}

export function widthFor(texts: string[]): number {
  return Math.min(40, Math.max(14, ...texts.map((text) => text.length + 2)));
}
