import type { CellMark, CellRole, Direction } from '../description.ts';
import { placeIn, remembering, type Sheet } from './sheet.ts';

export interface CellRef {
  sheet: number;
  row: number;
  column: number;
}

/** A sheet seen as lines that run one way, so that the same code serves days across and days down. */
export interface View {
  along: Direction;
  lines: number;
  length: number;
  at(line: number, position: number): string;
  /** The cell's index in its table. */
  cell(line: number, position: number): number;
  mark(lines: [number, number], positions: [number, number], role: CellRole, isAcross?: boolean): CellMark;
}

/** A sheet with its cells tidied. A cell's index is `row * width + column`. */
export class Table {
  readonly sheet: Sheet;
  readonly index: number;
  readonly height: number;
  readonly width: number;
  readonly texts: string[];
  readonly filled: number;

  constructor(sheet: Sheet, index: number, tidyCell: (cell: string) => string) {
    this.sheet = sheet;
    this.index = index;
    this.height = sheet.rows.length;
    this.width = sheet.rows.reduce((most, cells) => Math.max(most, cells.length), 0);
    this.texts = new Array<string>(this.height * this.width).fill('');
    const tidied = remembering(tidyCell);
    sheet.rows.forEach((cells, row) =>
      cells.forEach((cell, column) => (this.texts[row * this.width + column] = tidied(cell))),
    );
    this.filled = this.texts.reduce((count, text) => count + Number(text !== ''), 0);
  }

  refOf(cell: number): CellRef {
    return { sheet: this.index, row: Math.floor(cell / this.width), column: cell % this.width };
  }

  placeOf(cell: number): string {
    return placeIn(this.sheet, Math.floor(cell / this.width), cell % this.width);
  }

  view(along: Direction): View {
    const { width, height, texts, index: sheet } = this;
    const [lines, length] = along === 'row' ? [height, width] : [width, height];
    const cell = (line: number, position: number): number =>
      along === 'row' ? line * width + position : position * width + line;
    return {
      along,
      lines,
      length,
      cell,
      at: (line, position) =>
        line >= 0 && line < lines && position >= 0 && position < length ? texts[cell(line, position)] : '',
      mark(own, positions, role, isAcross) {
        const [[top, bottom], [left, right]] = along === 'row' ? [own, positions] : [positions, own];
        return { sheet, top, bottom, left, right, role, along: isAcross ? crossing(along) : along };
      },
    };
  }
}

export function crossing(along: Direction): Direction {
  return along === 'row' ? 'column' : 'row';
}

/** Sorted numbers as ranges without gaps. */
export function stretchesOf(numbers: number[]): [number, number][] {
  const stretches: [number, number][] = [];
  for (const number of numbers) {
    const last = stretches.at(-1);
    if (last?.[1] === number - 1) last[1] = number;
    else stretches.push([number, number]);
  }
  return stretches;
}

export function isWithin({ sheet, row, column }: CellRef, area: CellMark): boolean {
  return sheet === area.sheet && area.top <= row && row <= area.bottom && area.left <= column && column <= area.right;
}
