import { Canvas } from '../cells/canvas.ts';
import { Table, type View } from '../cells/table.ts';
import type { CellRole, HeadingRole } from '../description.ts';

/** A row or column of headings with one role. */
export interface HeadingLine {
  view: View;
  index: number;
  /** By position, the position whose text holds there, or -1. */
  sources: Int32Array;
}

export interface FoundHeading {
  line: HeadingLine;
  /** Of the entry along the line. */
  position: number;
  cell: number;
  text: string;
}

/** A blank among these takes the text before it, as if the cells were merged. */
const CARRIED: CellRole[] = ['date', 'person', 'firstName', 'duty', 'week', 'month', 'year', 'group'];
/** These hold until the next one, whatever lies between. */
const SECTIONS: CellRole[] = ['month', 'group'];

/** Finds the headings of an entry: of each role the nearest above or to its left, or else the nearest after it. */
export class Headings {
  private readonly table: Table;
  private readonly byRole = new Map<CellRole, HeadingLine[]>();
  /** The dates, if each stands alone and heads all that follows, as on a board for one day. */
  readonly lone: FoundHeading[];

  constructor(canvas: Canvas) {
    const { table } = canvas;
    this.table = table;
    const seen = new Set<string>();
    for (let cell = 0; cell < table.texts.length; cell++) {
      if (!canvas.isHeading(cell)) continue;
      const [role, along, { row, column }] = [canvas.roleOf(cell), canvas.directionOf(cell), table.refOf(cell)];
      const index = along === 'row' ? row : column;
      if (seen.has(`${role} ${along} ${index}`)) continue;
      seen.add(`${role} ${along} ${index}`);
      this.byRole.set(role, [...this.linesOf(role), lineOf(canvas, table.view(along), index, role)]);
    }
    const dates = this.linesOf('date').flatMap((line) =>
      [...line.sources.keys()].flatMap((position) => {
        const cell = line.view.cell(line.index, position);
        return line.sources[position] < 0 ? [] : { line, position, cell, text: table.texts[cell] };
      }),
    );
    const isLone = ({ line, position }: FoundHeading): boolean =>
      [-1, 1].every((step) => !(line.sources[position + step] >= 0));
    this.lone = dates.every(isLone) && this.linesOf('person').length === 0 ? dates.sort((a, b) => a.cell - b.cell) : [];
  }

  linesOf(role: CellRole): HeadingLine[] {
    return this.byRole.get(role) ?? [];
  }

  find(role: HeadingRole, entry: number): FoundHeading | undefined {
    const { width, texts } = this.table;
    const [row, column] = [Math.floor(entry / width), entry % width];
    if (role === 'date' && this.lone.length > 0) {
      const above = this.lone.filter(({ cell }) => cell < (row + 1) * width);
      const level = above.filter(
        ({ cell }) => Math.floor(cell / width) === Math.floor(above[above.length - 1].cell / width),
      );
      return level.findLast(({ cell }) => cell % width <= column) ?? level.at(0);
    }
    let [best, least]: [HeadingLine | undefined, number] = [undefined, Infinity];
    for (const line of this.byRole.get(role) ?? []) {
      const [own, position] = line.view.along === 'row' ? [row, column] : [column, row];
      const distance = own >= line.index ? own - line.index : texts.length + line.index - own;
      const { sources } = line;
      // Beside the dates of its own block, an entry must not take one of another block.
      const isOwn =
        sources[position] >= 0 || (role === 'date' && (sources[position - 1] >= 0 || sources[position + 1] >= 0));
      if (isOwn && (distance < least || (distance === least && sources[position] >= 0)))
        [best, least] = [line, distance];
    }
    if (!best) return undefined;
    const position = best.view.along === 'row' ? column : row;
    if (best.sources[position] < 0) return undefined;
    const cell = best.view.cell(best.index, best.sources[position]);
    return { line: best, position, cell, text: texts[cell] };
  }
}

function lineOf(canvas: Canvas, view: View, index: number, role: CellRole): HeadingLine {
  const sources = new Int32Array(view.length).fill(-1);
  for (let position = 0, last = -1; position < view.length; position++) {
    const cell = view.cell(index, position);
    const isOwn = canvas.roleOf(cell) === role && canvas.directionOf(cell) === view.along;
    if (isOwn && view.at(index, position) !== '') last = position;
    else if (isOwn ? !CARRIED.includes(role) : !SECTIONS.includes(role)) last = -1;
    sources[position] = last;
  }
  return { view, index, sources: role === 'date' ? centred(canvas, view, index, sources) : sources };
}

/** A date may stand over the second or third of its day's cells, which shows in entries before the first date. */
function centred(canvas: Canvas, view: View, index: number, sources: Int32Array): Int32Array {
  const [first, second] = new Set(sources.filter((source) => source >= 0));
  const isOfDay = (position: number): boolean =>
    position >= 0 &&
    canvas.roleOf(view.cell(index, position)) === 'date' &&
    [1, 2, 3].some((step) => index + step < view.lines && canvas.isEntry(view.cell(index + step, position)));
  let lead = 0;
  while (lead + 1 < second - first && isOfDay(first - lead - 1)) lead++;
  return sources.map((source, at) =>
    sources[at + lead] >= 0 ? sources[at + lead] : isOfDay(at) ? source : lead > 0 ? -1 : source,
  );
}
