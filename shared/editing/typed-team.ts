import { spellingsOf } from '../messages/translate.ts';
import { fold } from '../messages/typed-text.ts';
import type { Roles } from './trainees.ts';
import { readPeople } from './typed.ts';

export interface TypedPerson extends Roles {
  name: string;
  fte: number;
}

/** A comma between two digits is part of a number. */
const FIELDS = /([\t;/+]|(?<!\d),|,(?!\d))/;
const FIGURE = /^\d+([.,]\d+)?\s*%?$|\s\d+\s*%$/;

/** Desks as people type them: apart by commas, and each once. */
export function readDesks(text: string): string[] {
  const names = text.split(/[,;\n]/).map((name) => name.trim().slice(0, 80));
  return names.filter((name, i) => name && names.findIndex((other) => fold(other) === fold(name)) === i);
}

/**
 * As `readPeople`, where a line may end with some of `licenses`, and with "trainee" or "mentor". One word of a license's
 * name will do, if no other has it. `unknown` are the words that stand where only those could.
 */
export function readTeam(text: string, licenses: string[]): { people: TypedPerson[]; unknown: string[] } {
  if (licenses.length === 0) return { people: readPeople(text), unknown: [] };
  const unknown = new Set<string>();
  const isWord = (word: string, key: 'trainee.word' | 'trainee.mentor'): boolean =>
    spellingsOf(key).some((one) => fold(one) === fold(word));
  const licenseOf = (word: string): string | undefined => {
    const alike = licenses.filter((name) => name.split(' ').some((part) => fold(part) === fold(word)));
    return licenses.find((name) => fold(name) === fold(word)) ?? (alike.length === 1 ? alike[0] : undefined);
  };
  const isRole = (word: string): boolean =>
    !!licenseOf(word) || isWord(word, 'trainee.word') || isWord(word, 'trainee.mentor');
  const people = text.split(/\r?\n|\r/).flatMap((line) => {
    const parts = line.split(FIELDS);
    const fields = parts.filter((_, i) => i % 2 === 0).map((field) => field.trim());
    const first = fields.findIndex((field, i) => i > 0 && (isRole(field) || FIGURE.test(fields[i - 1])));
    const [words, rest] =
      first < 0 ? [[], line] : [fields.slice(first).filter(Boolean), parts.slice(0, 2 * first - 1).join('')];
    const figure = words.find((word) => FIGURE.test(word));
    for (const word of words) if (!isRole(word) && word !== figure) unknown.add(word);
    return readPeople(figure ? `${rest}${rest.includes('\t') ? '\t' : ';'}${figure}` : rest, text).map((person) => ({
      ...person,
      licenses: [...new Set(words.flatMap((word) => licenseOf(word) ?? []))],
      ...(words.some((word) => !licenseOf(word) && isWord(word, 'trainee.word')) && { trainee: true }),
      ...(words.some((word) => !licenseOf(word) && isWord(word, 'trainee.mentor')) && { mentor: true }),
    }));
  });
  return { people, unknown: [...unknown] };
}
