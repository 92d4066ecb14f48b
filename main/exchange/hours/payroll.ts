import { t } from '../../../shared/messages/translate.ts';
import { hasContract } from '../../../shared/plan/hours/contract.ts';
import { nameOf } from '../../../shared/plan/names.ts';
import { inHours, type Accounts } from '../../../shared/report/hours/accounts.ts';
import { leaveOf } from '../../../shared/report/hours/leave.ts';
import { addHeadings, asText, LANDSCAPE, widthFor } from '../workbook/style.ts';
import { bytesOf, newWorkbook, type Workbook } from '../workbook/excel.ts';
import { writeCsv } from '../write-csv.ts';
import { figuresOf, HOURS_FORMAT, inDays } from './figures.ts';

const LEAVE_PARTS = ['due', 'taken', 'left'] as const;

/** Each row begins with the person's name and id. */
interface PayrollList {
  columns: { title: string; format: string }[];
  rows: [string, string, ...(string | number | null)[]][];
}

function personColumns(): PayrollList['columns'] {
  return [t('book.person'), t('book.id')].map((title) => ({ title, format: '@' }));
}

function monthList(accounts: Accounts, only?: string): PayrollList {
  const { plan, calendar } = accounts.context;
  const figures = figuresOf(plan);
  return {
    columns: [...personColumns(), { title: t('statement.month'), format: '@' }, ...figures],
    rows: plan.employees.flatMap((person, row) =>
      accounts
        .months(row, only)
        .filter((month) => accounts.hasStatement(row, month))
        .map((month): PayrollList['rows'][number] => [
          nameOf(person),
          person.id,
          calendar.dates[month.from].slice(0, 7),
          ...figures.map((figure) => figure.value(month, person)),
        ]),
    ),
  };
}

function leaveList({ context: { plan } }: Accounts): PayrollList {
  const titles = (['statement.inHours', 'statement.inDays'] as const).flatMap((unit) =>
    LEAVE_PARTS.map((part) => ({ title: t(unit, { title: t(`statement.${part}`) }), format: HOURS_FORMAT })),
  );
  return {
    columns: [...personColumns(), { title: t('statement.year'), format: '0' }, ...titles],
    rows: plan.employees
      .filter((person) => hasContract(plan, person))
      .flatMap((person) =>
        leaveOf(plan, person).map((leave): PayrollList['rows'][number] => [
          nameOf(person),
          person.id,
          leave.year,
          ...LEAVE_PARTS.map((part) => inHours(leave[part])),
          ...LEAVE_PARTS.map((part) => inDays(leave[part], leave)),
        ]),
      ),
  };
}

function addList(book: Workbook, name: string, { columns, rows }: PayrollList): void {
  const sheet = book.addWorksheet(name, {
    views: [{ state: 'frozen', xSplit: 1, ySplit: 1 }],
    pageSetup: { ...LANDSCAPE, printTitlesRow: '1:1' },
  });
  const nameWidth = widthFor([...new Set(rows.map(([person]) => person))]);
  addHeadings(
    sheet,
    columns.map((column, i) => ({ ...column, width: i === 0 ? nameWidth : 13 })),
  );
  for (const row of rows) sheet.addRow(row.map((value) => (typeof value === 'string' ? asText(value) : value)));
}

/** A row for each person and month, and a sheet of leave. */
export async function writeHoursWorkbook(accounts: Accounts, month?: string): Promise<Buffer> {
  const book = await newWorkbook();
  addList(book, t('statement.hours'), monthList(accounts, month));
  addList(book, t('statement.leave'), leaveList(accounts));
  return bytesOf(book);
}

export function writeHoursCsv(accounts: Accounts, month?: string): string {
  const { columns, rows } = monthList(accounts, month);
  return writeCsv([columns.map(({ title }) => title), ...rows]);
}
