import type { Automaton } from './automaton.ts';
import { BROKEN, type Resource } from './resources.ts';
import { countSteps } from './work.ts';

/** One day's step: the arcs of node `n` are those from `starts[n]` up to `starts[n + 1]`. */
export interface Layer {
  starts: Int32Array;
  targets: Int32Array;
  duties: Uint16Array;
  costs: Float64Array;
}

/** Reads a row day by day from state 0. It answers with twice its next state, plus 1 if its event occurs. */
export interface Detector {
  size: number;
  read(state: number, day: number, duty: number): number;
}

type Counting = Pick<Resource, 'from' | 'to' | 'size' | 'next'>;
type Label = (counts: number, day: number, duty: number) => number;

/** Every row that keeps some of an employee's constraints, as the paths through a layered graph. */
export class RowGraph {
  /** By day. */
  readonly arcs: number[];
  readonly layers: Layer[];
  private readonly values: Float64Array[];
  private readonly duties: number;

  private constructor(layers: Layer[], duties: number) {
    this.layers = layers;
    this.duties = duties;
    this.arcs = layers.map(({ targets }) => targets.length);
    this.values = [...layers.map(({ starts }) => new Float64Array(starts.length - 1)), new Float64Array(1)];
  }

  /** `open` says which duties any user of the graph may have, by day and duty. Undefined if it takes more than `mostArcs`. */
  static build(
    automaton: Automaton,
    resources: Resource[],
    open: Uint8Array,
    duties: number,
    mostArcs: number,
  ): RowGraph | undefined {
    const layers = unfold(automaton, resources, open, duties, mostArcs);
    return layers && new RowGraph(condense(layers), duties);
  }

  /** The graph of the sequences alone. Its labels are `duty + duties * events`, with one bit for each detector. */
  static detecting(
    automaton: Automaton,
    [first, second]: Detector[],
    open: Uint8Array,
    duties: number,
    mostArcs: number,
  ): RowGraph | undefined {
    const read = (states: number, day: number, duty: number): number[] => [
      first.read(states % first.size, day, duty),
      second.read(Math.floor(states / first.size), day, duty),
    ];
    const both: Counting = {
      from: 0,
      to: open.length / duties - 1,
      size: first.size * second.size,
      next(states, day, duty) {
        const [a, b] = read(states, day, duty);
        return (a >> 1) + first.size * (b >> 1);
      },
    };
    const label: Label = (states, day, duty) => {
      const [a, b] = read(states, day, duty);
      return duty + duties * ((a & 1) + 2 * (b & 1));
    };
    const layers = unfold(automaton, [both], open, duties, mostArcs, label);
    return layers && new RowGraph(condense(layers), 4 * duties);
  }

  /** The least cost of a row at these prices by day and duty, where an infinite price is a ban. Writes that row. */
  cheapest(prices: Float64Array, row: Uint8Array): number {
    const { layers, values } = this;
    for (let day = layers.length - 1; day >= 0; day--) {
      const { starts, targets, duties, costs } = layers[day];
      const here = values[day];
      const next = values[day + 1];
      const offset = day * this.duties;
      countSteps('arc', targets.length);
      for (let node = 0, arc = 0; node < here.length; node++) {
        let best = Infinity;
        for (const end = starts[node + 1]; arc < end; arc++) {
          const cost = costs[arc] + prices[offset + duties[arc]] + next[targets[arc]];
          if (cost < best) best = cost;
        }
        here[node] = best;
      }
    }
    if (!(values[0][0] < Infinity)) return Infinity;
    for (let day = 0, node = 0; day < layers.length; day++) {
      const { starts, targets, duties, costs } = layers[day];
      let arc = starts[node];
      while (costs[arc] + prices[day * this.duties + duties[arc]] + values[day + 1][targets[arc]] !== values[day][node])
        arc++;
      row[day] = duties[arc];
      node = targets[arc];
    }
    return values[0][0];
  }

  /** What the graph's own constraints charge for a row; infinite if it breaks one. */
  costOf(row: Uint8Array): number {
    let total = 0;
    for (let day = 0, node = 0; day < this.layers.length; day++) {
      const { starts, targets, duties, costs } = this.layers[day];
      let arc = starts[node];
      while (arc < starts[node + 1] && duties[arc] !== row[day]) arc++;
      if (!(arc < starts[node + 1])) return Infinity;
      total += costs[arc];
      node = targets[arc];
    }
    return total;
  }
}

