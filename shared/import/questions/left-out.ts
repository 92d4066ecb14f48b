import { message } from '../../messages/message.ts';
import { range } from '../../numbers.ts';
import type { Canvas } from '../cells/canvas.ts';
import { isTitleWord, type Known } from '../cells/likeness.ts';
import { isWithin } from '../cells/table.ts';
import { readDuration } from '../cells/values.ts';
import { isDayOff } from '../cells/words.ts';
import type { Corrections, Direction } from '../description.ts';
import { isWeekdayLine } from '../layout/titles.ts';
import type { SheetReading } from '../meaning/entries.ts';
import type { Interpretation } from '../meaning/interpretation.ts';
import { CAUSES, type Cause, type Doubt } from './doubt.ts';

/** A doubt for each cause for which cells are left out that may be entries. */
export function leftOutIn(
  reading: Interpretation,
  sheets: SheetReading[],
  { only }: Corrections,
  known: Known,
): Doubt[] {
  const inUse = reading.blocks.filter(({ used }) => used);
  const found = [...new Set(inUse.map(({ sheet }) => sheet))].flatMap((sheet) => {
    const canvas = reading.canvases[sheet];
    const { table } = canvas;
    const own = inUse.filter((block) => block.sheet === sheet);
    const words = new Set(own.flatMap(({ entries }) => entries.map(({ cells }) => table.texts[cells[0]])));
    const isUnsaid = (cell: number): boolean =>
      !canvas.isLeftOut(cell) && !(only && !isWithin(table.refOf(cell), only));
    const isWithheld = (cell: number): boolean => canvas.roleOf(cell) === 'skip';
    const cells: Record<Cause, number[]> = {
      loose: [...sheets[sheet].undated, ...own.flatMap(({ loose }) => loose)].filter(
        (cell) => !isDayOff(table.texts[cell]),
      ),
      lookalike: lookalikesIn(canvas, reading.used[sheet], words, known),
      struck: canvas.struck.filter(isWithheld),
      hidden: canvas.hidden.filter(isWithheld),
      declined: sheets[sheet].declined,
    };
    return CAUSES.flatMap((cause) => {
      const refs = cells[cause].filter(isUnsaid).map((cell) => table.refOf(cell));
      const [rows, columns] = [Map.groupBy(refs, ({ row }) => row), Map.groupBy(refs, ({ column }) => column)];
      return [...(cause === 'declined' || rows.size <= columns.size ? rows : columns).values()].map((line) => ({
        cause,
        line,
      }));
    });
  });
  return [...Map.groupBy(found, ({ cause }) => cause)].map(([cause, own]): Doubt => {
    const lines = own.map(({ line }) => line);
    const [[at]] = lines;
    const { table } = reading.canvases[at.sheet];
    const cell = at.row * table.width + at.column;
    const count = cause === 'hidden' || cause === 'declined' ? lines.length : lines.flat().length;
    const text = message(`ask.${cause}`, { cell: table.placeOf(cell), value: table.texts[cell].slice(0, 60), count });
    return { about: 'cells', cause, lines, at, text };
  });
}

/**
 * Cells that are not read although they look like the entries of their row or column: a person whom detection has missed or
 * taken for a part of the legend, or a day without a date.
 */
function lookalikesIn(canvas: Canvas, used: Uint8Array, words: Set<string>, { asName, asWord }: Known): number[] {
  const { table } = canvas;
  const withheld = new Set([...canvas.struck, ...canvas.hidden]);
  const lines: Record<Direction, Set<number>> = { row: new Set(), column: new Set() };
  for (let cell = 0; cell < table.texts.length; cell++) {
    if (!canvas.isEntry(cell)) continue;
    lines.row.add(Math.floor(cell / table.width));
    lines.column.add(cell % table.width);
  }
  const isIdle = (cell: number): boolean =>
    !used[cell] &&
    !withheld.has(cell) &&
    table.texts[cell] !== '' &&
    ['none', 'skip', 'legend'].includes(canvas.roleOf(cell));
  const found = new Set<number>();
  for (const [along, across] of [
    ['row', 'column'],
    ['column', 'row'],
  ] as const) {
    const view = table.view(along);
    for (const line of range(0, view.lines - 1).filter((one) => !lines[along].has(one))) {
      const cells = [...lines[across]].map((at) => view.cell(line, at)).filter(isIdle);
      if (cells.length === 0) continue;
      const labels = range(0, view.length - 1).flatMap((at) => (lines[across].has(at) ? [] : view.at(line, at) || []));
      const isNamed =
        labels.some((text) => asName(text) > 0.3) && !labels.some((text) => isTitleWord(text) || words.has(text));
      const isAlike = (cell: number): boolean => {
        const text = table.texts[cell];
        const isPlain = canvas.roleOf(cell) === 'none';
        if (words.has(text)) return (isPlain || (isNamed && readDuration(text) === undefined)) && !isDayOff(text);
        return isNamed && isPlain && text.length <= 11 && asWord(text) === 1 && !isDayOff(text);
      };
      if (!isWeekdayLine([...lines[across]].sort((a, b) => a - b).map((at) => view.at(line, at))))
        for (const cell of cells.filter(isAlike)) found.add(cell);
    }
  }
  for (const row of lines.row)
    for (const cell of [...lines.column].map((column) => row * table.width + column))
      if (
        isIdle(cell) &&
        canvas.roleOf(cell) === 'none' &&
        words.has(table.texts[cell]) &&
        !isDayOff(table.texts[cell])
      )
        found.add(cell);
  return [...found].sort((a, b) => a - b);
}
