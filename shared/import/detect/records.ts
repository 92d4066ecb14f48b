import { readShiftHours } from '../../editing/typed.ts';
import { range, sum } from '../../numbers.ts';
import { isTitleWord, type Known } from '../cells/likeness.ts';
import { remembering } from '../cells/sheet.ts';
import { stretchesOf, type Table, type View } from '../cells/table.ts';
import { DATE_ORDERS, readDateParts, readDateSpan, readNumber, readTime } from '../cells/values.ts';
import {
  headingOf,
  isApproved,
  isAsideTitle,
  isDeclined,
  isDutyTitle,
  isStatusTitle,
  isTotalTitle,
  isWeekdayName,
  isWeekTitle,
  monthOf,
  weekdaysOf,
  weekNumberOf,
  type Heading,
} from '../cells/words.ts';
import type { CellMark, CellRole } from '../description.ts';
import { isTimeTitle } from './labels.ts';

const SAMPLED_ROWS = 300;
const MOST_COLUMNS = 60;

/** Marks for a list with one row for each duty or absence. Its columns are told by what they hold, and then by their headings. */
export function listMarks(table: Table, { asName, asWord }: Known): CellMark[] {
  const view = table.view('row');
  const isDate = remembering(
    (text) =>
      DATE_ORDERS.some((order) => readDateParts(text, order, table.sheet.epoch)?.month ?? readDateSpan(text, order)) &&
      !/^\d\d?[.,:]\d\d?$/.test(text) &&
      !/^\d\d?-\d\d?$/.test(text),
  );
  const columns = range(0, Math.min(MOST_COLUMNS, table.width) - 1);
  const sample = range(0, Math.min(SAMPLED_ROWS, table.height) - 1);
  const split = splitDateIn(table.view('column'), columns, sample);
  const isRecord = (row: number): boolean =>
    (split ? split.holds(row) : columns.some((at) => isDate(view.at(row, at)))) &&
    new Set(columns.map((at) => view.at(row, at)).filter(Boolean)).size > 1;
  const header = sample.find(
    (row) => columns.filter((at) => isTitleWord(view.at(row, at))).length > 1 && !isRecord(row),
  );
  const first = sample.find((row) => row > (header ?? -1) && isRecord(row));
  if (first === undefined) return [];
  const records = sample.filter((row) => row >= first && isRecord(row));
  const titleOf = (column: number): string => view.at(header ?? first - 1, column);
  const share = (column: number, worth: (text: string) => unknown): number => {
    const texts = records.map((row) => view.at(row, column)).filter(Boolean);
    return (
      sum(texts.map((text) => (typeof worth(text) === 'number' ? Number(worth(text)) : Number(!!worth(text))))) /
      Math.max(texts.length, records.length / 3)
    );
  };
  const roles = new Map<number, CellRole>(split?.roles);
  const give = (role: CellRole, merit: (column: number) => number, least: number): number | undefined => {
    const [best] = columns
      .filter((column) => !roles.has(column) && merit(column) >= least)
      .sort((a, b) => merit(b) - merit(a));
    if (best !== undefined) roles.set(best, role);
    return best;
  };
  const titled = (column: number, ...headings: Heading[]): number =>
    0.3 * Number(headings.some((heading) => headingOf(titleOf(column)) === heading));
  const asDate = (column: number): number => Number(share(column, isDate) >= 0.5);
  const date = split?.date ?? give('date', (column) => asDate(column) + titled(column, 'from'), 1);
  if (date === undefined || columns.filter(asDate).length > 4) return [];
  give(
    'until',
    (column) => asDate(column) + titled(column, 'to') + 0.3 * Number(column === date + 1 && !titleOf(column)),
    1.3,
  );
  give(
    'weekday',
    (column) =>
      Number(records.length > 2 && share(column, (text) => text.length > 1 && weekdaysOf(text).length > 0) > 0.9),
    1,
  );
  give('status', (column) => Number(isStatusTitle(titleOf(column))), 1);
  give('firstName', (column) => titled(column, 'firstName'), 0.3);
  const person = give(
    'person',
    (column) => share(column, asName) + titled(column, 'name', 'lastName') + titled(column, 'id') / 3,
    0.35,
  );
  if (person === undefined) return [];
  give('hours', (column) => share(column, readShiftHours), 0.5);
  const asTime = (column: number): number =>
    share(column, (text) => !!readTime(text) && (/:/.test(text) || isTimeTitle(titleOf(column))));
  const times = [
    give('times', (column) => Math.ceil(asTime(column) - 0.5), 1),
    give('times', (column) => Math.ceil(asTime(column) - 0.5), 1),
  ];
  if (times[0] !== undefined && times[1] === undefined) roles.delete(times[0]);
  const asDuty = (column: number): number =>
    isAsideTitle(titleOf(column)) ? 0 : share(column, (text) => (readNumber(text) === undefined ? asWord(text) : 0.3));
  const isDutyColumn = (column: number): number => titled(column, 'kind') + 0.3 * Number(isDutyTitle(titleOf(column)));
  const duty = give(
    times[1] === undefined ? 'duty' : 'entries',
    (column) =>
      asDuty(column) +
      isDutyColumn(column) +
      0.2 * share(column, (text) => text.length <= 3) * Number(isDutyColumn(column) > 0),
    0.55,
  );
  if (duty !== undefined) give('dutyName', (column) => isDutyColumn(column), 0.3);
  if (![...roles.values()].includes('status'))
    give('status', (column) => share(column, (text) => isDeclined(text) || isApproved(text)), 0.001);
  // Names under a title of their own, and nothing else, are a table of shifts with one column.
  const saysWhat = [...roles.values()].some((role) =>
    ['until', 'duty', 'entries', 'hours', 'times', 'status', 'week'].includes(role),
  );
  if (!saysWhat && !split && titleOf(person) && !isTitleWord(titleOf(person))) return [];

  const isRead = (row: number): boolean => {
    const [when, who] = [view.at(row, date), view.at(row, person)];
    return (
      who !== '' &&
      who !== titleOf(person) &&
      who !== when &&
      ![when, who].some(isTotalTitle) &&
      (/\d/.test(when) || !!split?.holds(row) || (when === '' && view.at(row - 1, person) !== '' && asName(who) > 0.1))
    );
  };
  const rows = stretchesOf(range(first, table.height - 1).filter(isRead));
  return rows.flatMap((own) => [...roles].map(([column, role]) => view.mark(own, [column, column], role, true)));
}

