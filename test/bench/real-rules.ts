import { fitsMemory } from '../../main/solver/milp/model-size.ts';
import { range, sum } from '../../shared/numbers.ts';
import type { Plan } from '../../shared/plan/format/schema.ts';
import { compile } from '../../shared/rules/compile.ts';
import { centrePlan, manyShiftsPlan } from './centres.ts';
import { measure, planFile, type Measurement } from './measure.ts';
import { paperPlan } from './paper-family.ts';
import type { BenchOptions } from './solve-plans.ts';
import { median, table } from './table.ts';

const CENTRES = [
  [1, 8],
  [2, 8],
  [1, 52],
  [2, 52],
  [4, 52],
  [12, 52],
];

const secondsFor = (weeks: number, { timeLimit }: BenchOptions): number => (weeks > 8 ? timeLimit : timeLimit / 3);
const scoreOf = ({ result }: Measurement): string => (result.gap === null ? 'no roster' : result.objective.toFixed(1));

function solve(plan: Plan, seconds: number, ...flags: string[]): Promise<Measurement> {
  return measure(['solve', planFile(plan), '--time-limit', `${seconds}`, ...flags]);
}

/** Each plan beside HiGHS alone, and once more without a time limit. */
async function compare(title: string, plans: [Plan, seconds: number][], { seeds, match }: BenchOptions): Promise<void> {
  const row = table(title, [
    'Plan',
    'Seconds',
    'First roster',
    'Score',
    'Bound',
    'All processes, MB',
    'Ending by itself',
    'HiGHS alone',
    'Its bound',
  ]);
  for (const [plan, seconds] of plans.filter(([{ name }]) => new RegExp(match).test(name))) {
    const runs: Measurement[] = [];
    for (const seed of range(1, seeds)) runs.push(await solve(plan, seconds, '--seed', `${seed}`));
    const middle = (value: (run: Measurement) => number, digits = 1): string => median(runs.map(value)).toFixed(digits);
    const own = await measure(['solve', planFile(plan)]);
    // Beyond its memory budget, that method would fall back on the others.
    const alone = fitsMemory(compile(plan)) ? await solve(plan, seconds, '--method', 'milp') : undefined;
    row(
      plan.name,
      seconds,
      middle(({ firstRoster = Infinity }) => firstRoster),
      middle(({ result }) => (result.gap === null ? Infinity : result.objective)),
      middle(({ result }) => result.bound ?? 0),
      middle(({ peaks }) => sum(peaks), 0),
      `${scoreOf(own)} after ${own.seconds.toFixed(0)} s`,
      alone ? scoreOf(alone) : 'too large',
      alone?.result.bound?.toFixed(1) ?? '–',
    );
  }
}

export function loadedCentres(options: BenchOptions): Promise<void> {
  return compare(
    'Loaded centres',
    CENTRES.map(([desks, weeks]) => [centrePlan(desks, weeks), secondsFor(weeks, options)]),
    options,
  );
}

export function manyShifts(options: BenchOptions): Promise<void> {
  return compare('Many shifts', [[manyShiftsPlan(), options.timeLimit]], options);
}

export async function slowestOfTheFamily({ gap }: BenchOptions): Promise<void> {
  const times: number[] = [];
  for (const seed of range(1, 200)) {
    const plan = paperPlan({ employees: 12, weeks: 8, preferences: [0, 0.2, 0.5][seed % 3], seed });
    times.push((await solve(plan, 60, '--gap', `${gap}`)).seconds);
  }
  const row = table('Seconds to the gap for 200 plans of 12 people', ['Median', 'The three slowest']);
  row(
    median(times).toFixed(1),
    times
      .sort((a, b) => a - b)
      .slice(-3)
      .map((time) => time.toFixed(1))
      .join(', '),
  );
}
