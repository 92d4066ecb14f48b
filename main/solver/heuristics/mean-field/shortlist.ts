import { countSteps } from '../../core/work.ts';

/** Weights are brought back into range after so many days. */
const BLOCK = 8;

/** Room for whichever list is at work. */
let [ahead, reach] = [new Float64Array(0), new Float64Array(0)];

/**
 * The arcs that one person's row was at all likely to take at the last pass over the whole graph, each with its odds from
 * its node. For some sweeps, the chances at other prices follow from these alone.
 */
export class Shortlist {
  length = 0;
  bundleCount = 0;
  /** By arc: its source, target and bundle. */
  private arcs = new Int32Array(0);
  private odds = new Float32Array(0);
  /** By block: its first arc, and the first and last node of its first day. One more has the end. */
  private readonly blocks: Int32Array;
  private readonly scales: Float64Array;
  private nodeCount = 0;
  private firstEnd = 0;

  constructor(days: number) {
    this.scales = new Float64Array(Math.ceil(days / BLOCK));
    this.blocks = new Int32Array(3 * this.scales.length + 1);
  }

  beginDay(day: number, firstNode: number, endNode: number): void {
    if (day === 0) this.length = 0;
    if (day % BLOCK !== 0) return;
    const at = (3 * day) / BLOCK;
    this.blocks[at] = this.length;
    this.blocks[at + 1] = firstNode;
    this.blocks[at + 2] = endNode;
  }

  add(source: number, target: number, bundle: number, odds: number): void {
    if (this.length === this.odds.length) this.grow();
    const arc = this.length++;
    this.arcs[3 * arc] = source;
    this.arcs[3 * arc + 1] = target;
    this.arcs[3 * arc + 2] = bundle;
    this.odds[arc] = odds;
  }

  /** The nodes from `firstEnd` on are where rows end. */
  end(firstEnd: number, nodeCount: number, bundleCount: number): void {
    if (ahead.length < nodeCount) [ahead, reach] = [new Float64Array(2 * nodeCount), new Float64Array(2 * nodeCount)];
    this.firstEnd = firstEnd;
    this.blocks[this.blocks.length - 1] = this.length;
    this.nodeCount = nodeCount;
    this.bundleCount = bundleCount;
    countSteps('listed', 6 * this.length);
  }

  /** When each bundle's odds are multiplied by its weight, writes its chance divided by that weight. */
  flow(weights: Float64Array, flows: Float64Array): void {
    this.sumBackward(weights, ahead);
    this.sumForward(weights, flows, ahead, reach);
    countSteps('listed', this.length);
  }

  private sumBackward(weights: Float64Array, ahead: Float64Array): void {
    const { arcs, odds, blocks, scales, nodeCount } = this;
    ahead.fill(0, 0, this.firstEnd).fill(1, this.firstEnd, nodeCount);
    for (let block = scales.length - 1, arc = this.length - 1; block >= 0; block--) {
      for (const first = blocks[3 * block]; arc >= first; arc--)
        ahead[arcs[3 * arc]] += odds[arc] * weights[arcs[3 * arc + 2]] * ahead[arcs[3 * arc + 1]];
      const [from, end] = [blocks[3 * block + 1], blocks[3 * block + 2]];
      let total = 0;
      for (let node = from; node < end; node++) total += ahead[node];
      const scale = (scales[block] = 1 / total);
      for (let node = from; node < end; node++) ahead[node] *= scale;
    }
  }

  /** Here `reach` is a node's chance divided by `ahead`, which spares a division for each. */
  private sumForward(weights: Float64Array, flows: Float64Array, ahead: Float64Array, reach: Float64Array): void {
    const { arcs, odds, blocks, scales } = this;
    reach.fill(0, 0, this.nodeCount)[0] = 1;
    flows.fill(0, 0, this.bundleCount);
    for (let block = 0, arc = 0; block < scales.length; block++) {
      for (let node = blocks[3 * block + 1]; node < blocks[3 * block + 2]; node++) reach[node] *= scales[block];
      for (const end = blocks[3 * block + 3]; arc < end; arc++) {
        const share = odds[arc] * reach[arcs[3 * arc]];
        const target = arcs[3 * arc + 1];
        const bundle = arcs[3 * arc + 2];
        flows[bundle] += share * ahead[target];
        reach[target] += share * weights[bundle];
      }
    }
  }

  private grow(): void {
    const { arcs, odds } = this;
    this.odds = new Float32Array(256 + 2 * odds.length);
    this.arcs = new Int32Array(3 * this.odds.length);
    this.odds.set(odds);
    this.arcs.set(arcs);
  }
}
