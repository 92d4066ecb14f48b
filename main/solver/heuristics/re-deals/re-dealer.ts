import { clamp, range } from '../../../../shared/numbers.ts';
import { countSteps } from '../../core/effort.ts';
import { PARAMETERS } from '../../core/parameters.ts';
import { Random } from '../../core/random.ts';
import { rowAutomata } from '../../core/row-automata.ts';
import { Focus } from '../annealing/focus.ts';
import { SearchState } from '../annealing/state.ts';
import { Hand, MOST_CHOICES, WeightedAutomaton } from './hand.ts';
import { choiceIn, Lattice } from './lattice.ts';
import { peersOf, rowWeightOf } from './peers.ts';
import { DealTable } from './table.ts';
import { Tilt } from './tilt.ts';

const TUNING = PARAMETERS.reDeals;
const SEATS = 3;

/**
 * Deals some weeks of up to three people afresh, in any order on each day, which keeps cover. Deals are drawn by their
 * cost in sequences and cells. Each stretch in which one differs from the roster then faces a Metropolis test on the rest.
 */
export class ReDealer {
  private readonly state: SearchState;
  private readonly random: Random;
  private readonly automata: WeightedAutomaton[] = [];
  private readonly table: DealTable;
  private readonly lattice = new Lattice();
  private readonly hands: Hand[];
  private readonly tilts: Tilt[];
  private readonly peers: number[][];
  private readonly largestWeight: number;
  private readonly people = new Int32Array(SEATS);
  private seats = 0;
  private from = 0;
  /** Of the paths, which have one more step for the days that follow. */
  private length = 0;
  /** By `(step * SEATS + seat) * MOST_CHOICES + choice`. */
  private readonly duties: Uint8Array;
  private readonly held: Int32Array;
  private readonly drawn: Int32Array;

  constructor(state: SearchState, random: Random) {
    const { problem } = state;
    this.state = state;
    this.random = random;
    for (const { employees, automaton } of rowAutomata(problem).teams) {
      const weighted = new WeightedAutomaton(automaton);
      for (const employee of employees) this.automata[employee] = weighted;
    }
    this.table = new DealTable(state);
    this.hands = range(1, SEATS).map(() => new Hand(state));
    this.tilts = range(1, SEATS).map(() => new Tilt(state));
    this.peers = peersOf(problem);
    this.largestWeight = rowWeightOf(problem);
    this.held = new Int32Array(problem.calendar.days + 1);
    this.drawn = this.held.slice();
    this.duties = new Uint8Array(this.held.length * SEATS * MOST_CHOICES);
  }

  get hasTwins(): boolean {
    return this.table.hasTwins;
  }

  /** `onMove` hears of each change. */
  run({ employee, day, troubled }: Focus, temperature: number, onMove: () => void): void {
    const { random } = this;
    const withTwins = this.hasTwins && random.next() < TUNING.twinShare;
    this.seat(employee, troubled[day], withTwins ? 1 + Number(random.next() < TUNING.pairShare) : SEATS);
    this.deal(day, withTwins, temperature, onMove);
  }

  /** Changes one person's duties only, and so only those that no cover counts, such as office days. */
  runAlone({ employee, day }: Focus, temperature: number, onMove: () => void): void {
    this.seat(employee, undefined, 1);
    this.deal(day, true, temperature, onMove);
  }

  private deal(day: number, withTwins: boolean, temperature: number, onMove: () => void): void {
    const { random } = this;
    const { days } = this.state.problem.calendar;
    const length = Math.min(days, TUNING.days);
    this.from = clamp(day - (length >> 2) - random.below(length >> 1), 0, days - length);
    this.build(length, temperature, withTwins);
    countSteps('dealArc', this.lattice.arcs);
    for (let draw = 0; draw < TUNING.draws; draw++) {
      this.lattice.draw(random, this.drawn, this.length);
      this.tryStretches(temperature, onMove);
    }
  }

  private seat(employee: number, troubled: number[] | undefined, wanted: number): void {
    const { people, random } = this;
    const { employees } = this.state.problem;
    const peers = this.peers[employee];
    const isAmongPeers = peers.length >= wanted && random.next() < TUNING.peerShare;
    people[0] = employee;
    for (this.seats = 1; this.seats < Math.min(wanted, employees);) {
      let other = troubled && random.next() < TUNING.troubledShare ? random.pick(troubled) : employee;
      if (other === employee || (isAmongPeers && this.peers[other] !== peers))
        other = isAmongPeers ? random.pick(peers) : random.below(employees);
      if (other !== people[0] && other !== people[this.seats - 1]) people[this.seats++] = other;
    }
  }

  private build(days: number, temperature: number, withTwins: boolean): void {
    const { hands, lattice, table, seats, from } = this;
    const beam = Math.exp(-(TUNING.beam * this.largestWeight) / temperature);
    for (let seat = 0; seat < SEATS; seat++) {
      if (seat < seats) {
        hands[seat].begin(this.people[seat], this.automata[this.people[seat]], from, temperature);
        this.tilts[seat].begin(this.people[seat], from, from + days - 1);
      } else hands[seat].leave();
    }
    lattice.begin();
    let step = 0;
    for (; step < days && lattice.hasRoom; step++) {
      const count = table.layOut(hands, seats, from + step, withTwins);
      for (let seat = 0; seat < seats; seat++) {
        const hand = hands[seat];
        for (let choice = 0; choice < hand.choiceCount; choice++)
          this.duties[(step * SEATS + seat) * MOST_CHOICES + choice] = hand.choices[choice];
        this.tilts[seat].price(hand, from + step);
        hand.advance(from + step, lattice.alive[seat]);
      }
      this.held[step] = lattice.arcs;
      lattice.extend(hands, table.deals, count, beam);
    }
    for (let seat = 0; seat < seats; seat++) hands[seat].finish(from + step, lattice.alive[seat]);
    this.held[step] = lattice.arcs;
    lattice.extend(hands, table.deals, 1, beam);
    this.length = step + 1;
  }

  /** Between two nodes that both paths pass, either may be taken. */
  private tryStretches(temperature: number, onMove: () => void): void {
    const { held, drawn, length } = this;
    const { sources } = this.lattice;
    let refused = -1;
    for (let first = 0; first < length; first++) {
      if (drawn[first] === held[first]) continue;
      let end = first + 1;
      while (end < length && sources[drawn[end]] !== sources[held[end]]) end++;
      // Two stretches that each upset a total may make up for each other.
      if (this.tryStretch(first, end, temperature) || (refused >= 0 && this.tryStretch(refused, end, temperature))) {
        onMove();
        refused = -1;
      } else refused = first;
      first = end - 1;
    }
  }

  private tryStretch(first: number, end: number, temperature: number): boolean {
    const { held, drawn, state } = this;
    const { factors, deals } = this.lattice;
    let odds = 1 - this.random.next();
    for (let step = first; step < end; step++) odds *= factors[drawn[step]] / factors[held[step]];
    state.move.clear();
    for (let seat = 0; seat < this.seats; seat++) {
      for (let step = first; step < end && step < this.length - 1; step++)
        state.move.set(
          this.people[seat],
          this.from + step,
          this.duties[(step * SEATS + seat) * MOST_CHOICES + choiceIn(deals[drawn[step]], seat)],
        );
    }
    // The draw has paid for what the lattice knows, so that part is taken out of the test.
    if (!state.evaluate(-temperature * Math.log(odds))) return false;
    state.apply();
    for (let step = first; step < end; step++) held[step] = drawn[step];
    return true;
  }
}
