import { HARD, type Constraint, type DutySet, type SequenceForm } from '../../../shared/constraints/forms.ts';
import { daysIn, spanOf, type DayRange } from '../../../shared/time/days.ts';

const UNBUILT = -1;
const MATCHED = -1;
const FAILED = -2;

/** Where a partial match goes on reading one of `duties`, and on reading another. */
interface Step {
  duties: Uint8Array;
  weight: number;
  hit: number;
  miss: number;
}

/** A sequence whose steps may be met on any day of a group, such as a weekend. Days count from each start. */
export interface Chain {
  groups: DayRange[];
  duties: DutySet;
  starts: number[];
  weight: number;
}

/**
 * Reads a row day by day and finds all of its forbidden sequences at once. A state is the set of sequences that are
 * partly matched. Transitions are built when first taken, since few of the possible states ever occur.
 */
export class Automaton {
  /** By transition. */
  next = new Int32Array(0);
  breaches = new Uint16Array(0);
  cost = new Float64Array(0);
  /** A state depends on no more days than this. */
  readonly memory: number;
  private readonly duties: number;
  /** All steps of all sequences, end to end. A partial match is the position of its next step. */
  private readonly steps: Step[] = [];
  /** Days on which the same sequences may begin are of one class. */
  private readonly classOfDay: Int32Array;
  private readonly openings: number[][] = [];
  private readonly states: number[][] = [];
  private readonly stateIds = new Map<number, number>();
  /** By state and class of day, its first transition, or 0 before any is taken. */
  private firsts = new Int32Array(0);
  private transitions = 1;
  /** By duty, the first that no step tells from it. */
  private readonly twins: number[];

  constructor(sequences: Constraint<SequenceForm>[], days: number, duties: number, chains: Chain[] = []) {
    this.duties = duties;
    const opening = Array.from({ length: days }, (): number[] => []);
    for (const { steps, starts, weight } of sequences) {
      for (const day of starts) opening[day].push(this.steps.length);
      for (const [i, duties] of steps.entries())
        this.steps.push({ duties, weight, hit: i + 1 < steps.length ? this.steps.length + 1 : MATCHED, miss: FAILED });
    }
    for (const chain of chains) {
      for (const day of chain.starts) opening[day].push(this.steps.length);
      this.addChain(chain);
    }
    const lengths = [
      ...sequences.map(({ steps }) => steps.length),
      ...chains.map(({ groups }) => daysIn(spanOf(groups))),
    ];
    this.memory = lengths.reduce((a, b) => Math.max(a, b), 0);
    const looks = Array.from({ length: duties }, (_, duty) => this.steps.map((step) => step.duties[duty]).join(''));
    this.twins = looks.map((look) => looks.indexOf(look));
    this.classOfDay = new Int32Array(days);
    for (const alike of Map.groupBy(opening.keys(), (day) => opening[day].join()).values()) {
      for (const day of alike) this.classOfDay[day] = this.openings.length;
      this.openings.push(opening[alike[0]]);
    }
    this.stateOf([]);
  }

  /** The transition taken from `state` on reading `duty`. State 0 starts a row. */
  step(state: number, day: number, duty: number): number {
    const at = state * this.openings.length + this.classOfDay[day];
    const transition = (this.firsts[at] || this.open(at)) + duty;
    if (this.next[transition] === UNBUILT) this.build(transition, state, day, duty);
    return transition;
  }

  /** Each day has two steps: one for a group that is still to be worked, and one that only waits. */
  private addChain({ groups, duties, weight }: Chain): void {
    const first = this.steps.length;
    const last = spanOf(groups).to;
    const entry = (day: number): number => first + 2 * day + Number(!groups.some(({ from }) => from === day));
    for (let day = 0; day <= last; day++) {
      const goesOn = groups.some(({ from, to }) => from <= day && day < to);
      const next = day === last ? MATCHED : entry(day + 1);
      this.steps.push(
        { duties, weight, hit: next, miss: goesOn ? first + 2 * (day + 1) : FAILED },
        { duties, weight, hit: next, miss: next },
      );
    }
  }

  private build(transition: number, state: number, day: number, duty: number): void {
    const twin = transition - duty + this.twins[duty];
    if (twin !== transition) {
      this.step(state, day, this.twins[duty]);
      for (const table of [this.next, this.breaches, this.cost]) table[transition] = table[twin];
      return;
    }
    const partial: number[] = [];
    const read = (position: number): void => {
      const { duties, weight, hit, miss } = this.steps[position];
      const next = duties[duty] ? hit : miss;
      if (next >= 0) insert(partial, next);
      else if (next === MATCHED && weight === HARD) this.breaches[transition]++;
      else if (next === MATCHED) this.cost[transition] += weight;
    };
    this.states[state].forEach(read);
    this.openings[this.classOfDay[day]].forEach(read);
    this.next[transition] = this.stateOf(partial);
  }

  private stateOf(partial: number[]): number {
    let hash = partial.reduce((mixed, position) => Math.imul(mixed ^ position, 0x9e3779b1) >>> 2, 1);
    for (let known; (known = this.stateIds.get(hash)) !== undefined; hash++) {
      const other = this.states[known];
      if (other.length === partial.length && other.every((position, i) => position === partial[i])) return known;
    }
    this.stateIds.set(hash, this.states.length);
    if (this.states.push(partial) * this.openings.length > this.firsts.length)
      this.firsts = doubled(this.firsts, this.openings.length);
    return this.states.length - 1;
  }

  /** Makes room for the transitions from one state on one class of day. */
  private open(at: number): number {
    const first = (this.firsts[at] = this.transitions);
    if ((this.transitions += this.duties) > this.next.length) {
      this.next = doubled(this.next, this.transitions);
      this.breaches = doubled(this.breaches, this.transitions);
      this.cost = doubled(this.cost, this.transitions);
    }
    this.next.fill(UNBUILT, first, this.transitions);
    return first;
  }
}

/** Positions come nearly in order. */
function insert(sorted: number[], value: number): void {
  let at = sorted.length;
  for (; at > 0 && sorted[at - 1] > value; at--) sorted[at] = sorted[at - 1];
  sorted[at] = value;
}

function doubled<Table extends Int32Array | Uint16Array | Float64Array>(table: Table, more: number): Table {
  const larger = new (table.constructor as new (length: number) => Table)(table.length + Math.max(table.length, more));
  larger.set(table);
  return larger;
}
