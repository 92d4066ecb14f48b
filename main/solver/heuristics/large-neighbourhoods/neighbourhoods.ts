import { isComplete } from '../../../../shared/constraints/score.ts';
import { cutoffBelow, dive } from '../../bounds/column-generation/dive.ts';
import { ColumnGeneration } from '../../bounds/column-generation/generation.ts';
import { buildRowGraphs } from '../../core/row-graphs.ts';
import { highs } from '../../milp/highs.ts';
import { fitsMemory } from '../../milp/model-size.ts';
import { MilpSession } from '../../milp/session.ts';
import type { Neighbourhood } from './windows.ts';

/** Generates whole rows for a window, and dives to a roster unless their bound shows that there is no better one. */
export const columnWindow: Neighbourhood = async (window, start, random) => {
  const { problem, channel, parameters } = window;
  const graphs = fitsMemory(problem) && buildRowGraphs(problem, parameters.windows.mostArcs);
  if (!graphs) return undefined;
  using generation = new ColumnGeneration(await highs(), problem, graphs, parameters.columns);
  const limits = { cutoff: cutoffBelow(window), running: () => channel.workLeft() > 0 };
  generation.seed(start.grid);
  const grid = generation.converge(limits) < limits.cutoff ? dive(generation, limits, random) : undefined;
  if (grid) window.consider(grid);
  return window.best;
};

/** Solves a window exactly, with HiGHS. */
export const milpWindow: Neighbourhood = async ({ problem, channel }, start, random) => {
  if (!fitsMemory(problem)) return undefined;
  const session = new MilpSession(problem, channel, random.below(2 ** 30));
  session.adopt(start);
  session.solve(await highs(), { gap: 0, elastic: !isComplete(start) });
  return session.best;
};
