import type { PlanContext } from '../context.ts';
import { isOnCall } from './alphabet.ts';

/** The duty of someone who takes on a shift: beside theirs, or in place of one that is worked as needed. Undefined if they are busy. */
export function takingOn(
  { calendar: { alphabet }, asNeeded }: PlanContext,
  held: number,
  single: number,
): number | undefined {
  const own = alphabet.members[held];
  if (own.includes(single)) return undefined;
  return alphabet.adding(held, single) ?? alphabet.of([...own.filter((other) => !asNeeded[other - 1]), single]);
}

/** By duty, whether it has a shift that is worked as needed, and no work that anyone counts on. */
export function spareDuties(context: PlanContext): Uint8Array {
  const needed = context.dutiesWhere((shift, single) => !context.asNeeded[single - 1] && !isOnCall(shift));
  return context.dutiesWhere((_, single) => context.asNeeded[single - 1]).map((member, duty) => member & ~needed[duty]);
}
