import { readFileSync } from 'node:fs';
import { basename, extname, join } from 'node:path';
import { readPlan } from '../../main/exchange/plan-file.ts';
import type { MethodPart } from '../../main/solver/run/run.ts';
import { range, sum } from '../../shared/numbers.ts';
import { centrePlan } from './centres.ts';
import { measure, planFile, type Conditions, type Measurement } from './measure.ts';
import { annealOnThreads } from './on-threads.ts';
import { filesIn, type BenchOptions } from './solve-plans.ts';
import { median, table } from './table.ts';

const SAMPLE = join(import.meta.dirname, '../../resources/samples/control-centre-year.json');
const SWITCHED_OFF: MethodPart[] = ['mean-field', 'guided', 'tallies', 'lagrangian', 'columns', 'windows', 'scatter'];
const FIRST_LOOK_SECONDS = 5;
const SWEEPS = 1000;

type Row = (
  file: string,
  runs: (flags: string, conditions?: Conditions) => Promise<Measurement[]>,
) => Promise<string[]>;

const scoreOf = ({ result }: Measurement): number => (result.gap === null ? Infinity : result.objective);
const middle = (runs: Measurement[], value = scoreOf): number => median(runs.map(value));
const memoryOf = (runs: Measurement[]): string => middle(runs, ({ peaks }) => sum(peaks)).toFixed(0);
const shown = (value: number): string => (value < Infinity ? value.toFixed(1) : 'none');
const above = (value: number, reference: number): string => `${(100 * (value / reference - 1)).toFixed(1)}%`;

/** One row for the sample year, and for each plan of the folder or else each generated year. Figures are medians over the seeds. */
async function overCentres(
  title: string,
  headings: string[],
  { seeds, match }: BenchOptions,
  folder: string | undefined,
  cellsOf: Row,
): Promise<void> {
  const files = [SAMPLE, ...(folder ? filesIn(folder) : [1, 2, 4, 12].map((desks) => planFile(centrePlan(desks, 52))))];
  const row = table(title, ['Plan', ...headings]);
  for (const file of files.filter((one) => new RegExp(match).test(basename(one)))) {
    const runs = async (flags: string, conditions?: Conditions): Promise<Measurement[]> => {
      const all: Measurement[] = [];
      for (const seed of range(1, seeds))
        all.push(await measure(['solve', file, '--seed', `${seed}`, ...flags.split(' ').filter(Boolean)], conditions));
      return all;
    };
    row(basename(file, extname(file)), ...(await cellsOf(file, runs)));
  }
}

/** The time limit and a sixth of it, beside what the release reaches in five times as long and in the limit itself. */
export function speed(options: BenchOptions, folder?: string): Promise<void> {
  const { timeLimit, release } = options;
  const limits = [timeLimit / 6, timeLimit];
  const theirs = release ? [timeLimit, 5 * timeLimit] : [];
  const headings = [
    `${FIRST_LOOK_SECONDS} s`,
    ...limits.map((limit) => `${Number(limit.toFixed(1))} s`),
    'Bound',
    'MB',
    ...theirs.flatMap((limit) => [`Release, ${limit} s`, 'MB']),
  ];
  return overCentres('Score by time', headings, options, folder, async (_, runs) => {
    const [brief, full] = [await runs(`--time-limit ${limits[0]}`), await runs(`--time-limit ${limits[1]}`)];
    const early = middle(
      full,
      ({ rosters }) => rosters.findLast(({ seconds }) => seconds <= FIRST_LOOK_SECONDS)?.score ?? Infinity,
    );
    const share = middle(full, ({ result }) => (result.bound ?? 0) / result.objective);
    const cells = [shown(early), shown(middle(brief)), shown(middle(full)), `${(100 * share).toFixed(0)}%`];
    cells.push(memoryOf(full));
    for (const limit of theirs) {
      const released = await runs(`--time-limit ${limit}`, { root: release });
      cells.push(shown(middle(released)), memoryOf(released));
    }
    return cells;
  });
}

export function endingByItself(options: BenchOptions, folder?: string): Promise<void> {
  const limit = 2 * options.timeLimit;
  return overCentres(
    'Ending by itself',
    ['Score', 'Seconds', `In ${limit} s`, 'Above that'],
    options,
    folder,
    async (_, runs) => {
      const [own, long] = [await runs(''), middle(await runs(`--time-limit ${limit}`))];
      return [
        shown(middle(own)),
        middle(own, ({ seconds }) => seconds).toFixed(0),
        shown(long),
        above(middle(own), long),
      ];
    },
  );
}

export function onSlowComputer(options: BenchOptions, folder?: string): Promise<void> {
  return overCentres(
    'Ending by itself on a quarter of one core',
    ['Score', 'First roster, s', 'Seconds', 'Said that time ran out'],
    options,
    folder,
    async (_, runs) => {
      const slow = await runs('', { onQuarterCore: true });
      const late = slow.filter(({ log }) => /time ran out|time limit is reached/.test(log));
      const times = [middle(slow, ({ firstRoster = Infinity }) => firstRoster), middle(slow, ({ seconds }) => seconds)];
      return [shown(middle(slow)), ...times.map(shown), `${late.length} of ${slow.length}`];
    },
  );
}

export function gainFromThreads(options: BenchOptions, folder?: string): Promise<void> {
  return overCentres(
    `Seconds for one annealing of ${SWEEPS} sweeps`,
    ['1 thread', '2 threads', 'Ratio'],
    options,
    folder,
    async (file) => {
      const plan = await readPlan(readFileSync(file));
      const times: number[][] = [[], []];
      for (const seed of range(1, options.seeds))
        for (const threads of [1, 2])
          times[threads - 1].push((await annealOnThreads(plan, { threads, seed, sweeps: SWEEPS })).seconds);
      const [one, two] = times.map(median);
      return [one, two, one / two].map((figure) => figure.toFixed(2));
    },
  );
}

export function partsSwitchedOff(options: BenchOptions, folder?: string): Promise<void> {
  const headings = ['Watchbill', ...SWITCHED_OFF.map((part) => `Without ${part}`)];
  return overCentres('What each part is worth: score and bound', headings, options, folder, async (_, runs) => {
    const cells: string[] = [];
    for (const flags of ['', ...SWITCHED_OFF.map((part) => `--without ${part}`)]) {
      const all = await runs(`--time-limit ${options.timeLimit} --gap ${options.gap} ${flags}`);
      cells.push(`${shown(middle(all))}, ${shown(middle(all, ({ result }) => result.bound ?? 0))}`);
    }
    return cells;
  });
}
