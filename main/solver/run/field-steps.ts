import { cellTables } from '../../../shared/constraints/cells.ts';
import { weightRange } from '../../../shared/constraints/forms.ts';
import type { Grid } from '../../../shared/constraints/grid.ts';
import { compareStandings, isComplete } from '../../../shared/constraints/score.ts';
import { clamp } from '../../../shared/numbers.ts';
import { gathered, summed } from '../core/crew.ts';
import { resultOf, type Operator } from '../core/operator.ts';
import type { Parameters } from '../core/parameters.ts';
import { bestOfAll } from '../core/solution.ts';
import { stepsIn, workDone } from '../core/work.ts';
import { anneal } from '../heuristics/mean-field/anneal.ts';
import { Field } from '../heuristics/mean-field/field.ts';
import { boundByMultipliers } from '../heuristics/mean-field/lagrangian.ts';
import { withRoughLimits } from '../heuristics/mean-field/limits.ts';
import type { Run } from './run.ts';

/** Mean field as the whole crew works on it. Each turn anneals a new roster and polishes it. */
export class Settling {
  private readonly run: Run;
  /** By the arcs that their tallies may take, each with the work of one sweep. */
  private readonly fields = new Map<number, { field: Field; workASweep: number } | undefined>();
  private guidedTurns = 0;
  /** What a choice costs that the best roster lacks, as a multiple of the smallest weight. */
  private strayCost: number;

  constructor(run: Run) {
    this.run = run;
    this.strayCost = run.parameters.guiding.strayCost;
  }

  /** An operator whose turns grow longer, as far as the budget allows. */
  operator(kind: Exclude<keyof Parameters['paces'], 'leastSweeps'>): Operator {
    const { run } = this;
    const { paces, meanField } = run.parameters;
    const pace = { most: Infinity, width: 1, ...paces[kind] };
    const arcs = run.isOn('tallies') ? pace.width * meanField.talliedArcs : 0;
    return () => {
      const work = Math.min(pace.most, pace.share * run.meet());
      const built = pace.width === 1 || this.isWorthWidening(arcs, work / pace.sweeps) ? this.field(arcs) : undefined;
      const { best } = run.session;
      if (!built || (best && work < paces.leastSweeps * built.workASweep)) return 'exhausted';
      const sweeps = Math.round(clamp(work / built.workASweep, paces.leastSweeps, pace.sweeps));
      const [before, costs] = [workDone(), kind === 'guided' ? this.guidedCosts() : undefined];
      built.field.reset(run.common.below(2 ** 30), costs);
      const grid = anneal(built.field, meanField, sweeps);
      built.workASweep = summed(run.crew, workDone() - before)[0] / run.crew.size / sweeps;
      if (best && costs && !this.followsColumns) this.adaptStrayCost(grid, best.grid);
      this.polish(grid, sweeps);
      pace.sweeps *= pace.growth;
      run.meet();
      return resultOf(!best || compareStandings(run.session.best ?? best, best) < 0);
    };
  }

  private get followsColumns(): boolean {
    return this.guidedTurns % 2 === 1;
  }

  /** Whether wider graphs can be afforded, and follow more than the usual ones. */
  private isWorthWidening(arcs: number, workASweep: number): boolean {
    const usual = this.field(this.run.parameters.meanField.talliedArcs);
    return (
      arcs > 0 &&
      arcs <= affordableArcs(this.run, workASweep) &&
      this.field(arcs)?.field.breadth !== usual?.field.breadth
    );
  }

  private field(talliedArcs: number): { field: Field; workASweep: number } | undefined {
    const { problem, crew, parameters } = this.run;
    if (!this.fields.has(talliedArcs)) {
      this.run.enter('settling');
      const field = Field.build(withRoughLimits(problem), crew, parameters, { withMarks: true, talliedArcs });
      this.fields.set(talliedArcs, field && { field, workASweep: field.workASweep() });
    }
    return this.fields.get(talliedArcs);
  }

  private polish(settled: Grid, sweeps: number): void {
    const { localSearch, crew, common, parameters, session } = this.run;
    const { ownMovesPerCell, ownHeat, movesPerSweptCell, heat, repeats, growth } = parameters.polish;
    const toBeat = session.complete?.objective ?? Infinity;
    // Office days make up the hours first. Swaps would do so at the cost of fair shares.
    const filled = localSearch.improveTogether(crew, common, settled, {
      moves: ownMovesPerCell * settled.length,
      heat: ownHeat,
      isOwn: true,
    });
    let found = bestOfAll(crew, localSearch.mend(filled.grid));
    // A last broken rule would hide a roster that is otherwise much better.
    for (let tries = 0; tries < repeats; tries++) {
      const moves = growth ** tries * movesPerSweptCell * sweeps * settled.length;
      found = localSearch.improveTogether(crew, common, found.grid, { moves, heat });
      if (isComplete(found) || found.objective >= toBeat || this.run.meet() <= 0) break;
    }
  }

  /** What the guide leaves out costs extra. Every other time that is column generation's solution, if there is one. */
  private guidedCosts(): Float64Array {
    const { problem, session, common, parameters, crew } = this.run;
    const { duties } = problem.calendar;
    const shares = gathered(crew, this.run.shares).find(Boolean);
    if (shares) this.guidedTurns++;
    const [least, most] = parameters.guiding.strayCostFromColumns;
    const extra =
      weightRange(problem).smallest * (this.followsColumns ? least * (most / least) ** common.next() : this.strayCost);
    const isGuided = (choice: number): boolean =>
      shares && this.followsColumns
        ? shares[choice] > 0
        : session.best?.grid[Math.floor(choice / duties)] === choice % duties;
    return cellTables(problem).cost.map((cost, choice) => (isGuided(choice) ? cost : cost + extra));
  }

  /** Held too tightly, an annealing only repeats the best roster, and too loosely it forgets it. */
  private adaptStrayCost(grid: Grid, best: Grid): void {
    const { aimedChange, adaptation } = this.run.parameters.guiding;
    const changed = grid.filter((duty, cell) => duty !== best[cell]).length / grid.length;
    this.strayCost *= clamp(Math.sqrt(changed / aimedChange), 1 / adaptation, adaptation);
  }
}

/** How many tallied arcs fit into so much work for each sweep, of which passes over whole graphs may take half. */
function affordableArcs({ crew, parameters }: Run, workASweep: number): number {
  return stepsIn('arc', (workASweep * crew.size) / 2) * (parameters.shortlists.life / 2);
}

export function boundByRows(run: Run): void {
  const { problem, crew, parameters, onBound } = run;
  const work = parameters.lagrangian.share * run.meet();
  run.enter('relaxation');
  boundByMultipliers(problem, onBound, { crew, parameters, work, talliedArcs: run.isOn('tallies') ? undefined : 0 });
}

/** Each person may take whichever of their alternatives is cheapest at the prices, so this bound holds for all of them. */
export function boundOverAlternatives(run: Run): void {
  const { problem, crew, parameters, channel } = run;
  const work = parameters.lagrangian.share * run.meet();
  if (work < parameters.lagrangian.leastWorkForAlternatives) return;
  const onBound = (bound: number): void => channel.send({ type: 'widerBound', bound });
  boundByMultipliers(problem, onBound, { crew, parameters, work, talliedArcs: 0, alternatives: run.seat.alternatives });
}
