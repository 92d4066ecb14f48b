import type { Settings } from '../../main/solver/run/run.ts';
import { gapOf } from '../../shared/constraints/solving.ts';
import { range } from '../../shared/numbers.ts';
import type { Trace } from '../../shared/report/run.ts';
import { solvedProgress } from './in-process.ts';
import { paperPlan } from './paper-family.ts';
import { GAPS, PUBLISHED, PUBLISHED_SPREAD, PUBLISHED_WITHOUT_WISHES, SIZES } from './published.ts';
import type { BenchOptions } from './solve-plans.ts';
import { percent, standardDeviation, table } from './table.ts';

interface Variant {
  name: string;
  settings: Partial<Settings>;
}

const OWN: Variant = { name: 'Watchbill', settings: {} };
const PIPELINE: Variant = { name: 'The paper’s pipeline', settings: { without: ['first-order'] } };
const UNFIXED: Variant = { name: '… without relax-and-fix', settings: { without: ['first-order', 'relax-and-fix'] } };
const UNSCATTERED: Variant = { name: '… without scatter search', settings: { without: ['first-order', 'search'] } };
const MILP: Variant = { name: 'MILP alone', settings: { method: 'milp' } };
const MOMENTS = [1, 2, 4];

function course({ points }: Trace): { seconds: number; gap: number }[] {
  return points.map(({ seconds, objective, bound }) => ({
    seconds,
    gap: objective === null ? 1 : gapOf(objective, bound ?? 0),
  }));
}

export async function timeToGaps({ cap, seeds }: BenchOptions): Promise<void> {
  await secondsToGaps(0.2, cap, [
    [OWN, PUBLISHED.hybrid],
    [PIPELINE, PUBLISHED.hybrid],
    [UNFIXED, PUBLISHED.unfixed],
    [UNSCATTERED],
    [MILP, PUBLISHED.milp],
  ]);
  await secondsToGaps(0, cap, [
    [OWN, PUBLISHED_WITHOUT_WISHES.hybrid],
    [MILP, PUBLISHED_WITHOUT_WISHES.milp],
  ]);
  await spreadOfGaps(seeds);
}

async function secondsToGaps(preferences: number, cap: number, variants: [Variant, number[][]?][]): Promise<void> {
  const row = table(`Seconds to each gap with ${preferences * 100}% wishes, the paper’s in brackets`, [
    'Method',
    'People',
    ...GAPS.map((gap) => `${gap * 100}%`),
  ]);
  for (const [{ name, settings }, published] of variants) {
    for (const [size, employees] of SIZES.entries()) {
      const plan = paperPlan({ employees, weeks: 8, preferences, seed: employees });
      const points = course((await solvedProgress(plan, { ...settings, timeLimit: cap })).trace);
      const cells = GAPS.map((wanted, index) => {
        const own = points.find(({ gap }) => gap <= wanted)?.seconds.toFixed(1) ?? `more than ${cap}`;
        const theirs = published?.[index][size];
        return theirs ? `${own} (${theirs < Infinity ? theirs : 'over a day'})` : own;
      });
      row(name, employees, ...cells);
    }
  }
}

async function spreadOfGaps(seeds: number): Promise<void> {
  const row = table(
    'Standard deviation of the gap with 50% wishes, the paper’s after 5, 10 and 15 minutes in brackets',
    ['Method', 'People', ...MOMENTS.map((seconds) => `After ${seconds} s`)],
  );
  for (const [{ name, settings }, published] of [
    [OWN, PUBLISHED_SPREAD.hybrid],
    [MILP, PUBLISHED_SPREAD.milp],
  ] as const) {
    for (const employees of [24, 36, 48]) {
      const courses: ReturnType<typeof course>[] = [];
      for (const seed of range(1, seeds)) {
        const plan = paperPlan({ employees, weeks: 8, preferences: 0.5, seed });
        courses.push(course((await solvedProgress(plan, { ...settings, timeLimit: Math.max(...MOMENTS) })).trace));
      }
      const cells = MOMENTS.map((moment, index) => {
        const gaps = courses.map((one) => one.findLast(({ seconds }) => seconds <= moment)?.gap ?? 1);
        const own = gaps.every((gap) => gap === 1) ? 'no roster' : percent(standardDeviation(gaps));
        return `${own} (${percent(published[employees][index])})`;
      });
      row(name, employees, ...cells);
    }
  }
}
