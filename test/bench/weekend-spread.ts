import { withDeadline } from '../../main/solver/core/budget.ts';
import { Random } from '../../main/solver/core/random.ts';
import { rollHorizon } from '../../main/solver/heuristics/rolling-horizon/horizon.ts';
import type { Grid } from '../../shared/constraints/grid.ts';
import { range } from '../../shared/numbers.ts';
import { compile, type CompiledPlan } from '../../shared/rules/compile.ts';
import { solvedProgress } from './in-process.ts';
import { paperPlan } from './paper-family.ts';
import type { BenchOptions } from './solve-plans.ts';
import { mean, standardDeviation, table } from './table.ts';

const YEARS = 10;

function spreadOf({ context: { plan }, calendar: { days, kinds } }: CompiledPlan, grid: Grid): number {
  const counts = plan.employees.map(
    (_, employee) =>
      kinds.filter((kind, day) => kind === 'weekend' && plan.shifts[grid[employee * days + day] - 1]?.type === 'SW')
        .length,
  );
  return standardDeviation(counts);
}

export async function weekendSpread({ gap, timeLimit }: BenchOptions): Promise<void> {
  const spreads: number[][] = [[], [], []];
  for (const seed of range(1, YEARS)) {
    const plan = paperPlan({ employees: 12, weeks: 52, preferences: 0.2, seed });
    const problem = compile(plan);
    const channel = withDeadline({ secondsLeft: () => timeLimit });
    const rolled = [true, false].map((fixedTargets) =>
      rollHorizon(problem, { periodWeeks: 8, fixedTargets }, new Random(seed), channel),
    );
    for (const [i, grid] of [...rolled, (await solvedProgress(plan, { gap, timeLimit })).grid].entries())
      spreads[i].push(spreadOf(problem, grid));
  }
  const row = table(`Standard deviation of weekend switching duties in ${YEARS} years of 12 people`, [
    'Method',
    'Mean',
    'Largest',
    'The paper',
  ]);
  for (const [i, [name, published]] of [
    ['Fixed targets', '2.1'],
    ['Adaptive targets', '1.2'],
    ['Whole-year pass', '–'],
  ].entries())
    row(name, mean(spreads[i]).toFixed(2), Math.max(...spreads[i]).toFixed(2), published);
}
