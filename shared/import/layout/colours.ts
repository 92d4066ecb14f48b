import { fold } from '../../messages/typed-text.ts';
import { range } from '../../numbers.ts';
import type { Canvas } from '../cells/canvas.ts';
import { stretchesOf } from '../cells/table.ts';
import { absenceOf, isAsideTitle, isDayOff, isDutyWord, isLegendTitle } from '../cells/words.ts';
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
  const isFree = (row: number, column: number): boolean =>
    column >= width || ['none', 'legend', 'skip'].includes(canvas.roleOf(row * width + column));
  const textAt = (row: number, column: number): string => {
    const text = column >= 0 && column < width && isFree(row, column) ? texts[row * width + column] : '';
    return isLegendTitle(text) ? '' : text;
  };
  const isWord = (text: string): boolean => /\p{L}{4}/u.test(text) && text.length <= 60;
  const steps = range(1, REACH);
  const swatchAt = (row: number, [first, last]: [number, number]): Swatch[] => {
    const own = range(first, last);
    const isOfDates = range(row * width, (row + 1) * width - 1).some(
      (cell) => canvas.isHeading(cell) && canvas.directionOf(cell) === 'row',
    );
    const isBand = new Set(own.map((column) => textAt(row, column)).filter(Boolean)).size > 2;
    if (isOfDates || isBand || !own.every((column) => isFree(row, column))) return [];
    // Where a row has several, the first shows on which side the words stand.
    const lead = Object.values(sheet.fills ?? {})
      .flat()
      .reduce((least, [at, column]) => (at === row && isFree(row, column) ? Math.min(least, column) : least), first);
    const [before, after] = [steps.map((step) => first - step), steps.map((step) => last + step)];
    const column = [...own, ...(isWord(textAt(row, lead - 1)) ? [...before, ...after] : [...after, ...before])].find(
      (at) => isWord(textAt(row, at)),
    );
    if (column === undefined) return [];
    const [said, code] = [
      textAt(row, column).replace(/^[=:–-]\s*/, ''),
      own.map((at) => textAt(row, at)).find((text) => text && !isWord(text)),
    ];
    const cell = row * width + column;
    const isKey =
      !own.includes(column) ||
      canvas.roleOf(cell) === 'legend' ||
      isDutyWord(said) ||
      hoursIn(said) ||
      (absenceOf(said) && said.length < 25 && !/\d{4}|plan/i.test(said));
    return isKey ? [{ text: code ? `${said} ${code}` : said, cells: [cell] }] : [];
  };
  const swatches = [...Map.groupBy(sheet.fills?.[colour] ?? [], ([row]) => row)].flatMap(([row, cells]) =>
    stretchesOf(cells.map(([, column]) => column)).flatMap((own) => swatchAt(row, own)),
  );
  return swatches.find(({ text }) => absenceOf(text)) ?? swatches.at(0);
}
