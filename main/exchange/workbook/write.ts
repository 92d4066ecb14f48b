import type { Grid } from '../../../shared/constraints/grid.ts';
import { isHard } from '../../../shared/constraints/score.ts';
import { say, t } from '../../../shared/messages/translate.ts';
import { toLines } from '../../../shared/plan/duties/roster.ts';
import { absenceMark } from '../../../shared/plan/hours/absence-kinds.ts';
import { staffingOf } from '../../../shared/report/figures/staffing.ts';
import { describeBreach } from '../../../shared/report/verdict/breaches.ts';
import { headlineOf, inOneLine } from '../../../shared/report/verdict/headline.ts';
import { isGreen, verdictOf } from '../../../shared/report/verdict/verdict.ts';
import type { CompiledPlan } from '../../../shared/rules/compile.ts';
import { isLaw, setsIn } from '../../../shared/rules/sets/sets.ts';
import { DUTY_HEADINGS, dutyRows } from '../duties.ts';
import { bytesOf, newWorkbook, type Workbook } from './excel.ts';
import { addExportedState } from './exported-state.ts';
import { addPlanSheets } from './plan-sheets.ts';
import { addMonthSheets, addRosterSheet, marksShown } from './roster-sheet.ts';
import { addStatisticsSheet } from './statistics-sheet.ts';
import { addHeadings, asText, font, LANDSCAPE, put, putTitle } from './style.ts';

const MOST_PROBLEMS = 1000;

/** The Watchbill workbook: the roster and its views, and then the whole plan. Without a roster, only the plan. */
export async function writeWorkbook(problem: CompiledPlan, grid?: Grid): Promise<Buffer> {
  const book = await newWorkbook();
  if (grid) {
    const verdict = verdictOf(problem, grid);
    const scored = verdict.score;
    addRosterSheet(book, problem, grid, staffingOf(problem, grid, scored));
    addStatisticsSheet(book, problem, grid);
    const problems = scored.breaches.filter(isHard).slice(0, MOST_PROBLEMS);
    if (problems.length > 0 || (setsIn(problem.context.plan).some(isLaw) && !isGreen(verdict))) {
      const sheet = book.addWorksheet(t('sheet.problems'), { pageSetup: LANDSCAPE });
      putTitle(sheet, t('sheet.problems'));
      sheet.getColumn(1).width = 140;
      put(sheet, 2, 1, inOneLine(headlineOf(verdict)), { font: font({ bold: true }) });
      problems.forEach((breach, i) => put(sheet, i + 3, 1, say(describeBreach(problem, grid, breach))));
    }
    addMonthSheets(book, problem, grid);
    addDutySheet(book, problem, grid);
  }
  const { plan } = problem.context;
  addPlanSheets(book, plan);
  const marks = marksShown(plan).map((kind): [string, string] => [kind, kind && absenceMark(plan, kind)]);
  addExportedState(book, { plan, draft: grid && { start: plan.start, ...toLines(plan, grid) }, marks });
  book.subject = t('export.confidential');
  for (const sheet of book.worksheets.filter(({ name }) => !/^\d{4}-\d\d$/.test(name)))
    sheet.headerFooter = { oddHeader: `&C&B${t('export.confidential')}` };
  return bytesOf(book);
}

/** Only what may hang on the wall: no reason for an absence, and nothing of the plan behind the roster. */
export async function writeWallCopy(problem: CompiledPlan, grid: Grid, state?: string): Promise<Buffer> {
  const book = await newWorkbook();
  addMonthSheets(book, problem, grid, state);
  return bytesOf(book);
}

function addDutySheet(book: Workbook, { context }: CompiledPlan, grid: Grid): void {
  const sheet = book.addWorksheet(t('book.dutyList'), {
    views: [{ state: 'frozen', ySplit: 1 }],
    pageSetup: { ...LANDSCAPE, orientation: 'portrait', printTitlesRow: '1:1' },
  });
  addHeadings(
    sheet,
    DUTY_HEADINGS.map((key, i) => ({
      title: t(key),
      width: [12, 24, 8, 20, 14, 12][i],
      format: i === 0 ? 'dd.mm.yyyy' : undefined,
    })),
  );
  for (const [date, ...rest] of dutyRows(context, grid))
    sheet.addRow([new Date(date), ...rest.map((value) => (typeof value === 'string' ? asText(value) : value))]);
}
