import type { Problem } from '../../../shared/constraints/forms.ts';
import { suitsColumns } from '../core/row-graphs.ts';
import { fitsMemory } from '../milp/model-size.ts';
import type { MilpSession } from '../milp/session.ts';
import { ExactRun } from './exact-run.ts';
import {
  annealMeanField,
  boundAndRound,
  boundByRows,
  doWithoutModel,
  generateColumns,
  improveInTurns,
  refineYear,
  relaxAndFix,
  solveWholeMilp,
  testFeasibility,
} from './exact-steps.ts';
import { suitsOneCooling } from './operators.ts';
import type { Settings } from './protocol.ts';

type Step = (run: ExactRun) => void | Promise<void>;

/** The exact worker: it proves bounds and finds rosters until the gap or the time limit. False if there is no complete roster. */
export async function runExactWorker(
  session: MilpSession,
  settings: Settings,
  onBound: (bound: number) => void,
): Promise<boolean> {
  const run = new ExactRun(session, settings, onBound);
  try {
    for (const step of stepsFor(session.problem, settings)) {
      if (await run.isFinished()) break;
      await step(run);
    }
  } finally {
    run.root?.dispose();
  }
  return run.verdict !== 'infeasible';
}

function stepsFor(problem: Problem, settings: Settings): Step[] {
  const fits = fitsMemory(problem);
  if (settings.method === 'milp' && fits) return [solveWholeMilp];
  const opening = fits ? testFeasibility : doWithoutModel;
  if (suitsOneCooling(problem, settings)) return [opening, annealMeanField, refineYear, improveInTurns];
  if (!fits) return [opening, annealMeanField, boundByRows, improveInTurns];
  if (suitsColumns(problem)) return [opening, annealMeanField, boundByRows, generateColumns, improveInTurns];
  return [boundAndRound, relaxAndFix, improveInTurns];
}
