import type { RowGraph } from '../columns/row-graph.ts';

/** No choice that is allowed gets less weight than this, so that a row never underflows as a whole. */
const LEAST_EXPONENT = -120;

/** How likely each duty is on each day, when a row's chance falls exponentially with its cost. */
export class RowChances {
  readonly graph: RowGraph;
  private readonly ahead: Float64Array[];
  private readonly factors: Float64Array[];
  private readonly weights: Float64Array;
  private readonly width: number;
  private behind: Float64Array;
  private following: Float64Array;
  private temperature = 0;

  constructor(graph: RowGraph, width: number) {
    const nodes = [...graph.layers.map(({ starts }) => starts.length - 1), 1];
    this.graph = graph;
    this.width = width;
    this.ahead = nodes.map((count) => new Float64Array(count).fill(1));
    this.factors = graph.layers.map(({ costs }) => new Float64Array(costs.length).fill(1));
    this.weights = new Float64Array(graph.layers.length * width);
    this.behind = new Float64Array(Math.max(...nodes));
    this.following = this.behind.slice();
  }

  /** Writes the chances by day and duty, from prices of the same shape. False if no row is possible. */
  find(prices: Float64Array, temperature: number, chances: Float64Array): boolean {
    this.weigh(prices, temperature);
    if (!this.sumBackward()) return false;
    this.sumForward(chances);
    return true;
  }

  private weigh(prices: Float64Array, temperature: number): void {
    const { weights, width } = this;
    if (temperature !== this.temperature)
      for (const [day, { costs }] of this.graph.layers.entries())
        for (let arc = 0; arc < costs.length; arc++)
          if (costs[arc] > 0) this.factors[day][arc] = Math.exp(Math.max(LEAST_EXPONENT, -costs[arc] / temperature));
    this.temperature = temperature;
    for (let first = 0; first < weights.length; first += width) {
      let least = Infinity;
      for (let at = first; at < first + width; at++) if (prices[at] < least) least = prices[at];
      for (let at = first; at < first + width; at++)
        weights[at] =
          prices[at] < Infinity ? Math.exp(Math.max(LEAST_EXPONENT, (least - prices[at]) / temperature)) : 0;
    }
  }

  private sumBackward(): boolean {
    const { weights, width, graph } = this;
    for (let day = graph.layers.length - 1; day >= 0; day--) {
      const { starts, targets, duties } = graph.layers[day];
      const here = this.ahead[day];
      const next = this.ahead[day + 1];
      const factors = this.factors[day];
      const offset = day * width;
      let total = 0;
      for (let node = 0, arc = 0; node < here.length; node++) {
        let sum = 0;
        for (const end = starts[node + 1]; arc < end; arc++)
          sum += factors[arc] * weights[offset + duties[arc]] * next[targets[arc]];
        total += here[node] = sum;
      }
      if (!(total > 0)) return false;
      for (let node = 0; node < here.length; node++) here[node] /= total;
    }
    return true;
  }

  private sumForward(chances: Float64Array): void {
    const { weights, width, graph } = this;
    chances.fill(0);
    this.behind[0] = 1;
    for (let day = 0; day < graph.layers.length; day++) {
      const { starts, targets, duties } = graph.layers[day];
      const { behind, following } = this;
      const here = this.ahead[day];
      const next = this.ahead[day + 1];
      const factors = this.factors[day];
      const offset = day * width;
      following.fill(0, 0, next.length);
      for (let node = 0; node < here.length; node++) {
        const reach = behind[node];
        if (reach === 0) continue;
        for (let arc = starts[node], end = starts[node + 1]; arc < end; arc++) {
          const flow = reach * factors[arc] * weights[offset + duties[arc]];
          following[targets[arc]] += flow;
          chances[offset + duties[arc]] += flow * next[targets[arc]];
        }
      }
      let total = 0;
      for (let at = offset; at < offset + width; at++) total += chances[at];
      for (let at = offset; at < offset + width; at++) chances[at] /= total;
      // Nodes that hardly any row passes are dropped, which is most of them once the rows settle.
      for (let node = 0; node < next.length; node++)
        following[node] = following[node] * next[node] > 1e-7 * total ? following[node] / total : 0;
      [this.behind, this.following] = [following, behind];
    }
  }
}
