import { crop, cut, partOf, paste } from '../../../../shared/constraints/crop.ts';
import type { Problem } from '../../../../shared/constraints/forms.ts';
import type { Grid } from '../../../../shared/constraints/grid.ts';
import { compareStandings, isComplete } from '../../../../shared/constraints/score.ts';
import type { DayRange } from '../../../../shared/time/days.ts';
import type { Channel } from '../../core/channel.ts';
import { withDeadline } from '../../core/deadline.ts';
import { Incumbent } from '../../core/incumbent.ts';
import { PARAMETERS } from '../../core/parameters.ts';
import type { Random } from '../../core/random.ts';
import { suitsColumns } from '../../core/row-graphs.ts';
import type { Solution } from '../../core/solution.ts';
import { LocalSearch } from '../annealing/local-search.ts';
import { MeanField } from '../mean-field/mean-field.ts';
import { withRoughLimits } from '../mean-field/rough-limits.ts';
import { Truncation } from './truncate.ts';

const TUNING = PARAMETERS.rollingHorizon;

export interface HorizonOptions {
  periodWeeks: number;
  /** A roster that each period starts from, such as the company's pattern. */
  guide?: Grid;
  /** Mean field will replace the roster, so it only has to be complete, and soon. */
  isDraft?: boolean;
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
  const truncation = new Truncation(problem);
  const reserve = (1 - (options.isDraft ? TUNING.draftTimeShare : TUNING.timeShare)) * channel.secondsLeft();
  let grid: Grid = new Uint8Array(problem.employees * days);
  for (const [index, period] of periods.entries()) {
    channel.send({ type: 'period', number: index + 1, count: periods.length, ...period });
    const own = withDeadline(
      channel,
      Math.max(0.05, (2 * (channel.secondsLeft() - reserve)) / (periods.length - index + 1)),
    );
    const to = Math.min(days - 1, period.to + TUNING.lookAheadDays);
    const planFrom = (from: number, start: Grid, solve: (search: LocalSearch, start: Grid) => Solution): Solution => {
      const part = partOf(problem, { from: Math.max(0, from), to });
      const window = crop(truncation.upTo(part, options.fixedTargets ? grid : undefined), grid, part);
      const best = solve(new LocalSearch(new Incumbent(window, own), random), cut(problem, start, part));
      return { ...best, grid: paste(problem, grid, part, best.grid) };
    };
    const first = planFrom(period.from, options.guide ?? grid, options.isDraft ? draft : anneal);
    // The period before may have left no way out, as when all who may be on call have just been.
    // The guide would lead into the same dead end again.
    const second =
      isComplete(first) || own.secondsLeft() <= 0 ? first : planFrom(period.from - TUNING.lookBackDays, grid, persist);
    ({ grid } = compareStandings({ ...second, objective: 0 }, { ...first, objective: 0 }) <= 0 ? second : first);
    channel.send({ type: 'roster', grid, partial: index + 1 < periods.length });
  }
  return grid;
}

function anneal(search: LocalSearch, start: Grid): Solution {
  return search.improve(start, TUNING.movesPerCell, 0.8);
}

function draft(search: LocalSearch, start: Grid): Solution {
  return search.improve(start, TUNING.draftMovesPerCell, 0.8);
}

/** Mean field places blocks that single moves cannot, since all people give way at once. */
function persist(search: LocalSearch, start: Grid): Solution {
  const { incumbent, random } = search;
  const { problem, channel } = incumbent;
  const hasRuns = suitsColumns(problem);
  // Bad luck is the usual cause, and a fresh try costs a quarter of one with mean field.
  for (let tries = 0; hasRuns && tries < TUNING.plainTries; tries++) {
    const found = anneal(search, start);
    if (isComplete(found) || channel.secondsLeft() <= 0) return incumbent.best ?? found;
  }
  const field = hasRuns ? MeanField.build(withRoughLimits(problem)) : undefined;
  for (let effort = 1, tries = 1; ; effort *= TUNING.retryGrowth, tries++) {
    const settled = field?.anneal(random, (sweeps) =>
      channel.secondsLeft() > 0 ? sweeps / (effort * TUNING.sweeps) : 1,
    );
    const found = search.improve(
      (settled && search.mend(settled)) ?? incumbent.best?.grid ?? start,
      effort * TUNING.movesPerCell,
      field ? 0.4 : 0.8,
    );
    if (isComplete(found) || tries === TUNING.tries || channel.secondsLeft() <= 0) return incumbent.best ?? found;
  }
}