/** A node is a state of the automaton with the values of the resources that are under way. */
function unfold(
  automaton: Automaton,
  resources: Counting[],
  open: Uint8Array,
  duties: number,
  mostArcs: number,
  label?: Label,
): Layer[] | undefined {
  const layers: Layer[] = [];
  let [states, counts] = [[0], [0]];
  let arcsLeft = mostArcs;
  for (let day = 0; day < open.length / duties; day++) {
    const active = resources.filter(({ from, to }) => from <= day && day <= to);
    const countSpace = active.reduce((product, { size }) => product * size, 1);
    if (countSpace > 2 ** 31) return undefined;
    const nodes = new Map<number, number>();
    const advanced = new Map<number, Int32Array[]>();
    const [nextStates, nextCounts, starts, targets, arcDuties, costs]: number[][] = [[], [], [0], [], [], []];
    for (const [node, state] of states.entries()) {
      let known = advanced.get(counts[node]);
      if (!known) {
        const after = advance(active, counts[node], day, duties);
        advanced.set(counts[node], (known = [after, after.map((_, duty) => label?.(counts[node], day, duty) ?? duty)]));
      }
      const [after, labels] = known;
      for (let duty = 0; duty < duties; duty++) {
        if (!open[day * duties + duty] || after[duty] === BROKEN) continue;
        const transition = automaton.step(state, day, duty);
        if (automaton.breaches[transition] > 0) continue;
        const key = automaton.next[transition] * countSpace + after[duty];
        let target = nodes.get(key);
        if (target === undefined) {
          nodes.set(key, (target = nextStates.push(automaton.next[transition]) - 1));
          nextCounts.push(after[duty]);
        }
        targets.push(target);
        arcDuties.push(labels[duty]);
        costs.push(automaton.cost[transition]);
      }
      starts.push(targets.length);
    }
    countSteps('builtArc', targets.length);
    if ((arcsLeft -= targets.length) < 0) return undefined;
    layers.push({
      starts: new Int32Array(starts),
      targets: new Int32Array(targets),
      duties: new Uint16Array(arcDuties),
      costs: new Float64Array(costs),
    });
    [states, counts] = [nextStates, nextCounts];
  }
  return layers;
}

/** By duty, the resources' values after a day. They are packed into one number, each as a digit of its own base. */
function advance(active: Counting[], packed: number, day: number, duties: number): Int32Array {
  const after = new Int32Array(duties);
  let [rest, place] = [packed, 1];
  for (const resource of active) {
    const value = resource.from === day ? 0 : rest % resource.size;
    if (resource.from < day) rest = Math.floor(rest / resource.size);
    for (let duty = 0; duty < duties; duty++) {
      const next = after[duty] === BROKEN ? BROKEN : resource.next(value, day, duty);
      after[duty] = next === BROKEN ? BROKEN : after[duty] + (resource.to > day ? next * place : 0);
    }
    if (resource.to > day) place *= resource.size;
  }
  return after;
}

/** From the last day back, drops nodes that lead nowhere and merges those with the same future. */
function condense(layers: Layer[]): Layer[] {
  let renumbered: Int32Array | undefined;
  return layers
    .toReversed()
    .map((layer) => {
      const numbers = new Int32Array(layer.starts.length - 1).fill(-1);
      const byHash = new Map<number, number>();
      const [starts, targets, duties, costs]: number[][] = [[0], [], [], []];
      for (let node = 0; node < numbers.length; node++) {
        const first = targets.length;
        let hash = 0;
        for (let arc = layer.starts[node]; arc < layer.starts[node + 1]; arc++) {
          const target = renumbered ? renumbered[layer.targets[arc]] : 0;
          if (target < 0) continue;
          targets.push(target);
          duties.push(layer.duties[arc]);
          costs.push(layer.costs[arc]);
          hash = (Math.imul(hash, 1_000_003) + target * 131 + layer.duties[arc] + ((layer.costs[arc] * 8191) | 0)) | 0;
        }
        if (targets.length === first) continue;
        const twin = byHash.get(hash) ?? -1;
        let isSame = twin >= 0 && starts[twin + 1] - starts[twin] === targets.length - first;
        for (let a = first, b = starts[twin]; isSame && a < targets.length; a++, b++)
          isSame = targets[a] === targets[b] && duties[a] === duties[b] && costs[a] === costs[b];
        if (isSame) targets.length = duties.length = costs.length = first;
        else byHash.set(hash, starts.push(targets.length) - 2);
        numbers[node] = isSame ? twin : starts.length - 2;
      }
      renumbered = numbers;
      return {
        starts: new Int32Array(starts),
        targets: new Int32Array(targets),
        duties: new Uint16Array(duties),
        costs: new Float64Array(costs),
      };
    })
    .reverse();
}
