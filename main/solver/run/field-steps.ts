import { cellTables } from '../../../shared/constraints/cells.ts';
import { weightRange } from '../../../shared/constraints/forms.ts';
import type { Grid } from '../../../shared/constraints/grid.ts';
import { compareStandings, isComplete } from '../../../shared/constraints/score.ts';
import { gathered, summed } from '../core/crew.ts';
import { resultOf, type Operator } from '../core/operator.ts';
import type { Parameters } from '../core/parameters.ts';
import { bestOfAll } from '../core/solution.ts';
import { workDone } from '../core/work.ts';
import { anneal } from '../heuristics/mean-field/anneal.ts';
import { Field } from '../heuristics/mean-field/field.ts';
import { boundByMultipliers } from '../heuristics/mean-field/lagrangian.ts';
import { withRoughLimits } from '../heuristics/mean-field/limits.ts';
import type { Run } from './run.ts';

/** Mean field as the whole crew works on it. Each turn anneals a new roster and polishes it. */
export class Settling {
  private readonly run: Run;
  private built?: { field?: Field };
  private workASweep = 0;

  constructor(run: Run) {
    this.run = run;
  }

  /** An operator whose turns grow longer, as far as the budget allows. */
  operator(kind: Exclude<keyof Parameters['paces'], 'leastSweeps'>): Operator {
    const { run } = this;
    const { paces, meanField } = run.parameters;
    const pace = { most: Infinity, ...paces[kind] };
    return () => {
      run.enter('settling');
      const { field } = (this.built ??= this.build());
      const work = Math.min(pace.most, pace.share * run.meet());
      const { best } = run.session;
      if (!field || (best && work < paces.leastSweeps * this.workASweep)) return 'exhausted';
      const before = workDone();
      field.reset(run.common.below(2 ** 30), kind === 'guided' ? guidedCosts(run) : undefined);
      const { grid, sweeps } = anneal(field, meanField, pace.sweeps, work);
      // A draft's sweeps are dearer than most, since its prices move so fast.
      if (kind !== 'draft') this.workASweep = summed(run.crew, workDone() - before)[0] / run.crew.size / sweeps;
      polish(run, grid, sweeps, kind === 'fresh');
      pace.sweeps *= pace.growth;
      run.meet();
      return resultOf(!best || compareStandings(run.session.best ?? best, best) < 0);
    };
  }

  private build(): { field?: Field } {
    const { problem, crew, parameters } = this.run;
    return { field: Field.build(withRoughLimits(problem), crew, parameters, { talliedArcs: talliedArcsOf(this.run) }) };
  }
}

function polish(run: Run, settled: Grid, sweeps: number, isThorough: boolean): void {
  const { localSearch, crew, common, parameters, session } = run;
  const tuning = parameters.polish;
  const toBeat = session.complete?.objective ?? Infinity;
  const moves = tuning.movesPerSweptCell * sweeps * settled.length;
  // Office days make up the hours first. Swaps would do so at the cost of fair shares.
  const own = { moves: tuning.ownMovesPerCell * settled.length, heat: tuning.ownHeat, isOwn: true };
  let found = bestOfAll(crew, localSearch.filled(localSearch.improveTogether(crew, common, settled, own).grid));
  const gains = (moves: number, heat: number): boolean => {
    const before = found.objective;
    found = localSearch.improveTogether(crew, common, found.grid, { moves, heat });
    return found.objective < (1 - tuning.worthwhileGain) * before;
  };
  let isFalling = gains(moves, tuning.heat);
  // A last broken rule would hide a roster that is otherwise much better.
  for (
    let tries = 1;
    tries < tuning.repeats && !isComplete(found) && found.objective < toBeat && run.meet() > 0;
    tries++
  )
    isFalling = gains(tuning.growth ** tries * moves, tuning.heat);
  const isPromising = (): boolean => isComplete(found) && found.objective < (1 + tuning.promising) * toBeat;
  while (isThorough && isFalling && isPromising() && run.meet() > tuning.leastWorkAgain)
    isFalling = gains(Math.max(moves, tuning.leastMovesAgain), tuning.heatAgain);
}

/** What the guide leaves out costs extra. That is column generation's solution, or else the best roster. */
function guidedCosts({ problem, session, common, parameters, crew, shares: own }: Run): Float64Array {
  const { duties } = problem.calendar;
  const shares = gathered(crew, own).find(Boolean);
  const [least, most] = parameters.guiding[shares ? 'fromColumns' : 'fromBest'];
  const extra = weightRange(problem).smallest * least * (most / least) ** common.next();
  const isGuided = (choice: number): boolean =>
    shares ? shares[choice] > 0 : session.best?.grid[Math.floor(choice / duties)] === choice % duties;
  return cellTables(problem).cost.map((cost, choice) => (isGuided(choice) ? cost : cost + extra));
}

function talliedArcsOf(run: Run): number {
  return run.isOn('tallies') ? run.parameters.meanField.talliedArcs : 0;
}

export function boundByRows(run: Run): void {
  const { problem, crew, parameters, onBound } = run;
  const work = parameters.lagrangian.share * run.meet();
  run.enter('relaxation');
  boundByMultipliers(problem, onBound, { crew, parameters, work, talliedArcs: talliedArcsOf(run) });
}

/** Each person may take whichever of their alternatives is cheapest at the prices, so this bound holds for all of them. */
export function boundOverAlternatives(run: Run): void {
  const { problem, crew, parameters, channel } = run;
  const work = parameters.lagrangian.shareForAlternatives * run.meet();
  if (work < parameters.lagrangian.leastWorkForAlternatives) return;
  const onBound = (bound: number): void => channel.send({ type: 'widerBound', bound });
  boundByMultipliers(problem, onBound, { crew, parameters, work, talliedArcs: 0, alternatives: run.seat.alternatives });
}
