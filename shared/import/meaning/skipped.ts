import { message, type Message } from '../../messages/message.ts';
import { range } from '../../numbers.ts';
import { Canvas } from '../cells/canvas.ts';
import { stretchesOf, Table } from '../cells/table.ts';
import type { CellMark } from '../description.ts';

/** A rectangle of filled cells that were not used. */
export interface Skipped extends Pick<CellMark, 'sheet' | 'top' | 'bottom' | 'left' | 'right'> {
  text: Message;
}

/** Every filled cell that is not `used`, in few rectangles that hold no used cell. */
export function skippedIn(table: Table, used: Uint8Array): Skipped[] {
  const { texts, width, height, index: sheet } = table;
  const areas: Omit<Skipped, 'text'>[] = [];
  const open = new Map<string, Omit<Skipped, 'text'>>();
  const isUnused = !used.includes(1);
  for (let row = 0; row < height; row++) {
    for (let column = 0; column < width; column++) {
      if (!texts[row * width + column] || used[row * width + column]) continue;
      let right = column;
      for (let next = column; next < width && !used[row * width + next]; next++)
        if (texts[row * width + next]) right = next;
      const above = open.get(isUnused ? '' : `${column} ${right}`);
      if (above && (isUnused || above.bottom === row - 1))
        Object.assign(above, { bottom: row, left: Math.min(above.left, column), right: Math.max(above.right, right) });
      else
        open.set(
          isUnused ? '' : `${column} ${right}`,
          areas[areas.push({ sheet, top: row, bottom: row, left: column, right }) - 1],
        );
      column = right;
    }
  }
  return areas.map((area) => {
    const [first, last] = [area.top * width + area.left, area.bottom * width + area.right];
    const words = [...new Set(texts.slice(first, area.top * width + area.right + 1).filter(Boolean))];
    const cell =
      first === last ? table.placeOf(first) : `${table.placeOf(first)}:${table.placeOf(last).split('!').at(-1)}`;
    return { ...area, text: message('import.skippedLine', { cell, text: words.slice(0, 4).join(' ').slice(0, 60) }) };
  });
}

/**
 * By line, cells of which nothing is known although they look like the entries of their row or column: a person whom detection
 * has missed, or a day with a slip in its date.
 */
export function lookalikesIn(canvas: Canvas, used: Uint8Array, words: Set<string>): number[][] {
  const { texts, width } = canvas.table;
  const [rows, columns] = [new Set<number>(), new Set<number>()];
  for (let cell = 0; cell < texts.length; cell++) {
    if (!canvas.isEntry(cell)) continue;
    rows.add(Math.floor(cell / width));
    columns.add(cell % width);
  }
  const cells = [...texts.keys()].filter(
    (cell) => canvas.roleOf(cell) === 'none' && !used[cell] && words.has(texts[cell]),
  );
  const inRows = cells.filter((cell) => columns.has(cell % width) && !rows.has(Math.floor(cell / width)));
  const inColumns = cells.filter((cell) => rows.has(Math.floor(cell / width)));
  return [
    ...Map.groupBy(inRows, (cell) => Math.floor(cell / width)).values(),
    ...Map.groupBy(inColumns, (cell) => cell % width).values(),
  ];
}

/** Neighbours in a row that are left out for being struck through, and of which the user has said nothing yet. */
export function struckIn(canvas: Canvas): number[][] {
  const cells = canvas.struck.filter((cell) => canvas.roleOf(cell) === 'skip' && !canvas.isLeftOut(cell));
  return [...Map.groupBy(cells, (cell) => canvas.table.refOf(cell).row).values()].flatMap((row) =>
    stretchesOf(row).map(([from, to]) => range(from, to)),
  );
}
