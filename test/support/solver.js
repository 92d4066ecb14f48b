import { join } from 'node:path';
import { samplePlan } from '../../main/app/samples.ts';
import { forkLauncher } from '../../main/hosts/node/launcher.ts';
import { startSolving } from '../../main/planning/run/coordinator.ts';

const DIST = join(import.meta.dirname, '../../dist');
export const launch = forkLauncher(join(DIST, 'main/job.js'));

/** For a test that acts during a run: a first roster comes at once, and the bound stays far too low to end the run. */
export const longRunning = (settings = {}) => ({
  ...samplePlan('weeks'),
  solver: { gap: 0, timeLimit: 600, ...settings },
});

/** Solves in real processes, to the optimum unless told otherwise. */
export async function solved(plan, settings = {}, options = {}) {
  const solving = startSolving(
    { ...plan, solver: { ...plan.solver, gap: 0, timeLimit: 120, ...settings } },
    { launch, ...options },
  );
  await solving.ended;
  return { ...solving.progress.outcome(), progress: solving.progress };
}

/** Stands in for the coordinator, so that one side of a run works inside the test's own process. */
export function recordingChannel(secondsLeft = () => 120) {
  const reports = [];
  return {
    reports,
    send: (report) => reports.push(report),
    receive: async () => [],
    secondsLeft,
    workLeft: secondsLeft,
  };
}

/** Every roster of a tiny problem. The one grid is reused. */
export function* allGrids({ employees, calendar: { days, duties } }) {
  const grid = new Uint8Array(employees * days);
  for (let left = duties ** grid.length; left > 0; left--) {
    yield grid;
    for (let cell = 0; ++grid[cell] === duties; cell++) grid[cell] = 0;
  }
}
