import type { Plan } from '../../plan/format/schema.ts';
import { namesOf, spell } from './names.ts';
import { parseRule } from './parse.ts';

/** Text that could replace what stands from `start` up to the cursor. */
export interface Suggestion {
  text: string;
  start: number;
}

export function suggest(text: string, cursor: number, plan: Plan): Suggestion[] {
  const typed = text.slice(0, cursor);
  const { tokens, expected } = parseRule(typed, plan).reader;
  const starts = [...tokens.map(({ start }) => start), ...(/(^|\s)$/.test(typed) ? [cursor] : [])];
  const fold = (words: string): string => words.toLowerCase().replaceAll('"', '');
  const suggestions = starts.flatMap((start, token) => {
    const begun = fold(typed.slice(start));
    // A word that is already whole hides the longer ones that the parser never came to, so read again without it.
    const options =
      start < cursor && token === tokens.length - 1
        ? parseRule(typed.slice(0, start), plan).reader.expected[token]
        : expected[token];
    return (options ?? []).flatMap((option) =>
      option.text && fold(option.text).startsWith(begun) && fold(option.text) !== begun
        ? { text: option.text, start }
        : [],
    );
  });
  return [...new Map(suggestions.map((suggestion) => [suggestion.text, suggestion])).values()];
}

/** Keeps own rules true to an edit: renamed things are renamed in them, and a rule that names a removed thing is switched off. */
export function followRenames(before: Plan, after: Plan): void {
  const texts = new Set(before.rules.map((rule) => (rule.kind === 'own' ? rule.text : '')));
  for (const rule of after.rules) {
    if (rule.kind !== 'own' || !texts.has(rule.text)) continue;
    const { mentions, reader } = parseRule(rule.text, before);
    for (const { list, id, start, end } of mentions.toReversed()) {
      const nameIn = (plan: Plan): string | undefined =>
        namesOf(plan, list)[plan[list].findIndex((item) => item.id === id)];
      const name = nameIn(after);
      if (name === undefined) rule.enabled = false;
      else if (name !== nameIn(before))
        rule.text = rule.text.slice(0, start) + spell(name, reader.language) + rule.text.slice(end);
    }
  }
}
