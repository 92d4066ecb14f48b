import { OFF, type Grid } from '../../../shared/constraints/grid.ts';
import { cellTextsOf } from '../../../shared/import/cells/pairs.ts';
import { cellName } from '../../../shared/import/cells/sheet.ts';
import type { MessageKey } from '../../../shared/messages/message.ts';
import { formatDate, t } from '../../../shared/messages/translate.ts';
import { tidy } from '../../../shared/messages/typed-text.ts';
import { range } from '../../../shared/numbers.ts';
import { PlanContext } from '../../../shared/plan/context.ts';
import type { AbsenceKind, Plan } from '../../../shared/plan/format/schema.ts';
import {
  absenceKindsOf,
  absenceMark,
  absenceName,
  isUsualKind,
  settingsOfKind,
} from '../../../shared/plan/hours/absence-kinds.ts';
import { codeOf, colorOf, rowNames } from '../../../shared/plan/names.ts';
import { PALETTE } from '../../../shared/plan/palette.ts';
import { realTimesIn, realTimesOf } from '../../../shared/report/duty-text.ts';
import type { Staffing } from '../../../shared/report/figures/staffing.ts';
import {
  earlierHoursFrom,
  HOLIDAY_FILL,
  isInTeam,
  notices,
  shadeOf,
  showsAbsent,
} from '../../../shared/report/handout.ts';
import { describeShift } from '../../../shared/report/sentences.ts';
import type { CompiledPlan } from '../../../shared/rules/compile.ts';
import { isoWeek } from '../../../shared/time/dates.ts';
import type { DayRange } from '../../../shared/time/days.ts';
import type { Cell, Workbook, Worksheet } from './excel.ts';
import { shiftChoices } from './plan-sheets.ts';
import {
  BOX,
  CENTRED,
  color,
  font,
  LANDSCAPE,
  MUTED,
  offerChoices,
  put,
  putTitle,
  SHADED,
  solid,
  widthFor,
} from './style.ts';

const [MONTH_ROW, WEEK_ROW, WEEKDAY_ROW, DATE_ROW] = [2, 3, 4, 5];
const FIRST_DAY_COLUMN = 2;
const DAYS_PER_PAGE = 31;

type Style = Partial<Cell['style']>;

// The library works out each style once for each object, so cells share theirs.
const MARK = font({ size: 8, italic: true, color: color(MUTED) });
const PLAIN: Style[] = [false, true].map((shaded) => ({
  alignment: CENTRED,
  border: BOX,
  font: MARK,
  ...(shaded && { fill: solid(SHADED) }),
}));
const HOLIDAY: Style = { ...PLAIN[0], fill: solid(HOLIDAY_FILL) };
const COUNT: Style[] = PLAIN.map((style) => ({ ...style, font: font({ color: color(MUTED) }) }));

function plainOn(context: PlanContext, day: number): Style {
  const shade = shadeOf(context, day);
  return shade === 'holiday' ? HOLIDAY : PLAIN[Number(shade === 'weekend')];
}

function chips(plan: Plan): Style[] {
  return plan.shifts.map((_, index) => {
    const { fill, ink } = PALETTE[colorOf(plan.shifts, index)];
    return { alignment: CENTRED, border: BOX, fill: solid(fill), font: font({ bold: true, color: color(ink) }) };
  });
}

/**
 * The kinds of absence whose marks the roster shows, and an empty one if the months show theirs. A mark that is also a shift's
 * code would be read as that duty. `spell` gives the marks of the languages that it may be written in.
 */
export function marksShown(plan: Plan, spell = (key: MessageKey): string[] => [t(key)]): AbsenceKind[] {
  const texts = cellTextsOf(plan.shifts);
  const isFree = (marks: string[]): boolean =>
    !marks.some((mark) => texts.includes(mark) || texts.includes(tidy(mark)));
  const marksOf = (kind: AbsenceKind): string[] =>
    isUsualKind(kind) && !settingsOfKind(plan, kind).code ? spell(`absenceMark.${kind}`) : [absenceMark(plan, kind)];
  return [
    ...absenceKindsOf(plan).filter((kind) => isFree(marksOf(kind))),
    ...(isFree(spell('handout.absentMark')) ? [''] : []),
  ];
}

