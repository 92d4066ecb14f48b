import { readShiftHours } from '../../editing/typed.ts';
import { message, type Param } from '../../messages/message.ts';
import { fold } from '../../messages/typed-text.ts';
import { isAlongside } from '../../plan/duties/alphabet.ts';
import type { Plan } from '../../plan/format/schema.ts';
import { absenceKindsOf, describeKind } from '../../plan/hours/absence-kinds.ts';
import { codeOf } from '../../plan/names.ts';
import { formatHours } from '../../report/sentences.ts';
import { daysBetween } from '../../time/dates.ts';
import { twoShiftsIn } from '../cells/pairs.ts';
import { ownKindOf, ownMarks, pairIn } from '../cells/plan-words.ts';
import { lookUp } from '../cells/sheet.ts';
import { absenceOf, isDayOff, isDutyWord, isTick, ON_CALL_HOURS, usualHoursOf } from '../cells/words.ts';
import type { Certainty, Meaning } from '../description.ts';
import { COLOUR } from '../layout/colours.ts';
import { hoursIn, nameIn, type Explanation } from '../layout/legend.ts';
import { OTHER, type Entry } from './entry.ts';

export interface Word {
  text: string;
  /** It stands among the entries that have meanings of their own. */
  isOther: boolean;
  meaning: Meaning;
  certainty: Certainty;
  entries: Entry[];
  explanation?: Explanation;
}

export interface WordSetting {
  plan: Plan;
  /** Whether shifts that the plan lacks are to be expected. */
  isNew: boolean;
  /** The sheet calls itself a calendar of leave. */
  isOfLeave: boolean;
  legend: Map<string, Explanation>;
  chosen: Map<string, Meaning>;
}

type Guess = Pick<Word, 'meaning' | 'certainty'>;

export const USUAL_HOURS = '08:00-17:00';
const UNKNOWN: Guess = { meaning: { kind: 'unknown' }, certainty: 'open' };
const away = (absence: string, certainty: Certainty): Guess => ({ meaning: { kind: 'absence', absence }, certainty });

/** By key, each word of the entries with what it is taken for. */
export function wordsOf(entries: Entry[], setting: WordSetting): Map<string, Word> {
  const byWord = Map.groupBy(entries, ({ word }) => word);
  const keys = [...byWord.keys()];
  const spellings = Map.groupBy(keys, (key) => (key.length > 2 && !key.endsWith(OTHER) ? fold(key) : key));
  return new Map(
    [...byWord].map(([key, own]) => {
      const isOther = key.endsWith(OTHER);
      const text = isOther ? key.slice(0, -OTHER.length) : key;
      const word = { text, isOther, entries: own, explanation: setting.legend.get(text) };
      const chosen = setting.chosen.get(key);
      const [usual = key] = spellings.get(fold(key)) ?? [];
      const guess = guessOf(word, byWord, setting);
      // What was new in the last file is the plan's by now.
      const stands =
        chosen &&
        fits(chosen, key, byWord, setting.plan) &&
        !(chosen.kind === 'new' && !isOther && guess.meaning.kind === 'shift' && guess.certainty === 'read');
      if (stands) return [key, { ...word, meaning: chosen, certainty: chosen.kind === 'unknown' ? 'open' : 'read' }];
      const isRespelt = key.length > 2 && usual !== key && guess.meaning.kind !== 'shift' && !isOther;
      return [key, { ...word, ...(isRespelt ? { meaning: { kind: 'same', word: usual }, certainty: 'read' } : guess) }];
    }),
  );
}

/** The key whose meaning a word finally has. Words that point at each other have none. */
export function rootOf(words: Map<string, Word>, key: string): string {
  const seen = new Set<string>();
  for (
    let meaning = words.get(key)?.meaning;
    meaning?.kind === 'same' && !seen.has(key);
    meaning = words.get(key)?.meaning
  ) {
    seen.add(key);
    key = meaning.word;
  }
  return key;
}

