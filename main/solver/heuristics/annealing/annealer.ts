import { weightRange } from '../../../../shared/constraints/forms.ts';
import type { Grid } from '../../../../shared/constraints/grid.ts';
import { compareStandings } from '../../../../shared/constraints/score.ts';
import { clamp, sum } from '../../../../shared/numbers.ts';
import { PARAMETERS, type Parameters } from '../../core/parameters.ts';
import type { Random } from '../../core/random.ts';
import { snapshot, type Solution } from '../../core/solution.ts';
import { countSteps } from '../../core/work.ts';
import { Focus } from './focus.ts';
import { MoveBuilder } from './move-builder.ts';
import { MOVES, OWN_MOVES } from './moves.ts';
import type { SearchState } from './state.ts';

const KIND_SLOTS = 128;

export interface Cooling {
  moves: number;
  /** 1 forgets the start, and 0 only polishes it. */
  heat: number;
  /** Only moves within one row. That is too brief for penalties to adapt, so they are firm. */
  isOwn?: boolean;
  /** Hears of progress after each sweep, and ends the search by answering false. It may load another roster. */
  checkpoint(best: Solution): boolean;
}

/** Local search by simulated annealing. Hard constraints may be broken on the way, at a price that adapts. */
export class Annealer {
  private readonly state: SearchState;
  private readonly random: Random;
  private readonly tuning: Parameters['annealing'];
  private readonly focus: Focus;
  private readonly builder: MoveBuilder;
  private readonly weights: { smallest: number; largest: number };
  private readonly tried = new Float64Array(MOVES.length).fill(1);
  private readonly accepted = new Float64Array(MOVES.length).fill(1);
  private readonly kinds = new Uint8Array(KIND_SLOTS);

  constructor(state: SearchState, random: Random, tuning = PARAMETERS.annealing) {
    this.state = state;
    this.random = random;
    this.tuning = tuning;
    this.focus = new Focus(state, random, tuning);
    this.builder = new MoveBuilder(state, random);
    this.weights = weightRange(state.problem);
    state.change.penaltyWeights.fill(2 * this.weights.largest);
  }

  /** Returns the best roster seen. */
  improve(start: Grid, { moves, heat, isOwn, checkpoint }: Cooling): Solution {
    const { state, tuning } = this;
    const cold = tuning.cold * this.weights.smallest;
    const hot = cold * ((tuning.hot * this.weights.largest) / cold) ** heat;
    const sweep = Math.min(moves, Math.max(2000, 2 * state.grid.length));
    const { penaltyWeights } = state.change;
    const learnt = isOwn ? penaltyWeights.slice() : undefined;
    if (learnt) penaltyWeights.fill(tuning.ownPenalty * this.weights.largest);
    state.rests.doze();
    state.load(start);
    let best = snapshot(state);
    for (let done = 0; done < moves; done += sweep) {
      this.focus.refresh();
      this.adaptPressure();
      this.adaptKinds(isOwn ? OWN_MOVES.length : MOVES.length);
      best = this.confirm(this.sweep(sweep, hot * (cold / hot) ** (done / moves), best), best);
      if (!checkpoint(best)) break;
      if (compareStandings(state, best) < 0) best = snapshot(state);
    }
    if (learnt) penaltyWeights.set(learnt);
    return best;
  }

  private sweep(moves: number, temperature: number, bestBefore: Solution): Solution {
    const { state, random, focus } = this;
    let best = bestBefore;
    state.counted = 0;
    for (let i = 0; i < moves; i++) {
      const kind = this.kinds[i % KIND_SLOTS];
      focus.pick();
      state.move.clear();
      MOVES[kind](this.builder, focus.employee, focus.day);
      this.tried[kind]++;
      if (state.move.size === 0 || !state.evaluate(-temperature * Math.log(1 - random.next()))) continue;
      state.apply();
      this.accepted[kind]++;
      if (compareStandings(state, best) < 0) best = snapshot(state);
    }
    countSteps('move', moves);
    countSteps('movedCell', state.counted);
    return best;
  }

  /** A sweep does not see the forms that sleep, so its best roster may be worse than it seems. */
  private confirm(found: Solution, before: Solution): Solution {
    const { state } = this;
    const isFlawed = found !== before && state.rests.wake(found.grid);
    if (!state.rests.wake(state.grid) && !isFlawed) return found;
    const current = state.grid.slice();
    state.load(found.grid);
    const best = compareStandings(state, before) < 0 ? snapshot(state) : before;
    state.load(current);
    return best;
  }

  private adaptPressure(): void {
    const { tuning } = this;
    const { penaltyWeights } = this.state.change;
    const { largest } = this.weights;
    for (let line = 0; line < penaltyWeights.length; line++) {
      const most = line < this.state.problem.employees ? tuning.mostRowPenalty : tuning.mostCoverPenalty;
      const factor = this.focus.brokenLines[line] ? tuning.penaltyRise : tuning.penaltyFall;
      penaltyWeights[line] = clamp(penaltyWeights[line] * factor, tuning.leastPenalty * largest, most * largest);
    }
  }

  /** Kinds of move that are accepted more often get more turns; none is dropped. */
  private adaptKinds(count: number): void {
    const merits = Array.from(
      this.tried.subarray(0, count),
      (tried, kind) => Math.sqrt(this.accepted[kind] / tried) + 1e-9,
    );
    const total = sum(merits);
    let slot = 0;
    for (const [kind, merit] of merits.entries()) {
      const turns = 2 + Math.floor(((KIND_SLOTS - 2 * count) * merit) / total);
      this.kinds.fill(kind, slot);
      slot += turns;
      this.tried[kind] *= 0.9;
      this.accepted[kind] *= 0.9;
    }
  }
}
