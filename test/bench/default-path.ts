import { suggestHolidays } from '../../main/app/holidays.ts';
import { score } from '../../shared/constraints/score.ts';
import { newPlan, teamNeeded } from '../../shared/editing/new-plan.ts';
import { SHIFT_SYSTEMS } from '../../shared/editing/systems.ts';
import { range } from '../../shared/numbers.ts';
import { toGrid } from '../../shared/plan/duties/roster.ts';
import { hardshipsOf } from '../../shared/report/figures/summary.ts';
import { compile } from '../../shared/rules/compile.ts';
import { suggestedSets } from '../../shared/rules/sets/choice.ts';
import { measure, planFile } from './measure.ts';
import type { BenchOptions } from './solve-plans.ts';
import { table } from './table.ts';

const REGIONS = ['CH-ZH', 'DE-BY', 'FR'];
const [START, END] = ['2027-01-01', '2027-12-31'];
const USUAL_TEAM = 7;

/** A year as the guided start makes it: each shift system under each law, for its smallest team and for seven. */
export async function defaultPath({ timeLimit, match }: BenchOptions): Promise<void> {
  const row = table(`The guided start, a year, ${timeLimit} s`, [
    'Plan',
    'First roster (s)',
    'Open',
    'Broken',
    'Lone duties',
    'Split weekends',
    'Night, off, day',
    'Score',
  ]);
  for (const region of REGIONS) {
    const { holidays, timeZone } = await suggestHolidays(region, START, END);
    const sets = suggestedSets({ region });
    const dates = {
      start: START,
      end: END,
      timeZone: timeZone ?? undefined,
      holidays: holidays.map(({ date }) => date),
    };
    for (const system of SHIFT_SYSTEMS) {
      const need = teamNeeded(system, sets);
      for (const size of 'people' in need ? new Set([need.people, Math.max(need.people, USUAL_TEAM)]) : []) {
        const name = `${sets[0]} ${system} ${size}`;
        if (!new RegExp(match).test(name)) continue;
        const plan = newPlan({ name, ...dates, region, sets, system, people: range(1, size).map(() => ({ fte: 1 })) });
        const { result, firstRoster } = await measure(['solve', planFile(plan), '--time-limit', String(timeLimit)]);
        const [problem, grid] = [compile(plan), toGrid(plan, result)];
        const { open, broken } = score(problem, grid);
        const { loneDuties, splitWeekends, shortRecoveries } = hardshipsOf(problem, grid);
        const shares = [loneDuties, splitWeekends].map(({ places, of }) => `${places.length} of ${of}`);
        row(
          name,
          firstRoster?.toFixed(1) ?? '–',
          open,
          broken,
          ...shares,
          shortRecoveries.places.length,
          result.objective.toFixed(1),
        );
      }
    }
  }
}
