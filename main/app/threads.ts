import { availableParallelism, freemem } from 'node:os';
import { Worker } from 'node:worker_threads';
import { clamp } from '../../shared/numbers.ts';
import { PLANNING } from '../planning/parameters.ts';
import type { Report } from '../planning/run/protocol.ts';
import { crewMemory } from '../solver/core/thread-crew.ts';
import type { Assignment } from './perform.ts';

/** What a thread is started with. */
export interface Briefing {
  order: Assignment;
  memory: SharedArrayBuffer;
  seat: number;
  size: number;
  hasOwnCore: boolean;
  isInStep: boolean;
}

const SHARED_TASKS = ['stress', 'staffing'];

/** The solver has at least two, one for each role. A fixed amount of work gets just those, so that any computer gives the same roster. */
export function threadsFor(order: Assignment): number {
  const { most, megabytesEach } = PLANNING.threads;
  const cores = clamp(Math.min(availableParallelism(), Math.floor(freemem() / 2 ** 20 / megabytesEach)), 1, most);
  if (order.type === 'task') return SHARED_TASKS.includes(order.name) ? cores : 1;
  const { role, plan, without, threads, work } = order.task;
  if (role !== 'solver' || plan.solver.method === 'milp' || without?.includes('search')) return 1;
  return threads ?? (work ? 2 : Math.max(2, cores));
}

/** Passes the threads' reports on, and each one's rosters to the others. If threads cannot start here, it calls `instead`. */
export function performOnThreads(
  file: string,
  order: Assignment,
  size: number,
  send: (report: Report) => void,
  instead: () => void,
): void {
  const common = {
    order,
    size,
    memory: crewMemory(size),
    hasOwnCore: size <= availableParallelism(),
    isInStep: order.type === 'work' && !!order.task.work,
  };
  const threads = Array.from(
    { length: size },
    (_, seat) => new Worker(file, { workerData: { ...common, seat } satisfies Briefing }),
  );
  let [working, hasBegun, isOver] = [size, false, false];
  const end = (then: () => void): void => {
    if (isOver) return;
    isOver = true;
    for (const thread of threads) void thread.terminate();
    then();
  };
  for (const thread of threads) {
    thread.on('message', (report: Report) => {
      hasBegun = true;
      if (report.type === 'failed' || (report.type === 'done' && --working === 0)) end(() => send(report));
      else if (report.type !== 'done' && !isOver) send(report);
      if (report.type === 'roster' && !report.partial && !common.isInStep)
        for (const other of threads) if (other !== thread) other.postMessage(report.grid);
    });
    thread.on('error', (error) => end(hasBegun ? () => send({ type: 'failed', detail: String(error) }) : instead));
  }
}
