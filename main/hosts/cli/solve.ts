import type { DateOrder } from '../../../shared/import/cells/values.ts';
import { pinningBefore } from '../../../shared/plan/duties/stretches.ts';
import { readWith } from '../../exchange/files.ts';
import { readPlan } from '../../exchange/plan-file.ts';
import { readRoster } from '../../exchange/roster-file.ts';
import { startSolving } from '../../solver/run/coordinator.ts';
import type { Settings } from '../../solver/run/protocol.ts';
import { built } from '../built.ts';
import { forkLauncher } from '../node/launcher.ts';
import { firstDayToChange } from './first-day.ts';
import { assertWritable, logPrinter, writeResult } from './result.ts';

export async function solve(
  planFile: string,
  { out, start, without, dates, ...settings }: Partial<Settings> & { out: string; start?: string; dates?: DateOrder },
): Promise<void> {
  const stated = await readWith(planFile, (bytes) => readPlan(bytes, dates));
  await assertWritable(out, planFile);
  const before =
    start === undefined ? undefined : await readWith(start, (bytes) => readRoster(stated, bytes, { dates }));
  const from = before && firstDayToChange(stated, undefined);
  const plan = before && from ? pinningBefore(stated, before, from) : stated;
  const solving = startSolving(
    { ...plan, solver: { ...plan.solver, ...settings, ...(settings.timeLimit && { fullTime: true }) } },
    {
      launch: forkLauncher(built('main', 'job.js')),
      start: before,
      without,
      onProgress: logPrinter(),
    },
  );
  for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, () => solving.stop());
  await solving.ended;
  const { progress } = solving;
  await writeResult(out, progress.problem, progress.grid, progress.outcome());
}
