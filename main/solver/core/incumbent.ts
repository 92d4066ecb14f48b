import type { Problem } from '../../../shared/constraints/forms.ts';
import type { Grid } from '../../../shared/constraints/grid.ts';
import { compareStandings, isComplete, score } from '../../../shared/constraints/score.ts';
import type { Channel } from './channel.ts';
import { PARAMETERS, type Parameters } from './parameters.ts';
import type { Solution } from './solution.ts';
import { countSteps } from './work.ts';

/** The best roster that one thread knows, whoever found it. */
export class Incumbent {
  readonly problem: Problem;
  readonly channel: Channel;
  readonly parameters: Parameters;
  best?: Solution;

  constructor(problem: Problem, channel: Channel, parameters = PARAMETERS) {
    this.parameters = parameters;
    this.problem = problem;
    this.channel = channel;
  }

  /** The best roster, if it fills every shift and breaks no must. */
  get complete(): Solution | undefined {
    return this.best && isComplete(this.best) ? this.best : undefined;
  }

  /** Whether the roster is the new best. */
  consider(grid: Grid): boolean {
    countSteps('movedCell', 20 * grid.length);
    const { broken, open, urgent, objective } = score(this.problem, grid);
    return this.adopt({ grid, broken, open, urgent, objective });
  }

  /** The same for a roster whose standing is known. */
  adopt(solution: Solution): boolean {
    const better = !this.best || compareStandings(solution, this.best) < 0;
    if (better) this.best = solution;
    return better;
  }

  /** Considers a roster of this thread's own, and reports it if it is the new best. */
  offer(grid: Grid): boolean {
    const better = this.consider(grid);
    if (better) this.channel.send({ type: 'roster', grid });
    return better;
  }

  async catchUp(): Promise<void> {
    const latest = (await this.channel.receive()).at(-1);
    if (latest) this.consider(latest);
  }
}
