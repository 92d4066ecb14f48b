import { range } from '../../numbers.ts';
import type { Known } from '../cells/likeness.ts';
import type { Table } from '../cells/table.ts';
import { readDateParts } from '../cells/values.ts';
import { isDutyWord, isWeekdayName } from '../cells/words.ts';
import type { CellMark } from '../description.ts';
import { hoursIn } from '../layout/legend.ts';

const MOST_ROWS = 400;
const MOST_COLUMNS = 30;

/** Marks for a board for each day: its date once, shifts across, and under them the names at each post. */
export function boardMarks(table: Table, { asName }: Known): CellMark[] {
  const view = table.view('row');
  if (table.height > MOST_ROWS || table.width > MOST_COLUMNS) return [];
  const [rows, columns] = [range(0, table.height - 1), range(0, table.width - 1)];
  const isDay = (text: string): boolean =>
    (text.length > 3 && isWeekdayName(text)) ||
    (text.length > 4 &&
      !hoursIn(text.replace(/\d{4}-\d\d-\d\d/, '')) &&
      !!readDateParts(text, 'dmy', table.sheet.epoch)?.month);
  const shiftsIn = (row: number): number[] =>
    columns.filter((at) => !isDay(view.at(row, at)) && (isDutyWord(view.at(row, at)) || hoursIn(view.at(row, at))));
  const daysIn = (row: number): number[] => columns.filter((at) => isDay(view.at(row, at)));
  const heads = rows.filter((row) => shiftsIn(row).length > 1);
  const marks: CellMark[] = [];
  for (const [i, head] of heads.entries()) {
    const shifts = shiftsIn(head);
    const dated = [head, head - 1, head - 2].find((row) => row > (heads[i - 1] ?? -1) && daysIn(row).length > 0);
    const named = range(head + 1, (heads[i + 1] ?? table.height) - 1).filter((row) =>
      shifts.some((at) => asName(view.at(row, at)) > 0.3),
    );
    if (dated === undefined || named.length === 0) continue;
    // With dates of their own, the rows are days and not posts.
    if (named.some((row) => daysIn(row).length > 0 || (/^\d\d?\.?$/.test(view.at(row, 0)) && named.length > 6)))
      return [];
    const [date] = daysIn(dated);
    marks.push(view.mark([dated, dated], [date, date], 'date', true));
    for (const at of shifts)
      marks.push(
        view.mark([head, head], [at, at], 'duty'),
        ...named.map((row) => view.mark([row, row], [at, at], 'entries')),
      );
  }
  return marks;
}
