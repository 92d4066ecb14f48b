import { z } from 'zod';
import { InputError, message, type Message } from '../../shared/messages/message.ts';
import { t } from '../../shared/messages/translate.ts';
import { OFF } from '../../shared/plan/calendar.ts';
import { PlanContext } from '../../shared/plan/context.ts';
import { datesBetween } from '../../shared/plan/dates.ts';
import { codeOf, rowNames } from '../../shared/plan/names.ts';
import { parseWith } from '../../shared/plan/parse.ts';
import { rosterSchema, toGrid, type Grid } from '../../shared/plan/roster.ts';
import type { Plan } from '../../shared/plan/schema.ts';
import { cellName, dateIn, isWorkbook, readCsv, readWorkbook, tidy, type Sheet } from './sheets.ts';
import { decodeText, parseJson } from './text.ts';
import type { PatternStarts } from '../../shared/plan/patterns.ts';

/** Reads a result file, a workbook or a CSV grid with people down and dates across. */
export async function readRoster(plan: Plan, bytes: Uint8Array, { allowNewcomers = false } = {}): Promise<Grid> {
  if (isWorkbook(bytes)) {
    const sheets = await readWorkbook(bytes);
    return readGrid(plan, sheets.find((sheet) => findDates(sheet)) ?? []);
  }
  const text = decodeText(bytes);
  if (!/^\s*([{[]|$)/.test(text)) return readGrid(plan, readCsv(text));
  const { roster } = parseWith(z.object({ roster: rosterSchema }), parseJson(text));
  const free = datesBetween(plan.start, plan.end).map(() => null);
  return toGrid(plan, {
    ...(allowNewcomers && Object.fromEntries(plan.employees.map(({ id }) => [id, free]))),
    ...roster,
  });
}

/** Only a result file says which starts its roster was made for. */
export function readPatternStarts(bytes: Uint8Array): PatternStarts {
  const text = isWorkbook(bytes) ? '' : decodeText(bytes);
  if (!/^\s*\{/.test(text)) return {};
  return parseWith(z.object({ patternStarts: z.record(z.string(), z.int().min(0)).default({}) }), parseJson(text))
    .patternStarts;
}

/** The row with the most dates, and the date in each of its columns. */
function findDates(sheet: Sheet): { row: number; dates: (string | undefined)[] } | undefined {
  const rows = sheet.map((cells, row) => ({ row, dates: cells.map(dateIn) }));
  const count = ({ dates }: { dates: unknown[] }): number => dates.filter(Boolean).length;
  return rows.filter((row) => count(row) > 0).sort((a, b) => count(b) - count(a))[0];
}

/** Without a row of dates, a name followed by exactly one cell for each day can still mean only one thing. */
function assumeDates(plan: Plan, sheet: Sheet): ReturnType<typeof findDates> {
  const dates = [undefined, ...datesBetween(plan.start, plan.end)];
  const rows = sheet.filter((cells) => cells.some(Boolean) && !cells[0].startsWith('#'));
  return rows.length > 0 && rows.every((cells) => cells.length === dates.length) ? { row: -1, dates } : undefined;
}

/** An exact match wins, since `M` and `m` may mean different things. */
function lookUp(text: string, ...spellings: string[][]): number {
  for (const same of [(a: string) => tidy(a) === text, (a: string) => tidy(a).toLowerCase() === text.toLowerCase()]) {
    for (const list of spellings) if (list.filter(same).length === 1) return list.findIndex(same);
  }
  return -1;
}

function readGrid(plan: Plan, sheet: Sheet): Grid {
  const header = findDates(sheet) ?? assumeDates(plan, sheet);
  if (!header) throw new InputError(message('fault.noDates'));
  const { calendar, away } = new PlanContext(plan);
  const faults: Message[] = [];
  const columns = calendar.dates.map((date) => {
    const [column, last] = [header.dates.indexOf(date), header.dates.lastIndexOf(date)];
    if (column < 0) faults.push(message('fault.gridDate', { date: { date } }));
    else if (last !== column)
      faults.push(message('fault.gridDoubleDate', { cell: cellName(header.row, last), date: { date } }));
    return column;
  });

  const names = rowNames(plan.employees);
  const codes = plan.shifts.map(codeOf);
  const grid = new Uint8Array(plan.employees.length * calendar.days);
  const unseen = new Set(plan.employees.keys());
  for (let row = header.row + 1; row < sheet.length; row++) {
    const cells = sheet[row];
    const first = cells.findIndex((text) => text !== '');
    if (first < 0 || cells[0].startsWith('#') || cells.join() === sheet[header.row]?.join()) continue;
    const place = { cell: cellName(row, first), value: cells[first] };
    const employee = lookUp(
      cells[first],
      names,
      plan.employees.map(({ id }) => id),
    );
    const dutyIn = (text: string): number =>
      lookUp(
        text,
        codes,
        plan.shifts.map(({ id }) => id),
      ) + 1;
    // Totals and legends are passed over; a row that holds duties is not.
    if (
      employee < 0 &&
      !columns.some((column) => column > first && dutyIn(cells[column] ?? '') !== OFF && !/^\d+$/.test(cells[column]))
    )
      continue;
    if (unseen.size === 0 && !columns.some((column) => cells[column] && !/^\d+$/.test(cells[column]))) continue;
    if (!unseen.delete(employee)) {
      faults.push(message(employee < 0 ? 'fault.gridPerson' : 'fault.gridTwice', place));
      continue;
    }
    for (const [day, column] of columns.entries()) {
      const text = cells[column] ?? '';
      const absence = away[employee][day];
      if (text === '' || (absence && text === t(`absenceMark.${absence}`))) continue;
      grid[employee * calendar.days + day] = dutyIn(text);
      if (dutyIn(text) !== OFF || /^(-|–|off)$/i.test(text)) continue;
      faults.push(message('fault.gridShift', { cell: cellName(row, column), value: text, choices: codes.join(', ') }));
    }
  }
  for (const employee of unseen) faults.push(message('fault.gridNoRow', { name: names[employee] }));
  if (faults.length > 0) throw new InputError(faults);
  return grid;
}
