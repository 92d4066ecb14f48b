import type { Grid } from '../../../../shared/constraints/grid.ts';
import { compareStandings } from '../../../../shared/constraints/score.ts';
import { PARAMETERS } from '../../core/parameters.ts';
import { Random } from '../../core/random.ts';
import { snapshot, type Solution } from '../../core/solution.ts';
import { Annealer } from '../annealing/annealer.ts';
import { SearchState } from '../annealing/state.ts';
import { rowWeightOf } from './peers.ts';
import { ReDealer } from './re-dealer.ts';

const TUNING = PARAMETERS.cooling;

/**
 * Anneals with re-deals and plain moves in turn. Fair shares would freeze it early, though they are easy to mend far from
 * where they were upset. So they count for little at first.
 */
export class Cooling {
  private readonly state: SearchState;
  private readonly annealer: Annealer;
  private readonly dealer: ReDealer;
  private readonly weight: number;

  constructor(state: SearchState, annealer: Annealer, random: Random) {
    this.state = state;
    this.annealer = annealer;
    this.dealer = new ReDealer(state, random);
    this.weight = rowWeightOf(state.problem);
  }

  get hasTwins(): boolean {
    return this.dealer.hasTwins;
  }

  /** A `heat` of 0 polishes, and 1 forgets the start. `progress` hears of the best roster, and says how far to be, from 0 to 1. */
  run(start: Grid, heat: number, progress: (best: Solution) => number, isAlone = false): Solution {
    const { state, annealer } = this;
    const between = ([from, to]: number[], share: number): number => from * (to / from) ** share;
    const temperatures = [between(TUNING.hot, heat), TUNING.cold].map((share) => share * this.weight);
    const passes = Math.ceil(TUNING.passesPerCell * state.grid.length) + TUNING.leastPasses;
    state.rests.doze();
    state.load(start);
    let best = snapshot(state);
    const onMove = (): void => void (compareStandings(state, best) < 0 && (best = snapshot(state)));
    for (let done = 0; done < 1; done = progress(best)) {
      const step = Math.floor(done * TUNING.steps) / TUNING.steps;
      const quench = Math.max(0, (step - TUNING.quenchFrom) / (1 - TUNING.quenchFrom));
      const temperature = between(temperatures, step) * TUNING.quench ** quench;
      const before = best;
      state.change.leniency = 1 - between(TUNING.totals, heat) ** Math.max(0, 1 - done / TUNING.totalsInFullFrom);
      annealer.adapt(between(TUNING.leastPenalty, done));
      if (!isAlone) best = annealer.sweep(passes * TUNING.movesPerPass, temperature, best);
      for (let pass = 0; pass < passes; pass++) {
        annealer.focus.pick();
        if (isAlone) this.dealer.runAlone(annealer.focus, temperature, onMove);
        else this.dealer.run(annealer.focus, temperature, onMove);
      }
      best = annealer.confirm(best, before);
    }
    state.change.leniency = 0;
    return best;
  }
}
