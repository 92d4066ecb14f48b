import { readShiftHours } from '../../editing/typed.ts';
import { range } from '../../numbers.ts';
import type { Canvas } from '../cells/canvas.ts';
import { readTime } from '../cells/values.ts';
import { headingOf, isDayOff } from '../cells/words.ts';
import type { Block, Entry } from './entry.ts';

const TITLE_ROWS = 10;

/** Of two dates with times of day. */
export function hoursBetween(from: string, until = ''): string | undefined {
  const [start, end] = [from, until].map((text) =>
    /[T ](\d\d?:\d\d)(?::\d\d)?( ?[ap]m)?$/i.exec(text)?.slice(1).join(''),
  );
  return start && end && `${start}-${end}` !== '00:00-00:00' && end !== '23:59'
    ? readShiftHours(`${start}-${end}`)
    : undefined;
}

/** A start and an end make hours, which belong to the day's word if it has one, and otherwise are its word. */
export function joinTimes(block: Block, canvas: Canvas): void {
  const isTime = ({ word, cells, isHeaded }: Entry): boolean =>
    !isHeaded && (canvas.roleOf(cells[0]) === 'times' || /^\d\d?:\d\d$/.test(word)) && !!readTime(word);
  if (!block.entries.some(isTime)) return;
  const { texts, width } = canvas.table;
  const isEndColumn = ({ cells: [cell] }: Entry): boolean =>
    range(0, TITLE_ROWS).some((row) => {
      const at = row * width + (cell % width);
      return !canvas.isEntry(at) && headingOf(texts[at] ?? '') === 'to';
    });
  const rowOf = ({ cells }: Entry): number => (block.isGrid ? 0 : canvas.table.refOf(cells[0]).row);
  block.entries = [
    ...Map.groupBy(block.entries, (entry) => `${rowOf(entry)} ${entry.date} ${entry.name}`).values(),
  ].flatMap((own) => {
    // Beside times with minutes, a plain number is their sum.
    const hasClock = own.filter((entry) => isTime(entry) && entry.word.includes(':')).length > 1;
    const rest = hasClock ? own.filter(({ word }) => !/^\d\d?([.,]\d+)?$/.test(word)) : own;
    const [times, words] = [rest.filter(isTime), rest.filter((entry) => !isTime(entry))];
    if (hasClock && times.length === 3) times.pop();
    if (times.length === 2 && !block.isGrid && isEndColumn(times[0])) times.reverse();
    if (times.length % 2 === 1) block.loose.push(...times.flatMap(({ cells }) => cells));
    if (times.length % 2 === 1 || times.length === 0) return words;
    const parts = range(0, times.length / 2 - 1).map(
      (i) => `${readTime(times[2 * i].word)}-${readTime(times[2 * i + 1].word)}`,
    );
    const [hours, cells] = [parts.join(','), times.flatMap((entry) => entry.cells)];
    const word = words.find((entry) => !isDayOff(entry.word));
    return word
      ? words.map((entry) => (entry === word ? { ...entry, hours, cells: [...entry.cells, ...cells] } : entry))
      : [...words, { ...times[0], word: hours, cells }];
  });
}
