import { setImmediate } from 'node:timers/promises';
import type { Grid } from '../../shared/constraints/grid.ts';
import type { TaskInput } from '../../shared/tasks.ts';
import type { Order, Report } from '../planning/run/protocol.ts';
import { ALONE } from '../solver/core/crew.ts';
import type { Assignment } from './perform.ts';
import { performOnThreads, threadsFor } from './threads.ts';

/** The inside of a worker process, whose threads run `threadFile`. Returns the function to call with each order that arrives. */
export function serveJob(send: (report: Report) => void, threadFile?: string): (order: Order) => void {
  let isIdle = true;
  const receive = async (): Promise<Grid[]> => {
    // Twice, so that the event loop passes through writing its pipes.
    await setImmediate();
    await setImmediate();
    return [];
  };
  // The work is loaded late, since with threads this one only passes their reports on.
  const performHere = async (order: Assignment): Promise<void> =>
    (await import('./perform.ts')).perform(order, { send, receive }, ALONE);
  const warmUp = async (input: unknown): Promise<void> => {
    await import('./perform.ts');
    await (await import('./warm-up.ts')).warmUp(input as TaskInput<'repair'>, () => isIdle);
  };
  return (order) => {
    if (order.type === 'warmUp') return void warmUp(order.input).catch(() => undefined);
    isIdle = false;
    const size = threadsFor(order);
    if (threadFile && size > 1) performOnThreads(threadFile, order, size, send, () => void performHere(order));
    else void performHere(order);
  };
}
