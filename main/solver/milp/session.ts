import { restsOf, type Constraint, type Problem } from '../../../shared/constraints/forms.ts';
import type { Grid } from '../../../shared/constraints/grid.ts';
import { breachesOf } from '../../../shared/constraints/score.ts';
import { withBudget, withDeadline } from '../core/budget.ts';
import type { Channel } from '../core/channel.ts';
import { Incumbent } from '../core/incumbent.ts';
import type { Parameters } from '../core/parameters.ts';
import type { CellColumns, Domain } from './cell-columns.ts';
import { runProgram, type Highs, type RunOutcome } from './highs.ts';
import { fitsMemory } from './model-size.ts';
import { buildModel, type ModelOptions } from './model.ts';

export interface MilpOptions {
  /** Without either, it may take all that its channel has left. */
  seconds?: number;
  work?: number;
  gap: number;
  domain?: Domain;
  /** Lets shifts stay open, at a price above everything else. */
  elastic?: boolean | { price: number };
  /** For comparison: the textbook model, with every rest row and without the rows that tighten balances. */
  plain?: boolean;
  countsBreaches?: ModelOptions['countsBreaches'];
  /** Adds rows and costs that no form expresses. */
  extend?(cells: CellColumns): void;
  onBound?(bound: number): void;
}

export interface Relaxation extends RunOutcome {
  /** How much of each choice the relaxation takes. */
  shares?: Float64Array;
}

/** A series of HiGHS runs on one problem, which share the best roster and the rest constraints found to matter. */
export class MilpSession extends Incumbent {
  private readonly seed: number;
  /** Rest rows slow the model tenfold and seldom bind, so each joins only once a roster has broken it. */
  private readonly rests = new Set<Constraint>();

  constructor(problem: Problem, channel: Channel, seed: number, parameters?: Parameters) {
    super(problem, channel, parameters);
    this.seed = seed;
  }

  relax(solver: Highs, work: number): Relaxation {
    const cells = buildModel(this.problem, { rests: this.rests });
    const outcome = runProgram(solver, cells.program, {
      relax: true,
      seconds: withBudget(this.channel, work).secondsLeft(),
      work,
      seed: this.seed,
    });
    return {
      ...outcome,
      shares: outcome.status === 'solved' && outcome.values ? cells.shares(outcome.values) : undefined,
    };
  }

  solve(
    solver: Highs,
    { seconds, work, gap, domain, elastic, plain, countsBreaches, extend, onBound }: MilpOptions,
  ): RunOutcome & { grid?: Grid } {
    if (!fitsMemory(this.problem)) return { status: 'unfinished', bound: -Infinity };
    const openPrice = elastic === true ? 1 + 2 * (this.best?.objective ?? 0) : elastic ? elastic.price : undefined;
    const own = withBudget(withDeadline(this.channel, seconds), work);
    for (;;) {
      const restsBefore = this.rests.size;
      const cells = buildModel(this.problem, {
        domain,
        openPrice,
        plain,
        countsBreaches,
        rests: plain ? undefined : this.rests,
      });
      extend?.(cells);
      const start = openPrice === undefined ? this.complete : this.best?.broken === 0 ? this.best : undefined;
      const outcome = runProgram(solver, cells.program, {
        seconds: own.secondsLeft(),
        work: own.workLeft(),
        gap,
        seed: this.seed,
        start: start && cells.contains(start.grid) ? cells.valuesOf(start.grid) : undefined,
        onSolution: (values) => this.take(cells.gridOf(values)),
        onBound,
      });
      const grid = outcome.values && cells.gridOf(outcome.values);
      if (grid) this.take(grid);
      if (Number.isFinite(outcome.bound)) onBound?.(outcome.bound);
      if (this.rests.size === restsBefore) return { ...outcome, grid };
      if (own.workLeft() <= 0) return { ...outcome, status: 'unfinished' };
    }
  }

  /** False if the roster breaks a rest constraint that the model left out. */
  private take(grid: Grid): boolean {
    const missed = restsOf(this.problem).filter(
      (rest) => !this.rests.has(rest) && breachesOf(this.problem, rest, grid).length > 0,
    );
    for (const rest of missed) this.rests.add(rest);
    // Even a flawed roster is a good start for the search, which mends rest easily.
    if (this.consider(grid) || missed.length > 0) this.channel.send({ type: 'roster', grid });
    return missed.length === 0;
  }
}
