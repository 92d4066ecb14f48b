import { crop, cut, partOf, paste } from '../../../../shared/constraints/crop.ts';
import type { Problem } from '../../../../shared/constraints/forms.ts';
import type { Grid } from '../../../../shared/constraints/grid.ts';
import { compareStandings, isComplete } from '../../../../shared/constraints/score.ts';
import type { DayRange } from '../../../../shared/time/days.ts';
import type { Channel } from '../../core/channel.ts';
import { withBudget } from '../../core/budget.ts';
import { Incumbent } from '../../core/incumbent.ts';
import { PARAMETERS, type Parameters } from '../../core/parameters.ts';
import type { Random } from '../../core/random.ts';
import type { Solution } from '../../core/solution.ts';
import { LocalSearch } from '../annealing/local-search.ts';
import { Truncation } from './truncate.ts';

export interface HorizonOptions {
  periodWeeks: number;
  /** A roster that each period starts from, such as the company's pattern. */
  guide?: Grid;
  parameters?: Parameters;
  /** For comparison: each period aims at its own share, whatever earlier ones gave. */
  fixedTargets?: boolean;
}

/** Periods end on Sundays, and a short last one joins the one before. A plan of a single period has none. */
export function periodsOf({ calendar: { days, weekdays } }: Problem, periodWeeks: number): DayRange[] {
  const length = 7 * periodWeeks;
  const count = Math.round((days + weekdays[0]) / length - 0.01);
  const edge = (index: number): number => (index === count ? days : Math.max(0, index * length - weekdays[0]));
  return Array.from({ length: count > 1 ? count : 0 }, (_, index) => ({ from: edge(index), to: edge(index + 1) - 1 }));
}

/** The adaptive rolling horizon: plans the periods in turn, each against what is due by its end. */
export function rollHorizon(problem: Problem, options: HorizonOptions, random: Random, channel: Channel): Grid {
  const { days } = problem.calendar;
  const periods = periodsOf(problem, options.periodWeeks);
  const { parameters = PARAMETERS } = options;
  const tuning = parameters.rollingHorizon;
  const truncation = new Truncation(problem, tuning.budgetPrice);
  const all = withBudget(channel, tuning.share * channel.workLeft());
  let grid: Grid = new Uint8Array(problem.employees * days);
  for (const [index, period] of periods.entries()) {
    channel.send({ type: 'period', number: index + 1, count: periods.length, ...period });
    const own = withBudget(channel, Math.max(0.05, (2 * all.workLeft()) / (periods.length - index + 1)));
    const to = Math.min(days - 1, period.to + tuning.lookAheadDays);
    const planFrom = (from: number, start: Grid, solve: (search: LocalSearch, start: Grid) => Solution): Solution => {
      const part = partOf(problem, { from: Math.max(0, from), to });
      const window = crop(truncation.upTo(part, options.fixedTargets ? grid : undefined), grid, part);
      const best = solve(new LocalSearch(new Incumbent(window, own, parameters), random), cut(problem, start, part));
      return { ...best, grid: paste(problem, grid, part, best.grid) };
    };
    const first = planFrom(period.from, options.guide ?? grid, (search, start) =>
      search.improve(start, tuning.movesPerCell, 0.8),
    );
    // The period before may have left no way out, as when all who may be on call have just been.
    // The guide would lead into the same dead end again.
    const second =
      isComplete(first) || own.workLeft() <= 0 ? first : planFrom(period.from - tuning.lookBackDays, grid, persist);
    ({ grid } = compareStandings({ ...second, objective: 0 }, { ...first, objective: 0 }) <= 0 ? second : first);
    channel.send({ type: 'roster', grid, partial: index + 1 < periods.length });
  }
  return grid;
}

/** Bad luck is the usual cause of an incomplete period, so it is begun afresh, with more patience each time. */
function persist(search: LocalSearch, start: Grid): Solution {
  const { incumbent } = search;
  const { movesPerCell, tries, retryGrowth } = incumbent.parameters.rollingHorizon;
  for (let tried = 1; ; tried++) {
    const found = search.improve(incumbent.best?.grid ?? start, retryGrowth ** (tried - 1) * movesPerCell, 0.8);
    if (isComplete(found) || tried === tries || incumbent.channel.workLeft() <= 0) return incumbent.best ?? found;
  }
}
