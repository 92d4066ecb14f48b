import { range } from '../../numbers.ts';
import type { Known } from '../cells/likeness.ts';
import { remembering } from '../cells/sheet.ts';
import type { Table, View } from '../cells/table.ts';
import { readDateParts } from '../cells/values.ts';
import { isDutyWord, isWeekdayName } from '../cells/words.ts';
import type { CellMark } from '../description.ts';
import { hoursIn } from '../layout/legend.ts';
import { clueIn } from '../layout/titles.ts';

const MOST_ROWS = 400;
const MOST_COLUMNS = 30;
const HEAD_LINES = 4;

/** Marks for a board for each day: its date once, shifts along one side and posts along the other, and names where they cross. */
export function boardMarks(table: Table, known: Known): CellMark[] {
  if (table.height > MOST_ROWS || table.width > MOST_COLUMNS) return [];
  const isDay = remembering(
    (text) =>
      (text.length > 3 && isWeekdayName(text)) ||
      clueIn(text).dates.length > 0 ||
      (text.length > 5 && !hoursIn(text) && !!readDateParts(text, 'dmy')?.month),
  );
  const rows = table.view('row');
  const dates = [...table.texts.keys()].filter((cell) => isDay(table.texts[cell])).map((cell) => table.refOf(cell));
  const tops = [...new Set(dates.map(({ row }) => row))];
  // Dates that follow each other head days, and not boards.
  const isSeveral = (top: number): boolean =>
    new Set(
      dates.flatMap(({ row, column }) => (row === top && /\d/.test(rows.at(row, column)) ? rows.at(row, column) : [])),
    ).size > 1 || new Set(dates.flatMap(({ row, column }) => (row === top ? rows.at(row, column) : []))).size > 2;
  if (tops.some((row, i) => isSeveral(row) || (row === tops[i - 1] + 1 && tops[i + 1] === row + 1))) return [];
  return tops.flatMap((top, i) => {
    const lines = range(top, (tops.at(i + 1) ?? table.height) - 1);
    const columns = range(0, table.width - 1);
    const marks = [
      crossMarks(rows, lines, columns, known),
      crossMarks(table.view('column'), columns, lines, known),
    ].find(({ length }) => length > 0);
    const { column = 0 } = dates.find(({ row }) => row === top) ?? {};
    return marks ? [rows.mark([top, top], [column, column], 'date', true), ...marks] : [];
  });
}

function crossMarks(view: View, lines: number[], positions: number[], { asName }: Known): CellMark[] {
  const isShift = (text: string): boolean => clueIn(text).dates.length === 0 && (isDutyWord(text) || !!hoursIn(text));
  const head =
    lines.slice(0, HEAD_LINES).find((line) => positions.filter((at) => isShift(view.at(line, at))).length > 1) ??
    Infinity;
  const shifts = positions.filter((at) => isShift(view.at(head, at)));
  const named = lines.filter((line) => line > head && shifts.some((at) => asName(view.at(line, at)) > 0.3));
  // So many numbered lines are the days of a month.
  const isDay = (line: number): boolean =>
    positions.some(
      (at) => /^\d\d?\.?$/.test(view.at(line, at)) || (isWeekdayName(view.at(line, at)) && !shifts.includes(at)),
    );
  if (named.filter(isDay).length > 4) return [];
  return (named.length > 0 ? shifts : []).flatMap((at) => [
    view.mark([head, head], [at, at], 'duty'),
    ...named.map((line) => view.mark([line, line], [at, at], 'entries')),
  ]);
}
