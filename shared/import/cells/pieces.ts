import { readHours, readShiftHours } from '../../editing/typed.ts';
import { HOURS_PATTERN } from '../../time/clock.ts';
import { addDays } from '../../time/dates.ts';
import { OTHER, type Entry } from '../meaning/entries.ts';
import type { Known } from './likeness.ts';
import { cellTextsOf, twoShiftsIn } from './pairs.ts';
import { lookUp, remembering } from './sheet.ts';
import { isDayOff, isDutyWord, usualHoursOf } from './words.ts';

const MIDNIGHT = /-(24:00|00:00|23:59)$/;

/** One entry for each duty: a cell with two is parted, and a night that is written on two days is joined. */
export function wholeDuties(entries: Entry[], { plan }: Known): Entry[] {
  const words = new Set(entries.map(({ word }) => word));
  const codes = cellTextsOf(plan.shifts);
  const isCode = (text: string): boolean =>
    words.has(text) || lookUp(text, codes) >= 0 || (text.length <= 4 && !!usualHoursOf(text)) || isDutyWord(text);
  const partsOf = remembering((word) => {
    if (codes.includes(word) || twoShiftsIn(word, plan.shifts) || word.endsWith(OTHER)) return [word];
    const spans = hoursAmong(word);
    if (spans.length > 0) return spans[0].startsWith('00:00') ? spans : [spans.join(',')];
    const parts = word.split(/\s*[+/]\s*/);
    return parts.length === 2 && parts.every((part) => part && !isDayOff(part) && isCode(part)) ? parts : [word];
  });
  return joinNights(
    entries.flatMap((entry) => partsOf(entry.word).map((word) => (word === entry.word ? entry : { ...entry, word }))),
  );
}

/** The spans of a text that is nothing but hours, in their usual spelling. */
function hoursAmong(text: string): string[] {
  const whole = readShiftHours(text);
  if (whole) return whole.includes('+') ? [whole] : whole.split(',');
  const spans = text
    .replace(/\s*[-–]\s*/g, '-')
    .split(/[\s,;/+]+/)
    .map(readHours);
  return spans.every((span) => span !== undefined) ? spans : [];
}

function joinNights(entries: Entry[]): Entry[] {
  const isSpan = ({ word }: Entry): boolean => HOURS_PATTERN.test(word);
  const mornings = new Map(
    entries
      .filter((entry) => isSpan(entry) && entry.word.startsWith('00:00-') && !MIDNIGHT.test(entry.word))
      .map((entry) => [`${entry.date} ${entry.name}`, entry]),
  );
  if (mornings.size === 0) return entries;
  const joined = new Map<Entry, Entry | undefined>();
  const nights = new Map<string, string>();
  for (const evening of entries.filter((entry) => isSpan(entry) && MIDNIGHT.test(entry.word))) {
    const morning = mornings.get(`${addDays(evening.date, 1)} ${evening.name}`);
    if (!morning) continue;
    const word = `${evening.word.slice(0, 5)}${morning.word.slice(5)}`;
    joined.set(evening, { ...evening, word, cells: [...evening.cells, ...morning.cells] }).set(morning, undefined);
    nights.set(evening.word, word).set(morning.word, word);
  }
  // At the edges of the sheet, one half of a night lies outside it.
  const dates = entries.map(({ date }) => date).sort();
  return entries.flatMap((entry) => {
    if (joined.has(entry)) return joined.get(entry) ?? [];
    const night = nights.get(entry.word);
    if (night && MIDNIGHT.test(entry.word)) return entry.date === dates.at(-1) ? { ...entry, word: night } : entry;
    return night && entry.date === dates[0] ? [] : entry;
  });
}
