import { message } from '../../messages/message.ts';
import { fold } from '../../messages/typed-text.ts';
import { range } from '../../numbers.ts';
import type { View } from '../cells/table.ts';
import { readNumber } from '../cells/values.ts';
import { isTotalTitle } from '../cells/words.ts';
import { DIRECTIONS, type Meaning } from '../description.ts';
import type { Entry } from '../meaning/entry.ts';
import type { Interpretation } from '../meaning/interpretation.ts';
import type { Doubt } from './doubt.ts';

/** How many lines from a grid its totals may stand. */
const REACH = 15;
const FEWEST_FIGURES = 3;

interface Figure {
  cell: number;
  stated: number;
  read: number;
}

/**
 * A line of totals that nearly agrees with what is read. Its heading rarely says what it counts, so the likely counts are
 * tried. One that is far from all of them counts something else, such as hours.
 */
export function totalDoubts(reading: Interpretation): Doubt[] {
  const bySheet = Map.groupBy([...reading.entries, ...reading.unread], ({ sheet }) => sheet);
  for (const { sheet, isGrid, entries: own } of reading.blocks.filter(({ used }) => used)) {
    const cells = new Set(own.map(({ cells: [cell] }) => cell));
    const entries = isGrid ? (bySheet.get(sheet) ?? []).filter(({ cells: [cell] }) => cells.has(cell)) : [];
    const { table } = reading.canvases[sheet];
    for (const along of entries.length > 0 ? DIRECTIONS : []) {
      const [wrong, ...more] = disagreements(reading, sheet, table.view(along), entries);
      if (!wrong) continue;
      const text = message('ask.totals', {
        cell: table.placeOf(wrong.cell),
        stated: wrong.stated,
        read: wrong.read,
        count: 1 + more.length,
      });
      return [{ about: 'totals', at: table.refOf(wrong.cell), text }];
    }
  }
  return [];
}

function disagreements(reading: Interpretation, sheet: number, view: View, entries: Entry[]): Figure[] {
  const canvas = reading.canvases[sheet];
  const placeOf = ({ cells: [cell] }: Entry): number[] => {
    const { row, column } = canvas.table.refOf(cell);
    return view.along === 'row' ? [row, column] : [column, row];
  };
  const byPosition = Map.groupBy(entries, (entry) => placeOf(entry)[1]);
  const [lines, positions] = [[...new Set(entries.map((entry) => placeOf(entry)[0]))], [...byPosition.keys()]].map(
    (own) => own.sort((a, b) => a - b),
  );
  const isOfGrid = (line: number): boolean => canvas.isEntry(view.cell(line, positions[0]));
  const outwards = (from: number, step: number): number[] => {
    const all = range(1, REACH)
      .map((distance) => from + step * distance)
      .filter((line) => line >= 0 && line < view.lines);
    // Beyond the next dates, the totals are those of another table.
    const end = all.findIndex((line) => canvas.roleOf(view.cell(line, positions[0])) === 'date');
    return all.slice(0, end < 0 ? undefined : end).filter((line) => !isOfGrid(line));
  };
  for (const line of [...outwards(lines[0], -1), ...outwards(lines[lines.length - 1], 1)]) {
    const figures = positions.flatMap((at) => {
      const stated = readNumber(view.at(line, at));
      return stated === undefined || canvas.isHeading(view.cell(line, at)) ? [] : { at, stated };
    });
    if (figures.length < FEWEST_FIGURES) continue;
    const labels = range(0, positions[0] - 1).flatMap(
      (at) => (readNumber(view.at(line, at)) === undefined && view.at(line, at)) || [],
    );
    const [best] = countsFor(reading, labels)
      .map((counts) =>
        figures
          .map(({ at, stated }) => ({
            cell: view.cell(line, at),
            stated,
            read: byPosition.get(at)?.filter(counts).length ?? 0,
          }))
          .filter(({ stated, read }) => stated !== read),
      )
      .sort((a, b) => a.length - b.length);
    // The same figure throughout is what is required, and no count.
    if (!best?.length || new Set(figures.map(({ stated }) => stated)).size === 1) continue;
    const isOneShort = best.every(({ stated, read }) => stated === read + 1) && best.length < figures.length;
    if (2 * best.length < figures.length || isOneShort) return best;
  }
  return [];
}

/** What a line with these headings may count. */
function countsFor({ words }: Interpretation, labels: string[]): ((entry: Entry) => boolean)[] {
  const said = labels.map(fold);
  const named = [...words].filter(
    ([, { text, explanation }]) => labels.includes(text) || said.includes(fold(explanation?.text ?? text)),
  );
  if (named.length > 0) return [({ word }) => named.some(([key]) => key === word)];
  if (!labels.some(isTotalTitle)) return [];
  const where =
    (test: (meaning: Meaning, isOpen: boolean) => boolean) =>
    ({ word }: Entry): boolean =>
      test(words.get(word)?.meaning ?? { kind: 'unknown' }, words.get(word)?.certainty === 'open');
  const isDuty = ({ kind }: Meaning): boolean => kind === 'shift' || kind === 'new';
  return [
    where(isDuty),
    where((meaning, isOpen) => isDuty(meaning) && !isOpen && !('isOnCall' in meaning)),
    where(({ kind }) => kind !== 'absence'),
    where(({ kind }) => kind === 'absence'),
    where(() => true),
    ...[...words.keys()].slice(0, 30).map((key) => (entry: Entry) => entry.word === key),
  ];
}
