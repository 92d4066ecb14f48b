import type { Layer, RowGraph } from '../../core/row-graph.ts';

/**
 * A row graph as flat lists, whose last node is the end. A label is a duty with its events. Labels that lead the same
 * way from every node, such as two early shifts, form a bundle and share their arcs.
 */
export interface Arcs {
  /** By day, its first node, and by node, its first arc. Both have one more entry for the end. */
  firstNodes: Int32Array;
  firstArcs: Int32Array;
  /** By arc. Arcs of one bundle and one cost are of one kind. */
  targets: Int32Array;
  kinds: Int32Array;
  /** By kind. */
  bundles: Int32Array;
  costs: Float64Array;
  patterns: Int32Array;
  /** By `day * width + label`, or -1 if no arc has it. */
  bundleOf: Int32Array;
  bundleCount: number;
}

/** The labels open to one person, day by day. Those of each day begin at its place in `starts`. */
export interface Choices {
  starts: Int32Array;
  /** By choice. */
  days: Int32Array;
  duties: Int32Array;
  events: Int32Array;
  /** `day * width + label`. */
  labels: Int32Array;
}

/** Labels of different `patterns` stay apart, and those of a negative one are left out. */
export function flatten({ layers }: RowGraph, width: number, patternOf: Int32Array): Arcs {
  const [firstNodes, firstArcs, targets, kinds, bundles, costs, patterns]: number[][] = [[0], [0], [], [], [], [], []];
  const bundleOf = new Int32Array(layers.length * width).fill(-1);
  let count = 0;
  for (const [day, layer] of layers.entries()) {
    const next = firstNodes[day] + layer.starts.length - 1;
    const kindsOfLead: (Map<number, number> | undefined)[] = [];
    for (const alike of bundlesOf(layer, patternOf.subarray(day * width, (day + 1) * width))) {
      for (const duty of alike) bundleOf[day * width + duty] = count;
      kindsOfLead[alike[0]] = new Map();
      count++;
    }
    for (let node = 0, arc = 0; node < layer.starts.length - 1; node++) {
      for (; arc < layer.starts[node + 1]; arc++) {
        const [byCost, cost] = [kindsOfLead[layer.duties[arc]], layer.costs[arc]];
        if (!byCost) continue;
        const kind = byCost.get(cost) ?? costs.push(cost) - 1;
        byCost.set(cost, kind);
        bundles[kind] = bundleOf[day * width + layer.duties[arc]];
        patterns[kind] = patternOf[day * width + layer.duties[arc]];
        kinds.push(kind);
        targets.push(next + layer.targets[arc]);
      }
      firstArcs.push(targets.length);
    }
    firstNodes.push(next);
  }
  return {
    firstNodes: new Int32Array(firstNodes),
    firstArcs: new Int32Array(firstArcs),
    targets: new Int32Array(targets),
    kinds: new Int32Array(kinds),
    bundles: new Int32Array(bundles),
    costs: new Float64Array(costs),
    patterns: new Int32Array(patterns),
    bundleOf,
    bundleCount: count,
  };
}

function bundlesOf({ starts, targets, duties, costs }: Layer, patterns: Int32Array): number[][] {
  const ways = Array.from(patterns, (): number[] => []);
  for (let node = 0, arc = 0; node < starts.length - 1; node++)
    for (; arc < starts[node + 1]; arc++) ways[duties[arc]].push(node, targets[arc], costs[arc]);
  const bundles: number[][] = [];
  for (const [duty, way] of ways.entries()) {
    if (way.length === 0 || patterns[duty] < 0) continue;
    const twin = bundles.find(
      ([lead]) =>
        patterns[lead] === patterns[duty] &&
        ways[lead].length === way.length &&
        ways[lead].every((v, i) => v === way[i]),
    );
    if (twin) twin.push(duty);
    else bundles.push([duty]);
  }
  return bundles;
}

/** By `day * width + label`, whether any arc has it. */
export function labelsOf({ layers }: RowGraph, width: number): Uint8Array {
  const isUsed = new Uint8Array(layers.length * width);
  for (const [day, { duties }] of layers.entries()) for (const label of duties) isUsed[day * width + label] = 1;
  return isUsed;
}

/** `allowed` is by day and duty. */
export function choicesOf(isUsed: Uint8Array, allowed: Uint8Array, days: number): Choices {
  const [width, duties] = [isUsed.length / days, allowed.length / days];
  const open: number[] = [];
  const starts = new Int32Array(days + 1);
  for (let day = 0; day < days; starts[++day] = open.length)
    for (let at = day * width; at < (day + 1) * width; at++)
      if (isUsed[at] && allowed[day * duties + (at % duties)]) open.push(at);
  const labels = new Int32Array(open);
  return {
    starts,
    labels,
    days: labels.map((at) => at / width),
    duties: labels.map((at) => at % duties),
    events: labels.map((at) => (at % width) / duties),
  };
}
