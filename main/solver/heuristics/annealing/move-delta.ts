import type { Standing } from '../../../../shared/constraints/score.ts';

/**
 * What a move changes. Hard breaches are priced by the penalty weight of their line: an employee's row, or a day's cover.
 * Lines are numbered with the employees first and the days after them.
 */
export class MoveDelta implements Standing {
  broken = 0;
  open = 0;
  urgent = 0;
  objective = 0;
  penalty = 0;
  readonly penaltyWeights: Float64Array;

  constructor(lines: number) {
    this.penaltyWeights = new Float64Array(lines).fill(1);
  }

  get energy(): number {
    return this.objective + this.penalty;
  }

  clear(): void {
    this.broken = this.open = this.urgent = this.objective = this.penalty = 0;
  }

  /** A hard constraint goes from one amount of breach to another, each in about one duty's worth. */
  hard(line: number, before: number, after: number): void {
    const broken = (after > 0 ? 1 : 0) - (before > 0 ? 1 : 0);
    this.broken += broken;
    // Half the price is for being broken at all, or a breach of a few minutes would be nearly free.
    this.penalty += (this.penaltyWeights[line] * (broken + after - before)) / 2;
  }
}

/** Told of each place where the roster is at fault. `employee` is -1 for the whole team; `cost` may be HARD. */
export type TroubleVisitor = (employee: number, from: number, to: number, cost: number) => void;
