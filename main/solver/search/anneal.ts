import { weightRange } from '../../../shared/constraints/forms.ts';
import { compareStandings } from '../../../shared/constraints/score.ts';
import { clamp, sum } from '../../../shared/numbers.ts';
import type { Grid } from '../../../shared/plan/roster.ts';
import type { Random } from '../random.ts';
import { Focus } from './focus.ts';
import { MOVE_KINDS, Neighbourhood } from './neighbourhood.ts';
import { snapshot, type SearchState, type Solution } from './state.ts';

/** Temperatures, as shares of the largest and the smallest weight. */
const HOT = 0.3;
const COLD = 0.06;
/** Pressures on a line, as multiples of the largest weight. Open shifts must stay cheaper than broken rules. */
const LEAST_PRESSURE = 0.5;
const MOST_COVER_PRESSURE = 50;
const MOST_ROW_PRESSURE = 1000;
const PRESSURE_RISE = 1.2;
const PRESSURE_FALL = 0.99;
const KIND_SLOTS = 128;

/** Hears of progress after each sweep, and ends the search by answering false. */
export type Checkpoint = (best: Solution) => boolean;

/** Local search by simulated annealing. Hard constraints may be broken on the way, at a price that adapts. */
export class Annealer {
  /** Moves tried so far. */
  moves = 0;
  private readonly state: SearchState;
  private readonly random: Random;
  private readonly focus: Focus;
  private readonly neighbourhood: Neighbourhood;
  private readonly weights: { smallest: number; largest: number };
  private readonly tried = new Float64Array(MOVE_KINDS).fill(1);
  private readonly accepted = new Float64Array(MOVE_KINDS).fill(1);
  private readonly kinds = new Uint8Array(KIND_SLOTS);

  constructor(state: SearchState, random: Random) {
    this.state = state;
    this.random = random;
    this.focus = new Focus(state, random);
    this.neighbourhood = new Neighbourhood(state, random);
    this.weights = weightRange(state.problem);
    state.tally.pressure.fill(2 * this.weights.largest);
  }

  /** Cools over `moves` moves and returns the best roster seen. A `heat` of 1 forgets the start, and 0 only polishes it. */
  improve(start: Grid, moves: number, heat: number, checkpoint: Checkpoint): Solution {
    const { state } = this;
    const cold = COLD * this.weights.smallest;
    const hot = cold * ((HOT * this.weights.largest) / cold) ** heat;
    const sweep = Math.min(moves, Math.max(2000, 2 * state.grid.length));
    state.load(start);
    let best = snapshot(state);
    for (let done = 0; done < moves; done += sweep) {
      this.focus.refresh();
      this.adaptPressure();
      this.adaptKinds();
      best = this.sweep(sweep, hot * (cold / hot) ** (done / moves), best);
      if (!checkpoint(best)) break;
    }
    return best;
  }

  private sweep(moves: number, temperature: number, bestBefore: Solution): Solution {
    const { state, random, focus } = this;
    let best = bestBefore;
    for (let i = 0; i < moves; i++) {
      const kind = this.kinds[i % KIND_SLOTS];
      focus.pick();
      this.neighbourhood.propose(kind, focus.employee, focus.day);
      this.tried[kind]++;
      if (state.move.size === 0 || !state.evaluate(-temperature * Math.log(1 - random.next()))) continue;
      state.apply();
      this.accepted[kind]++;
      if (compareStandings(state, best) < 0) best = snapshot(state);
    }
    this.moves += moves;
    return best;
  }

  private adaptPressure(): void {
    const { pressure } = this.state.tally;
    const { largest } = this.weights;
    for (let line = 0; line < pressure.length; line++) {
      const most = line < this.state.problem.employees ? MOST_ROW_PRESSURE : MOST_COVER_PRESSURE;
      const factor = this.focus.brokenLines[line] ? PRESSURE_RISE : PRESSURE_FALL;
      pressure[line] = clamp(pressure[line] * factor, LEAST_PRESSURE * largest, most * largest);
    }
  }

  /** Kinds of move that are accepted more often get more turns; none is dropped. */
  private adaptKinds(): void {
    const merits = Array.from(this.tried, (tried, kind) => Math.sqrt(this.accepted[kind] / tried) + 1e-9);
    const total = sum(merits);
    let slot = 0;
    for (const [kind, merit] of merits.entries()) {
      const turns = 2 + Math.floor(((KIND_SLOTS - 2 * MOVE_KINDS) * merit) / total);
      this.kinds.fill(kind, slot);
      slot += turns;
      this.tried[kind] *= 0.9;
      this.accepted[kind] *= 0.9;
    }
  }
}