/** A remembered choice may be about another plan, or a word that this file lacks. */
function fits(meaning: Meaning, key: string, words: Map<string, unknown>, plan: Plan): boolean {
  if (meaning.kind === 'absence') return absenceKindsOf(plan).includes(meaning.absence);
  if (meaning.kind === 'same') return meaning.word !== key && words.has(meaning.word);
  if (meaning.kind !== 'shift') return true;
  const [one, other] = [meaning.id, meaning.second].map((id) => plan.shifts.find((shift) => shift.id === id));
  return !!one && (meaning.second === undefined || (!!other && isAlongside(one, other)));
}

function guessOf(word: Omit<Word, keyof Guess>, all: Map<string, unknown>, setting: WordSetting): Guess {
  const { text, isOther } = word;
  if (text === '')
    return word.entries[0].hours || (!setting.isOfLeave && isRota(word.entries))
      ? asShift(word, setting)
      : away('vacation', setting.isOfLeave ? 'guessed' : 'open');
  // Beside `M`, an `m` may well be sickness, and so may any duty's code in a person's second line.
  const hasTwin = text.length === 1 && text !== text.toUpperCase() && all.has(text.toUpperCase());
  const plain = plainGuess(
    word,
    hasTwin,
    [...all.keys()].every((key) => isDayOff(key.trim())),
    setting,
  );
  const isDuty = ['new', 'shift', 'unknown'].includes(plain.meaning.kind) && !readShiftHours(text);
  if (isOther && isDuty && !word.explanation && (hasTwin || all.has(text))) {
    if (/^m$/.test(text)) return away('sick', 'open');
    return { meaning: all.has(text) ? { kind: 'same', word: text } : plain.meaning, certainty: 'open' };
  }
  if (isOther && all.has(text)) return { meaning: { kind: 'same', word: text }, certainty: 'read' };
  if (!hasTwin || !isDuty || plain.certainty === 'read') return plain;
  return { meaning: word.explanation ? plain.meaning : { kind: 'same', word: text.toUpperCase() }, certainty: 'open' };
}

/** One name on most days, or in each week, is somebody's turn, and not leave. */
function isRota(entries: Entry[]): boolean {
  const dates = [...new Set(entries.map(({ date }) => date))].sort();
  const turns = new Set(entries.map(({ sheet, cells }) => `${sheet} ${cells[0]}`)).size;
  const hasOwnCells =
    turns > 0.9 * dates.length || (turns > 2 && entries.length === 7 * turns && entries.length === dates.length);
  return hasOwnCells && dates.length >= 5 && dates.length > 0.6 * (daysBetween(dates[0], dates[dates.length - 1]) + 1);
}

function plainGuess(
  word: Omit<Word, keyof Guess>,
  hasTwin: boolean,
  areAllFillers: boolean,
  setting: WordSetting,
): Guess {
  const { plan, isOfLeave } = setting;
  const { text } = word;
  const [codes, ids] = [plan.shifts.map(codeOf), plan.shifts.map(({ id }) => id)];
  const explanation = word.explanation?.text ?? word.entries[0].dutyName ?? '';
  const isCode = codes.includes(text);
  const marked = isCode ? undefined : ownMarks(plan).get(text);
  const explained =
    ownKindOf(explanation, plan) ??
    marked ??
    (hoursIn(explanation) || explanation.length < 4 ? undefined : absenceOf(explanation));
  if (explained && !(isCode && plan.shifts[codes.indexOf(text)].name === explanation))
    return away(explained, isCode ? 'open' : 'read');
  const named = isCode
    ? codes.indexOf(text)
    : hasTwin
      ? -1
      : lookUp(
          text,
          codes,
          ids,
          plan.shifts.map(({ name = '' }) => name),
        );
  const pair = isCode ? undefined : pairIn(text, plan.shifts);
  if (pair) return { meaning: pair, certainty: 'read' };
  if (named >= 0) {
    const { hours, weekendHours, holidayHours, earlier = [] } = plan.shifts[named];
    const keyed = hoursIn(word.explanation?.text ?? '');
    const agrees =
      !keyed || [hours, weekendHours, holidayHours, ...earlier.map((old) => old.hours)].join().includes(keyed);
    return { meaning: { kind: 'shift', id: ids[named] }, certainty: isOfLeave || !agrees ? 'open' : 'read' };
  }
  if (text.startsWith(COLOUR) && !explanation) return isOfLeave ? away('vacation', 'open') : UNKNOWN;
  // Two of the plan's shifts that do not go together are no new shift.
  if (twoShiftsIn(text, plan.shifts)) return UNKNOWN;
  const own = hasTwin ? undefined : ownKindOf(text, plan);
  if (own) return away(own, 'read');
  if (isTick(text) && !explanation && (areAllFillers || isOfLeave))
    return isOfLeave ? away('vacation', 'open') : UNKNOWN;
  if (isDayOff(explanation || text) && !word.entries[0].isHeaded)
    return { meaning: { kind: 'off' }, certainty: isTick(text) && !explanation ? 'guessed' : 'read' };
  const absence = hoursIn(text) || explanation ? undefined : absenceOf(text);
  if (absence) return away(absence, isDutyWord(text) ? 'read' : text.length <= 4 ? 'guessed' : 'open');
  if (isOfLeave && !explanation && !hoursIn(text) && text.length <= 2)
    return /^f$/i.test(text) ? away('vacation', 'open') : UNKNOWN;
  return asShift(word, setting);
}

