import { clamp, EPSILON } from '../../../../shared/numbers.ts';
import { countSteps } from '../../core/work.ts';

/** Bounds on the sum of some slots in a row. */
export interface Limit {
  first: number;
  last: number;
  min: number;
  max: number;
  /** The highest price. */
  weight: number;
  /** The most that one choice counts for. */
  largest: number;
  /** How far a leeway of 1 moves its bounds out: a duty, for a should that asks for one exact total. */
  slack: number;
  isMust?: boolean;
}

/** How prices move in one sweep. */
export interface Stepping {
  /** These two are in units of price, for one duty. */
  step: number;
  fastest: number;
  momentum: number;
  /** Of a Newton step, in steps. */
  longestStep: number;
  /** By how many duties a target may be missed, or its price would throw a decided row from side to side for ever. */
  leeway: number;
}

const FIELDS = 6;
const HASTE = 1.3;

/**
 * Prices that hold limits: each rises while its sum is too high, and falls while it is too low. Choices add to slots, and
 * a limit is over a stretch of slots, so a long one costs no more than a short one.
 */
export class Multipliers {
  /** By slot: its price, how many limits put one on it, and the mean and variance of what it holds. */
  readonly prices: Float64Array;
  readonly crowds: Float64Array;
  readonly means: Float64Array;
  readonly variances: Float64Array;
  private readonly running: Float64Array;
  /** By limit: its slots, the numbers of `Limit`, its price, and how that moves. */
  private readonly spans: Int32Array;
  private readonly figures: Float64Array;
  private readonly own: Float64Array;
  private readonly velocities: Float64Array;
  private readonly responses: Float64Array;
  private readonly paces: Float64Array;

  constructor(slots: number, limits: Limit[]) {
    const bySlot = (): Float64Array => new Float64Array(slots + 1);
    this.prices = bySlot();
    this.crowds = bySlot();
    this.means = bySlot();
    this.variances = bySlot();
    this.running = bySlot();
    this.spans = new Int32Array(2 * limits.length);
    this.figures = new Float64Array(FIELDS * limits.length);
    for (const [i, { first, last, min, max, weight, largest, slack, isMust = false }] of limits.entries()) {
      this.spans.set([first, last + 1], 2 * i);
      this.figures.set([min, max, weight, largest, slack, Number(isMust)], FIELDS * i);
    }
    this.own = new Float64Array(limits.length);
    this.velocities = this.own.slice();
    this.responses = this.own.slice();
    this.paces = this.own.slice();
  }

  forget(): void {
    for (const values of [this.own, this.velocities, this.prices, this.crowds]) values.fill(0);
  }

  save(): Float64Array {
    return this.own.slice();
  }

  /** Moves each price on by so much of the way that it has come since `earlier`, as far as its limit allows. */
  extrapolate(now: Float64Array, earlier: Float64Array, factor: number): void {
    const { figures, own } = this;
    for (let i = 0; i < own.length; i++) {
      const weight = figures[FIELDS * i + 2];
      own[i] = clamp(now[i] + factor * (now[i] - earlier[i]), now[i] < 0 ? -weight : 0, now[i] > 0 ? weight : 0);
    }
    this.spread();
  }

  halt(): void {
    this.velocities.fill(0);
  }

  /** Takes in one row's sums, and moves the price of each must that they break: faster if it did so before, and back by half after too far. */
  enforce(step: number): boolean {
    const { spans, figures, own, velocities } = this;
    const running = this.runThrough(this.means);
    let isBroken = false;
    for (let i = 0, at = 0; i < own.length; i++, at += FIELDS) {
      const total = running[spans[2 * i + 1]] - running[spans[2 * i]];
      const side = Number(total > figures[at + 1] + EPSILON) - Number(total < figures[at] - EPSILON);
      if (!side || !figures[at + 5]) continue;
      velocities[i] = velocities[i] * (velocities[i] * side > 0 ? HASTE : -0.5) || (side * step) / figures[at + 3];
      own[i] += velocities[i];
      isBroken = true;
    }
    this.spread();
    return isBroken;
  }

