import { setImmediate } from 'node:timers/promises';
import { compile } from '../../shared/compile.ts';
import type { Grid } from '../../shared/plan/roster.ts';
import { solveExactly } from './exact.ts';
import type { Channel, Order, Report, Task } from './protocol.ts';
import { search } from './search.ts';
import { excusePins } from '../../shared/constraints/excuse.ts';
import { chooseStarts } from './patterns.ts';

/** The inside of a solver process. Returns the function to call with each order that arrives. */
export function serveJob(send: (report: Report) => void): (order: Order) => void {
  const inbox: Grid[] = [];
  const work = async (task: Task): Promise<void> => {
    const channel: Channel = {
      send,
      secondsLeft: () => (task.deadline - Date.now()) / 1000,
      async receive() {
        // Twice, so that the event loop passes through reading its pipes.
        await setImmediate();
        await setImmediate();
        return inbox.splice(0);
      },
    };
    if (task.role === 'patterns')
      return send({ type: 'starts', starts: await chooseStarts(task.plan, channel.secondsLeft()) });
    const solve: typeof solveExactly = task.role === 'search' ? search : solveExactly;
    await solve(excusePins(compile(task.plan)), task.plan.solver, channel, task.start);
  };
  return (order) => {
    if (order.type === 'roster') return void inbox.push(order.grid);
    work(order.task).then(
      () => send({ type: 'done' }),
      (error: unknown) => send({ type: 'failed', detail: String(error) }),
    );
  };
}
