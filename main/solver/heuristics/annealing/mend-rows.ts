import { HARD, weightRange } from '../../../../shared/constraints/forms.ts';
import type { Grid } from '../../../../shared/constraints/grid.ts';
import type { Parameters } from '../../core/parameters.ts';
import type { Random } from '../../core/random.ts';
import { countSteps } from '../../core/work.ts';
import { MOVES } from './moves.ts';
import { MoveBuilder } from './move-builder.ts';
import type { SearchState } from './state.ts';

type Tuning = Parameters['mending'];

interface Breach {
  employee: number;
  from: number;
  to: number;
}

/** Mends each broken must of a person by the cheapest of many moves. Annealing takes the first that it finds, whatever that costs. */
export function mendRows(
  state: SearchState,
  start: Grid,
  random: Random,
  tuning: Tuning,
  isRunning: () => boolean,
): Grid {
  const { penaltyWeights } = state.change;
  const weightsBefore = penaltyWeights.slice();
  const builder = new MoveBuilder(state, random);
  const { largest } = weightRange(state.problem);
  penaltyWeights.fill(tuning.penalty * largest);
  state.load(start);
  for (let round = 0; round < tuning.rounds; round++) {
    const breaches: Breach[] = [];
    state.visitTrouble((employee, from, to, cost) => {
      if (cost === HARD && employee >= 0) breaches.push({ employee, from, to });
    });
    const mended = breaches.filter((breach) => isRunning() && takeCheapest(state, builder, breach, tuning, largest));
    if (mended.length === 0) break;
  }
  penaltyWeights.set(weightsBefore);
  return state.grid.slice();
}

function takeCheapest(
  state: SearchState,
  builder: MoveBuilder,
  breach: Breach,
  tuning: Tuning,
  largest: number,
): boolean {
  const { move, change } = state;
  const { days } = state.problem.calendar;
  const length = breach.to - breach.from + 1;
  let cheapest: [cell: number, duty: number][] = [];
  let least = 0;
  for (let tries = 0; tries < tuning.movesPerDay * length; tries++) {
    move.clear();
    MOVES[tries % MOVES.length](builder, breach.employee, breach.from + builder.random.below(length));
    if (move.size === 0 || !state.evaluate(least) || change.penalty >= 0 || change.objective > tuning.dearest * largest)
      continue;
    least = change.energy - 1e-9;
    cheapest = Array.from({ length: move.size }, (_, i) => [move.cells[i], move.after[i]]);
  }
  countSteps('move', 2 * tuning.movesPerDay * length);
  move.clear();
  for (const [cell, duty] of cheapest) move.set(Math.floor(cell / days), cell % days, duty);
  const isFound = move.size > 0 && state.evaluate(0);
  if (isFound) state.apply();
  return isFound;
}
