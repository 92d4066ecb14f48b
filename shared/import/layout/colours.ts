import { fold } from '../../messages/typed-text.ts';
import type { Canvas } from '../cells/canvas.ts';
import { absenceOf, isAsideTitle, isDayOff, isLegendTitle } from '../cells/words.ts';
import { hoursIn } from './legend.ts';

/** Begins the word of an entry that is a colour. What the key says of it follows. */
export const COLOUR = '■ ';

const CALENDAR =
  /week-?ends?|wochenende|s(am|onn)tag|s(atur|un)day|samedi|dimanche|feiertag|ferie\b|feries|(public|bank|school) holiday|schulferien|scolaire|today|heute/;
const REACH = 3;

export interface Colouring {
  /** By cell, the word that its colour stands for. */
  words: Map<number, string>;
  /** By word, the cells of the key that say so. */
  keys: Map<string, number[]>;
}

interface Swatch {
  text: string;
  cells: number[];
}

/** What the colours of a sheet's entries mean, by its key or that of another sheet. */
export function colouringOf(canvas: Canvas, all: Canvas[]): Colouring {
  const colouring: Colouring = { words: new Map(), keys: new Map() };
  const { texts, sheet } = canvas.table;
  const written = texts.filter((text, cell) => text && canvas.isEntry(cell) && !isDayOff(text)).length;
  let unnamed = 0;
  for (const colour of Object.keys(sheet.fills ?? {})) {
    const cells = cellsIn(canvas, colour).filter((cell) => canvas.isEntry(cell));
    if (cells.length === 0) continue;
    const own = swatchOf(canvas, colour);
    const swatch = own ?? all.map((other) => other !== canvas && swatchOf(other, colour)).find(Boolean);
    if (swatch && (CALENDAR.test(fold(swatch.text)) || isAsideTitle(swatch.text) || isDayOff(swatch.text))) continue;
    const isAbsence = !!swatch && !hoursIn(swatch.text) && !!absenceOf(swatch.text);
    const blank = cells.filter((cell) => !texts[cell]);
    // A planned duty gives way to leave that is painted over it. Any other text says more than its colour.
    const painted = isAbsence
      ? cells.filter((cell) => !absenceOf(texts[cell]) && !swatch.text.split(/[\s=:]+/).includes(texts[cell] || '\n'))
      : blank;
    const meant = isAbsence ? painted : withoutStripes(canvas, cells, painted);
    // Without a key, colours are mostly decoration. They are asked about where the sheet says little else.
    if (meant.length === 0 || (!swatch && meant.length <= written) || (!isAbsence && 2 * blank.length < cells.length))
      continue;
    const word = COLOUR + (swatch ? swatch.text : ++unnamed);
    for (const cell of meant) colouring.words.set(cell, word);
    colouring.keys.set(word, own?.cells ?? []);
  }
  return colouring;
}

function cellsIn({ table }: Canvas, colour: string): number[] {
  return (table.sheet.fills?.[colour] ?? []).flatMap(([row, column]) =>
    column < table.width ? row * table.width + column : [],
  );
}

/** Without the rows and columns that are coloured throughout, as weekends are. */
function withoutStripes(canvas: Canvas, coloured: number[], cells: number[]): number[] {
  const { width, texts } = canvas.table;
  const entries = [...texts.keys()].filter((cell) => canvas.isEntry(cell));
  return [(cell: number): number => cell % width, (cell: number): number => Math.floor(cell / width)].reduce(
    (rest, lineOf) => {
      const [all, own] = [entries, coloured].map((list) => Map.groupBy(list, lineOf));
      return rest.filter((cell) => (own.get(lineOf(cell))?.length ?? 0) < 0.7 * (all.get(lineOf(cell))?.length ?? 0));
    },
    cells,
  );
}

/** A few coloured cells outside the grid, with a word in them or beside them. One for an absence goes before others. */
function swatchOf(canvas: Canvas, colour: string): Swatch | undefined {
  const { texts, width, sheet } = canvas.table;
  const fills = sheet.fills?.[colour] ?? [];
  const isFree = (row: number, column: number): boolean =>
    column >= width || ['none', 'legend', 'skip'].includes(canvas.roleOf(row * width + column));
  const textAt = (row: number, column: number): string =>
    column >= 0 && column < width && isFree(row, column) && !isLegendTitle(texts[row * width + column])
      ? texts[row * width + column]
      : '';
  const isWord = (text: string): boolean => /\p{L}{4}/u.test(text) && text.length <= 60;
  const swatches = [...Map.groupBy(fills, ([row]) => row)].flatMap(([row, own]): Swatch | [] => {
    const [first, last] = [own[0][1], own[own.length - 1][1]];
    const isInGrid = texts
      .slice(row * width, (row + 1) * width)
      .some(
        (_, column) => canvas.isHeading(row * width + column) && canvas.directionOf(row * width + column) === 'row',
      );
    const isSpread =
      last - first >= own.length || new Set(own.map(([, column]) => textAt(row, column)).filter(Boolean)).size > 2;
    if (isInGrid || isSpread || own.some(([, column]) => !isFree(row, column))) return [];
    const steps = Array.from({ length: REACH }, (_, step) => step + 1);
    const [before, after] = [steps.map((step) => first - step), steps.map((step) => last + step)];
    // Where a row has several, its first cell shows on which side the words stand.
    const firstSwatch = Math.min(
      ...Object.values(sheet.fills ?? {}).flatMap((cells) =>
        cells.flatMap(([at, column]) => (at === row && isFree(row, column) ? column : [])),
      ),
    );
    const leads = steps.slice(0, 1).some((step) => isWord(textAt(row, firstSwatch - step)));
    const column = [...own.map(([, at]) => at), ...(leads ? [...before, ...after] : [...after, ...before])].find((at) =>
      isWord(textAt(row, at)),
    );
    const code = own.map(([, at]) => textAt(row, at)).find((text) => text && !isWord(text));
    return column === undefined
      ? []
      : {
          text: [textAt(row, column).replace(/^[=:–-]\s*/, ''), code].filter(Boolean).join(' '),
          cells: [row * width + column],
        };
  });
  return (
    swatches.find(({ text }) => absenceOf(text)) ??
    swatches.find(({ cells }) => canvas.roleOf(cells[0]) === 'legend' || cells[0] >= width)
  );
}