/** The whole roster, for editing: this is the sheet that an import reads. */
export function addRosterSheet(book: Workbook, problem: CompiledPlan, grid: Grid, staffing: Staffing[][]): void {
  const { plan, calendar } = problem.context;
  const sheet = addGrid(book, t('sheet.roster'), problem, grid, calendar.within(), false);
  const firstRow = DATE_ROW + plan.employees.length + 2;
  for (const [index, days] of staffing.entries()) {
    put(sheet, firstRow + index, 1, t('roster.coverOf', { shift: codeOf(plan.shifts[index]) }), {
      border: BOX,
      font: font({ color: color(MUTED) }),
    });
    for (const [day, { count, fault }] of days.entries()) {
      const style = COUNT[Number(calendar.kinds[day] !== 'weekday')];
      put(
        sheet,
        firstRow + index,
        FIRST_DAY_COLUMN + day,
        count,
        fault ? { ...style, font: font({ bold: true, underline: true, color: color('#b42318') }) } : style,
      );
    }
  }
  const marks = absenceKindsOf(plan).map((kind) =>
    t('sheet.legend', { name: absenceMark(plan, kind), hours: absenceName(plan, kind) }),
  );
  addLegend(sheet, plan, firstRow + plan.shifts.length + 1, marks.join('    '));
  if (plan.employees.length === 0) return;
  const cells = `${cellName(DATE_ROW, 1)}:${cellName(DATE_ROW + plan.employees.length - 1, calendar.days)}`;
  offerChoices(sheet, cells, shiftChoices(plan));
  // So that a cell changes its colour when someone types another duty into it.
  const rules = cellTextsOf(plan.shifts)
    .slice(1)
    .map((text, index) => {
      const [first] = calendar.alphabet.members[index + 1];
      const { fill, ink } = PALETTE[colorOf(plan.shifts, first - 1)];
      const style = {
        fill: { type: 'pattern', pattern: 'solid', bgColor: color(fill) },
        font: { bold: true, italic: false, color: color(ink) },
      } as const;
      return {
        type: 'expression',
        priority: index + 1,
        formulae: [`EXACT(${cellName(DATE_ROW, 1)},"${text.replaceAll('"', '""')}")`],
        style,
      } as const;
    });
  sheet.addConditionalFormatting({
    ref: cells,
    rules: rules.map((rule) => ({ ...rule, formulae: [...rule.formulae] })),
  });
}

/** One page for each month, to be handed out: an absence never shows its reason. */
export function addMonthSheets(book: Workbook, problem: CompiledPlan, grid: Grid, state?: string): void {
  const { plan, calendar } = problem.context;
  const hasTeam = (month: DayRange): boolean => plan.employees.some((_, row) => isInTeam(problem.context, row, month));
  const months = calendar.months();
  // A workbook needs a sheet, even if nobody is ever in the team.
  for (const month of months.some(hasTeam) ? months.filter(hasTeam) : months) {
    const sheet = addGrid(book, calendar.dates[month.from].slice(0, 7), problem, grid, month, true);
    if (state) putTitle(sheet, `${plan.name} · ${state}`);
    const lastRow = sheet.rowCount;
    addLegend(
      sheet,
      plan,
      lastRow + 2,
      t('sheet.legend', { name: t('handout.absentMark'), hours: t('legend.absent') }),
    );
    const row = lastRow + plan.shifts.length + 4;
    if (range(month.from, month.to).some((day) => shadeOf(problem.context, day) === 'holiday'))
      put(sheet, row, 1, t('legend.holiday'), HOLIDAY);
    const times = realTimesIn(problem.context, grid, month);
    [
      ...earlierHoursFrom(plan, calendar.dates[month.from]),
      ...(times.length > 0 ? [t('handout.otherTimes'), ...times] : []),
      ...notices(problem.context, month),
    ].forEach((note, i) => put(sheet, row + 1 + i, 1, note));
  }
}

