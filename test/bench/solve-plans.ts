import { existsSync, readFileSync } from 'node:fs';
import { basename, dirname, extname, join } from 'node:path';
import Papa from 'papaparse';
import { range } from '../../shared/numbers.ts';
import { measure, type Measurement } from './measure.ts';
import { median, percent, table } from './table.ts';

export interface BenchOptions {
  seeds: number;
  timeLimit: number;
  gap: number;
}

/** The `best_known` column of a reference.csv beside the plan, if there is one. */
function bestKnown(file: string): number | undefined {
  const reference = join(dirname(file), 'reference.csv');
  if (!existsSync(reference)) return undefined;
  const { data } = Papa.parse<Record<string, string>>(readFileSync(reference, 'utf8'), { header: true });
  const row = data.find((fields) => Object.values(fields)[0] === basename(file, extname(file)));
  return row && Number(row.best_known);
}

export async function solvePlans(
  title: string,
  files: string[],
  { seeds, timeLimit, gap }: BenchOptions,
): Promise<void> {
  const row = table(title, [
    'Plan',
    'Reached the gap',
    'Seconds',
    'Slowest',
    'First roster, slowest',
    'Score',
    'Best known',
    'Highest bound',
    'Gap',
    'Largest process, MB',
  ]);
  for (const file of files) {
    const runs: Measurement[] = [];
    for (const seed of range(1, seeds))
      runs.push(await measure(['solve', file, '--seed', `${seed}`, '--time-limit', `${timeLimit}`, '--gap', `${gap}`]));
    const all = (value: (run: Measurement) => number): number[] => runs.map(value);
    const complete = runs.every(({ result }) => result.gap !== null);
    const peak = Math.max(...runs.flatMap(({ peaks }) => peaks));
    row(
      basename(file, extname(file)),
      `${runs.filter(({ result }) => (result.gap ?? Infinity) <= gap).length} of ${seeds}`,
      median(all(({ seconds }) => seconds)).toFixed(1),
      Math.max(...all(({ seconds }) => seconds)).toFixed(1),
      complete ? Math.max(...all(({ firstRoster = 0 }) => firstRoster)).toFixed(1) : 'none',
      median(all(({ result }) => result.objective)).toFixed(2),
      bestKnown(file)?.toFixed(2) ?? '–',
      Math.max(...all(({ result }) => result.bound ?? 0)).toFixed(2),
      percent(complete ? median(all(({ result }) => result.gap ?? 0)) : null),
      peak > 0 ? peak.toFixed(0) : '–',
    );
  }
}
