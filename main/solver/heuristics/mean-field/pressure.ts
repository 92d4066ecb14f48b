import type { Limit } from './multipliers.ts';

const FAR = 1e9;

/**
 * What it costs to take a count across the team out of its bounds, given what the others have lately done. A price needs
 * many sweeps to answer a clash, and by then the clash has moved on to the next day. This answers at once.
 */
export class Pressure {
  strength = 0;
  /** What the rows' memories are to be multiplied by, which spares fading each of them. */
  fading = 1;
  /** By slot: the remembered total, the least, the most, and how much of the strength it gets. */
  private readonly figures: Float64Array;

  constructor(slots: number, limits: Limit[]) {
    this.figures = new Float64Array(4 * slots).map((_, at) => [0, -FAR, FAR, 1][at % 4]);
    for (const { first, min, max } of limits) {
      if (min > 0) this.figures[4 * first + 1] = Math.max(this.figures[4 * first + 1], min);
      this.figures[4 * first + 2] = Math.min(this.figures[4 * first + 2], max);
    }
  }

  remember(means: Float64Array, renewal: number): void {
    const { figures } = this;
    for (let slot = 0; 4 * slot < figures.length; slot++)
      figures[4 * slot] += renewal * (means[slot] - figures[4 * slot]);
  }

  /** Where many people are still undecided, they would all answer at once and overshoot. */
  gauge(variances: Float64Array): void {
    const { figures } = this;
    for (let slot = 0; 4 * slot < figures.length; slot++) figures[4 * slot + 3] = 1 / (1 + variances[slot] ** 2);
  }

  on(slot: number, value: number, remembered: number): number {
    const { figures } = this;
    const without = figures[4 * slot] - value * this.fading * remembered;
    const [min, max] = [figures[4 * slot + 1], figures[4 * slot + 2]];
    return this.strength * figures[4 * slot + 3] * (excess(without + value, min, max) - excess(without, min, max));
  }
}

function excess(total: number, min: number, max: number): number {
  return total < min ? min - total : total > max ? total - max : 0;
}
