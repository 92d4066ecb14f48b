import { measure, planFile } from './measure.ts';
import { paperPlan } from './paper-family.ts';
import type { BenchOptions } from './solve-plans.ts';
import { table } from './table.ts';

/** Each variant is stopped at so many times Watchbill's own time. */
const VARIANTS = [
  { name: 'Without scatter search', flags: '--without scatter', cap: 10 },
  { name: 'Without relax-and-fix', flags: '--without relax-and-fix', cap: 10 },
  { name: 'Tight LP and relax-and-fix alone', flags: '--without search first-order', cap: 10 },
  { name: 'Plain MILP', flags: '--method milp --without tightening', cap: 50 },
];

export async function partsOfTheMethod({ gap, timeLimit }: BenchOptions): Promise<void> {
  const row = table('What each part is worth: seconds for 72 people', [
    'Wishes',
    'Watchbill',
    ...VARIANTS.map(({ name }) => name),
  ]);
  for (const preferences of [0, 0.2, 0.5]) {
    const file = planFile(paperPlan({ employees: 72, weeks: 8, preferences, seed: 72 }));
    const run = (seconds: number, flags: string[]): ReturnType<typeof measure> =>
      measure(['solve', file, '--gap', `${gap}`, '--time-limit', `${seconds}`, ...flags]);
    const own = (await run(timeLimit, [])).seconds;
    const cells: string[] = [];
    for (const { flags, cap } of VARIANTS) {
      const { seconds, result } = await run(cap * own, flags.split(' '));
      cells.push(
        `${(result.gap ?? Infinity) <= gap ? '' : 'more than '}${seconds.toFixed(1)} (${(seconds / own).toFixed(1)}×)`,
      );
    }
    row(`${preferences * 100}%`, own.toFixed(1), ...cells);
  }
}
