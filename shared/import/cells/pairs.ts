import { Alphabet } from '../../plan/duties/alphabet.ts';
import type { Shift } from '../../plan/format/schema.ts';
import { codeOf } from '../../plan/names.ts';
import { lookUp } from './sheet.ts';

/** By duty, what a cell says. A pair is `O+P`, or `O/P` where that is a shift's own code. */
export function cellTextsOf(shifts: Shift[]): string[] {
  const [alphabet, codes] = [new Alphabet(shifts), shifts.map(codeOf)];
  return alphabet.members.map((singles, duty) =>
    singles.length > 1 && codes.includes(alphabet.codeOf(duty))
      ? alphabet.shiftsOf(duty).map(codeOf).join('/')
      : alphabet.codeOf(duty),
  );
}

/** The two shifts that `O+P` or `O/P` names, whether or not they go together. A code may itself hold either sign. */
export function twoShiftsIn(text: string, shifts: Shift[]): [Shift, Shift] | undefined {
  const codes = shifts.map(codeOf);
  for (const { index } of text.matchAll(/[+/]/g)) {
    const [one, other] = [text.slice(0, index), text.slice(index + 1)].map((code) => shifts[lookUp(code, codes)]);
    if (one && other && one !== other) return [one, other];
  }
  return undefined;
}

/** The pair of two duties, or the second if they make none. */
export function together(alphabet: Alphabet, held: number, duty: number): number {
  return held > 0 ? (alphabet.of([...new Set([...alphabet.members[held], ...alphabet.members[duty]])]) ?? duty) : duty;
}
