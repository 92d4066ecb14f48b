import { message, type Message } from '../../messages/message.ts';
import type { Table } from '../cells/table.ts';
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
