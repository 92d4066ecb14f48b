import { pinningBefore } from '../../../shared/plan/duties/stretches.ts';
import type { SolverSettings } from '../../../shared/plan/format/schema.ts';
import { addDays } from '../../../shared/time/dates.ts';
import { readWith } from '../../exchange/files.ts';
import { readPlan } from '../../exchange/plan-file.ts';
import { readRoster } from '../../exchange/roster-file.ts';
import { startSolving } from '../../planning/run/coordinator.ts';
import type { Experiment } from '../../planning/run/protocol.ts';
import { built } from '../built.ts';
import { forkLauncher } from '../node/launcher.ts';
import { firstDayToChange } from './first-day.ts';
import { withNeighbours, type NeighbourFlags } from './neighbours.ts';
import { assertWritable, logPrinter, writeResult } from './result.ts';

export async function solve(
  planFile: string,
  {
    out,
    start,
    without,
    work,
    threads,
    dates,
    previous,
    next,
    ...settings
  }: Partial<SolverSettings> & Experiment & NeighbourFlags & { out: string; start?: string },
): Promise<void> {
  const own = await readWith(planFile, (bytes) => readPlan(bytes, dates));
  const stated = await withNeighbours(own, undefined, { previous, next, dates, out });
  await assertWritable(out, planFile);
  const before =
    start === undefined ? undefined : await readWith(start, (bytes) => readRoster(stated, bytes, { dates }));
  const from = before && firstDayToChange(stated, stated.releasedUntil && addDays(stated.releasedUntil, 1));
  const plan = before && from ? pinningBefore(stated, before, from) : stated;
  const solving = startSolving(
    { ...plan, solver: { ...plan.solver, ...settings, ...(settings.timeLimit && { fullTime: true }) } },
    {
      launch: forkLauncher(built('main', 'job.js')),
      start: before,
      without,
      work,
      threads,
      onProgress: logPrinter(),
    },
  );
  for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, () => solving.stop());
  await solving.ended;
  const { progress } = solving;
  await writeResult(out, progress.problem, progress.grid, progress.outcome());
}
