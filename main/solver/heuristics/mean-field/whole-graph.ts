import { countSteps } from '../../core/work.ts';
import type { Arcs, Choices } from './arcs.ts';
import { decay, softMin } from './decay.ts';
import type { Shortlist } from './shortlist.ts';
import type { Tallies } from './tallies.ts';

/** Who goes through a graph. */
export interface Walker {
  choices: Choices;
  /** By choice. */
  graphBundles: Int32Array;
  tallies: Tallies;
}

export interface Listing {
  temperature: number;
  leastFlow: number;
  /** So far below the prices that plain weights would underflow. */
  isCold: boolean;
}

/** Room for whichever graph is at work. A place is `node * tallies.size + number`. */
const room = {
  ahead: new Float64Array(0),
  reach: new Float64Array(0),
  numbers: new Int32Array(0),
  places: new Int32Array(0),
};
const [arcWeights, arcPlaces] = [new Float64Array(1024), new Int32Array(1024)];

function roomFor(places: number): typeof room {
  if (room.ahead.length >= places) return room;
  const [ahead, reach] = [new Float64Array(places), new Float64Array(places)];
  return Object.assign(room, { ahead, reach, numbers: new Int32Array(places), places: new Int32Array(places) });
}

/** Passes over the whole of a graph, with each of its nodes once for every value of the walker's tallies. */
export class WholeGraph {
  readonly arcs: Arcs;
  /** By bundle, kind of arc, and step of the tallies. */
  private readonly weights: Float64Array;
  private readonly bundleNumbers: Int32Array;
  private readonly factors: Float64Array;
  private readonly kindWeights: Float64Array;
  private stepFactors = new Float64Array(0);
  private temperature = 0;

  constructor(arcs: Arcs) {
    this.arcs = arcs;
    this.weights = new Float64Array(arcs.bundleCount);
    this.bundleNumbers = new Int32Array(arcs.bundleCount);
    this.factors = new Float64Array(arcs.costs.length);
    this.kindWeights = this.factors.slice();
  }

  /** The least cost of a row at these prices by choice. Writes that row's choices by day, if there is any. */
  cheapest(walker: Walker, prices: Float64Array, row?: Int32Array): number {
    const { firstArcs, targets, kinds, bundles, patterns } = this.arcs;
    const { choices, graphBundles, tallies } = walker;
    const { size, next } = tallies;
    const least = this.valueBackward(walker, prices, 0);
    for (let day = 0, node = 0, number = 0; row && least < Infinity && day < row.length; day++) {
      let arc = firstArcs[node];
      while (this.valueOf(arc, number, tallies) !== room.ahead[node * size + number]) arc++;
      const bundle = bundles[kinds[arc]];
      let choice = choices.starts[day];
      while (graphBundles[choice] !== bundle || prices[choice] !== this.weights[bundle]) choice++;
      row[day] = choice;
      [node, number] = [targets[arc], next[patterns[kinds[arc]] * size + number]];
    }
    return least;
  }

  /**
   * Weighs each row by exp(−cost / temperature), and lists the arcs that are at all likely. It leaves each choice's share
   * of its bundle in `shares`, and returns the bundles' numbers in the list, or nothing if no row has any weight.
   */
  list(
    walker: Walker,
    prices: Float64Array,
    { temperature, leastFlow, isCold }: Listing,
    shares: Float64Array,
    list: Shortlist,
  ): Int32Array | undefined {
    const { weights } = this;
    const { graphBundles, tallies } = walker;
    const hasWeight = isCold
      ? this.valueBackward(walker, prices, temperature) < Infinity
      : this.sumBackward(walker, prices, temperature, shares);
    if (!hasWeight || !this.listForward(tallies, leastFlow, isCold ? temperature : 0, list)) return undefined;
    for (let choice = 0; choice < graphBundles.length; choice++) {
      const whole = weights[graphBundles[choice]];
      shares[choice] = isCold ? decay(Math.max(0, prices[choice] - whole) / temperature) : shares[choice] / whole;
    }
    return this.bundleNumbers;
  }

