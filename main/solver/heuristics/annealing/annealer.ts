import { weightRange } from '../../../../shared/constraints/forms.ts';
import type { Grid } from '../../../../shared/constraints/grid.ts';
import { compareStandings } from '../../../../shared/constraints/score.ts';
import { clamp, sum } from '../../../../shared/numbers.ts';
import { countSteps } from '../../core/effort.ts';
import { PARAMETERS } from '../../core/parameters.ts';
import type { Random } from '../../core/random.ts';
import { snapshot, type Solution } from '../../core/solution.ts';
import { Focus } from './focus.ts';
import { MOVES } from './moves/index.ts';
import { MoveBuilder } from './moves/move-builder.ts';
import type { SearchState } from './state.ts';

const TUNING = PARAMETERS.annealing;

const KIND_SLOTS = 128;

/** Hears of progress after each sweep, and ends the search by answering false. */
export type Checkpoint = (best: Solution) => boolean;

/** Local search by simulated annealing. Hard constraints may be broken on the way, at a price that adapts. */
export class Annealer {
  /** Moves tried so far. */
  moves = 0;
  private readonly state: SearchState;
  private readonly random: Random;
  readonly focus: Focus;
  private readonly builder: MoveBuilder;
  private readonly weights: { smallest: number; largest: number };
  private readonly tried = new Float64Array(MOVES.length).fill(1);
  private readonly accepted = new Float64Array(MOVES.length).fill(1);
  private readonly kinds = new Uint8Array(KIND_SLOTS);

  constructor(state: SearchState, random: Random) {
    this.state = state;
    this.random = random;
    this.focus = new Focus(state, random);
    this.builder = new MoveBuilder(state, random);
    this.weights = weightRange(state.problem);
    state.change.penaltyWeights.fill(2 * this.weights.largest);
  }

  /** Cools over `moves` moves and returns the best roster seen. A `heat` of 1 forgets the start, and 0 only polishes it. */
  improve(start: Grid, moves: number, heat: number, checkpoint: Checkpoint): Solution {
    const { state } = this;
    const cold = TUNING.cold * this.weights.smallest;
    const hot = cold * ((TUNING.hot * this.weights.largest) / cold) ** heat;
    const sweep = Math.min(moves, Math.max(2000, 2 * state.grid.length));
    state.rests.doze();
    state.load(start);
    let best = snapshot(state);
    for (let done = 0; done < moves; done += sweep) {
      this.adapt();
      best = this.confirm(this.sweep(sweep, hot * (cold / hot) ** (done / moves), best), best);
      if (!checkpoint(best)) break;
    }
    return best;
  }

  /** Due between sweeps. `leastPenalty` is a multiple of the largest weight. */
  adapt(leastPenalty = TUNING.leastPenalty): void {
    this.focus.refresh();
    this.adaptPressure(leastPenalty);
    this.adaptKinds();
  }

  sweep(moves: number, temperature: number, bestBefore: Solution): Solution {
    const { state, random, focus } = this;
    let best = bestBefore;
    for (let i = 0; i < moves; i++) {
      const kind = this.kinds[i % KIND_SLOTS];
      focus.pick();
      state.move.clear();
      MOVES[kind].propose(this.builder, focus.employee, focus.day);
      this.tried[kind]++;
      if (state.move.size === 0 || !state.evaluate(-temperature * Math.log(1 - random.next()))) continue;
      state.apply();
      this.accepted[kind]++;
      if (compareStandings(state, best) < 0) best = snapshot(state);
    }
    this.moves += moves;
    countSteps('move', moves);
    return best;
  }

  /** A sweep does not see the forms that sleep, so its best roster may be worse than it seems. */
  confirm(found: Solution, before: Solution): Solution {
    const { state } = this;
    const isFlawed = found !== before && state.rests.wake(found.grid);
    if (!state.rests.wake(state.grid) && !isFlawed) return found;
    const current = state.grid.slice();
    state.load(found.grid);
    const best = compareStandings(state, before) < 0 ? snapshot(state) : before;
    state.load(current);
    return best;
  }

  private adaptPressure(least: number): void {
    const { penaltyWeights } = this.state.change;
    const { largest } = this.weights;
    for (let line = 0; line < penaltyWeights.length; line++) {
      const most = line < this.state.problem.employees ? TUNING.mostRowPenalty : TUNING.mostCoverPenalty;
      const factor = this.focus.brokenLines[line] ? TUNING.penaltyRise : TUNING.penaltyFall;
      penaltyWeights[line] = clamp(penaltyWeights[line] * factor, least * largest, most * largest);
    }
  }

  /** Kinds of move that are accepted more often get more turns; none is dropped. */
  private adaptKinds(): void {
    const merits = Array.from(this.tried, (tried, kind) => Math.sqrt(this.accepted[kind] / tried) + 1e-9);
    const total = sum(merits);
    let slot = 0;
    for (const [kind, merit] of merits.entries()) {
      const turns = 2 + Math.floor(((KIND_SLOTS - 2 * MOVES.length) * merit) / total);
      this.kinds.fill(kind, slot);
      slot += turns;
      this.tried[kind] *= 0.9;
      this.accepted[kind] *= 0.9;
    }
  }
}
