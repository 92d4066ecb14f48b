import type { Role } from '../../../shared/constraints/solving.ts';
import { resultOf, type Operator } from '../core/operator.ts';
import { columnWindow, milpWindow } from '../heuristics/large-neighbourhoods/neighbourhoods.ts';
import { windowOperator, type Neighbourhood } from '../heuristics/large-neighbourhoods/windows.ts';
import { periodsOf, rollHorizon } from '../heuristics/rolling-horizon/horizon.ts';
import { scatterSearch } from '../heuristics/scatter-search/scatter-search.ts';
import {
  boundAndRound,
  generateColumns,
  hasSoftTotals,
  relaxAndFix,
  solveWhole,
  suitsColumns,
  testFeasibility,
  wholeMilp,
} from './exact-steps.ts';
import { boundByRows, boundOverAlternatives, Settling } from './field-steps.ts';
import type { MethodPart, Run } from './run.ts';

export interface Step {
  /** All threads together, or each of one role by itself. */
  who: 'crew' | Role | 'each';
  part?: MethodPart;
  suits: boolean;
  /** Asked when its time has come. */
  needed?(): boolean;
  /** Either it is done once, in the order of the table, or it takes turns with others to the end. */
  once?(run: Run): unknown;
  turns?: Operator;
}

/** The whole strategy. */
export function stepsOf(run: Run): Step[] {
  const { hasRuns, hasModel, session, settings, random } = run;
  if (settings.method === 'milp' && hasModel) return [{ who: 'exact', suits: true, once: solveWhole }];
  const settling = new Settling(run);
  const { first, scatter } = scatterSteps(run);
  const isTiny = run.problem.employees * run.problem.calendar.days <= run.parameters.windows.firstCells;
  const lacksRoster = (): boolean => !session.complete;
  const fixesFirst = (): boolean => run.suitsSimplex || !run.isOn('first-order');
  const windows = (solve: Neighbourhood): Operator => {
    const turn = windowOperator(session, random, solve);
    return () => {
      if (session.best) run.enter('windows');
      return turn();
    };
  };
  // prettier-ignore
  const steps: Step[] = [
    { who: 'exact',                         suits: !hasModel,            once: () => run.enter('large') },
    { who: 'crew',   part: 'mean-field',    suits: hasRuns,              once: settling.operator('draft'), needed: lacksRoster },
    { who: 'crew',   part: 'mean-field',    suits: hasRuns,              once: settling.operator('fresh') },
    { who: 'search',                        suits: true,                 once: first, needed: () => lacksRoster() || !hasRuns },
    { who: 'exact',                         suits: hasRuns && hasModel,  once: testFeasibility, needed: lacksRoster },
    { who: 'crew',   part: 'lagrangian',    suits: hasRuns,              once: boundByRows },
    { who: 'crew',   part: 'lagrangian',    suits: hasRuns && !!run.seat.alternatives, once: boundOverAlternatives },
    { who: 'exact',  part: 'columns',       suits: suitsColumns(run),    once: generateColumns },
    { who: 'exact',                         suits: hasRuns && isTiny,    once: () => solveWhole(run, run.parameters.exact.workIfTiny) },
    { who: 'exact',  part: 'first-order',   suits: !hasRuns && hasModel, once: boundAndRound },
    { who: 'exact',  part: 'relax-and-fix', suits: !hasRuns && hasModel, once: relaxAndFix, needed: fixesFirst },
    { who: 'crew',   part: 'mean-field',    suits: hasRuns,              turns: settling.operator('fresh') },
    { who: 'crew',   part: 'guided',        suits: hasRuns && run.isOn('mean-field'), turns: settling.operator('guided') },
    { who: 'exact',                         suits: hasModel,             turns: wholeMilp(run) },
    { who: 'exact',  part: 'windows',       suits: true,                 turns: windows(milpWindow) },
    { who: 'each',   part: 'windows',       suits: hasRuns,              turns: windows(columnWindow) },
    { who: 'search', part: 'scatter',       suits: true,                 turns: scatter },
  ];
  return steps.filter(({ suits, part }) => suits && (!part || run.isOn(part)));
}

/** On a large plan with shoulds on totals, the turns of single threads gain less than further annealings, so they only follow those. */
export function gainsApart({ problem, session, parameters }: Run): boolean {
  return (
    !session.complete ||
    !hasSoftTotals(problem) ||
    problem.employees * problem.calendar.days <= parameters.portfolio.mostCellsApart
  );
}

/** The paper's search. A long plan's first roster comes from the rolling horizon, and each later turn makes one more roster. */
function scatterSteps(run: Run): { first(): void; scatter: Operator } {
  const { problem, seat, settings, parameters } = run;
  let rosters: Generator<boolean, never> | undefined;
  return {
    first() {
      const { periodWeeks } = settings;
      const { start, guide } = seat;
      const isLong = !start && run.isOn('horizon') && periodsOf(problem, periodWeeks).length > 0;
      const grid = isLong
        ? rollHorizon(problem, { periodWeeks, guide, parameters }, run.random, run.channel)
        : (start ?? guide);
      run.enter(isLong ? 'year' : 'first');
      (rosters = scatterSearch(run.localSearch, grid)).next();
    },
    scatter: () => resultOf((rosters ??= scatterSearch(run.localSearch, run.session.best?.grid)).next().value),
  };
}
