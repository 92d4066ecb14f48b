import { fold } from '../../messages/typed-text.ts';
import type { Known } from './likeness.ts';
import { remembering } from './sheet.ts';
import { isDayOff } from './words.ts';

/** A cell may hold several people. A comma parts them only where one part is a name by itself. */
export function nameSplitter(texts: string[], { findPerson }: Known): (text: string) => string[] {
  const whole = new Set([...new Set(texts)].map(fold));
  const byComma = (text: string): string[] => {
    const parts = text.split(/\s*,\s*/);
    const arePeople =
      parts.some((part) => findPerson(part) >= 0 || whole.has(fold(part))) || parts.every((part) => part.includes(' '));
    return findPerson(text) < 0 && arePeople ? parts : [text];
  };
  // Only signs are fillers here: Frei is a day off in one file and a surname in the next.
  return remembering((text) =>
    findPerson(text) >= 0
      ? [text]
      : text
          .split(/\s*[/;+&]\s*/)
          .flatMap(byComma)
          .filter((name) => /\p{L}{2}/u.test(name) || !isDayOff(name)),
  );
}
