import { gapOf } from '../../../shared/constraints/solving.ts';

/** A solver's tolerances may put a bound this share above a roster that attains it. */
const ROUNDING = 1e-5;

export function contradicts(bound: number, objective: number): boolean {
  return !(bound - objective <= ROUNDING * Math.max(10, objective));
}

/** The lower bounds reported for one problem. One that a roster undercuts was false, and the one before it stands again. */
export class KnownBounds {
  /** Rising. No score is negative. */
  private readonly bounds = [0];

  get best(): number {
    return this.bounds[this.bounds.length - 1];
  }

  /** Whether it is the new best. */
  add(bound: number): boolean {
    const isHigher = gapOf(bound, this.best) !== 0;
    if (isHigher) this.bounds.push(bound);
    return isHigher;
  }

  /** Drops and returns the bounds that a complete roster of this score disproves. */
  refute(objective: number): number[] {
    const first = this.bounds.findIndex((bound) => contradicts(bound, objective));
    return first > 0 ? this.bounds.splice(first) : [];
  }
}
