import type { Workbook } from 'exceljs';

// The one way to exceljs, which only writes. It hangs on some workbooks that people have, so `sheets.ts` reads theirs.
export type { Borders, Cell, DataValidation, Fill, PageSetup, Workbook, Worksheet } from 'exceljs';

export async function newWorkbook(): Promise<Workbook> {
  // Loaded on demand, since it takes longer than a small plan's whole solve.
  const { default: ExcelJS } = await import('exceljs');
  // Each sheet's view points at this one, which the library does not write by itself.
  const view = { x: 0, y: 0, width: 24_000, height: 14_000, firstSheet: 0, activeTab: 0, visibility: 'visible' };
  return Object.assign(new ExcelJS.Workbook(), { creator: 'Watchbill', views: [view] });
}

export async function bytesOf(book: Workbook): Promise<Buffer> {
  return Buffer.from(await book.xlsx.writeBuffer());
}
