import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { samplePlan } from '../../main/app/samples.ts';
import { range } from '../../shared/numbers.ts';
import { PlanContext } from '../../shared/plan/context.ts';
import { toGrid } from '../../shared/plan/duties/roster.ts';
import { SHARES, type Plan } from '../../shared/plan/format/schema.ts';
import { loadsOf } from '../../shared/report/figures/loads.ts';
import { parsePlan } from '../../shared/rules/parse-plan.ts';
import { measure, planFile, type Measurement } from './measure.ts';
import type { BenchOptions } from './solve-plans.ts';
import { median, table } from './table.ts';

function plansIn(folder: string, match: string): Plan[] {
  return readdirSync(folder)
    .filter((name) => name.endsWith('.json') && new RegExp(match).test(name))
    .map((name) => parsePlan(JSON.parse(readFileSync(join(folder, name), 'utf8'))));
}

/** How far apart full-timers lie under each way of sharing, in runs that end by themselves. */
export async function severalDesks({ seeds, match }: BenchOptions, folder?: string): Promise<void> {
  const row = table('Several desks: the widest difference between full-timers, for each seed', [
    'Plan',
    'Shares',
    'Nights',
    'Weekend days',
    'First roster, s',
    'Seconds',
  ]);
  for (const given of folder ? plansIn(folder, match) : [samplePlan('desks')]) {
    for (const shares of SHARES) {
      const plan = { ...given, shares };
      const runs: Measurement[] = [];
      for (const seed of range(1, seeds)) runs.push(await measure(['solve', planFile(plan), '--seed', `${seed}`]));
      const spreads = (load: 'nights' | 'weekends'): string =>
        runs
          .map(({ result }) => {
            const values = loadsOf(new PlanContext(plan), toGrid(plan, result))
              .filter((own, employee) => plan.employees[employee].fte === 1 && own.duties.target !== undefined)
              .map((own) => own[load].value);
            return Math.max(...values) - Math.min(...values);
          })
          .join(', ');
      const middle = (value: (run: Measurement) => number): string => median(runs.map(value)).toFixed(1);
      const times = [middle(({ firstRoster = Infinity }) => firstRoster), middle(({ seconds }) => seconds)];
      row(plan.name, shares, spreads('nights'), spreads('weekends'), ...times);
    }
  }
}
