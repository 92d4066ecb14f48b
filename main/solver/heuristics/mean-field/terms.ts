import type { Multipliers } from './multipliers.ts';
import type { Pressure } from './pressure.ts';

/** What choices add to the slots of some multipliers, in order of choice. */
export class Terms {
  length: number;
  readonly multipliers: Multipliers;
  /** By term. */
  private readonly choices: Int32Array;
  private readonly slots: Int32Array;
  private readonly values: Float64Array;

  constructor(
    multipliers: Multipliers,
    choices: ArrayLike<number>,
    slots: ArrayLike<number>,
    values: ArrayLike<number>,
  ) {
    this.multipliers = multipliers;
    this.length = choices.length;
    this.choices = new Int32Array(choices);
    this.slots = new Int32Array(slots);
    this.values = new Float64Array(values);
  }

  copy(): Terms {
    return new Terms(this.multipliers, this.choices, this.slots, this.values);
  }

  /** Becomes those of `all` whose choices have a number, under that number. */
  keep(all: Terms, numbers: Int32Array): void {
    const { choices, slots, values } = this;
    let length = 0;
    for (let i = 0; i < all.length; i++) {
      const number = numbers[all.choices[i]];
      choices[length] = number;
      slots[length] = all.slots[i];
      values[length] = all.values[i];
      // Without a branch, which could not be foreseen.
      length += 1 + (number >> 31);
    }
    this.length = length;
  }

  price(prices: Float64Array): void {
    const { choices, slots, values, length } = this;
    const bySlot = this.multipliers.prices;
    for (let i = 0; i < length; i++) prices[choices[i]] += values[i] * bySlot[slots[i]];
  }

  /** `remembered` is the row's own part in the totals that `pressure` remembers. */
  press(prices: Float64Array, remembered: Float64Array, pressure: Pressure): void {
    const { choices, slots, values, length } = this;
    for (let i = 0; i < length; i++) prices[choices[i]] += pressure.on(slots[i], values[i], remembered[choices[i]]);
  }

  count(chances: Float64Array, share = 1): void {
    const { choices, slots, values, length } = this;
    const { means } = this.multipliers;
    for (let i = 0; i < length; i++) means[slots[i]] += share * values[i] * chances[choices[i]];
  }

  /** Adds how many priced limits each choice is under. */
  crowd(crowds: Float64Array): void {
    const { choices, slots, length } = this;
    const bySlot = this.multipliers.crowds;
    for (let i = 0; i < length; i++) crowds[choices[i]] += bySlot[slots[i]];
  }

  vary(byChoice: Float64Array, share = 1): void {
    const { choices, slots, values, length } = this;
    const { variances } = this.multipliers;
    for (let i = 0; i < length; i++) variances[slots[i]] += share * values[i] * values[i] * byChoice[choices[i]];
  }
}
