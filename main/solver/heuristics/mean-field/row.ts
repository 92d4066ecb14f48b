import type { Random } from '../../core/random.ts';
import { countSteps } from '../../core/work.ts';
import { decay } from './decay.ts';
import type { Multipliers } from './multipliers.ts';
import type { Pressure } from './pressure.ts';
import { Shortlist } from './shortlist.ts';
import type { Terms } from './terms.ts';
import type { Listing, Walker, WholeGraph } from './whole-graph.ts';

/** The most that a choice's price counts as having moved since the list was made, in temperatures. */
const FURTHEST = 30;
const UNMOVED = Math.exp(FURTHEST);
/** Adding and taking away this rounds a chance so that sums of chances are exact, in whatever order threads add them. */
const ROUNDER = 2 ** 22;

/** What the rows of one thread share: the team's pressure, and room for whichever is at work, by choice or bundle. */
export class Scratch {
  readonly prices: Float64Array;
  readonly chances: Float64Array;
  readonly weights: Float64Array;
  readonly flows: Float64Array;
  readonly numbers: Int32Array;
  readonly pressure: Pressure;

  constructor(mostChoices: number, pressure: Pressure) {
    [this.prices, this.chances, this.weights, this.flows] = [0, 1, 2, 3].map(() => new Float64Array(mostChoices));
    this.numbers = new Int32Array(mostChoices);
    this.pressure = pressure;
  }
}

/** What a row is made of. */
export interface RowParts {
  employee: number;
  graph: WholeGraph;
  walker: Walker;
  /** For the team's limits and their own. */
  terms: Terms[];
  /** By day and duty, what it costs beyond the cells. */
  extraCosts?: Float64Array;
}

/** One person in mean field: the chance of each of their choices at the present prices, and the memory of these. */
export class Row {
  /** How much it counts for the team, where one person has several. */
  presence = 1;
  readonly employee: number;
  readonly multipliers: Multipliers;
  private readonly parts: RowParts;
  private readonly scratch: Scratch;
  /** By choice. */
  private readonly costs: Float64Array;
  private readonly memory: Float64Array;
  private readonly list: Shortlist;
  private readonly listedTerms: Terms[];
  /** By listed choice: which it is, its bundle in the list, its share of that, and the moving part of its price then. */
  private readonly listed: Int32Array;
  private readonly bundles: Int32Array;
  private readonly shares: Float64Array;
  private readonly listedPrices: Float64Array;
  private count = 0;
  private age = 0;
  private coldness = 1;

  constructor(parts: RowParts, scratch: Scratch) {
    const { duties, starts } = parts.walker.choices;
    this.employee = parts.employee;
    this.multipliers = parts.terms[1].multipliers;
    this.parts = parts;
    this.scratch = scratch;
    this.list = new Shortlist(starts.length - 1);
    this.listedTerms = parts.terms.map((all) => all.copy());
    [this.costs, this.memory, this.shares, this.listedPrices] = [0, 1, 2, 3].map(() => new Float64Array(duties.length));
    [this.listed, this.bundles] = [0, 1].map(() => new Int32Array(duties.length));
  }

  /** Begins anew at these costs by day and duty. Noise in its memory tells equal people apart. */
  reset(costs: Float64Array, noise: number, random: Random): void {
    const { days, duties, starts } = this.parts.walker.choices;
    const width = costs.length / (starts.length - 1);
    this.age = Infinity;
    this.multipliers.forget();
    for (let choice = 0; choice < duties.length; choice++) {
      const at = days[choice] * width + duties[choice];
      this.costs[choice] = costs[at] + (this.parts.extraCosts?.[at] ?? 0);
      this.memory[choice] = noise * random.next();
    }
  }

  fade(factor: number): void {
    for (let choice = 0; choice < this.memory.length; choice++) this.memory[choice] *= factor;
  }

  leastCost(): number {
    return this.parts.graph.cheapest(this.parts.walker, this.priceAll(0));
  }

  /** Its likeliest duties. A price holds a must only on average, so those that they break are made dearer, a few times over. */
  likeliest(pull: number, step: number, tries: number): Uint8Array {
    const { graph, walker, terms } = this.parts;
    const { duties, starts } = walker.choices;
    const row = starts.slice(0, -1);
    this.multipliers.halt();
    for (let left = tries; graph.cheapest(walker, this.priceAll(pull), row) < Infinity && left > 0; left--) {
      const chances = this.scratch.chances.fill(0);
      for (const choice of row) chances[choice] = 1;
      terms[1].count(chances);
      if (!this.multipliers.enforce(step)) break;
    }
    return Uint8Array.from(row, (choice) => duties[choice]);
  }

