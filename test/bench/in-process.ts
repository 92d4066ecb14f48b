import { join } from 'node:path';
import { forkLauncher } from '../../main/hosts/node/launcher.ts';
import { startSolving } from '../../main/planning/run/coordinator.ts';
import type { Progress } from '../../main/planning/run/progress.ts';
import type { Settings } from '../../main/solver/run/run.ts';
import type { Plan, SolverSettings } from '../../shared/plan/format/schema.ts';

export const launch = forkLauncher(join(import.meta.dirname, '../../dist/main/job.js'));

/** A run with this process as its coordinator, which gives the whole course and not only the end. */
export async function solvedProgress(
  plan: Plan,
  { without, ...settings }: Partial<Settings & SolverSettings>,
): Promise<Progress> {
  const { progress, ended } = startSolving({ ...plan, solver: { ...plan.solver, ...settings } }, { launch, without });
  await ended;
  return progress;
}

export async function timed<T>(work: () => Promise<T>): Promise<[seconds: string, result: T]> {
  const started = performance.now();
  const result = await work();
  return [((performance.now() - started) / 1000).toFixed(1), result];
}
