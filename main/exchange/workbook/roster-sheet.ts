import type { Cell, Workbook, Worksheet } from 'exceljs';
import type { CompiledPlan } from '../../../shared/compile.ts';
import { score } from '../../../shared/constraints/score.ts';
import { formatDate, t } from '../../../shared/messages/translate.ts';
import { PALETTE } from '../../../shared/palette.ts';
import { OFF } from '../../../shared/plan/calendar.ts';
import { isoWeek } from '../../../shared/plan/dates.ts';
import { codeOf, colorOf, nameOf, rowNames } from '../../../shared/plan/names.ts';
import type { Grid } from '../../../shared/plan/roster.ts';
import { ABSENCE_KINDS, type Plan } from '../../../shared/plan/schema.ts';
import { staffingOf } from '../../../shared/report/staffing.ts';
import { BOX, CENTRED, color, font, LANDSCAPE, MUTED, put, putTitle, SHADED, solid, widthFor } from './style.ts';

const [MONTH_ROW, WEEK_ROW, WEEKDAY_ROW, DATE_ROW] = [2, 3, 4, 5];
const FIRST_DAY_COLUMN = 2;
const DAYS_PER_PAGE = 28;

type Style = Partial<Cell['style']>;

export function addRosterSheet(book: Workbook, problem: CompiledPlan, grid: Grid): void {
  const { plan, calendar, away } = problem.context;
  const sheet = book.addWorksheet(t('sheet.roster'), {
    views: [{ state: 'frozen', xSplit: 1, ySplit: DATE_ROW, showGridLines: false }],
    pageSetup: {
      ...LANDSCAPE,
      fitToWidth: Math.ceil(calendar.days / (DAYS_PER_PAGE + 3)),
      printTitlesColumn: 'A:A',
      printTitlesRow: `${MONTH_ROW}:${DATE_ROW}`,
    },
  });
  const names = rowNames(plan.employees);
  const plain = (day: number): Style => ({
    alignment: CENTRED,
    border: BOX,
    ...(calendar.kinds[day] !== 'weekday' && { fill: solid(SHADED) }),
  });
  putTitle(sheet, plan.name);
  sheet.getColumn(1).width = widthFor(names);
  addDates(sheet, problem, plain);

  for (const [employee, name] of names.entries()) {
    const row = DATE_ROW + 1 + employee;
    sheet.getRow(row).height = 19;
    put(sheet, row, 1, name, { border: BOX, alignment: { vertical: 'middle' } });
    for (let day = 0; day < calendar.days; day++) {
      const duty = grid[employee * calendar.days + day];
      const absence = away[employee][day];
      if (duty !== OFF) put(sheet, row, FIRST_DAY_COLUMN + day, codeOf(plan.shifts[duty - 1]), chip(plan, duty - 1));
      else
        put(sheet, row, FIRST_DAY_COLUMN + day, absence ? t(`absenceMark.${absence}`) : null, {
          ...plain(day),
          font: font({ size: 8, italic: true, color: color(MUTED) }),
        });
    }
  }

  const firstCoverRow = DATE_ROW + names.length + 2;
  for (const [index, days] of staffingOf(problem, grid, score(problem, grid)).entries()) {
    put(sheet, firstCoverRow + index, 1, t('roster.coverOf', { shift: codeOf(plan.shifts[index]) }), {
      border: BOX,
      font: font({ color: color(MUTED) }),
    });
    for (const [day, { count, fault }] of days.entries()) {
      const look = fault ? { bold: true, underline: true, color: color('#b42318') } : { color: color(MUTED) };
      put(sheet, firstCoverRow + index, FIRST_DAY_COLUMN + day, count, { ...plain(day), font: font(look) });
    }
  }
  addLegend(sheet, plan, firstCoverRow + plan.shifts.length + 1);
}

function chip(plan: Plan, index: number): Style {
  const { fill, ink } = PALETTE[colorOf(plan.shifts, index)];
  return { alignment: CENTRED, border: BOX, fill: solid(fill), font: font({ bold: true, color: color(ink) }) };
}

function addDates(sheet: Worksheet, { calendar, context }: CompiledPlan, plain: (day: number) => Style): void {
  const width = Math.max(4.3, ...context.plan.shifts.map((shift) => Math.min(12, codeOf(shift).length * 1.3 + 1)));
  for (const [day, date] of calendar.dates.entries()) {
    sheet.getColumn(FIRST_DAY_COLUMN + day).width = width;
    put(sheet, WEEKDAY_ROW, FIRST_DAY_COLUMN + day, formatDate(date, 'shortWeekday'), {
      ...plain(day),
      font: font({ size: 8, color: color(MUTED) }),
    });
    put(sheet, DATE_ROW, FIRST_DAY_COLUMN + day, new Date(date), {
      ...plain(day),
      numFmt: 'd',
      font: font({ bold: true }),
    });
  }
  const band = (row: number, from: number, to: number, text: string, style: Style): void => {
    put(sheet, row, FIRST_DAY_COLUMN + from, text, { border: BOX, alignment: { shrinkToFit: true }, ...style });
    if (to > from) sheet.mergeCells(row, FIRST_DAY_COLUMN + from, row, FIRST_DAY_COLUMN + to);
  };
  for (const { from, to } of calendar.months())
    band(MONTH_ROW, from, to, formatDate(calendar.dates[from], 'month'), { font: font({ bold: true }) });
  for (const { from, to } of calendar.weeks())
    band(WEEK_ROW, from, to, t('grid.week', { week: isoWeek(calendar.dates[from]) }), {
      font: font({ size: 9, color: color(MUTED) }),
    });
}

function addLegend(sheet: Worksheet, plan: Plan, firstRow: number): void {
  for (const [index, shift] of plan.shifts.entries()) {
    const hours = shift.weekendHours
      ? t('shifts.hoursWithWeekend', { hours: shift.hours, weekend: shift.weekendHours })
      : shift.hours;
    const type = plan.shiftTypes.filter(({ id }) => id === shift.type).map(nameOf);
    put(sheet, firstRow + index, 1, codeOf(shift), chip(plan, index));
    put(sheet, firstRow + index, 2, t('sheet.legend', { name: shift.name || type, hours }), {
      alignment: { indent: 1 },
    });
  }
  const marks = ABSENCE_KINDS.map((kind) =>
    t('sheet.legend', { name: t(`absenceMark.${kind}`), hours: t(`absence.${kind}`) }),
  );
  put(sheet, firstRow + plan.shifts.length, 1, marks.join('    '), {
    font: font({ italic: true, color: color(MUTED) }),
  });
}
