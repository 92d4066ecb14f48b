import { range } from '../numbers.ts';
import { Table, type View } from './cells/table.ts';
import { weekdaysOf } from './cells/words.ts';
import { HEADING_ROLES, type CellMark, type Corrections } from './description.ts';
import { clueIn } from './layout/titles.ts';

/** The first text of a line, unless it is of the calendar and so differs from file to file. */
function anchorOf(view: View, line: number): string | undefined {
  const text = range(0, view.length - 1)
    .map((at) => view.at(line, at))
    .find(Boolean);
  return text && !/\d/.test(text) && clueIn(text).months.length === 0 && weekdaysOf(text).length === 0
    ? text
    : undefined;
}

export function anchored(mark: CellMark, table: Table): CellMark {
  const line = mark.whole === 'row' ? mark.top : mark.left;
  return mark.whole ? { ...mark, anchor: anchorOf(table.view(mark.whole), line) } : mark;
}

/** Far beyond any sheet. */
const OPEN_END = 1_000_000;

/** What will hold for the next file of this kind. A range that reaches the sheet's edge does so there too. */
export function lasting({ marks, ...rest }: Corrections, tables: Table[]): Corrections {
  const kept = marks.filter(({ role, whole, anchor }) => role !== 'skip' || (whole && anchor));
  return {
    ...rest,
    blocks: {},
    marks: kept.map((mark) => {
      const { height, width } = tables[mark.sheet];
      const reaches = (from: number, to: number, size: number): number =>
        !mark.whole && to > from && to >= size - 1 ? OPEN_END : to;
      return { ...mark, bottom: reaches(mark.top, mark.bottom, height), right: reaches(mark.left, mark.right, width) };
    }),
  };
}

/** Moves remembered marks to where their lines are now. A line that has gone takes its mark along. */
export function relocated(corrections: Corrections, tables: Table[]): Corrections {
  const marks = corrections.marks.flatMap((mark) => {
    const { whole, anchor, sheet } = mark;
    if (sheet >= tables.length) return [];
    if (!whole || !anchor) return mark;
    const view = tables[sheet].view(whole);
    const [from, to] = whole === 'row' ? [mark.top, mark.bottom] : [mark.left, mark.right];
    const [line] = range(0, view.lines - 1)
      .filter((one) => anchorOf(view, one) === anchor)
      .sort((a, b) => Math.abs(a - from) - Math.abs(b - from));
    if (line === undefined) return HEADING_ROLES.some((role) => role === mark.role) ? mark : [];
    return whole === 'row'
      ? { ...mark, top: line, bottom: line + to - from }
      : { ...mark, left: line, right: line + to - from };
  });
  return { ...corrections, marks };
}
