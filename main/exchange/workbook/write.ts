import type { CompiledPlan } from '../../../shared/compile.ts';
import { isHard, score } from '../../../shared/constraints/score.ts';
import { say, t } from '../../../shared/messages/translate.ts';
import type { Grid } from '../../../shared/plan/roster.ts';
import { describeBreach } from '../../../shared/report/breaches.ts';
import { addRosterSheet } from './roster-sheet.ts';
import { addStatisticsSheet } from './statistics-sheet.ts';
import { LANDSCAPE, put, putTitle } from './style.ts';

export async function writeWorkbook(problem: CompiledPlan, grid: Grid): Promise<Buffer> {
  // Loaded on demand, since it takes longer than a small plan's whole solve.
  const { default: ExcelJS } = await import('exceljs');
  const book = new ExcelJS.Workbook();
  book.creator = 'Watchbill';
  addRosterSheet(book, problem, grid);
  addStatisticsSheet(book, problem, grid);
  const problems = score(problem, grid).breaches.filter(isHard);
  if (problems.length > 0) {
    const sheet = book.addWorksheet(t('sheet.problems'), { pageSetup: LANDSCAPE });
    putTitle(sheet, t('sheet.problems'));
    sheet.getColumn(1).width = 140;
    problems.forEach((breach, i) => put(sheet, i + 2, 1, say(describeBreach(problem, grid, breach))));
  }
  return Buffer.from(await book.xlsx.writeBuffer());
}
