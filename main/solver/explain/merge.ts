import type { Conflict } from '../../../shared/conflict.ts';

const MOST_SHORTFALLS = 20;

/** A day that counting explains keeps that plainer sentence, with the fixes that were tried for it. */
export function mergeConflicts(shortfalls: Conflict[], clashes: Conflict[]): Conflict[] {
  const alike = (a: Conflict, b: Conflict): boolean => a.from === b.from && a.to === b.to;
  const counted = shortfalls
    .slice(0, MOST_SHORTFALLS)
    .map((shortfall) => ({ ...shortfall, fixes: clashes.find((clash) => alike(clash, shortfall))?.fixes }));
  return [...counted, ...clashes.filter((clash) => !counted.some((shortfall) => alike(clash, shortfall)))];
}
