import { range } from '../../numbers.ts';
import { isIsoDate, type IsoDate } from '../../time/dates.ts';
import { Canvas } from '../cells/canvas.ts';
import { remembering } from '../cells/sheet.ts';
import { DATE_ORDERS, isDateLike, readDate } from '../cells/values.ts';
import { monthOf, weekdaysOf } from '../cells/words.ts';
import type { HeadingLine } from './headings.ts';

const HINT_LINES = 8;
export const WHOLE_DATE = /\d{4}-\d\d-\d\d|\d\d?[./]\d\d?[./]\d{2,4}/g;

/** What one text around a grid says about its dates. A whole date says nothing of the month: it may be that of a draft. */
export interface Clue {
  months: number[];
  years: number[];
  dates: IsoDate[];
  /** Missing for the name of the sheet or the file. */
  cell?: number;
}

export const clueIn = remembering((text): Clue => {
  const dates = (text.match(WHOLE_DATE) ?? []).flatMap((date) =>
    DATE_ORDERS.flatMap((order) => readDate(date, order) ?? []),
  );
  // A month is often a date that is shown without its day.
  if (isIsoDate(text) && text.endsWith('-01'))
    return { dates, months: [Number(text.slice(5, 7))], years: [Number(text.slice(0, 4))] };
  const rest = text.replace(WHOLE_DATE, ' ').replaceAll('_', ' ');
  const numbered = /(?:^|\s)(?:(\d\d?)[./-]\d{4}|\d{4}[- ](\d\d))(?:\s|$)|\b\d\d?\.(\d\d?)\.(?!\d)/
    .exec(rest)
    ?.slice(1)
    .find(Boolean);
  const named = (rest.match(/\p{L}{3,}/gu) ?? []).flatMap((word) => monthOf(word) ?? []);
  const short = named.length > 0 ? /^\p{L}+\.?[ '’-]?([2-3]\d)$/u.exec(rest)?.[1] : undefined;
  const years = short
    ? [2000 + Number(short)]
    : (rest.match(/(?<!\d)(19[89]|20[0-7])\d(?![\d-]\d{3})/g)?.map(Number) ?? []);
  return {
    dates,
    months: named.length === 0 && numbered && Number(numbered) <= 12 ? [Number(numbered)] : named,
    years,
  };
});

export interface Clues {
  /** Of this block alone, the nearest first, and of the whole sheet and file. */
  own: Clue[];
  general: Clue[];
  /** By position, the month that a band names right there. */
  bands: Map<number, Clue>;
}

/** `after` is the line and position at which the block before ended, in the same sheet. */
export function cluesAround(
  canvas: Canvas,
  { view, index }: HeadingLine,
  positions: number[],
  fileName: string,
  after?: { line: number; position: number },
): Clues {
  const isFree = (cell: number): boolean =>
    !canvas.isEntry(cell) && !canvas.isLeftOut(cell) && !['person', 'firstName', 'date'].includes(canvas.roleOf(cell));
  const read = (lines: number[], at: number[]): Clue[] =>
    lines.flatMap((line) =>
      at.flatMap((position) => {
        const [text, cell] = [view.at(line, position), view.cell(line, position)];
        const isNew = text.length > 2 && text !== view.at(line, position - 1);
        return isNew && (isFree(cell) || (line === index && !isDateLike(text))) ? { ...clueIn(text), cell } : [];
      }),
    );
  const [first, last] = [positions[0], positions[positions.length - 1]];
  const isBeside = after?.line === index;
  const before = range(isBeside ? after.position + 1 : 0, first - 1).reverse();
  const above = range(Math.max(0, after && !isBeside ? after.line + 1 : 0, index - HINT_LINES), index - 1).reverse();
  const bandLines = [...above.slice(0, 4), index + 1].map((line) =>
    positions.flatMap((position, i): [number, Clue][] => {
      const [text, cell] = [view.at(line, position), view.cell(line, position)];
      const isMonth = text.length > 2 && isFree(cell) && clueIn(text).months.length === 1;
      return isMonth ? [[i, { ...clueIn(text), cell }]] : [];
    }),
  );
  // A title that is merged over several months is no band, nor is a row of French weekdays.
  const band = bandLines.find((found) => new Set(found.map(([, { months }]) => months[0])).size > 1) ?? [];
  const own = [
    ...read([index], before),
    ...above.flatMap((line) =>
      read(
        [line],
        isWeekdayLine(positions.map((position) => view.at(line, position)))
          ? before
          : range(isBeside ? after.position + 1 : 0, isBeside || after ? last : view.length - 1),
      ),
    ),
    ...read(range(index + 1, index + HINT_LINES), view.along === 'column' ? before : before.slice(0, 0)),
  ];
  const named = [canvas.table.sheet.name, fileName].map(clueIn);
  const top = canvas.table.texts
    .slice(0, canvas.table.width)
    .flatMap((text, cell) => (text.length > 2 && isFree(cell) ? { ...clueIn(text), cell } : []));
  const hasOwnMonth = own.some(({ months }) => months.length > 0);
  return { own: after || hasOwnMonth ? own : [...own, ...named], general: [...top, ...named], bands: new Map(band) };
}

/** Names of weekdays, or letters that follow each other as weekdays do. */
export function isWeekdayLine(texts: string[]): boolean {
  const own = texts.filter((text, i) => text !== '' && (text.length === 1 || text !== texts[i - 1]));
  const options = own.slice(0, 60).map(weekdaysOf);
  if (
    own.length < Math.min(2, texts.length) ||
    3 * own.length < new Set(texts).size ||
    options.some(({ length }) => length === 0)
  )
    return false;
  if (own.every(({ length }) => length > 1)) return new Set(own).size >= Math.min(5, own.length);
  const follows = (week: number): boolean =>
    range(0, week - 1).some((first) => options.every((days, i) => days.includes((first + i) % week)));
  return own.length > 2 && (follows(7) || follows(5));
}

/** The texts above all of a sheet's headings and entries, but for those that the user has left out. */
export function titlesOf(canvas: Canvas): { text: string; cell: number }[] {
  const { texts, width, height } = canvas.table;
  const rows = range(0, Math.min(HINT_LINES, height) - 1).map((row) => range(row * width, (row + 1) * width - 1));
  const end = rows.findIndex((cells) =>
    cells.some((cell) => texts[cell] && (canvas.isEntry(cell) || canvas.isHeading(cell))),
  );
  return rows
    .slice(0, end < 0 ? undefined : end)
    .flat()
    .flatMap((cell) => (texts[cell].length > 2 && !canvas.isLeftOut(cell) ? { text: texts[cell], cell } : []));
}
