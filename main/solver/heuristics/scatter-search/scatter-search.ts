import type { Grid } from '../../../../shared/constraints/grid.ts';
import { compareStandings } from '../../../../shared/constraints/score.ts';
import type { LocalSearch } from '../annealing/local-search.ts';
import { combine } from './combine.ts';
import { ReferenceSet } from './reference-set.ts';

/** Scatter search after Park and Vrettos, without end. It pauses after each roster, saying whether that is the new best. */
export function* scatterSearch(localSearch: LocalSearch, start?: Grid): Generator<boolean, never> {
  const { incumbent, random } = localSearch;
  const { problem, channel } = incumbent;
  const tuning = incumbent.parameters.scatterSearch;
  const references = new ReferenceSet();
  const empty = new Uint8Array(problem.employees * problem.calendar.days);
  let patience = tuning.firstPatience;

  const offer = (grid: Grid, movesPerCell: number, heat: number): boolean => {
    const { best } = incumbent;
    // Other operators and the other threads find rosters too.
    if (best) references.offer(best);
    references.offer(localSearch.improve(grid, movesPerCell, heat));
    return incumbent.best !== best;
  };
  function* diversify(): Generator<boolean> {
    for (let i = 1; i < tuning.population; i++) yield offer(empty, patience, 1);
  }

  yield offer(start ?? empty, patience, start ? 0 : 0.5);
  channel.send({ type: 'phase', phase: 'population' });
  yield* diversify();
  channel.send({ type: 'phase', phase: 'scatter' });
  for (;;) {
    const before = references.best;
    const subsets = references.takeSubsets().map((parents) => parents.map(({ grid }) => grid));
    for (const parents of subsets) yield offer(combine(problem, parents, random), patience, 0.5);
    if (subsets.length === 0) {
      references.keepOnlyBest();
      yield* diversify();
    }
    // One long cooling finds what many short ones cannot, so the best roster gets as much time as a whole generation.
    yield offer(references.best.grid, 20 * patience, 0.9);
    const hoped = { ...before, objective: before.objective * (1 - tuning.worthwhileGain) };
    if (compareStandings(references.best, hoped) >= 0) patience *= 2;
  }
}
