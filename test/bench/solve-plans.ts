import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { basename, dirname, extname, join } from 'node:path';
import Papa from 'papaparse';
import { range, sum } from '../../shared/numbers.ts';
import { measure, planFile, type Measurement } from './measure.ts';
import { paperPlan } from './paper-family.ts';
import { SIZES } from './published.ts';
import { median, percent, table } from './table.ts';

export interface BenchOptions {
  seeds: number;
  timeLimit: number;
  gap: number;
  cap: number;
  match: string;
  /** A built checkout to compare with. */
  release?: string;
}

/** The `best_known` column of a reference.csv beside the plan, if there is one. */
function bestKnown(file: string): number | undefined {
  const reference = join(dirname(file), 'reference.csv');
  if (!existsSync(reference)) return undefined;
  const { data } = Papa.parse<Record<string, string>>(readFileSync(reference, 'utf8'), { header: true });
  const row = data.find((fields) => Object.values(fields)[0] === basename(file, extname(file)));
  return row && Number(row.best_known);
}

export function paperFamily(options: BenchOptions): Promise<void> {
  const cases = [
    ...SIZES.flatMap((employees) => [0, 0.2].map((preferences) => ({ employees, weeks: 8, preferences }))),
    { employees: 72, weeks: 8, preferences: 0.5 },
    { employees: 720, weeks: 8, preferences: 0.2 },
    ...[12, 72].map((employees) => ({ employees, weeks: 52, preferences: 0.2 })),
  ];
  const files = cases.map((one) => planFile(paperPlan({ ...one, seed: one.employees })));
  return solvePlans('The paper’s family', files, options);
}

export function filesIn(folder: string): string[] {
  const names = readdirSync(folder).filter((name) => /(?<!\.result)\.(json|txt)$/.test(name));
  return names.sort(new Intl.Collator('en', { numeric: true }).compare).map((name) => join(folder, name));
}

export function solveFolder(folder: string, options: BenchOptions): Promise<void> {
  return solvePlans('Plans of a folder', filesIn(folder), options);
}

async function solvePlans(
  title: string,
  files: string[],
  { seeds, timeLimit, gap, match }: BenchOptions,
): Promise<void> {
  const hasReference = files.some((file) => bestKnown(file) !== undefined);
  const row = table(title, [
    'Plan',
    'Reached the gap',
    'Seconds',
    'Slowest',
    'First roster, slowest',
    'Score',
    ...(hasReference ? ['Best known', 'Above it'] : []),
    'Highest bound',
    'Gap',
    'Largest process, MB',
    'All processes, MB',
  ]);
  for (const file of files.filter((name) => new RegExp(match).test(basename(name)))) {
    const runs: Measurement[] = [];
    for (const seed of range(1, seeds))
      runs.push(await measure(['solve', file, '--seed', `${seed}`, '--time-limit', `${timeLimit}`, '--gap', `${gap}`]));
    const all = (value: (run: Measurement) => number): number[] => runs.map(value);
    const most = (value: (run: Measurement) => number, digits: number): string =>
      Math.max(...all(value)).toFixed(digits);
    const complete = runs.every(({ result }) => result.gap !== null);
    const [score, best] = [median(all(({ result }) => result.objective)), bestKnown(file)];
    row(
      basename(file, extname(file)),
      `${runs.filter(({ result }) => (result.gap ?? Infinity) <= gap).length} of ${seeds}`,
      median(all(({ seconds }) => seconds)).toFixed(1),
      most(({ seconds }) => seconds, 1),
      complete ? most(({ firstRoster = 0 }) => firstRoster, 1) : 'none',
      score.toFixed(2),
      ...(hasReference ? [best?.toFixed(2) ?? '–', percent(best && complete ? score / best - 1 : null)] : []),
      most(({ result }) => result.bound ?? 0, 2),
      percent(complete ? median(all(({ result }) => result.gap ?? 0)) : null),
      ...(runs[0].peaks.length > 0
        ? [most(({ peaks }) => Math.max(...peaks), 0), most(({ peaks }) => sum(peaks), 0)]
        : ['–', '–']),
    );
  }
}
