import type { Problem } from '../../../shared/constraints/forms.ts';
import { compareStandings, isComplete } from '../../../shared/constraints/score.ts';
import type { Grid } from '../../../shared/plan/roster.ts';
import type { Channel } from '../protocol.ts';
import { Random } from '../random.ts';
import { Annealer } from './anneal.ts';
import { fillCover } from './fill-cover.ts';
import { SearchState, type Solution } from './state.ts';

/** The coordinator scores every roster afresh, so a stream of small gains is thinned out. */
const SECONDS_BETWEEN_REPORTS = 0.2;

/** Fills and improves rosters within a run's time, and reports each new best. */
export class Improver {
  readonly random: Random;
  private readonly state: SearchState;
  private readonly annealer: Annealer;
  private readonly channel: Channel;
  private reported?: Solution;
  private reportedAt = Infinity;
  private secondsSpent = 0;

  constructor(problem: Problem, seed: number, channel: Channel) {
    this.random = new Random(seed);
    this.state = new SearchState(problem);
    this.annealer = new Annealer(this.state, this.random);
    this.channel = channel;
  }

  improve(start: Grid, movesPerCell: number, heat: number): Solution {
    const { annealer, channel } = this;
    const filled = fillCover(this.state, start, this.random);
    const left = channel.secondsLeft();
    // A cooling that the time limit cuts short would end while still hot.
    const affordable = this.secondsSpent > 0 ? (0.95 * left * annealer.moves) / this.secondsSpent : Infinity;
    const moves = Math.max(1, Math.min(movesPerCell * start.length, affordable));
    const best = annealer.improve(filled, moves, heat, (soFar) => {
      const firstComplete = isComplete(soFar) && !(this.reported && isComplete(this.reported));
      if (firstComplete || this.reportedAt - channel.secondsLeft() >= SECONDS_BETWEEN_REPORTS) this.report(soFar);
      return channel.secondsLeft() > 0;
    });
    this.secondsSpent += left - channel.secondsLeft();
    this.report(best);
    return best;
  }

  private report(solution: Solution): void {
    if (this.reported && compareStandings(solution, this.reported) >= 0) return;
    this.reported = solution;
    this.reportedAt = this.channel.secondsLeft();
    this.channel.send({ type: 'roster', grid: solution.grid });
  }
}
