import { currentLanguage, type Language } from '../../messages/translate.ts';
import type { ListName } from '../../plan/format/references.ts';
import type { Plan } from '../../plan/format/schema.ts';
import { codeOf, rowNames } from '../../plan/names.ts';
import type { Place, Reader } from './reader.ts';
import { KEYWORDS } from './vocabulary.ts';

/** Where a rule's text names something of the plan. */
export interface Mention extends Place {
  list: ListName;
  id: string;
}

/** What a rule calls each item of a list. */
export function namesOf(plan: Plan, list: ListName): string[] {
  if (list === 'shifts') return plan.shifts.map(codeOf);
  return rowNames(plan[list]);
}

/** A name as it must be typed: in quotes, if it could be taken for words of the language. */
export function spell(name: string, language: Language = currentLanguage()): string {
  const isPlain =
    /^[^\s,"]+( [^\s,"]+)*$/.test(name) &&
    !name
      .toLowerCase()
      .split(' ')
      .some((word) => KEYWORDS[language].has(word) && name !== 'A');
  return isPlain ? name : `"${name.replaceAll('"', '""')}"`;
}

/** Takes the longest name of the list that stands here. The exact spelling wins, since `M` and `m` may both be shifts. */
export function readName(reader: Reader, plan: Plan, list: ListName, mentions: Mention[]): string | undefined {
  const names = namesOf(plan, list);
  for (const name of names) reader.expect({ text: spell(name, reader.language) });
  const token = reader.tokens.at(reader.position);
  const quoted = (name: string, exact: boolean): number =>
    Number(exact ? token?.text === name.normalize() : token?.text.toLowerCase() === name.normalize().toLowerCase());
  const bare = (name: string, exact: boolean): number =>
    spell(name, reader.language) === name ? reader.match(name, exact) : 0;
  const candidates = [true, false].flatMap((exact) =>
    names.map((name, index) => ({ index, length: (token?.quoted ? quoted : bare)(name, exact) })),
  );
  const best = candidates.reduce((a, b) => (b.length > a.length ? b : a), { index: 0, length: 0 });
  if (best.length === 0) return undefined;
  const { id } = plan[list][best.index];
  reader.position += best.length;
  mentions.push({ ...reader.placeSince(reader.position - best.length), list, id });
  return id;
}
