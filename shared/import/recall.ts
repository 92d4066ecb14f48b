import { range } from '../numbers.ts';
import type { Table, View } from './cells/table.ts';
import { isDateLike, readNumber } from './cells/values.ts';
import { isWeekdayName, weekdaysOf } from './cells/words.ts';
import { HEADING_ROLES, type CellMark, type Corrections } from './description.ts';
import { clueIn } from './layout/titles.ts';

const textsOf = (view: View, line: number): string[] =>
  range(0, view.length - 1)
    .map((at) => view.at(line, at))
    .filter(Boolean);

/** One of the first texts of a line, unless they are of the calendar and so differ from file to file. */
function anchorOf(view: View, line: number): string | undefined {
  const texts = textsOf(view, line);
  const lasts = (text: string): boolean =>
    !isDateLike(text) && clueIn(text).months.length + clueIn(text).years.length === 0 && weekdaysOf(text).length === 0;
  // A code or a number in front says little.
  const text = texts[0]?.length > 2 ? texts[0] : texts.find(({ length }) => length > 3);
  return text && lasts(text) ? text : undefined;
}

/** What most cells of a line hold, by which one without an anchor is found again. */
function shapeOf(view: View, line: number): string {
  const shapes = textsOf(view, line).map((text) =>
    isDateLike(text) ? 'date' : isWeekdayName(text) ? 'weekday' : readNumber(text) === undefined ? 'text' : 'number',
  );
  const [usual = []] = [...Map.groupBy(shapes, (shape) => shape).values()].sort((a, b) => b.length - a.length);
  return `\n${usual.length > 1 ? usual[0] : ''}`;
}

const signOf = (view: View, line: number): string => anchorOf(view, line) ?? shapeOf(view, line);

/** With what its lines hold, so that it can follow them. */
export function anchored(mark: CellMark, table: Table): CellMark {
  const [rows, columns] = [table.view('row'), table.view('column')];
  const edges = [
    signOf(rows, mark.top),
    signOf(rows, mark.bottom),
    signOf(columns, mark.left),
    signOf(columns, mark.right),
  ];
  const line = mark.whole === 'row' ? mark.top : mark.left;
  return { ...mark, edges, anchor: mark.whole && anchorOf(table.view(mark.whole), line) };
}

/** Far beyond any sheet. */
const OPEN_END = 1_000_000;

const isHeading = ({ role }: CellMark): boolean => HEADING_ROLES.some((one) => one === role);

/** What is said of some days' cells is about those days, and no rule for the next file. */
function isLasting(mark: CellMark): boolean {
  const isArea = mark.role !== 'skip' && mark.bottom > mark.top && mark.right > mark.left;
  return mark.whole ? mark.role !== 'skip' || !!mark.anchor : isHeading(mark) || isArea;
}

/** What will hold for the next file of this kind. A range that reaches the sheet's edge does so there too. */
export function lasting({ marks, only, ...rest }: Corrections, tables: Table[]): Corrections {
  const widened = (mark: CellMark): CellMark => {
    const { height, width } = tables[mark.sheet];
    const reaches = (from: number, to: number, size: number): number =>
      !mark.whole && to > from && to >= size - 1 ? OPEN_END : to;
    return { ...mark, bottom: reaches(mark.top, mark.bottom, height), right: reaches(mark.left, mark.right, width) };
  };
  return {
    ...rest,
    blocks: {},
    settled: [],
    marks: marks.filter(isLasting).map(widened),
    ...(only && { only: widened(only) }),
  };
}

/** Moves remembered marks to where their lines are now. Entries whose lines have gone lose their marks. */
export function relocated(corrections: Corrections, tables: Table[]): Corrections {
  const moved = (mark: CellMark): CellMark[] => {
    const { whole, anchor, sheet, edges = [] } = mark;
    if (sheet >= tables.length || !isLasting(mark)) return [];
    const place = (
      along: 'row' | 'column',
      [from, to]: number[],
      [first, last]: (string | undefined)[],
    ): number[] | undefined => {
      if (whole && whole !== along) return [from, to];
      const view = tables[sheet].view(along);
      const nearest = (sign: string | undefined, line: number): number | undefined =>
        range(0, view.lines - 1)
          .filter((one) => (sign?.startsWith('\n') ? shapeOf : anchorOf)(view, one) === sign && !!sign)
          .sort((a, b) => Math.abs(a - line) - Math.abs(b - line))
          .at(0);
      const sign = first ?? (whole ? anchor : undefined);
      const found = nearest(sign, from);
      if (found === undefined && whole && sign && !isHeading(mark)) return undefined;
      const start = found ?? from;
      const end = to >= OPEN_END ? to : to === from ? start : (nearest(last, to + start - from) ?? to + start - from);
      return [start, Math.max(start, end)];
    };
    const rows = place('row', [mark.top, mark.bottom], edges.slice(0, 2));
    const columns = place('column', [mark.left, mark.right], edges.slice(2));
    return rows && columns ? [{ ...mark, top: rows[0], bottom: rows[1], left: columns[0], right: columns[1] }] : [];
  };
  return {
    ...corrections,
    marks: corrections.marks.flatMap(moved),
    only: corrections.only && moved(corrections.only).at(0),
  };
}