/** A word becomes a shift only if its hours, its place or its own sense say that it is one. */
function asShift({ text, entries, explanation: note }: Omit<Word, keyof Guess>, { plan, isNew }: WordSetting): Guess {
  const explanation = note?.text ?? entries[0].dutyName ?? '';
  const listed = [
    ...Map.groupBy(
      entries.flatMap(({ hours }) => hours ?? []),
      (hours) => hours,
    ),
  ].sort(([, a], [, b]) => b.length - a.length);
  const stated = readShiftHours(text) ?? hoursIn(text) ?? hoursIn(explanation) ?? listed.at(0)?.[0];
  // What is held for whole weeks on end is on-call.
  const isWeekly =
    !stated &&
    entries.length === 7 * new Set(entries.map(({ sheet, cells }) => `${sheet} ${cells[0]}`)).size &&
    !!entries[0].isHeaded;
  const named =
    usualHoursOf(explanation) ??
    (explanation ? undefined : (usualHoursOf(text) ?? usualHoursOf(text.split(' ', 1)[0])));
  const usual = named ?? (isWeekly ? ON_CALL_HOURS : undefined);
  const hours = stated ?? usual;
  const alike = plan.shifts.filter((shift) => hours && [shift.hours, shift.weekendHours].includes(hours));
  const called = plan.shifts.filter(
    ({ name }) => text.startsWith(COLOUR) && name && fold(explanation).includes(fold(name)),
  );
  const timed = called.length === 1 ? called : alike;
  if (timed.length === 1 && (stated || explanation || isDutyWord(text)))
    return { meaning: { kind: 'shift', id: timed[0].id }, certainty: stated ? 'read' : 'guessed' };
  if (!hours && !explanation && !entries[0].isHeaded) return UNKNOWN;
  const isOnCall =
    (isWeekly && !named) ||
    [explanation, text].some((words) => usualHoursOf(words) === ON_CALL_HOURS && (words.length > 1 || !stated));
  const meaning: Meaning = {
    kind: 'new',
    hours: hours ?? USUAL_HOURS,
    name: nameIn(explanation),
    ...(isOnCall && { isOnCall }),
  };
  const isLikely = !!named && (text.length <= 3 || isDutyWord(explanation || text));
  return {
    meaning,
    certainty: !isNew ? 'open' : stated ? (listed.length > 1 ? 'guessed' : 'read') : isLikely ? 'guessed' : 'open',
  };
}

export function describeMeaning(meaning: Meaning, plan: Plan): Param {
  switch (meaning.kind) {
    case 'shift':
      return plan.shifts
        .filter(({ id }) => id === meaning.id || id === meaning.second)
        .map((shift) => [codeOf(shift), shift.name].filter(Boolean).join(' '));
    case 'new':
      return message(meaning.isOnCall ? 'meaning.onCall' : 'meaning.new', { hours: formatHours(meaning.hours) });
    case 'absence':
      return describeKind(plan, meaning.absence);
    case 'same':
      return message('meaning.same', { word: meaning.word.trim() });
    default:
      return message(meaning.kind === 'off' ? 'import.off' : 'role.none');
  }
}
