import type { Grid } from '../../../../shared/constraints/grid.ts';
import { isComplete } from '../../../../shared/constraints/score.ts';
import { EPSILON } from '../../../../shared/numbers.ts';
import type { Incumbent } from '../../core/incumbent.ts';
import { PARAMETERS } from '../../core/parameters.ts';
import type { Random } from '../../core/random.ts';
import type { Solution } from '../../core/solution.ts';
import { Cooling } from '../re-deals/cooling.ts';
import { Annealer } from './annealer.ts';
import { fillCover } from './fill-cover.ts';
import { mendRows } from './mend-rows.ts';
import { SearchState } from './state.ts';

/** The coordinator scores every roster afresh, so a stream of small gains is thinned out. */
const SECONDS_BETWEEN_REPORTS = 0.2;

/** A cooling's best roster comes at its end, and must reach the coordinator in time. */
const LAST_REPORT_SECONDS = 0.3;

/** Fills and improves rosters within a run's time, and reports each new best. */
export class LocalSearch {
  readonly incumbent: Incumbent;
  readonly random: Random;
  private readonly state: SearchState;
  private readonly annealer: Annealer;
  private built?: Cooling;
  private reportedAt = Infinity;
  private secondsSpent = 0;

  constructor(incumbent: Incumbent, random: Random) {
    this.incumbent = incumbent;
    this.random = random;
    this.state = new SearchState(incumbent.problem);
    this.annealer = new Annealer(this.state, random);
  }

  /** Whether some duties can come and go without a change in cover, as office days do. */
  get hasTwins(): boolean {
    return this.cooling.hasTwins;
  }

  private get cooling(): Cooling {
    return (this.built ??= new Cooling(this.state, this.annealer, this.random));
  }

  improve(start: Grid, movesPerCell: number, heat: number): Solution {
    const { annealer, incumbent } = this;
    const { channel } = incumbent;
    const filled = fillCover(this.state, start, this.random);
    const left = channel.secondsLeft();
    // A cooling that the time limit cuts short would end while still hot.
    const affordable = this.secondsSpent > 0 ? (0.5 * left * annealer.moves) / this.secondsSpent : Infinity;
    const moves = Math.max(1, Math.min(movesPerCell * start.length, affordable));
    const best = annealer.improve(filled, moves, heat, (soFar) => this.goesOn(soFar));
    this.secondsSpent += left - channel.secondsLeft();
    this.report(best);
    return best;
  }

  mend(start: Grid): Grid {
    return mendRows(this.state, start, this.random, () => this.incumbent.channel.secondsLeft() > 0);
  }

  /** Makes hours up with office days alone. Left to the polish, they would be met at the cost of fair shares. */
  dealAlone(start: Grid, seconds: number): Grid {
    const { channel } = this.incumbent;
    const left = channel.secondsLeft();
    const length = Math.min(seconds, left);
    return this.cooling.run(start, 0, () => (length > 0 ? (left - channel.secondsLeft()) / length : 1), true).grid;
  }

  /** Anneals with re-deals for so long, or for what is left of the run. It begins as hot as that time can afford, up to `mostHeat`. */
  cool(start: Grid, seconds: number, mostHeat = 1): Solution {
    const { channel } = this.incumbent;
    const left = channel.secondsLeft();
    const length = Math.min(seconds, left - LAST_REPORT_SECONDS);
    const heat = Math.min(mostHeat, Math.max(0, length) / start.length / PARAMETERS.cooling.secondsPerCell);
    const moves = this.annealer.moves;
    const best = this.cooling.run(fillCover(this.state, start, this.random), heat, (soFar) =>
      this.goesOn(soFar) && length > 0 ? (left - channel.secondsLeft()) / length : 1,
    );
    this.annealer.moves = moves;
    this.report(best);
    return best;
  }

  private goesOn(soFar: Solution): boolean {
    const { channel, complete } = this.incumbent;
    if ((isComplete(soFar) && !complete) || this.reportedAt - channel.secondsLeft() >= SECONDS_BETWEEN_REPORTS)
      this.report(soFar);
    return channel.secondsLeft() > 0 && !(isComplete(soFar) && soFar.objective < EPSILON);
  }

  private report(solution: Solution): void {
    const { incumbent } = this;
    if (!incumbent.adopt(solution)) return;
    this.reportedAt = incumbent.channel.secondsLeft();
    incumbent.channel.send({ type: 'roster', grid: solution.grid });
  }
}
