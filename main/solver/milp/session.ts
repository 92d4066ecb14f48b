import { ofForm, type Constraint, type Problem } from '../../../shared/constraints/forms.ts';
import { breachesOf } from '../../../shared/constraints/score.ts';
import type { Grid } from '../../../shared/plan/roster.ts';
import type { Channel } from '../protocol.ts';
import { Incumbent } from '../incumbent.ts';
import type { Domain } from './cell-columns.ts';
import { runProgram, type Highs, type RunOutcome } from './highs.ts';
import { buildModel } from './model.ts';

export interface MilpOptions {
  seconds: number;
  gap: number;
  domain?: Domain;
  /** Lets shifts stay open, at a price above everything else. */
  elastic?: boolean;
  onBound?(bound: number): void;
}

export interface Relaxation extends RunOutcome {
  /** How much of each choice the relaxation takes. */
  shares?: Float64Array;
}

/** A series of HiGHS runs on one problem, which share the best roster and the rest constraints found to matter. */
export class MilpSession extends Incumbent {
  readonly solver: Highs;
  private readonly seed: number;
  /** Rest rows slow the model tenfold and seldom bind, so each joins only once a roster has broken it. */
  private readonly rests = new Set<Constraint>();

  constructor(solver: Highs, problem: Problem, channel: Channel, seed: number) {
    super(problem, channel);
    this.solver = solver;
    this.seed = seed;
  }

  relax(seconds: number): Relaxation {
    const cells = buildModel(this.problem, { rests: this.rests });
    const outcome = runProgram(this.solver, cells.program, {
      relax: true,
      seconds,
      seed: this.seed,
    });
    return {
      ...outcome,
      shares: outcome.status === 'solved' && outcome.values ? cells.shares(outcome.values) : undefined,
    };
  }

  solve({ seconds, gap, domain, elastic, onBound }: MilpOptions): RunOutcome {
    const openPrice = elastic ? 1 + 2 * (this.best?.objective ?? 0) : undefined;
    const until = Math.max(0, this.channel.secondsLeft() - seconds);
    for (;;) {
      const restsBefore = this.rests.size;
      const cells = buildModel(this.problem, { domain, openPrice, rests: this.rests });
      const start = openPrice === undefined ? this.complete : this.best?.broken === 0 ? this.best : undefined;
      const outcome = runProgram(this.solver, cells.program, {
        seconds: this.channel.secondsLeft() - until,
        gap,
        seed: this.seed,
        start: start && cells.contains(start.grid) ? cells.valuesOf(start.grid) : undefined,
        onSolution: (values) => this.take(cells.gridOf(values)),
        onBound,
      });
      if (outcome.values) this.take(cells.gridOf(outcome.values));
      if (Number.isFinite(outcome.bound)) onBound?.(outcome.bound);
      if (this.rests.size === restsBefore) return outcome;
      if (this.channel.secondsLeft() <= until) return { ...outcome, status: 'unfinished' };
    }
  }

  /** False if the roster breaks a rest constraint that the model left out. */
  private take(grid: Grid): boolean {
    const missed = ofForm(this.problem, 'rest').filter(
      (rest) => !this.rests.has(rest) && breachesOf(this.problem, rest, grid).length > 0,
    );
    for (const rest of missed) this.rests.add(rest);
    // Even a flawed roster is a good start for the search, which mends rest easily.
    if (this.consider(grid) || missed.length > 0) this.channel.send({ type: 'roster', grid });
    return missed.length === 0;
  }
}
