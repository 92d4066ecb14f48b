import { countSteps } from '../../core/effort.ts';
import { PARAMETERS } from '../../core/parameters.ts';
import type { Arcs, Choices } from './arcs.ts';
import { decay } from './decay.ts';
import { ENTRY, type Shortlist } from './shortlist.ts';

/** Nodes that hardly any row passes are skipped, which is most of them once the rows anneal. */
const LEAST_REACH = 1e-7;

/** How likely each duty is on each day, when a row's probability falls exponentially with its cost. */
export class RowMarginals {
  private readonly arcs: Arcs;
  /** By bundle. */
  private readonly weights: Float64Array;
  private readonly flows: Float64Array;
  /** By kind of arc. */
  private readonly factors: Float64Array;
  private readonly kindWeights: Float64Array;
  private readonly kindFlows: Float64Array;
  private readonly listedFlows: Float64Array;
  /** By node, the weight of all ways from there to the end, and the probability of passing it. */
  private readonly ahead: Float64Array;
  private readonly reach: Float64Array;
  /** By day, what its nodes' weights were multiplied by to stay in range. */
  private readonly scales: Float64Array;
  /** The likely arcs of the last pass over the whole graph. */
  private readonly listed: Int32Array;
  private readonly listStarts: Int32Array;
  private temperature = 0;

  constructor(arcs: Arcs) {
    const byKind = (): Float64Array => new Float64Array(arcs.costs.length);
    this.arcs = arcs;
    this.weights = byKind();
    this.flows = byKind();
    this.factors = byKind();
    this.kindWeights = byKind();
    this.kindFlows = byKind();
    this.listedFlows = byKind();
    this.ahead = new Float64Array(arcs.firstArcs.length).fill(1);
    this.reach = this.ahead.slice();
    this.scales = new Float64Array(arcs.firstNodes.length);
    this.listed = new Int32Array(ENTRY * arcs.targets.length);
    this.listStarts = new Int32Array(arcs.firstNodes.length);
  }

  /** Writes the probability of each of these choices, from prices of the same shape. False if no row is possible. */
  find(
    choices: Choices,
    prices: Float64Array,
    temperature: number,
    marginals: Float64Array,
    shortlist: Shortlist,
  ): boolean {
    const { weights, flows, factors, kindWeights, kindFlows } = this;
    const { bundleOf, bundles, costs } = this.arcs;
    const { at } = choices;
    if (temperature !== this.temperature)
      for (let kind = 0; kind < factors.length; kind++) factors[kind] = decay(costs[kind] / temperature);
    this.temperature = temperature;
    this.weigh(choices, prices, 1 / temperature, marginals);
    for (let kind = 0; kind < factors.length; kind++) kindWeights[kind] = factors[kind] * weights[bundles[kind]];
    const isListed = shortlist.isKept && this.sumListedBackward(shortlist) && this.sumListedForward(shortlist);
    if ((!isListed || shortlist.hasExpired()) && !this.sumWhole(shortlist, isListed)) return false;
    countSteps('fieldChoice', at.length);
    flows.fill(0);
    for (let kind = 0; kind < factors.length; kind++) flows[bundles[kind]] += factors[kind] * kindFlows[kind];
    for (let i = 0; i < at.length; i++) marginals[at[i]] *= flows[bundleOf[at[i]]];
    return true;
  }

  private weigh({ at, starts }: Choices, prices: Float64Array, coldness: number, own: Float64Array): void {
    const { bundleOf } = this.arcs;
    const weights = this.weights.fill(0);
    for (let day = 0; day < starts.length - 1; day++) {
      const end = starts[day + 1];
      let least = Infinity;
      for (let i = starts[day]; i < end; i++) if (prices[at[i]] < least) least = prices[at[i]];
      for (let i = starts[day]; i < end; i++) {
        const choice = at[i];
        weights[bundleOf[choice]] += own[choice] = decay((prices[choice] - least) * coldness);
      }
    }
  }