  /** Leaves −temperature × log of the weight ahead of each place, which at 0 is the least cost. Slower than sums, it never underflows. */
  private valueBackward({ graphBundles, tallies }: Walker, prices: Float64Array, temperature: number): number {
    const { firstNodes, firstArcs, targets, bundles, costs } = this.arcs;
    const { weights, kindWeights } = this;
    const { size, reached } = tallies;
    const { ahead } = roomFor(firstArcs.length * size);
    if (targets.length === 0) return Infinity;
    weights.fill(Infinity);
    for (let choice = 0; choice < graphBundles.length; choice++)
      weights[graphBundles[choice]] = softMin(weights[graphBundles[choice]], prices[choice], temperature);
    for (let kind = 0; kind < costs.length; kind++) kindWeights[kind] = costs[kind] + weights[bundles[kind]];
    ahead.set(tallies.lastCosts, (firstArcs.length - 1) * size);
    for (let day = firstNodes.length - 2; day >= 0; day--) {
      for (let node = firstNodes[day]; node < firstNodes[day + 1]; node++)
        for (let number = 0; number < reached[day]; number++) {
          let value = Infinity;
          for (let arc = firstArcs[node], end = firstArcs[node + 1]; arc < end; arc++)
            value = softMin(value, this.valueOf(arc, number, tallies), temperature);
          ahead[node * size + number] = value;
        }
      countSteps('arc', 2.5 * reached[day] * (firstArcs[firstNodes[day + 1]] - firstArcs[firstNodes[day]]));
    }
    return ahead[0];
  }

  private valueOf(arc: number, number: number, { size, next, costs }: Tallies): number {
    const { kinds, patterns, targets } = this.arcs;
    const step = patterns[kinds[arc]] * size + number;
    return this.kindWeights[kinds[arc]] + costs[step] + room.ahead[targets[arc] * size + next[step]];
  }

  private weigh(
    { graphBundles, choices: { starts } }: Walker,
    prices: Float64Array,
    coldness: number,
    own: Float64Array,
  ): void {
    const weights = this.weights.fill(0);
    for (let day = 0; day < starts.length - 1; day++) {
      const end = starts[day + 1];
      let least = Infinity;
      for (let choice = starts[day]; choice < end; choice++) if (prices[choice] < least) least = prices[choice];
      for (let choice = starts[day]; choice < end; choice++)
        weights[graphBundles[choice]] += own[choice] = decay((prices[choice] - least) * coldness);
    }
  }

  /** Leaves the weight of all ways from each place to the end, scaled day by day to stay in range. */
  private sumBackward(walker: Walker, prices: Float64Array, temperature: number, shares: Float64Array): boolean {
    const { weights, factors, kindWeights } = this;
    const { firstNodes, firstArcs, bundles, costs } = this.arcs;
    const { tallies } = walker;
    const factorOf = (cost: number): number => (cost < Infinity ? decay(cost / temperature) : 0);
    if (temperature !== this.temperature) {
      for (let kind = 0; kind < factors.length; kind++) factors[kind] = factorOf(costs[kind]);
      [this.stepFactors, this.temperature] = [tallies.costs.map(factorOf), temperature];
    }
    this.weigh(walker, prices, 1 / temperature, shares);
    for (let kind = 0; kind < factors.length; kind++) kindWeights[kind] = factors[kind] * weights[bundles[kind]];
    roomFor(firstArcs.length * tallies.size).ahead.set(
      tallies.lastCosts.map(factorOf),
      (firstArcs.length - 1) * tallies.size,
    );
    let scale = 1;
    for (let day = firstNodes.length - 2; day >= 0; day--) {
      const [first, end] = [firstNodes[day], firstNodes[day + 1]];
      scale =
        1 /
        (tallies.size > 1
          ? this.sumTallied(first, end, scale, tallies, tallies.reached[day])
          : this.sumPlain(first, end, scale));
      countSteps('arc', (tallies.reached[day] + 1) * (firstArcs[end] - firstArcs[first]));
      if (!(scale > 0 && scale < Infinity)) return false;
    }
    return true;
  }

