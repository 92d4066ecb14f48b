import { setTimeout as pause } from 'node:timers/promises';
import { endsByItself } from '../../../shared/report/run.ts';
import { solveRoot } from '../bounds/column-generation/root.ts';
import { boundByMultipliers } from '../heuristics/mean-field/lagrangian.ts';
import { PdhgTree } from '../bounds/pdhg-tree.ts';
import { resultOf, type Operator } from '../core/operator.ts';
import { PARAMETERS } from '../core/parameters.ts';
import { Portfolio } from '../core/portfolio.ts';
import { suitsColumns } from '../core/row-graphs.ts';
import { largeNeighbourhoodOperators } from '../heuristics/large-neighbourhoods/index.ts';
import { annealWithin } from '../heuristics/mean-field/operator.ts';
import { roundPdhg } from '../heuristics/pdhg-rounding.ts';
import { fixingWholes } from '../milp/domains.ts';
import { highs } from '../milp/highs.ts';
import type { ExactRun } from './exact-run.ts';
import { longestTurn, rowOperators, secondsForTries } from './operators.ts';

const TUNING = PARAMETERS.exactWorker;
const WAIT_MS = 100;

/** First-order bounds, each rounded to a roster and polished. For most plans nothing more is needed. */
export async function boundAndRound(run: ExactRun): Promise<void> {
  if (run.isOff('first-order')) return;
  const { session, random, cells } = run;
  const tree = new PdhgTree(cells);
  for (let round = 0; round < TUNING.roundings && !(await run.isFinished()); round++) {
    run.enter('relaxation');
    run.tighten(tree, TUNING.relaxationTimeShare);
    if (await run.isFinished()) return;
    run.enter('rounding');
    const grid = roundPdhg(tree.lp, cells, random, () => session.channel.secondsLeft() > 0);
    session.offer(grid);
    if (await run.isFinished()) return;
    run.localSearch.improve(grid, TUNING.polishMovesPerCell, 0);
    // Only HiGHS can prove that there is no roster at all.
    if (!session.complete) return;
    for (let more = 0; more < 2 && !(await run.isFinished()); more++) run.tighten(tree, TUNING.relaxationTimeShare / 4);
  }
}

/** The paper's method: the exact relaxation, and a MILP over what it left fractional. */
export async function relaxAndFix(run: ExactRun): Promise<void> {
  if (run.isOff('relax-and-fix') || (!run.suitsSimplex && !run.isOff('first-order'))) return;
  const { session, settings } = run;
  run.enter('relaxation');
  const before = session.channel.secondsLeft();
  const { status, bound, shares } = session.relax(await highs(), TUNING.relaxationTimeShare * before);
  if (status === 'infeasible') run.verdict = 'infeasible';
  else run.onBound(bound);
  run.turnSeconds = Math.max(run.turnSeconds, 2 * (before - session.channel.secondsLeft()));
  for (const reach of TUNING.loosenings) {
    if (!shares || (await run.isFinished())) break;
    run.enter('fixing');
    // The bound of this smaller problem says nothing about the whole, so it is not reported.
    const domain = fixingWholes(session.problem, shares, reach);
    const fixed = session.solve(await highs(), { domain, gap: settings.gap / 4, seconds: run.turnSeconds });
    if (fixed.status === 'unfinished') break;
  }
}

export function solveWholeMilp(run: ExactRun): Promise<void> {
  return run.solveWhole(Infinity);
}

export function boundByRows(run: ExactRun): void {
  const { problem, channel } = run.session;
  if (run.isOff('lagrangian') || !suitsColumns(problem)) return;
  run.enter('relaxation');
  boundByMultipliers(problem, channel, longestTurn(problem, run.settings), run.onBound);
}

/** A plan that the search cannot fill is most often impossible, and HiGHS is quick to prove that. */
export async function testFeasibility(run: ExactRun): Promise<void> {
  if (!run.session.complete && run.suitsSimplex) await run.solveWhole(1);
}

export async function annealMeanField(run: ExactRun): Promise<void> {
  const { meanField, reDeals } = rowOperators(run.localSearch, run.settings, 'slow');
  run.operators.push(...[meanField, reDeals].filter((operator) => !!operator));
  if (!meanField) return;
  run.enter('settling');
  const { problem, channel } = run.session;
  await annealWithin(meanField, channel, secondsForTries(problem, run.settings, channel));
}

/** Anneals near the best roster, then cools it. Without a complete one, the time is better spent on proving that there is none. */
export async function refineYear(run: ExactRun): Promise<void> {
  const { complete, problem, channel } = run.session;
  if (!complete) return run.hasModel ? run.tighten(new PdhgTree(run.cells), TUNING.feasibilityTimeShare) : undefined;
  const longest = longestTurn(problem, run.settings);
  const { meanField } = rowOperators(run.localSearch, run.settings, 'guided', 'best');
  const until = channel.secondsLeft() - longest;
  if (meanField && !endsByItself(run.settings)) {
    run.operators.unshift(meanField);
    await annealWithin(meanField, channel, longest);
  }
  run.enter('reDealing');
  run.localSearch.cool((run.session.complete ?? complete).grid, channel.secondsLeft() - until, TUNING.coolingHeat);
}

export async function generateColumns(run: ExactRun): Promise<void> {
  if (run.isOff('columns')) return;
  if (!run.session.complete) run.tighten(new PdhgTree(run.cells), TUNING.feasibilityTimeShare);
  if (await run.isFinished()) return;
  run.enter('columns');
  run.root = solveRoot(await highs(), run.session, run.random, run.onBound);
  const { dive, shares } = run.root ?? {};
  const guided = shares && rowOperators(run.localSearch, run.settings, 'guided', shares).meanField;
  run.operators.unshift(...[guided, dive].filter((operator) => !!operator));
}

export function doWithoutModel(run: ExactRun): void {
  run.enter('large');
}

/** Windows, the whole MILP and the operators of earlier steps take turns until the end. */
export async function improveInTurns(run: ExactRun): Promise<void> {
  const { session, random } = run;
  const portfolio = new Portfolio(session, [
    ...run.operators,
    ...(run.isOff('windows') && run.operators.length > 0 ? [] : largeNeighbourhoodOperators('exact', session, random)),
    ...(run.suitsSimplex || (run.hasModel && !session.complete) ? [wholeMilpOperator(run)] : []),
  ]);
  run.enter('windows');
  // Windows need a roster, and without a model only the other worker can bring the first.
  while (!(await run.isFinished())) await (session.best || run.hasModel ? portfolio.turn() : pause(WAIT_MS));
}

function wholeMilpOperator(exact: ExactRun): Operator {
  return {
    name: 'wholeMilp',
    async run() {
      const { best } = exact.session;
      await exact.solveWhole(exact.turnSeconds);
      exact.turnSeconds *= 3;
      return resultOf(exact.session.best !== best);
    },
  };
}
