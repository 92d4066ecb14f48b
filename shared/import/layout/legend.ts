import { readHours } from '../../editing/typed.ts';
import { Canvas } from '../cells/canvas.ts';
import { isTitleWord } from '../cells/likeness.ts';
import { isLegendTitle } from '../cells/words.ts';

export interface Explanation {
  text: string;
  sheet: number;
  cells: number[];
}

const LONGEST_CODE = 5;
const MOST_CELLS = 5000;

/** What the text around the grids says about codes: `F = Early 06-14`, or a code in a cell beside its meaning. */
export function legendOf(canvases: Canvas[], words: Set<string>, names: Set<string>): Map<string, Explanation> {
  const legend = new Map<string, Explanation>();
  for (const canvas of canvases) {
    const { texts, width, index: sheet } = canvas.table;
    const explain = (code: string, text: string, cells: number[]): void => {
      if (
        words.has(code) &&
        !legend.has(code) &&
        !words.has(text) &&
        !names.has(text) &&
        !isTitleWord(text) &&
        (/\p{L}{3}/u.test(text) || hoursIn(text))
      )
        legend.set(code, { text, sheet, cells });
    };
    const free = [...texts.keys()]
      .filter(
        (cell) => texts[cell] && texts[cell] !== texts[cell - 1] && ['none', 'legend'].includes(canvas.roleOf(cell)),
      )
      .slice(0, MOST_CELLS);
    for (const cell of free) {
      for (const part of texts[cell]
        .replace(/^\p{L}{6,}:\s*/u, '')
        .split(/[;,|]?\s+(?=\S{1,5}\s*=)|[;,|]\s+(?=\S{1,5}\s*:\s)/)) {
        const [, code = '', text = ''] = /^(\S+?)\s*(?:=|:\s|\s[-–]\s|\s)\s*(\S.*)$/.exec(part) ?? [];
        explain(code, text, [cell]);
        if (/=/.test(part)) explain(text, code, [cell]);
      }
    }
    // Over columns of totals, each code may stand above its meaning or below it.
    const isFree = new Set(free);
    for (const step of [width, -width]) {
      const isPair = (cell: number): boolean =>
        isFree.has(cell) &&
        isFree.has(cell + step) &&
        texts[cell].length < LONGEST_CODE &&
        texts[cell + step].length >= LONGEST_CODE;
      for (const cell of free.filter((one) => isPair(one) && (isPair(one - 1) || isPair(one + 1))))
        explain(texts[cell], texts[cell + step], [cell, cell + step]);
    }
    for (const row of Map.groupBy(free, (cell) => Math.floor(cell / width)).values()) {
      const cells = row.filter((cell) => texts[cell] !== '=' && !isLegendTitle(texts[cell]));
      const isCode = (cell: number): boolean => words.has(texts[cell]) && texts[cell].length <= LONGEST_CODE;
      // One text with several codes is somebody's line that was left out.
      if (
        cells.filter(isCode).length > 1 &&
        cells.filter((cell) => texts[cell].length > 3 && !isCode(cell)).length === 1
      )
        continue;
      const firstCode = cells.findIndex(isCode);
      // The meaning stands before its code if the row begins with one.
      const comesAfter = firstCode === 0 || (firstCode > 0 && cells[firstCode] - cells[firstCode - 1] > 3);
      for (const [i, cell] of cells.entries()) {
        const next = cells.slice(i + 1, i + 4);
        const following = next
          .slice(0, next.some(isCode) ? next.findIndex(isCode) : undefined)
          .filter((other, j) => other - (next[j - 1] ?? cell) <= 3);
        const own = comesAfter
          ? following
          : [...cells.slice(Math.max(0, i - 1), i), ...following.filter((other) => hoursIn(texts[other]))];
        const text = own
          .map((other) => texts[other])
          .join(' ')
          .replace(/(\d:\d\d) (\d\d?:\d\d)/, '$1-$2');
        if (isCode(cell)) explain(texts[cell], text.replace(/^=\s*/, ''), [cell, ...own]);
      }
    }
  }
  return legend;
}

const HOURS = /\d\d?(?:[:.h]?\d\d)?h?\s*(?:[-–]|bis|to|à)\s*\d\d?(?:[:.h]?\d\d)?/;

export function hoursIn(text: string): string | undefined {
  const span = HOURS.exec(text)?.[0];
  return span && readHours(span);
}

export function withoutHours(text: string): string {
  return text
    .replace(HOURS, '')
    .replace(/\b(uhr|h)\b/i, '')
    .replace(/^[\s,;/+]+|[\s,;/+]+$/g, '');
}

/** The words that come before the hours. */
export function nameIn(explanation: string): string | undefined {
  return /\p{L}(.*[\p{L}\d])?/u.exec(explanation.split(HOURS)[0])?.[0];
}