  private sumWhole(shortlist: Shortlist, isListed: boolean): boolean {
    const { kindFlows, kindWeights, listedFlows } = this;
    listedFlows.set(kindFlows);
    if (!this.sumBackward()) return false;
    this.sumForward();
    let error = 0;
    for (let kind = 0; isListed && kind < kindFlows.length; kind++)
      error = Math.max(error, Math.abs(kindFlows[kind] - listedFlows[kind]) * kindWeights[kind]);
    shortlist.renew(this.listed, this.listStarts, error);
    return true;
  }

  private sumBackward(): boolean {
    const { firstNodes, firstArcs, targets, kinds } = this.arcs;
    const { kindWeights, ahead, scales } = this;
    let scale = 1;
    for (let day = firstNodes.length - 2; day >= 0; day--) {
      let total = 0;
      for (let node = firstNodes[day], last = firstNodes[day + 1], arc = firstArcs[node]; node < last; node++) {
        let sum = 0;
        for (const end = firstArcs[node + 1]; arc < end; arc++) sum += kindWeights[kinds[arc]] * ahead[targets[arc]];
        total += ahead[node] = scale * sum;
      }
      scales[day] = scale;
      scale = 1 / total;
      if (!(scale < Infinity)) return false;
    }
    return true;
  }

  /** Leaves the flow along each kind of arc, divided by that kind's weight. */
  private sumForward(): void {
    const { firstNodes, firstArcs, targets, kinds } = this.arcs;
    const { kindWeights, kindFlows, ahead, reach, scales, listed, listStarts } = this;
    const { leastFlow } = PARAMETERS.shortlists;
    kindFlows.fill(0);
    reach.fill(0)[0] = 1;
    for (let day = 0, node = 0, entry = 0; day < firstNodes.length - 1; listStarts[++day] = entry)
      for (const last = firstNodes[day + 1]; node < last; node++) {
        if (reach[node] < LEAST_REACH) continue;
        const share = (scales[day] * reach[node]) / ahead[node];
        for (let arc = firstArcs[node], end = firstArcs[node + 1]; arc < end; arc++) {
          const target = targets[arc];
          const kind = kinds[arc];
          const flow = share * ahead[target];
          const passing = flow * kindWeights[kind];
          kindFlows[kind] += flow;
          reach[target] += passing;
          if (passing < leastFlow) continue;
          listed[entry++] = node;
          listed[entry++] = target;
          listed[entry++] = kind;
        }
      }
  }

  private sumListedBackward({ entries, starts }: Shortlist): boolean {
    const { kindWeights, ahead, scales } = this;
    ahead.fill(0, 0, ahead.length - 1);
    let scale = 1;
    for (let day = starts.length - 2; day >= 0; day--) {
      let total = 0;
      for (let entry = starts[day], end = starts[day + 1]; entry < end; entry += ENTRY) {
        const weight = scale * kindWeights[entries[entry + 2]] * ahead[entries[entry + 1]];
        ahead[entries[entry]] += weight;
        total += weight;
      }
      scales[day] = scale;
      scale = 1 / total;
      if (!(scale < Infinity)) return false;
    }
    return true;
  }

  /** Here `reach` is divided by `ahead`, which spares a division for each node. False if that overflows. */
  private sumListedForward({ entries, starts }: Shortlist): boolean {
    const { kindWeights, kindFlows, ahead, reach, scales } = this;
    let total = 0;
    kindFlows.fill(0);
    reach.fill(0)[0] = 1 / ahead[0];
    for (let day = 0, entry = 0; day < starts.length - 1; day++)
      for (const end = starts[day + 1], scale = scales[day]; entry < end; entry += ENTRY) {
        const share = scale * reach[entries[entry]];
        const target = entries[entry + 1];
        const kind = entries[entry + 2];
        const flow = share * ahead[target];
        kindFlows[kind] += flow;
        total += flow;
        reach[target] += share * kindWeights[kind];
      }
    return total < Infinity;
  }
}
