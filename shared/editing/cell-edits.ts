import { OFF } from '../constraints/grid.ts';
import { InputError, message } from '../messages/message.ts';
import { range } from '../numbers.ts';
import { Alphabet } from '../plan/duties/alphabet.ts';
import type { Shift } from '../plan/format/schema.ts';
import { codeOf } from '../plan/names.ts';

/** A rectangle of cells, all ends included. */
export interface Area {
  top: number;
  bottom: number;
  from: number;
  to: number;
}

/** New duties by cell. */
export type Edits = Map<number, number>;

/** Any table of duties with people or weeks down and days across. */
export interface Cells {
  grid: Uint8Array;
  days: number;
}

export function cellsIn({ top, bottom, from, to }: Area, days: number): number[] {
  return range(top, bottom).flatMap((row) => range(row * days + from, row * days + to));
}

export function filling({ days }: Cells, area: Area, duty: number): Edits {
  return new Map(cellsIn(area, days).map((cell) => [cell, duty]));
}

/** Moves an area; what it lands on takes the cells that it leaves. Empty if it would leave the table. */
export function moving({ grid, days }: Cells, area: Area, down: number, right: number): Edits {
  if (
    area.top + down < 0 ||
    (area.bottom + down) * days >= grid.length ||
    area.from + right < 0 ||
    area.to + right >= days
  )
    return new Map();
  const sources = cellsIn(area, days);
  const edits = new Map(sources.map((cell) => [cell + down * days + right, grid[cell]]));
  const left = new Set(sources);
  const displaced = [...edits.keys()].filter((cell) => !left.has(cell));
  sources.filter((cell) => !edits.has(cell)).forEach((cell, i) => edits.set(cell, grid[displaced[i]]));
  return edits;
}

/** A shift's code, or a permitted pair such as `O+P`. */
export function dutyOfCode(shifts: Shift[], text: string): number | undefined {
  const singles = text.split('+').map((code) => singleOfCode(shifts, code.trim()) ?? OFF);
  return (
    singleOfCode(shifts, text) ??
    (singles.includes(OFF) || singles[0] === singles[1] ? undefined : new Alphabet(shifts).of(singles))
  );
}

/** An exact match wins, since `M` and `m` may be different shifts. */
function singleOfCode(shifts: Shift[], text: string): number | undefined {
  const codes = shifts.map(codeOf);
  const index = codes.includes(text)
    ? codes.indexOf(text)
    : codes.findIndex((code) => code.toLowerCase() === text.toLowerCase());
  return index >= 0 ? index + 1 : /^(|-|–|\.|off)$/i.test(text) ? OFF : undefined;
}

/** As Excel reads it from the clipboard. A code that it would take for a formula gets a space in front. */
export function copyText({ grid, days }: Cells, shifts: Shift[], { top, bottom, from, to }: Area): string {
  const alphabet = new Alphabet(shifts);
  const textOf = (duty: number): string => alphabet.codeOf(duty).replace(/^[=+\-@"]/, ' $&');
  return range(top, bottom)
    .map((row) => `${Array.from(grid.subarray(row * days + from, row * days + to + 1), textOf).join('\t')}\r\n`)
    .join('');
}

/** As in Excel, the text repeats to fill an area that is a whole multiple of it. `blanks` are read as days off. */
export function pasting(
  { grid, days }: Cells,
  shifts: Shift[],
  area: Area,
  text: string,
  blanks: string[] = [],
): Edits {
  const rows = text
    .replace(/\r?\n$/, '')
    .split(/\r?\n/)
    .map((line) => line.split('\t').map((code) => code.trim()));
  const dutyIn = (code = ''): number | undefined =>
    dutyOfCode(shifts, code) ?? (blanks.includes(code) ? OFF : undefined);
  const unknown = [...new Set(rows.flat().filter((code) => dutyIn(code) === undefined))];
  if (unknown.length > 0)
    throw new InputError(
      message('fault.paste', {
        codes: unknown.slice(0, 5).map((code) => `“${code.slice(0, 30)}”`),
        choices: shifts.map(codeOf).join(', '),
      }),
    );
  const width = Math.max(...rows.map((row) => row.length));
  const fitted = (selected: number, own: number): number => (selected % own === 0 ? selected : own);
  const [height, length] = [fitted(area.bottom - area.top + 1, rows.length), fitted(area.to - area.from + 1, width)];
  if ((area.top + height) * days > grid.length || area.from + length > days)
    throw new InputError(message('fault.pasteSize', { rows: height, columns: length }));
  return new Map(
    range(0, height - 1).flatMap((row) =>
      range(0, length - 1).map((day): [number, number] => [
        (area.top + row) * days + area.from + day,
        dutyIn(rows[row % rows.length][day % width]) ?? OFF,
      ]),
    ),
  );
}

export function edited(grid: Uint8Array, edits: Edits): Uint8Array {
  const next = grid.slice();
  for (const [cell, duty] of edits) next[cell] = duty;
  return next;
}
