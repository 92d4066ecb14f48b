import { HARD, isCount } from '../../../../shared/constraints/forms.ts';
import { OFF, type Grid } from '../../../../shared/constraints/grid.ts';
import { measure, teamTermsOf } from '../../../../shared/constraints/measure.ts';
import { range } from '../../../../shared/numbers.ts';
import type { Random } from '../../core/random.ts';
import type { SearchState } from './state.ts';

const LONGEST_BLOCK = 7;

/**
 * Gives each missing duty to the least loaded free person who can take it without breaking a further hard rule. Where
 * nobody can for one day, as with on-call in whole weeks, it tries blocks.
 */
export function fillCover(state: SearchState, start: Grid, random: Random): Grid {
  const { problem, grid, move, change } = state;
  const { days } = problem.calendar;
  state.load(start);
  const loads = range(0, problem.employees - 1).map(
    (employee) => grid.subarray(employee * days, (employee + 1) * days).filter((duty) => duty !== OFF).length,
  );
  const fill = (first: number, duty: number, wanted: number, isMust: boolean): void => {
    let missing = wanted;
    const free = random.shuffled(loads.keys()).filter((employee) => grid[employee * days + first] === OFF);
    free.sort((a, b) => loads[a] - loads[b]);
    for (let length = 1; missing > 0 && length <= Math.min(LONGEST_BLOCK, days - first); length++) {
      for (const employee of free) {
        if (grid.subarray(employee * days + first, employee * days + first + length).some(Boolean)) continue;
        move.clear();
        for (let day = first; day < first + length; day++) move.set(employee, day, duty);
        if (!state.evaluate(Infinity) || change.broken > 0 || (!isMust && change.objective >= 0)) continue;
        state.apply();
        loads[employee] += length;
        if (--missing === 0) break;
      }
    }
  };
  const counts = problem.constraints.filter(isCount).filter(({ min }) => min > 0);
  for (const count of counts.sort((a, b) => a.day - b.day)) {
    for (const { day, duties } of teamTermsOf(count) ?? []) {
      // Any of several shifts may do for some hours.
      const choices = count.form === 'cover' ? [duties.indexOf(1)] : random.shuffled(duties.keys());
      for (const duty of choices.filter((one) => duties[one])) {
        const missing = count.min - measure(problem, count, grid);
        if (missing > 0) fill(day, duty, missing, count.weight === HARD);
      }
    }
  }
  return grid.slice();
}
