import { clamp } from '../../../../shared/numbers.ts';
import type { DayRange } from '../../../../shared/time/days.ts';
import { PARAMETERS } from '../../core/parameters.ts';

const TUNING = PARAMETERS.multipliers;

/** What some choices count for. Those of the `n`th day from `from` on begin at `starts[n]`. */
export interface Terms {
  from: number;
  starts: Int32Array;
  at: Int32Array;
  values: Float64Array;
}

/** Bounds on a sum, held by a price on it that rises while the sum is too high and falls while it is too low. */
export interface Limit extends DayRange {
  min: number;
  max: number;
  weight: number;
  largest: number;
  /** A should that asks for one exact total, which whole duties seldom meet. */
  isTarget: boolean;
  price: number;
  velocity: number;
}

/** How prices move in one sweep. */
export interface Stepping {
  /** About the temperature. */
  stride: number;
  /** By how many duties a target may be missed, or its price would throw a decided row from side to side for ever. */
  leeway: number;
  momentum: number;
}

export function newLimit(
  { from, to }: DayRange,
  min: number,
  max: number,
  weight: number,
  largest: number,
  isTarget = false,
): Limit {
  return { from, to, min, max, weight, largest, isTarget, price: 0, velocity: 0 };
}

/** What the prices of these limits pay back, in a Lagrangian bound. */
export function refundOf(limits: Limit[]): number {
  return limits.reduce((total, { price, min, max }) => total + (price === 0 ? 0 : price * (price > 0 ? max : min)), 0);
}

/** Limits that count the same thing over different days. They share running totals, so a long one costs no more. */
export class Multipliers {
  private readonly terms: Terms;
  readonly limits: Limit[] = [];
  /** Two numbers by day, for whichever method is at work. */
  private readonly first: Float64Array;
  private readonly second: Float64Array;

  constructor(terms: Terms) {
    this.terms = terms;
    this.first = new Float64Array(terms.starts.length);
    this.second = this.first.slice();
  }

  /** `weightOf` gives the highest price, from the most that one choice counts for. */
  limit(days: DayRange, min: number, max: number, weightOf: (largest: number) => number, isTarget = false): void {
    const { starts, values } = this.terms;
    const [from, to] = [days.from - this.terms.from, days.to - this.terms.from];
    const largest = values.subarray(starts[from], starts[to + 1]).reduce((a, b) => Math.max(a, b), 0) || 1;
    this.limits.push(newLimit({ from, to }, min, max, weightOf(largest), largest, isTarget));
  }

  /** `crowd` counts the limits that put a price on each choice. */
  addTo(prices: Float64Array, crowd: Float64Array): void {
    const { starts, at, values } = this.terms;
    const priceChanges = this.first.fill(0);
    const countChanges = this.second.fill(0);
    for (const { from, to, price } of this.limits) {
      if (price === 0) continue;
      priceChanges[from] += price;
      priceChanges[to + 1] -= price;
      countChanges[from]++;
      countChanges[to + 1]--;
    }
    for (let day = 0, price = 0, count = 0; day < starts.length - 1; day++) {
      price += priceChanges[day];
      count += countChanges[day];
      if (count === 0) continue;
      for (let i = starts[day], end = starts[day + 1]; i < end; i++) {
        prices[at[i]] += price * values[i];
        crowd[at[i]] += count;
      }
    }
  }

  adjust(means: Float64Array, variances: Float64Array, stepping: Stepping): void {
    const { starts, at, values } = this.terms;
    const { first: meanUpTo, second: varianceUpTo } = this;
    meanUpTo[0] = varianceUpTo[0] = 0;
    for (let day = 1, i = 0, mean = 0, variance = 0; day < starts.length; day++) {
      for (const end = starts[day]; i < end; i++) {
        mean += values[i] * means[at[i]];
        variance += values[i] * values[i] * variances[at[i]];
      }
      meanUpTo[day] = mean;
      varianceUpTo[day] = variance;
    }
    for (const limit of this.limits) {
      const mean = meanUpTo[limit.to + 1] - meanUpTo[limit.from];
      reprice(limit, mean, varianceUpTo[limit.to + 1] - varianceUpTo[limit.from], stepping);
    }
  }
}

/** A damped Newton step. The variance of a sum says how fast it answers to its price. */
export function reprice(limit: Limit, mean: number, variance: number, stepping: Stepping): void {
  const { stride, leeway, momentum } = stepping;
  const { largest, weight } = limit;
  const slack = limit.isTarget ? leeway * largest : 0;
  const min = limit.min - slack;
  const max = limit.max + slack;
  if (limit.price === 0 && min <= mean && mean <= max) return;
  const isUpper = limit.price > 0 || (limit.price === 0 && mean > max);
  const step = clamp(
    (mean - (isUpper ? max : min)) / (variance + TUNING.leastVariance * largest * largest),
    -TUNING.longestStep / largest,
    TUNING.longestStep / largest,
  );
  if (step * limit.velocity < 0) limit.velocity = 0;
  const wanted = limit.price + momentum * limit.velocity + TUNING.step * stride * step;
  const price = clamp(wanted, isUpper ? 0 : -weight, isUpper ? weight : 0);
  limit.velocity = price === wanted ? price - limit.price : 0;
  limit.price = price;
}
