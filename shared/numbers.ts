/** Scores closer than this are equal; the rest is floating-point noise. */
export const EPSILON = 1e-7;

export function sum(values: Iterable<number>): number {
  let total = 0;
  for (const value of values) total += value;
  return total;
}

/** The whole numbers from `first` to `last`, both included. */
export function range(first: number, last: number): number[] {
  const numbers: number[] = [];
  for (let number = first; number <= last; number++) numbers.push(number);
  return numbers;
}

export function clamp(value: number, least: number, most: number): number {
  return Math.min(most, Math.max(least, value));
}

export function gcd(a: number, b: number): number {
  return b === 0 ? a : gcd(b, a % b);
}
