import { cellTextsOf } from '../../../shared/import/cells/pairs.ts';
import { cellName } from '../../../shared/import/cells/sheet.ts';
import { say, t } from '../../../shared/messages/translate.ts';
import type { Plan } from '../../../shared/plan/format/schema.ts';
import { rowNames } from '../../../shared/plan/names.ts';
import { describeRule } from '../../../shared/report/sentences.ts';
import type { Workbook } from './excel.ts';
import { Names, type Codec } from './codecs.ts';
import { addHeadings, asText, color, font, LANDSCAPE, MUTED, offerChoices, put, putTitle } from './style.ts';
import { getAt, OWNER_HEADINGS, SETTINGS, TABLES, type Table } from './tables.ts';

/** Empty rows under each list that already have their drop-downs and formats. */
const SPARE_ROWS = 200;

/** The drop-down of shifts and pairs, which is the first of the hidden lists. */
export function shiftChoices({ shifts }: Plan): string {
  return `'${t('book.lists')}'!$A$1:$A$${Math.max(1, cellTextsOf(shifts).length - 1)}`;
}

/** Sheets from which the plan can be read again. */
export function addPlanSheets(book: Workbook, plan: Plan): void {
  const names = new Names(plan);
  const lists: string[][] = [];
  const formulaFor = (choices: NonNullable<Codec['choices']>): string => {
    const items = typeof choices === 'string' ? names.labels(choices) : choices(names);
    const known = lists.findIndex((list) => list.join('\n') === items.join('\n'));
    const column = cellName(0, known >= 0 ? known : lists.push(items) - 1).slice(0, -1);
    return `'${t('book.lists')}'!$${column}$1:$${column}$${Math.max(1, items.length)}`;
  };
  formulaFor(() => cellTextsOf(plan.shifts).slice(1));
  addSettings(book, plan, names, formulaFor);
  const isUsed = ({ isOptional, owner, path }: Table): boolean =>
    !isOptional || holdersOf(plan, owner).some((holder) => getAt(holder, path));
  for (const table of TABLES.filter(isUsed)) addTable(book, plan, table, names, formulaFor);
  const sheet = book.addWorksheet(t('book.lists'), { state: 'hidden' });
  lists.forEach((items, column) =>
    items.forEach((item, row) => (sheet.getCell(row + 1, column + 1).value = asText(item))),
  );
}

function holdersOf(plan: Plan, owner: Table['owner']): unknown[] {
  return owner ? (plan[owner] ?? []) : [plan];
}

type FormulaFor = (choices: NonNullable<Codec['choices']>) => string;

function addSettings(book: Workbook, plan: Plan, names: Names, formulaFor: FormulaFor): void {
  const sheet = book.addWorksheet(t('book.plan'), { pageSetup: LANDSCAPE, views: [{ showGridLines: false }] });
  putTitle(sheet, t('book.plan'));
  put(sheet, 2, 1, t('book.help'), {
    font: font({ color: color(MUTED) }),
    alignment: { wrapText: true, vertical: 'top' },
  });
  sheet.mergeCells('A2:B2');
  sheet.getRow(2).height = 58;
  sheet.columns = [{ width: 40 }, { width: 50 }];
  for (const [i, [path, heading, codec]] of SETTINGS.entries()) {
    const value = getAt(plan, path);
    put(sheet, i + 3, 1, t(heading), { font: font({ bold: true }) });
    put(sheet, i + 3, 2, value === undefined ? null : codec.write(value as never, names), {
      numFmt: codec.format,
      alignment: { horizontal: 'left' },
    });
    if (codec.choices) offerChoices(sheet, `B${i + 3}`, formulaFor(codec.choices));
  }
}

function addTable(
  book: Workbook,
  plan: Plan,
  { sheet: key, path, owner, columns }: Table,
  names: Names,
  formulaFor: FormulaFor,
): void {
  const sheet = book.addWorksheet(t(key), {
    pageSetup: { ...LANDSCAPE, printTitlesRow: '1:1' },
    views: [{ state: 'frozen', xSplit: 2, ySplit: 1 }],
  });
  const ownerNames = owner && rowNames(plan[owner] ?? []);
  const lead = [
    { title: t('book.number'), width: 6 },
    ...(owner ? [{ title: t(OWNER_HEADINGS[owner]), width: 20 }] : []),
    ...(path === 'rules' ? [{ title: t('book.sentence'), width: 70 }] : []),
  ];
  addHeadings(sheet, [
    ...lead,
    ...columns.map(([, heading, { width = 11, format }]) => ({ title: t(heading), width, format })),
  ]);
  let count = 0;
  for (const [at, holder] of holdersOf(plan, owner).entries()) {
    for (const entry of (getAt(holder, path) ?? []) as unknown[]) {
      const cells = columns.map(([field, , codec]) =>
        getAt(entry, field) === undefined ? null : codec.write(getAt(entry, field) as never, names),
      );
      const sentence = path === 'rules' ? [say(describeRule(plan, plan.rules[count]))] : [];
      sheet.addRow(
        [++count, ...(ownerNames ? [ownerNames[at]] : []), ...sentence, ...cells].map((value) =>
          typeof value === 'string' ? asText(value) : value,
        ),
      );
    }
  }
  for (const [i, [, , { choices, isOpen }]] of columns.entries()) {
    const column = lead.length + i;
    if (choices)
      offerChoices(
        sheet,
        `${cellName(1, column)}:${cellName(count + SPARE_ROWS, column)}`,
        formulaFor(choices),
        !isOpen,
      );
  }
}
