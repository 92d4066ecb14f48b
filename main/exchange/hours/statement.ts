import { formatDate, say, t } from '../../../shared/messages/translate.ts';
import { hasContract } from '../../../shared/plan/hours/contract.ts';
import { WorkingTime } from '../../../shared/plan/hours/working-time.ts';
import { nameOf } from '../../../shared/plan/names.ts';
import { absenceDays } from '../../../shared/plan/needs/entries.ts';
import { inHours, type Accounts, type Statement } from '../../../shared/report/hours/accounts.ts';
import { describeAbsence, describeAdjustment } from '../../../shared/report/sentences.ts';
import { BOX, color, font, LANDSCAPE, MUTED, put, putTitle, SHADED, solid } from '../workbook/style.ts';
import { bytesOf, newWorkbook, type Cell, type Worksheet } from '../workbook/excel.ts';
import { figuresOf, HOURS_FORMAT, inDays } from './figures.ts';

const HEADER_ROW = 3;
const LINE_HEIGHT = 13.5;
const FIGURE_WIDTH = 12;
const TEXT_COLUMNS = [
  ['book.date', 18],
  ['statement.duty', 9],
  ['statement.times', 26],
  ['statement.absence', 24],
  ['statement.remarks', 40],
] as const;

type Style = Partial<Cell['style']>;

const PLAIN: Style = { border: BOX, alignment: { vertical: 'top', wrapText: true } };
const DAY_OFF: Style = { ...PLAIN, fill: solid(SHADED) };
const STRONG: Style = { ...DAY_OFF, font: font({ bold: true }) };

/** One person's account day by day, with a sheet of one page for each month. */
export async function writeStatement(accounts: Accounts, employee: number, only?: string): Promise<Buffer> {
  const { plan, calendar } = accounts.context;
  const person = plan.employees[employee];
  const book = await newWorkbook();
  for (const month of accounts.months(employee, only)) {
    const first = calendar.dates[month.from];
    const sheet = book.addWorksheet(first.slice(0, 7), {
      views: [{ state: 'frozen', ySplit: HEADER_ROW, showGridLines: false }],
      pageSetup: { ...LANDSCAPE, fitToHeight: 1 },
    });
    putTitle(sheet, t('statement.title', { name: nameOf(person), month: formatDate(first, 'month') }));
    put(sheet, 2, 1, t('statement.unit', { plan: plan.name || 'Watchbill' }), { font: font({ color: color(MUTED) }) });
    addDayRows(sheet, accounts, employee, month);
    if (hasContract(plan, person)) addLeave(sheet, accounts, employee, month);
  }
  return bytesOf(book);
}

function addDayRows(sheet: Worksheet, accounts: Accounts, employee: number, month: Statement): void {
  const { plan, calendar } = accounts.context;
  const person = plan.employees[employee];
  const figures = figuresOf(plan);
  const widths = [...TEXT_COLUMNS.map(([, width]) => width), ...figures.map(() => FIGURE_WIDTH)];
  widths.forEach((width, i) => (sheet.getColumn(i + 1).width = width));
  let row = HEADER_ROW;
  const addRow = (texts: string[], values: (number | null)[], style: Style): void => {
    for (const i of widths.keys()) {
      const at = i - TEXT_COLUMNS.length;
      put(sheet, row, i + 1, texts[i] || (values[at] ?? null), { ...style, numFmt: figures[at]?.format });
    }
    // Not every program fits a row to its wrapped text.
    const lines = texts.map((text, i) => linesOf(text, widths[i]));
    sheet.getRow(row++).height = LINE_HEIGHT * Math.max(1, ...lines);
  };
  const isBalance = (i: number): boolean => i === figures.length - 1;
  const valuesOf = (statement: Statement): (number | null)[] =>
    figures.map((figure) => figure.value(statement, person));

  addRow([...TEXT_COLUMNS.map(([key]) => t(key)), ...figures.map(({ title }) => title)], [], STRONG);
  const opening = valuesOf({ ...month, balance: accounts.balanceAt(employee, month.from - 1) });
  addRow(
    [t('statement.carried')],
    opening.map((value, i) => (isBalance(i) ? value : null)),
    PLAIN,
  );
  for (const day of accounts.days(employee, month)) {
    addRow(
      describeDay(accounts, employee, day.from),
      valuesOf(day).map((value, i) => (value || isBalance(i) ? value : null)),
      calendar.kinds[day.from] === 'weekday' ? PLAIN : DAY_OFF,
    );
  }
  addRow([t('statement.total')], valuesOf(month), STRONG);
}

function linesOf(text: string, width: number): number {
  return text.split('\n').reduce((lines, line) => lines + Math.max(1, Math.ceil(line.length / width)), 0);
}

/** The cells of TEXT_COLUMNS. */
function describeDay(accounts: Accounts, employee: number, day: number): string[] {
  const { context } = accounts;
  const { plan, calendar } = context;
  const time = WorkingTime.of(context);
  const duty = accounts.dutyOn(employee, day);
  const date = calendar.dates[day];
  const credited = time.creditsOn(employee, day).map(({ absence }) => absence);
  // What is credited comes alone, so that sickness during vacation reads as sickness.
  const absences = credited.length
    ? credited
    : context
        .absencesOf(employee)
        .filter(
          (absence) => absence.from <= date && date <= absence.to && absenceDays(calendar, absence).includes(day),
        );
  return [
    formatDate(date),
    calendar.alphabet.codeOf(duty),
    calendar.alphabet.members[duty].map((single) => time.hoursOf(employee, day, duty, single)).join(' / '),
    absences.map((absence) => say(describeAbsence(plan, absence))).join('\n'),
    time
      .adjustmentsOn(employee, day)
      .map((adjustment) => say(describeAdjustment(plan, adjustment)) + (adjustment.note ? ` (${adjustment.note})` : ''))
      .join('\n'),
  ];
}

/** As it stands at the end of the month. */
function addLeave(sheet: Worksheet, accounts: Accounts, employee: number, month: Statement): void {
  const leave = accounts.leaveAfter(employee, month);
  if (!leave) return;
  const top = sheet.rowCount + 2;
  [t('statement.leaveIn', { year: `${leave.year}` }), t('statement.hours'), t('statement.days')].forEach((title, i) =>
    put(sheet, top, i + 1, title, STRONG),
  );
  const parts = [
    ['due', leave.due],
    ['takenSoFar', leave.taken - leave.planned],
    ['planned', leave.planned],
    ...(leave.lapse?.hasPassed ? [['lapsed', leave.lapse.minutes] as const] : []),
    ['left', leave.left],
  ] as const;
  for (const [i, [part, minutes]] of parts.entries()) {
    [t(`statement.${part}`), inHours(minutes), inDays(minutes, leave)].forEach((value, column) =>
      put(sheet, top + 1 + i, column + 1, value, {
        border: BOX,
        alignment: { horizontal: 'left' },
        numFmt: HOURS_FORMAT,
      }),
    );
  }
}