  /** What the prices pay back, in a Lagrangian bound. */
  refund(): number {
    return this.own.reduce(
      (total, price, i) => total + (price && price * this.figures[FIELDS * i + Number(price > 0)]),
      0,
    );
  }

  /** Takes in the variances, which say how fast each sum answers to its price. */
  gauge(leastVariance: number): void {
    const { spans, figures, own, responses, crowds } = this;
    const running = this.runThrough(this.variances);
    crowds.fill(0);
    for (let i = 0; i < own.length; i++) {
      const largest = figures[FIELDS * i + 3];
      responses[i] = 1 / (running[spans[2 * i + 1]] - running[spans[2 * i]] + leastVariance * largest * largest);
      if (own[i] === 0) continue;
      crowds[spans[2 * i]]++;
      crowds[spans[2 * i + 1]]--;
    }
    for (let slot = 1; slot < crowds.length; slot++) crowds[slot] += crowds[slot - 1];
    // Overlapping limits move one slot's price together, so each may move less.
    for (let slot = 0, total = 0; slot < crowds.length; total += crowds[slot++]) running[slot] = total;
    for (let i = 0; i < own.length; i++) {
      const crowd = (running[spans[2 * i + 1]] - running[spans[2 * i]]) / (spans[2 * i + 1] - spans[2 * i]);
      this.paces[i] = 1 / (figures[FIELDS * i + 3] * Math.max(1, crowd));
    }
  }

  /** Takes in the means, and moves each price by a damped Newton step. */
  adjust({ step, momentum, longestStep, fastest, leeway }: Stepping): void {
    const { spans, figures, own, velocities, responses, paces, prices } = this;
    const running = this.runThrough(this.means);
    prices.fill(0);
    for (let i = 0, at = 0; i < own.length; i++, at += FIELDS) {
      const first = spans[2 * i];
      const end = spans[2 * i + 1];
      const mean = running[end] - running[first];
      const slack = leeway * figures[at + 4];
      const over = mean - figures[at + 1] - slack;
      const under = mean - figures[at] + slack;
      const before = own[i];
      if (before === 0 && over <= 0 && under >= 0) continue;
      const isUpper = before > 0 || (before === 0 && over > 0);
      let move = (isUpper ? over : under) * responses[i];
      const longest = longestStep * paces[i];
      move = step * (move > longest ? longest : move < -longest ? -longest : move);
      move += move * velocities[i] < 0 ? 0 : momentum * velocities[i];
      const most = fastest * paces[i];
      const wanted = before + (move > most ? most : move < -most ? -most : move);
      const lowest = isUpper ? 0 : -figures[at + 2];
      const highest = isUpper ? figures[at + 2] : 0;
      const price = wanted < lowest ? lowest : wanted > highest ? highest : wanted;
      velocities[i] = price === wanted ? price - before : 0;
      own[i] = price;
      prices[first] += price;
      prices[end] -= price;
    }
    for (let slot = 0, price = 0; slot < prices.length; slot++) prices[slot] = price += prices[slot];
    countSteps('listed', 2 * own.length + prices.length);
  }

  private spread(): void {
    const { spans, own, prices } = this;
    prices.fill(0);
    for (let i = 0; i < own.length; i++) {
      prices[spans[2 * i]] += own[i];
      prices[spans[2 * i + 1]] -= own[i];
    }
    for (let slot = 1; slot < prices.length; slot++) prices[slot] += prices[slot - 1];
  }

  /** The totals before each slot. It empties the slots for the next sweep. */
  private runThrough(values: Float64Array): Float64Array {
    const { running } = this;
    for (let slot = 0, total = 0; slot < values.length; slot++) {
      running[slot] = total;
      total += values[slot];
      values[slot] = 0;
    }
    return running;
  }
}