function addGrid(
  book: Workbook,
  name: string,
  problem: CompiledPlan,
  grid: Grid,
  days: DayRange,
  isHandout: boolean,
): Worksheet {
  const { plan, calendar, away } = problem.context;
  const sheet = book.addWorksheet(name, {
    views: [{ state: 'frozen', xSplit: 1, ySplit: DATE_ROW, showGridLines: false }],
    pageSetup: {
      ...LANDSCAPE,
      fitToWidth: Math.ceil((days.to - days.from + 1) / DAYS_PER_PAGE),
      printTitlesColumn: 'A:A',
      printTitlesRow: `${MONTH_ROW}:${DATE_ROW}`,
    },
  });
  const [names, styles, texts] = [rowNames(plan.employees), chips(plan), cellTextsOf(plan.shifts)];
  const retimed = styles.map((style) => ({ ...style, font: { ...style.font, underline: true, italic: true } }));
  const kinds = marksShown(plan);
  const marks = new Map(
    absenceKindsOf(plan)
      .filter((kind) => kinds.includes(isHandout ? '' : kind))
      .map((kind) => [kind, isHandout ? t('handout.absentMark') : absenceMark(plan, kind)] as const),
  );
  putTitle(sheet, plan.name);
  sheet.getColumn(1).width = widthFor(names);
  addDates(sheet, problem, days);
  const shown = [...names.entries()].filter(([employee]) => !isHandout || isInTeam(problem.context, employee, days));
  for (const [place, [employee, person]] of shown.entries()) {
    const row = DATE_ROW + 1 + place;
    sheet.getRow(row).height = isHandout ? 24 : 19;
    put(sheet, row, 1, person, { border: BOX, alignment: { vertical: 'middle' } });
    for (let day = days.from; day <= days.to; day++) {
      const [duty, absence] = [grid[employee * calendar.days + day], away[employee][day]];
      const isShown = absence && (!isHandout || showsAbsent(problem.context, employee, day));
      const text = duty === OFF ? (isShown ? marks.get(absence) : undefined) : texts[duty];
      const isRetimed = isHandout && realTimesOf(problem.context, grid, employee, day) !== undefined;
      put(
        sheet,
        row,
        FIRST_DAY_COLUMN + day - days.from,
        text ?? null,
        (isRetimed ? retimed : styles)[calendar.alphabet.members[duty][0] - 1] ?? plainOn(problem.context, day),
      );
    }
  }
  return sheet;
}

function addDates(sheet: Worksheet, { calendar, context }: CompiledPlan, days: DayRange): void {
  const width = Math.max(4.3, ...cellTextsOf(context.plan.shifts).map((text) => Math.min(12, text.length * 1.3 + 1)));
  const columnOf = (day: number): number => FIRST_DAY_COLUMN + day - days.from;
  for (const day of range(days.from, days.to)) {
    const plain = plainOn(context, day);
    sheet.getColumn(columnOf(day)).width = width;
    put(sheet, WEEKDAY_ROW, columnOf(day), formatDate(calendar.dates[day], 'shortWeekday'), {
      ...plain,
      font: font({ size: 8, color: color(MUTED) }),
    });
    put(sheet, DATE_ROW, columnOf(day), new Date(calendar.dates[day]), {
      ...plain,
      numFmt: 'd',
      font: font({ bold: true }),
    });
  }
  const band = (row: number, { from, to }: DayRange, text: string, style: Style): void => {
    put(sheet, row, columnOf(from), text, { border: BOX, alignment: { shrinkToFit: true }, ...style });
    if (to > from) sheet.mergeCells(row, columnOf(from), row, columnOf(to));
  };
  for (const month of calendar.months(days))
    band(MONTH_ROW, month, formatDate(calendar.dates[month.from], 'month'), { font: font({ bold: true }) });
  for (const week of calendar.weeks(days))
    band(WEEK_ROW, week, t('grid.week', { week: isoWeek(calendar.dates[week.from]) }), {
      font: font({ size: 9, color: color(MUTED) }),
    });
}

function addLegend(sheet: Worksheet, plan: Plan, firstRow: number, marks: string): void {
  put(sheet, firstRow, 1, t('book.legend'), { font: font({ bold: true }) });
  for (const [index, style] of chips(plan).entries()) {
    put(sheet, firstRow + 1 + index, 1, codeOf(plan.shifts[index]), style);
    put(sheet, firstRow + 1 + index, 2, describeShift(plan, plan.shifts[index]), { alignment: { indent: 1 } });
  }
  put(sheet, firstRow + 1 + plan.shifts.length, 1, marks, { font: font({ italic: true, color: color(MUTED) }) });
}