/** The columns of a date in parts, which their titles give away: a week and a weekday, or a day and a month. */
function splitDateIn(
  view: View,
  columns: number[],
  rows: number[],
): { date: number; roles: [number, CellRole][]; holds(row: number): boolean } | undefined {
  const find = (isTitle: (text: string) => boolean, test: (text: string) => unknown): number | undefined =>
    columns.find((column) => {
      const title = rows.findIndex((row) => isTitle(view.at(column, row)) && !test(view.at(column, row)));
      const texts = rows.slice(title + 1).flatMap((row) => view.at(column, row) || []);
      return title >= 0 && texts.filter(test).length > 0.8 * texts.length;
    });
  const titled =
    (pattern: RegExp) =>
    (text: string): boolean =>
      pattern.test(text);
  const isDay = (text: string): boolean => /^\d\d?\.?$/.test(text);
  const hasWholeDates = find(Boolean, (text) => readDateParts(text, 'dmy')?.month && text.length > 5) !== undefined;
  if (hasWholeDates) return undefined;
  const [week, month] = [
    find(isWeekTitle, weekNumberOf),
    find(titled(/^(monat|month|mois)$/i), (text) => isDay(text) || monthOf(text)),
  ];
  const [weekday, day] = [find(Boolean, isWeekdayName), find(titled(/^(tag|day|jour|date|datum)$/i), isDay)];
  const year = find(titled(/^(jahr|year|ann[ée]e)$/i), titled(/^20\d\d$/));
  const [date, other, role, test] =
    day !== undefined && month !== undefined
      ? ([day, month, 'month', isDay] as const)
      : ([weekday, week, 'week', isWeekdayName] as const);
  if (date === undefined || other === undefined) return undefined;
  const roles: [number, CellRole][] = [
    [date, 'date'],
    [other, role],
  ];
  return {
    date,
    roles: year === undefined ? roles : [...roles, [year, 'year']],
    holds: (row) => test(view.at(date, row)),
  };
}
