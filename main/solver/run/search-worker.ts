import type { Problem } from '../../../shared/constraints/forms.ts';
import type { Grid } from '../../../shared/constraints/grid.ts';
import { boundByMultipliers } from '../heuristics/mean-field/lagrangian.ts';
import type { Channel } from '../core/channel.ts';
import { onEffort } from '../core/effort.ts';
import { Incumbent } from '../core/incumbent.ts';
import type { Operator } from '../core/operator.ts';
import { PARAMETERS } from '../core/parameters.ts';
import { Portfolio } from '../core/portfolio.ts';
import { Random } from '../core/random.ts';
import { LocalSearch } from '../heuristics/annealing/local-search.ts';
import { largeNeighbourhoodOperators } from '../heuristics/large-neighbourhoods/index.ts';
import { annealWithin } from '../heuristics/mean-field/operator.ts';
import { periodsOf, rollHorizon } from '../heuristics/rolling-horizon/horizon.ts';
import { scatterSearchOperator } from '../heuristics/scatter-search/scatter-search.ts';
import { beginsWithDraft, isOn, longestTurn, rowOperators, secondsForTries, suitsOneCooling } from './operators.ts';
import type { Settings } from './protocol.ts';

export interface SearchOptions {
  /** A roster to continue from. */
  start?: Grid;
  /** A roster to begin with if there is none, such as the company's pattern. */
  guide?: Grid;
  /** A worker for a further core leaves the bound and the count of effort to the first. */
  isExtra?: boolean;
}

/** The search worker: it builds a first roster and improves it until the time is up or the coordinator ends it. */
export async function runSearchWorker(
  problem: Problem,
  settings: Settings,
  channel: Channel,
  options: SearchOptions = {},
): Promise<void> {
  const random = new Random(settings.seed);
  const first = buildFirstRoster(problem, settings, channel, random, options);
  const localSearch = new LocalSearch(new Incumbent(problem, channel), random);
  const scatterSearch = scatterSearchOperator(localSearch, first);
  await scatterSearch.run();
  // So far it has only built its first roster, which says nothing of whether the search still gains.
  if (!options.isExtra) onEffort((effort) => channel.send({ type: 'effort', effort }));
  if (suitsOneCooling(problem, settings) && localSearch.incumbent.complete)
    await boundAndCool(localSearch, settings, !options.isExtra);
  const portfolio = new Portfolio(localSearch.incumbent, operatorsFor(localSearch, settings, scatterSearch));
  while (channel.secondsLeft() > 0) {
    await portfolio.turn();
    await mendReceivedRoster(localSearch);
  }
}

/** Only a long plan needs one, from the rolling horizon. A short one is left to the first turn of scatter search. */
function buildFirstRoster(
  problem: Problem,
  settings: Settings,
  channel: Channel,
  random: Random,
  { start, guide }: SearchOptions,
): Grid | undefined {
  const { periodWeeks } = settings;
  const isDraft = beginsWithDraft(problem, settings);
  const isLong = !start && isOn(settings, 'horizon') && periodsOf(problem, periodWeeks).length > 0;
  const first = isLong ? rollHorizon(problem, { periodWeeks, guide, isDraft }, random, channel) : (start ?? guide);
  channel.send({ type: 'phase', phase: isLong ? 'year' : 'first' });
  return first;
}

/** While the exact worker refines the year, this one proves a bound, builds rosters of its own and cools the best. */
async function boundAndCool(localSearch: LocalSearch, settings: Settings, provesBound: boolean): Promise<void> {
  const { incumbent } = localSearch;
  const { problem, channel } = incumbent;
  const longest = longestTurn(problem, settings);
  if (provesBound && isOn(settings, 'lagrangian')) {
    channel.send({ type: 'phase', phase: 'relaxation' });
    boundByMultipliers(problem, channel, longest, (bound) => channel.send({ type: 'bound', bound }));
  }
  const { meanField } = rowOperators(localSearch, settings, 'slow');
  if (meanField) await annealWithin(meanField, channel, secondsForTries(problem, settings, channel));
  await incumbent.catchUp();
  if (incumbent.best) localSearch.cool(incumbent.best.grid, longest, PARAMETERS.searchWorker.coolingHeat);
}

function operatorsFor(localSearch: LocalSearch, settings: Settings, scatterSearch: Operator): Operator[] {
  const { incumbent, random } = localSearch;
  const { meanField, reDeals } = rowOperators(localSearch, settings, 'brisk');
  const operators = [
    ...[meanField, reDeals].filter((operator) => !!operator),
    ...(isOn(settings, 'scatter') ? [scatterSearch] : []),
    ...(isOn(settings, 'windows') ? largeNeighbourhoodOperators('search', incumbent, random) : []),
  ];
  return operators.length > 0 ? operators : [scatterSearch];
}

/** The other worker may send a roster with a small flaw, such as rest that its model left out. */
async function mendReceivedRoster(localSearch: LocalSearch): Promise<void> {
  const received = (await localSearch.incumbent.channel.receive()).at(-1);
  if (received) localSearch.improve(received, PARAMETERS.searchWorker.mendingMovesPerCell, 0);
}
