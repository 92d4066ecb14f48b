import { PARAMETERS } from '../../core/parameters.ts';

const TUNING = PARAMETERS.shortlists;

/** An arc is listed as its source, its target and its kind. */
export const ENTRY = 3;

/**
 * The arcs that one person's row was at all likely to take at the last pass over the whole graph. They serve for some
 * sweeps, and for fewer after a pass has found that they missed something: a price that gets no answer runs away.
 */
export class Shortlist {
  entries = new Int32Array(0);
  /** By day, its first entry, and one more for the end. */
  readonly starts: Int32Array;
  /** False before the first pass, and while it would be too long. */
  isKept = false;
  private readonly mostArcs: number;
  private life = 1;
  private age = 0;

  constructor(days: number, mostArcs: number) {
    this.starts = new Int32Array(days + 1);
    this.mostArcs = mostArcs;
  }

  /** Counts a sweep. */
  hasExpired(): boolean {
    return ++this.age > this.life;
  }

  /** `error` is the most that the old list was off in any probability. */
  renew(entries: Int32Array, starts: Int32Array, error: number): void {
    const length = starts[starts.length - 1];
    this.life = error > TUNING.tolerance ? this.life / 2 : Math.min(TUNING.longestLife, this.life + 1);
    this.age = 0;
    this.isKept = length <= ENTRY * this.mostArcs;
    if (!this.isKept) return;
    if (length > this.entries.length) this.entries = new Int32Array(Math.ceil(1.2 * length));
    this.entries.set(entries.subarray(0, length));
    this.starts.set(starts);
  }
}
