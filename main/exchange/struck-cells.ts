import type { WorkBook } from '@e965/xlsx';
import type { Sheet } from '../../shared/import/cells/sheet.ts';

/** The library that reads the cells lists a workbook's fonts, but not which cell has which. */
type WithFonts = WorkBook & { Styles?: { Fonts?: { strike?: number }[] } };

/** Notes the cells that are struck through. A second reading takes time, so it is made only if some font is. */
export async function withStruckCells(sheets: Sheet[], { Styles }: WithFonts, bytes: Uint8Array): Promise<Sheet[]> {
  if (!Styles?.Fonts?.some(({ strike }) => strike)) return sheets;
  const { default: ExcelJS } = await import('exceljs');
  const book = await new ExcelJS.Workbook().xlsx
    .load(Uint8Array.from(bytes).buffer, {
      ignoreNodes: ['dataValidations', 'conditionalFormatting', 'mergeCells', 'drawing'],
    })
    // It reads fewer kinds of workbook, and the texts are worth having without their fonts.
    .catch(() => undefined);
  return sheets.map((sheet) => {
    const { rows, origins } = sheet;
    const own = book?.getWorksheet(sheet.name);
    const struck = rows.flatMap((cells, row) =>
      cells.flatMap((text, column): [number, number][] => {
        const cell = text && own?.findCell((origins?.rows[row] ?? row) + 1, (origins?.columns[column] ?? column) + 1);
        return cell && (cell.style.font?.strike ?? false) ? [[row, column]] : [];
      }),
    );
    return { ...sheet, struck };
  });
}
