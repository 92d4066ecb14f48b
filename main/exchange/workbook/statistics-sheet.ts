import { LOADS } from '../../../shared/constraints/forms.ts';
import type { Grid } from '../../../shared/constraints/grid.ts';
import { t } from '../../../shared/messages/translate.ts';
import { pooledDesks } from '../../../shared/plan/desks.ts';
import { nameOf, rowNames } from '../../../shared/plan/names.ts';
import { loadsOf } from '../../../shared/report/figures/loads.ts';
import { statisticsOf, type EmployeeStatistics } from '../../../shared/report/figures/statistics.ts';
import type { CompiledPlan } from '../../../shared/rules/compile.ts';
import type { Workbook } from './excel.ts';
import { BOX, CENTRED, font, LANDSCAPE, put, putTitle, SHADED, solid, widthFor } from './style.ts';

const HEADER_ROW = 2;

interface Column {
  title: string;
  format: string;
  value(statistics: EmployeeStatistics, employee: number): number | null;
}

export function addStatisticsSheet(book: Workbook, problem: CompiledPlan, grid: Grid): void {
  const { plan } = problem.context;
  const sheet = book.addWorksheet(t('sheet.statistics'), {
    views: [{ state: 'frozen', xSplit: 1, ySplit: HEADER_ROW, showGridLines: false }],
    pageSetup: LANDSCAPE,
  });
  const loads = (kind: 'workload' | 'weekend'): Column[] =>
    plan.shiftTypes.flatMap((type, index): Column[] => {
      const title = t(`balance.${kind}`, { type: nameOf(type) });
      return [
        { title, format: '0', value: (statistics) => statistics[kind][index].value },
        {
          title: t('statistics.targetOf', { title }),
          format: '0.0',
          value: (statistics) => statistics[kind][index].target ?? null,
        },
      ];
    });
  const overAll = loadsOf(problem.context, grid);
  const columns: Column[] = [
    { title: t('team.percentage'), format: '0%', value: (_, employee) => plan.employees[employee].fte },
    { title: t('statistics.duties'), format: '0', value: ({ duties }) => duties.value },
    ...loads('workload'),
    ...loads('weekend'),
    { title: t('statistics.hours'), format: '0.0', value: ({ hours }) => hours.value },
    { title: t('statistics.restDays'), format: '0', value: ({ restDays }) => restDays.value },
    { title: t('statistics.freeSundays'), format: '0', value: ({ freeSundays }) => freeSundays.value },
    ...(plan.calls ? (['steppedIn', 'declined'] as const) : []).map((name): Column => ({
      title: t(`calls.${name}`),
      format: '0',
      value: (statistics) => statistics[name].value,
    })),
    { title: t('statistics.wishCount'), format: '0', value: ({ wishes }) => wishes.total },
    { title: t('statistics.wishes'), format: '0%', value: ({ wishes }) => (wishes.total > 0 ? wishes.value : null) },
    ...LOADS.filter(
      (load) => load === 'nights' || load === 'holidays' || pooledDesks(problem.context).length > 0,
    ).flatMap((load): Column[] => {
      const title = `${t('statistics.allDesks')}: ${t(`load.${load}`)}`;
      return [
        { title, format: '0', value: (_, employee) => overAll[employee][load].value },
        {
          title: t('statistics.targetOf', { title }),
          format: '0.0',
          value: (_, employee) => overAll[employee][load].target ?? null,
        },
      ];
    }),
  ];

  const names = rowNames(plan.employees);
  const heading = {
    font: font({ bold: true }),
    fill: solid(SHADED),
    border: BOX,
    alignment: { ...CENTRED, wrapText: true },
  };
  putTitle(sheet, plan.name);
  sheet.getRow(HEADER_ROW).height = 68;
  sheet.getColumn(1).width = widthFor(names);
  put(sheet, HEADER_ROW, 1, t('team.name'), heading);
  for (const [i, { title }] of columns.entries()) {
    put(sheet, HEADER_ROW, i + 2, title, heading);
    sheet.getColumn(i + 2).width = 11;
  }
  for (const [employee, statistics] of statisticsOf(problem, grid).entries()) {
    const row = HEADER_ROW + 1 + employee;
    put(sheet, row, 1, names[employee], { border: BOX });
    columns.forEach((column, i) =>
      put(sheet, row, i + 2, column.value(statistics, employee), { border: BOX, numFmt: column.format }),
    );
  }
}
