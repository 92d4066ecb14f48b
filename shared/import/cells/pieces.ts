import { readHours, readShiftHours } from '../../editing/typed.ts';
import { HOURS_PATTERN } from '../../time/clock.ts';
import { addDays } from '../../time/dates.ts';
import { COLOUR } from '../layout/colours.ts';
import { hoursIn, withoutHours } from '../layout/legend.ts';
import { OTHER, type Entry } from '../meaning/entry.ts';
import type { Known } from './likeness.ts';
import { cellTextsOf, twoShiftsIn } from './pairs.ts';
import { lookUp, remembering } from './sheet.ts';
import { absenceOf, codeAndTask, isDayOff, isDutyWord, usualHoursOf } from './words.ts';

const MIDNIGHT = /-(24:00|00:00|23:59)$/;
/** Starts this many hours apart are of different shifts, whatever their word. */
const APART = 3;

type Piece = Pick<Entry, 'word' | 'task' | 'half'>;

/**
 * One entry for each duty: a cell with two is parted, a task is taken off its code, and a night that is written on two days is
 * joined. What the sheet's key explains stays whole.
 */
export function wholeDuties(
  entries: Entry[],
  { plan }: Known,
  explained: Set<string>,
  doubles: Map<string, string>,
): Entry[] {
  const words = new Set(entries.map(({ word }) => word));
  const codes = cellTextsOf(plan.shifts);
  const names = plan.shifts.map(({ name = '' }) => name);
  const isOwn = (text: string): boolean => lookUp(text, codes, names) >= 0;
  const isCode = (text: string): boolean =>
    words.has(text) ||
    explained.has(text) ||
    isOwn(text) ||
    (text.length <= 4 && !!usualHoursOf(text)) ||
    isDutyWord(text);
  const heads = Map.groupBy(words, (word) => codeAndTask(word)?.[0]);
  // After a mere space stands a task if there are several and each is rare. A desk's name comes with its shift on most days.
  const spaced = Map.groupBy(
    entries.filter(({ word, isHeaded }) => !isHeaded && /^\S+ \p{L}/u.test(word)),
    ({ word }) => word.split(' ', 1)[0],
  );
  const days = new Set(entries.map(({ date }) => date)).size;
  const hasTasks = (code: string): boolean => {
    const own = spaced.get(code) ?? [];
    const count = new Set(own.map(({ word }) => word)).size;
    return count > 2 && !absenceOf(code) && isCode(code) && 2 * own.length < count * days;
  };
  const piecesOf = remembering((word): Piece[] => {
    const isWhole = explained.has(word) || names.includes(word) || word.startsWith(COLOUR) || word.endsWith(OTHER);
    // Two shifts of the plan stay one word, unless the user said which counts while they were new.
    const isSettled = doubles.has(
      word
        .split(/\s*[+/]\s*/)
        .sort()
        .join('\t'),
    );
    if (isWhole || codes.includes(word) || (twoShiftsIn(word, plan.shifts) && !isSettled)) return [{ word }];
    const spans = hoursAmong(word);
    if (spans.length > 0) return spans.map((span) => ({ word: span }));
    const [code, task] = codeAndTask(word) ?? [];
    if (code && !hoursIn(word) && (isCode(code) || (code.length <= 4 && (heads.get(code)?.length ?? 0) > 1)))
      return [{ word: code, task }];
    const [head] = word.split(' ', 1);
    if (head !== word && !hoursIn(word) && !absenceOf(word) && hasTasks(head))
      return [{ word: head, task: word.slice(head.length + 1) }];
    const parts = word.split(/\s*[+/]\s*/);
    const isPair =
      parts.length === 2 && parts.every((part) => part && !isDayOff(part) && (isCode(part) || absenceOf(part)));
    return isPair && !(word.length === 3 && absenceOf(word))
      ? parts.map((part, half) => ({ word: part, half }))
      : [{ word }];
  });
  const pieces = entries.flatMap((entry) =>
    piecesOf(entry.word).map((piece) => (piece.word === entry.word ? entry : { ...entry, ...piece })),
  );
  return joinNights(apartByHours(pieces, (word) => isOwn(word) || !!absenceOf(word) || isDayOff(word)));
}

/** The duties of a text with hours, in their usual spelling. The end of a night is one of its own. */
function hoursAmong(text: string): string[] {
  const whole = readShiftHours(text);
  const spans = whole
    ? whole.split(whole.includes('+') ? '\n' : ',')
    : text
        .replace(/\s*[-–]\s*/g, '-')
        .split(/[\s,;/+]+/)
        .map(readHours);
  if (spans.every((span) => span !== undefined)) return spans[0].startsWith('00:00') ? spans : [spans.join(',')];
  const [morning, rest] = [hoursIn(text), withoutHours(text)];
  return morning?.startsWith('00:00') && hoursIn(rest)
    ? [morning, `${hoursIn(rest)} ${withoutHours(rest)}`.trim()]
    : [];
}

/** A word such as `Desk` beside start and end times names a place, and each of its hours is a shift. */
function apartByHours(entries: Entry[], isKnown: (word: string) => boolean): Entry[] {
  const timed = Map.groupBy(
    entries.filter(({ hours, word }) => hours && word),
    ({ word }) => word,
  );
  const mixed = new Set(
    [...timed].flatMap(([word, own]) => {
      const starts = [...new Set(own.map(({ hours = '' }) => Number.parseInt(hours)))];
      return !isKnown(word) && Math.max(...starts) - Math.min(...starts) >= APART ? word : [];
    }),
  );
  return mixed.size === 0
    ? entries
    : entries.map((entry) =>
        mixed.has(entry.word) && entry.hours ? { ...entry, word: `${entry.hours} ${entry.word}` } : entry,
      );
}

function joinNights(entries: Entry[]): Entry[] {
  const spanOf = remembering((word) =>
    HOURS_PATTERN.test(word) ? word : word.includes(',') ? '' : (hoursIn(word) ?? ''),
  );
  const isMorning = ({ word }: Entry): boolean => spanOf(word).startsWith('00:00-') && !MIDNIGHT.test(spanOf(word));
  const isEvening = ({ word }: Entry): boolean => MIDNIGHT.test(spanOf(word)) && !spanOf(word).startsWith('00:00');
  const mornings = new Map(entries.filter(isMorning).map((entry) => [`${entry.date} ${entry.name}`, entry]));
  if (mornings.size === 0) return entries;
  const joined = new Map<Entry, Entry | undefined>();
  const nights = new Map<string, string>();
  for (const evening of entries.filter(isEvening)) {
    const morning = mornings.get(`${addDays(evening.date, 1)} ${evening.name}`);
    if (!morning) continue;
    const hours = `${spanOf(evening.word).slice(0, 5)}${spanOf(morning.word).slice(5)}`;
    const word = `${hours} ${withoutHours(evening.word) || withoutHours(morning.word)}`.trim();
    joined
      .set(evening, { ...evening, word, hours, cells: [...evening.cells, ...morning.cells] })
      .set(morning, undefined);
    nights.set(evening.word, word).set(morning.word, word);
  }
  // At the edges of the sheet, one half of a night lies outside it.
  const dates = entries.map(({ date }) => date).sort();
  return entries.flatMap((entry) => {
    if (joined.has(entry)) return joined.get(entry) ?? [];
    const night = nights.get(entry.word);
    if (night && isEvening(entry)) return entry.date === dates.at(-1) ? { ...entry, word: night } : entry;
    return night && entry.date === dates[0] ? [] : entry;
  });
}