  private sumPlain(first: number, last: number, scale: number): number {
    const { firstArcs, targets, kinds } = this.arcs;
    const { kindWeights } = this;
    const { ahead } = room;
    let total = 0;
    for (let node = first, arc = firstArcs[node]; node < last; node++) {
      let sum = 0;
      for (const end = firstArcs[node + 1]; arc < end; arc++) sum += kindWeights[kinds[arc]] * ahead[targets[arc]];
      total += ahead[node] = scale * sum;
    }
    return total;
  }

  private sumTallied(first: number, last: number, scale: number, { size, next }: Tallies, reached: number): number {
    const { firstArcs, targets, kinds, patterns } = this.arcs;
    const { kindWeights, stepFactors } = this;
    const ahead = room.ahead.fill(0, first * size, last * size);
    let total = 0;
    for (let node = first, arc = firstArcs[node]; node < last; node++) {
      const here = node * size;
      for (const end = firstArcs[node + 1]; arc < end; arc++) {
        const weight = scale * kindWeights[kinds[arc]];
        const there = targets[arc] * size;
        const step = patterns[kinds[arc]] * size;
        if (step === 0) for (let i = 0; i < reached; i++) ahead[here + i] += weight * ahead[there + i];
        else
          for (let i = 0; i < reached; i++)
            ahead[here + i] += weight * stepFactors[step + i] * ahead[there + next[step + i]];
      }
      for (let i = 0; i < reached; i++) total += ahead[here + i];
    }
    return total;
  }

  /**
   * Unlikely arcs pass their flow on to the next, until it adds up to enough. Keeping only the likelier ones would make a row
   * answer its prices too strongly. `ofValues` is the temperature if the backward pass left values, and else 0.
   */
  private listForward(tallies: Tallies, leastFlow: number, ofValues: number, list: Shortlist): boolean {
    const { size, next } = tallies;
    const { firstArcs, targets, kinds, bundles, patterns } = this.arcs;
    const { kindWeights, stepFactors, bundleNumbers } = this;
    const { ahead, reach, numbers, places } = room;
    bundleNumbers.fill(-1);
    places[0] = 0;
    reach[0] = 1;
    let [source, count, bundleCount] = [0, 1, 0];
    let owed = leastFlow / 2;
    for (let day = 0; day < tallies.reached.length - 1; day++) {
      const layerEnd = count;
      list.beginDay(day, source, layerEnd);
      for (; source < layerEnd; source++) {
        const node = (places[source] / size) | 0;
        const first = firstArcs[node];
        const arcs = firstArcs[node + 1] - first;
        const number = places[source] - node * size;
        let total = 0;
        for (let i = 0; i < arcs; i++) {
          const step = patterns[kinds[first + i]] * size + number;
          arcPlaces[i] = targets[first + i] * size + next[step];
          total += arcWeights[i] = ofValues
            ? decay(Math.max(0, this.valueOf(first + i, number, tallies) - ahead[places[source]]) / ofValues)
            : kindWeights[kinds[first + i]] * stepFactors[step] * ahead[arcPlaces[i]];
        }
        if (!(total > 0)) return false;
        for (let i = 0; i < arcs; i++) {
          let flow = (reach[source] * arcWeights[i]) / total;
          if (flow < leastFlow) {
            if ((owed += flow) < leastFlow) continue;
            owed -= flow = leastFlow;
          }
          let target = numbers[arcPlaces[i]];
          if (target < layerEnd || target >= count || places[target] !== arcPlaces[i]) {
            places[(numbers[arcPlaces[i]] = target = count++)] = arcPlaces[i];
            reach[target] = 0;
          }
          const bundle = bundles[kinds[first + i]];
          if (bundleNumbers[bundle] < 0) bundleNumbers[bundle] = bundleCount++;
          reach[target] += flow;
          list.add(source, target, bundleNumbers[bundle], flow / reach[source]);
        }
      }
    }
    list.end(source, count, bundleCount);
    return true;
  }
}
