import type { Grid } from '../../../../shared/constraints/grid.ts';
import { isComplete } from '../../../../shared/constraints/score.ts';
import { EPSILON } from '../../../../shared/numbers.ts';
import { pooled, type Crew } from '../../core/crew.ts';
import type { Incumbent } from '../../core/incumbent.ts';
import type { Random } from '../../core/random.ts';
import { bestOfAll, snapshot, type Solution } from '../../core/solution.ts';
import { workDone } from '../../core/work.ts';
import { Annealer, type Cooling } from './annealer.ts';
import { fillCover } from './fill-cover.ts';
import { SearchState } from './state.ts';

/** The coordinator scores every roster afresh, so a stream of small gains is thinned out. */
const WORK_BETWEEN_REPORTS = 0.2;

/** Fills and improves rosters within a run's budget, and reports each new best. */
export class LocalSearch {
  readonly incumbent: Incumbent;
  readonly random: Random;
  private readonly state: SearchState;
  private readonly annealer: Annealer;
  private reportedAt = -Infinity;
  private readonly spent = { moves: 0, work: 0, seconds: 0 };

  constructor(incumbent: Incumbent, random: Random) {
    this.incumbent = incumbent;
    this.random = random;
    this.state = new SearchState(incumbent.problem);
    this.annealer = new Annealer(this.state, random, incumbent.parameters.annealing);
  }

  improve(start: Grid, movesPerCell: number, heat: number): Solution {
    const { spent, incumbent } = this;
    const { channel } = incumbent;
    const filled = fillCover(this.state, start, this.random);
    const [work, seconds] = [workDone(), channel.secondsLeft()];
    // A cooling that the end cuts short would still be hot.
    const repeats = Math.min(channel.workLeft() / spent.work, seconds / spent.seconds);
    const moves = Math.max(1, Math.min(movesPerCell * start.length, 0.5 * repeats * spent.moves || Infinity));
    const best = this.annealer.improve(filled, { moves, heat, checkpoint: (soFar) => this.goesOn(soFar) });
    spent.moves += moves;
    spent.work += workDone() - work;
    spent.seconds += seconds - channel.secondsLeft() || 0;
    this.report(best);
    return best;
  }

  /**
   * Each seat anneals some of the people while the others stand still. Now and then they put their rows together, and are
   * dealt other people. All must come with the same roster and `common` dice, and all leave with the same result.
   */
  improveTogether(
    crew: Crew,
    common: Random,
    start: Grid,
    { moves, ...cooling }: Omit<Cooling, 'checkpoint'>,
  ): Solution {
    const { state } = this;
    const { movable: everyone, problem } = state;
    const { sweepsPerDeal, fewestPeople } = this.incumbent.parameters.annealing;
    const hands = Math.max(1, Math.min(crew.size, Math.floor(everyone.length / fewestPeople)));
    const deal = (): void =>
      void (state.movable = new Int32Array(
        common.shuffled(everyone).filter((_, i) => i % hands === crew.seat % hands),
      ));
    let sweeps = 0;
    const checkpoint = (soFar: Solution): boolean => {
      this.goesOn(soFar);
      if (hands === 1 || ++sweeps % sweepsPerDeal > 0) return true;
      const own = new Set(crew.seat < hands ? state.movable : []);
      state.load(
        pooled(
          crew,
          state.grid.map((duty, cell) => (own.has(Math.floor(cell / problem.calendar.days)) ? duty : 0)),
        ),
      );
      deal();
      return true;
    };
    deal();
    const best = bestOfAll(crew, this.annealer.improve(start, { ...cooling, moves: moves / hands, checkpoint }));
    state.movable = everyone;
    this.report(best);
    return best;
  }

  filled(start: Grid): Solution {
    fillCover(this.state, start, this.random);
    return snapshot(this.state);
  }

  private goesOn(soFar: Solution): boolean {
    const { channel, complete } = this.incumbent;
    if ((isComplete(soFar) && !complete) || workDone() - this.reportedAt >= WORK_BETWEEN_REPORTS) this.report(soFar);
    return channel.workLeft() > 0 && !(isComplete(soFar) && soFar.objective < EPSILON);
  }

  private report(solution: Solution): void {
    const { incumbent } = this;
    if (!incumbent.adopt(solution)) return;
    this.reportedAt = workDone();
    incumbent.channel.send({ type: 'roster', grid: solution.grid });
  }
}
