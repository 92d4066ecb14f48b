import { setImmediate } from 'node:timers/promises';
import type { z } from 'zod';
import { compile } from '../../shared/compile.ts';
import { excusePins } from '../../shared/constraints/excuse.ts';
import { ERRANDS, type ErrandName, type Findings } from '../../shared/errands.ts';
import { InputError } from '../../shared/messages/message.ts';
import { parsePlan, parseWith } from '../../shared/plan/parse.ts';
import { toGrid, type Grid } from '../../shared/plan/roster.ts';
import { solveExactly } from '../solver/exact.ts';
import { chooseStarts } from '../solver/patterns.ts';
import type { Channel, Order, Report, Task } from '../solver/protocol.ts';
import { proposeRepairs } from '../solver/repair/propose.ts';
import { search } from '../solver/search.ts';

type Worker<Name extends ErrandName> = (
  input: z.output<(typeof ERRANDS)[Name]>,
  channel: Channel,
) => AsyncIterable<Findings[Name]>;

const WORKERS: { [Name in ErrandName]: Worker<Name> } = {
  repair: ({ plan, roster, options }, channel) =>
    proposeRepairs(parsePlan(plan), toGrid(plan, roster), options, channel),
};

/** The inside of a worker process. Returns the function to call with each order that arrives. */
export function serveJob(send: (report: Report) => void): (order: Order) => void {
  const inbox: Grid[] = [];
  const channelUntil = (deadline: number): Channel => ({
    send,
    secondsLeft: () => (deadline - Date.now()) / 1000,
    async receive() {
      // Twice, so that the event loop passes through reading its pipes.
      await setImmediate();
      await setImmediate();
      return inbox.splice(0);
    },
  });
  return (order) => {
    if (order.type === 'roster') return void inbox.push(order.grid);
    const work =
      order.type === 'task'
        ? solve(order.task, channelUntil(order.task.deadline))
        : runErrand(order.name, order.input, channelUntil(order.deadline));
    work.then(
      () => send({ type: 'done' }),
      (error: unknown) =>
        send({ type: 'failed', detail: String(error), faults: error instanceof InputError ? error.faults : undefined }),
    );
  };
}

async function solve({ role, plan, start, without }: Task, channel: Channel): Promise<void> {
  if (role === 'patterns')
    return channel.send({ type: 'starts', starts: await chooseStarts(plan, channel.secondsLeft()) });
  await (role === 'search' ? search : solveExactly)(
    excusePins(compile(plan)),
    { ...plan.solver, without },
    channel,
    start,
  );
}

async function runErrand<Name extends ErrandName>(name: Name, input: unknown, channel: Channel): Promise<void> {
  const worker: Worker<Name> = WORKERS[name];
  for await (const findings of worker(parseWith(ERRANDS[name], input), channel)) {
    channel.send({ type: 'findings', findings });
    await channel.receive();
  }
}
