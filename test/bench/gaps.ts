import type { Settings } from '../../main/solver/protocol.ts';
import { range } from '../../shared/numbers.ts';
import { gapOf, type Trace } from '../../shared/run.ts';
import { solved } from './in-process.ts';
import { paperPlan } from './paper-family.ts';
import { GAPS, PUBLISHED, SIZES } from './published.ts';
import type { BenchOptions } from './solve-plans.ts';
import { percent, standardDeviation, table } from './table.ts';

const VARIANTS: { name: string; settings: Partial<Settings>; published: number[][] }[] = [
  { name: 'Watchbill', settings: {}, published: PUBLISHED.hybrid },
  { name: 'The paper’s pipeline', settings: { without: ['first-order'] }, published: PUBLISHED.hybrid },
  {
    name: '… without relax-and-fix',
    settings: { without: ['first-order', 'relax-and-fix'] },
    published: PUBLISHED.unfixed,
  },
  { name: 'MILP alone', settings: { method: 'milp' }, published: PUBLISHED.milp },
];
const MOMENTS = [1, 2, 4];

function course({ points }: Trace): { seconds: number; gap: number }[] {
  return points.map(({ seconds, objective, bound }) => ({
    seconds,
    gap: objective === null ? 1 : gapOf(objective, bound ?? 0),
  }));
}

export async function timeToGaps({ cap, seeds }: BenchOptions): Promise<void> {
  const row = table('Seconds to each gap, the paper’s in brackets', [
    'Method',
    'People',
    ...GAPS.map((gap) => `${gap * 100}%`),
  ]);
  for (const { name, settings, published } of VARIANTS) {
    for (const [size, employees] of SIZES.entries()) {
      const { trace } = await solved(paperPlan({ employees, weeks: 8, preferences: 0.2, seed: employees }), {
        ...settings,
        timeLimit: cap,
      });
      const reached = GAPS.map(
        (wanted) =>
          course(trace)
            .find(({ gap }) => gap <= wanted)
            ?.seconds.toFixed(1) ?? `more than ${cap}`,
      );
      row(name, employees, ...reached.map((seconds, gap) => `${seconds} (${published[gap][size]})`));
    }
  }

  const spread = table('Standard deviation of the gap over random plans with 50% wishes', [
    'Method',
    'People',
    ...MOMENTS.map((seconds) => `After ${seconds} s`),
  ]);
  for (const { name, settings } of [VARIANTS[0], VARIANTS[3]]) {
    for (const employees of [24, 36, 48]) {
      const courses: ReturnType<typeof course>[] = [];
      for (const seed of range(1, seeds))
        courses.push(
          course(
            (
              await solved(paperPlan({ employees, weeks: 8, preferences: 0.5, seed }), {
                ...settings,
                timeLimit: Math.max(...MOMENTS),
              })
            ).trace,
          ),
        );
      const cells = MOMENTS.map((moment) =>
        courses.map((one) => one.findLast(({ seconds }) => seconds <= moment)?.gap ?? 1),
      );
      spread(
        name,
        employees,
        ...cells.map((gaps) => (gaps.every((gap) => gap === 1) ? 'no roster' : percent(standardDeviation(gaps)))),
      );
    }
  }
}
