import type { Grid } from '../../shared/constraints/grid.ts';
import { formatDates, t } from '../../shared/messages/translate.ts';
import { rowNames } from '../../shared/plan/names.ts';
import { nightWorkOf } from '../../shared/report/hours/night-work.ts';
import {
  FINDING_COLUMNS,
  forInspector,
  breachesForInspector,
  reportedRules,
} from '../../shared/report/verdict/compliance-report.ts';
import { inOneLine, reportHeadlineOf } from '../../shared/report/verdict/headline.ts';
import { remarksOf } from '../../shared/report/verdict/remarks.ts';
import { verdictOf } from '../../shared/report/verdict/verdict.ts';
import type { CompiledPlan } from '../../shared/rules/compile.ts';
import { addHeadings, asText, font, LANDSCAPE, put, putTitle } from './workbook/style.ts';
import { bytesOf, newWorkbook } from './workbook/excel.ts';

const WIDTHS = {
  'book.article': 20,
  'compliance.rule': 60,
  'book.person': 22,
  'report.verdict': 16,
  'report.limit': 26,
  'report.worst': 20,
  'report.when': 26,
  'report.spare': 24,
  'report.outlook': 50,
  'report.reading': 60,
};

/** A row for each article and person, the verdict with each breach, and a sheet of what the report rests on. */
export async function writeComplianceReport(problem: CompiledPlan, grid: Grid): Promise<Buffer> {
  const { plan } = problem.context;
  const verdict = verdictOf(problem, grid);
  const names = rowNames(plan.employees);
  const book = await newWorkbook();
  const sheet = book.addWorksheet(t('screen.compliance'), {
    views: [{ state: 'frozen', ySplit: 1 }],
    pageSetup: { ...LANDSCAPE, printTitlesRow: '1:1' },
  });
  addHeadings(
    sheet,
    Object.entries(WIDTHS).map(([key, width]) => ({ title: t(key as keyof typeof WIDTHS), width })),
  );
  const alignment = { wrapText: true, vertical: 'top' } as const;
  let row = 2;
  for (const { article, sentence, reading, findings } of forInspector(plan, reportedRules(verdict))) {
    for (const finding of findings) {
      const texts = [
        article,
        sentence,
        names[finding.employee],
        t(`verdict.${finding.verdict}`),
        ...FINDING_COLUMNS.map((column) => finding[column]),
        finding.outlook,
        reading,
      ];
      texts.forEach((text, column) =>
        put(sheet, row, column + 1, text, { alignment, font: font({ bold: finding.verdict !== 'kept' }) }),
      );
      row++;
    }
  }
  const summary = book.addWorksheet(t('report.verdict'), { pageSetup: LANDSCAPE });
  summary.getColumn(1).width = 140;
  putTitle(summary, inOneLine(reportHeadlineOf(verdict)));
  for (const [i, text] of breachesForInspector(verdict).entries()) put(summary, i + 3, 1, text, { alignment });
  const nights = book.addWorksheet(t('compliance.nights'), { pageSetup: LANDSCAPE });
  addHeadings(
    nights,
    (['book.person', 'compliance.nights', 'compliance.nightHours'] as const).map((key) => ({
      title: t(key),
      width: 22,
    })),
  );
  for (const [employee, { days, hours }] of nightWorkOf(problem, grid).entries())
    nights.addRow([asText(names[employee]), days.length, hours]);
  const notes = book.addWorksheet(t('report.unchecked'), { pageSetup: LANDSCAPE });
  notes.getColumn(1).width = 140;
  putTitle(notes, `${plan.name}, ${formatDates(plan.start, plan.end)}`);
  for (const { title, texts } of remarksOf(verdict)) {
    put(notes, notes.rowCount + 2, 1, title, { font: font({ bold: true }) });
    for (const text of texts) put(notes, notes.rowCount + 1, 1, text, { alignment });
  }
  return bytesOf(book);
}
