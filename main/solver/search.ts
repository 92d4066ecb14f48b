import type { CompiledPlan } from '../../shared/compile.ts';
import { patternGrid } from '../../shared/plan/patterns.ts';
import type { Grid } from '../../shared/plan/roster.ts';
import { suitsColumns } from './columns/row-graphs.ts';
import { Incumbent } from './incumbent.ts';
import { highs } from './milp/highs.ts';
import { Portfolio } from './portfolio.ts';
import type { Channel, Settings } from './protocol.ts';
import { Random } from './random.ts';
import { scatterSearch } from './scatter/scatter-search.ts';
import { byAnnealing, byColumns } from './windows/solvers.ts';
import { windows } from './windows/windows.ts';
import { Improver } from './search/improver.ts';
import { periodsOf, rollHorizon } from './year/horizon.ts';
import { ofForm } from '../../shared/constraints/forms.ts';
import { byMeanField, PACES } from './mean-field/tactic.ts';

const POLISH_MOVES_PER_CELL = 10;

/** The search side of a run: scatter search and windows take turns until the time is up or the coordinator ends it. */
export async function search(
  problem: CompiledPlan,
  { seed, periodWeeks, without }: Settings,
  channel: Channel,
  start?: Grid,
): Promise<void> {
  const incumbent = new Incumbent(problem, channel);
  const random = new Random(seed);

  const guide = ofForm(problem, 'cell').some(({ source }) => source.kind === 'pattern')
    ? patternGrid(problem.context)
    : undefined;
  const isLong = !start && !without?.includes('horizon') && periodsOf(problem, periodWeeks).length > 0;
  const first = isLong ? rollHorizon(problem, { periodWeeks, guide }, random, channel) : (start ?? guide);
  channel.send({ type: 'phase', phase: isLong ? 'year' : 'first' });
  const improver = new Improver(incumbent, random);
  const steps = scatterSearch(improver, first);
  const scatter = (): boolean => steps.next().value;
  scatter();
  const portfolio = new Portfolio(incumbent, [
    ...(suitsColumns(problem) && !without?.includes('mean-field') ? [byMeanField(improver, PACES.brisk)] : []),
    ...(without?.includes('scatter') ? [] : [scatter]),
    windows(incumbent, random, byAnnealing(random)),
    ...(suitsColumns(problem) ? [windows(incumbent, random, byColumns(await highs(), random))] : []),
  ]);
  while (channel.secondsLeft() > 0) {
    await portfolio.turn();
    // The other process may send a roster with a small flaw, such as rest that its model left out.
    const received = (await channel.receive()).at(-1);
    if (received) improver.improve(received, POLISH_MOVES_PER_CELL, 0);
  }
}