  /** Goes over the whole graph, and lists what is likely. */
  private renew(listing: Listing, pull: number): void {
    const { chances: shares, numbers } = this.scratch;
    const { temperature, leastFlow } = listing;
    const { costs, listed } = this;
    const { graph, walker, terms: all } = this.parts;
    const prices = this.priceAll(pull);
    const bundles = graph.list(walker, prices, listing, shares, this.list);
    let count = 0;
    for (let choice = 0; choice < costs.length; choice++) {
      const bundle = bundles && shares[choice] >= leastFlow ? bundles[walker.graphBundles[choice]] : -1;
      numbers[choice] = bundle < 0 ? -1 : count;
      if (bundle < 0) continue;
      this.bundles[count] = bundle;
      this.shares[count] = shares[choice] * UNMOVED;
      this.listedPrices[count] = prices[choice] - costs[choice];
      listed[count++] = choice;
    }
    this.count = count;
    this.coldness = 1 / temperature;
    this.listedTerms.forEach((terms, i) => terms.keep(all[i], numbers));
  }

  /** Hands its chances to all slots, and adds `gain` times them to its memory. A list that prices have left behind is renewed first. */
  sweep(listing: Listing & { life: number; drift: number }, pull: number, gain: number): void {
    const { prices, chances, weights, flows } = this.scratch;
    const { listed, bundles, shares, memory } = this;
    const [team, own] = this.listedTerms;
    if (this.age++ >= listing.life || this.priceListed(pull) > listing.drift) {
      this.renew(listing, pull);
      prices.fill(0, 0, this.count);
      this.age = 0;
    }
    const { count, coldness } = this;
    if (count === 0) return;
    weights.fill(0, 0, this.list.bundleCount);
    for (let i = 0; i < count; i++) {
      const moved = FURTHEST + prices[i] * coldness;
      weights[bundles[i]] += chances[i] =
        shares[i] * decay(moved < 0 ? 0 : moved > 2 * FURTHEST ? 2 * FURTHEST : moved);
    }
    this.list.flow(weights, flows);
    for (let i = 0; i < count; i++)
      memory[listed[i]] += gain * (chances[i] = chances[i] * flows[bundles[i]] + ROUNDER - ROUNDER);
    team.count(chances, this.presence);
    own.count(chances);
    countSteps('listed', 2 * count + (pull > 0 ? 2 : 1) * team.length + own.length);
  }

  /** Hands on the variances of the sweep just made, and returns their total. */
  vary(): number {
    const { chances, prices: variances, weights: crowds } = this.scratch;
    const [team, own] = this.listedTerms;
    let total = 0;
    for (let i = 0; i < this.count; i++)
      total += variances[i] = Math.abs(chances[i] * (1 - chances[i])) + ROUNDER - ROUNDER;
    team.vary(variances, this.presence);
    // Limits that overlap, such as rolling windows, would together overshoot.
    own.crowd(crowds.fill(0, 0, this.count));
    for (let i = 0; i < this.count; i++) if (crowds[i] > 1) variances[i] *= crowds[i];
    own.vary(variances);
    return total;
  }

  /** Leaves how far each listed choice's price has moved, and returns the most, in temperatures. */
  private priceListed(pull: number): number {
    const { listed, listedPrices, memory, count } = this;
    const { prices, chances: remembered } = this.scratch;
    for (let i = 0; i < count; i++) prices[i] = -pull * (remembered[i] = memory[listed[i]]) - listedPrices[i];
    this.addPrices(this.listedTerms, remembered, pull);
    let most = 0;
    for (let i = 0; i < count; i++) if (Math.abs(prices[i]) > most) most = Math.abs(prices[i]);
    return most * this.coldness;
  }

  private priceAll(pull: number): Float64Array {
    const { costs, memory } = this;
    const { terms } = this.parts;
    const { prices } = this.scratch;
    for (let choice = 0; choice < costs.length; choice++) prices[choice] = costs[choice] - pull * memory[choice];
    this.addPrices(terms, memory, pull);
    countSteps('listed', 3 * costs.length + terms[0].length + terms[1].length);
    return prices;
  }

  private addPrices(terms: Terms[], remembered: Float64Array, pull: number): void {
    const { prices, pressure } = this.scratch;
    for (const some of terms) some.price(prices);
    if (pull > 0) terms[0].press(prices, remembered, pressure);
  }
}
