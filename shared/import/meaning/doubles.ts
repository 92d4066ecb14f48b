import { isAlongside, isOnCall } from '../../plan/duties/alphabet.ts';
import type { Plan, Shift } from '../../plan/format/schema.ts';
import { BOTH, type Certainty, type Meaning } from '../description.ts';
import { COLOUR } from '../layout/colours.ts';
import type { Entry } from './entry.ts';
import type { Word } from './meanings.ts';

/** Two words that some person has on one day. */
export interface Double {
  words: [string, string];
  /** The word that stays, or BOTH. */
  kept: string;
  certainty: Certainty;
  /** The first two entries of this kind, and how many days there are. */
  first: [Entry, Entry];
  count: number;
  /** They are a duty and an absence in one cell, and BOTH gives each half of the day. */
  isHalves?: boolean;
}

/** The entries that stay where a person has several on a day, by the pairs of words that meet. An absence takes the duty's place,
 * unless they share a cell. */
export function settleDoubles(
  entries: Entry[],
  words: Map<string, Word>,
  idOf: (name: string) => string,
  plan: Plan,
  chosen: Map<string, string>,
): { kept: Entry[]; doubles: Map<string, Double> } {
  const doubles = new Map<string, Double>();
  const meaningOf = ({ word }: Entry): Meaning | undefined => words.get(word)?.meaning;
  const shiftOf = (entry: Entry): Shift | undefined => {
    const meaning = meaningOf(entry);
    return meaning?.kind === 'shift' ? plan.shifts.find(({ id }) => id === meaning.id) : undefined;
  };
  const isCall = (entry: Entry): boolean => {
    const [meaning, shift] = [meaningOf(entry), shiftOf(entry)];
    return shift ? isOnCall(shift) : meaning?.kind === 'new' && !!meaning.isOnCall;
  };
  const meet = (one: Entry, other: Entry, isHalves = false): string => {
    const key = [one.word, other.word].sort().join('\t');
    const [a, b] = [shiftOf(one), shiftOf(other)];
    if (a && b && isAlongside(a, b)) return BOTH;
    const goTogether = !(a && b) && isCall(one) !== isCall(other) && meaningOf(one)?.kind !== 'absence';
    const said = chosen.get(key);
    const double = doubles.get(key) ?? {
      words: [one.word, other.word],
      kept: said ?? (goTogether || isHalves ? BOTH : one.word),
      certainty: said !== undefined ? 'read' : goTogether && !isHalves ? 'guessed' : 'open',
      first: [one, other],
      count: 0,
      isHalves,
    };
    doubles.set(key, { ...double, count: double.count + 1 });
    return double.kept;
  };
  const kept = [...Map.groupBy(entries, ({ name, date }) => `${date} ${idOf(name)}`).values()].flatMap((own) => {
    if (own.length === 1) return own;
    const absences = own.filter((entry) => meaningOf(entry)?.kind === 'absence');
    const halves = own.filter(({ half }) => half !== undefined);
    if (own.length === 2 && halves.length === 2 && absences.length === 1) {
      const stays = meet(own[0], own[1], true);
      return stays === BOTH
        ? own
        : own.filter(({ word }) => word === stays).map((entry) => ({ ...entry, half: undefined }));
    }
    const [painted] = absences.filter(({ word }) => word.startsWith(COLOUR));
    if (painted && own.length === 2 && absences.length === 1 && own[0].cells[0] === own[1].cells[0]) {
      const stays = meet(own[0], own[1]);
      return own.filter(({ word }) => word === (stays || painted.word));
    }
    if (halves.length === 2 && absences.length === 2 && absences[0].word !== absences[1].word) return absences;
    if (absences.length > 0) return absences.map((entry) => ({ ...entry, half: undefined }));
    const isSame = (a: Entry, b: Entry): boolean =>
      a.word === b.word ||
      (meaningOf(a)?.kind === 'shift' && JSON.stringify(meaningOf(a)) === JSON.stringify(meaningOf(b)));
    let held = [own[0]];
    const repeats: Entry[] = [];
    for (const entry of own.slice(1)) {
      if (held.some((other) => isSame(other, entry))) repeats.push(entry);
      else if (held.length === 2)
        doubles.set(`${entry.word}\t\t`, {
          words: [held[0].word, entry.word],
          kept: held[0].word,
          certainty: chosen.has(`${entry.word}\t\t`) ? 'read' : 'open',
          first: [held[0], entry],
          count: 1,
        });
      else {
        const stays = meet(held[0], entry);
        held = stays === BOTH ? [held[0], entry] : stays === entry.word ? [entry] : held;
      }
    }
    return [...held, ...repeats.filter((entry) => held.some((other) => isSame(other, entry)))];
  });
  return { kept, doubles };
}
