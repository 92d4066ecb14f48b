import { setImmediate } from 'node:timers/promises';
import type { z } from 'zod';
import type { Grid } from '../../shared/constraints/grid.ts';
import { faultsOf, InputError } from '../../shared/messages/message.ts';
import { setLanguage } from '../../shared/messages/translate.ts';
import { toGrid } from '../../shared/plan/duties/roster.ts';
import { parseWith } from '../../shared/plan/format/parse.ts';
import { parsePlan } from '../../shared/rules/parse-plan.ts';
import { TASKS, type Findings, type TaskInput, type TaskName } from '../../shared/tasks.ts';
import { work } from '../planning/optimize.ts';
import { proposeRepairs } from '../planning/repair/propose.ts';
import { designRotations } from '../planning/rotation/design.ts';
import { searchStaffing } from '../planning/staffing/search.ts';
import { stressTest } from '../planning/stress.ts';
import { planVacations } from '../planning/vacations/plan.ts';
import type { Channel, Report } from '../solver/core/channel.ts';
import type { Order } from '../solver/run/protocol.ts';
import { onProgress } from '../store/progress.ts';
import { warmUp } from './warm-up.ts';

const PROGRESS_MS = 1000;

type Performer<Name extends TaskName> = (
  input: z.output<(typeof TASKS)[Name]>,
  channel: Channel,
) => AsyncIterable<Findings[Name]>;

const PERFORMERS: { [Name in TaskName]: Performer<Name> } = {
  repair: ({ plan, options, ...lines }, channel) =>
    proposeRepairs(parsePlan(plan), toGrid(plan, lines), options, channel),
  vacations: ({ plan, roster, secondLine, from }, channel) =>
    planVacations(parsePlan(plan), roster && toGrid(plan, { roster, secondLine }), channel, from),
  staffing: ({ plan, options }, channel) => searchStaffing(parsePlan(plan), options, channel),
  stress: ({ plan, options, ...lines }, channel) => stressTest(parsePlan(plan), toGrid(plan, lines), options, channel),
  rotation: ({ plan, options }, channel) => designRotations(parsePlan(plan), options, channel),
  async *open({ files }) {
    const { openFile } = await import('../exchange/import.ts');
    const opened = await Promise.allSettled(files.map(openFile));
    const faults = opened.flatMap((one) => (one.status === 'rejected' ? faultsOf(one.reason) : []));
    if (faults.length > 0) throw new InputError(faults);
    yield opened.flatMap((one) => (one.status === 'fulfilled' ? one.value : []));
  },
  async *export({ kind, archive, employee, sequence, month }) {
    yield await (await import('../exchange/export.ts')).exportFile(kind, archive, employee, sequence, month);
  },
};

/** The inside of a worker process. Returns the function to call with each order that arrives. */
export function serveJob(send: (report: Report) => void): (order: Order) => void {
  const inbox: Grid[] = [];
  let isIdle = true;
  let toldAt = -Infinity;
  onProgress(() => {
    if (performance.now() - toldAt < PROGRESS_MS) return;
    toldAt = performance.now();
    send({ type: 'progress' });
  });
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
    if (order.type === 'warmUp')
      return void warmUp(order.input as TaskInput<'repair'>, () => isIdle).catch(() => undefined);
    isIdle = false;
    if (order.type === 'task') setLanguage(order.language);
    const working =
      order.type === 'work'
        ? work(order.task, channelUntil(order.task.deadline))
        : runTask(order.name as TaskName, order.input, channelUntil(order.deadline));
    working.then(
      () => send({ type: 'done' }),
      (error: unknown) =>
        send({ type: 'failed', detail: String(error), faults: error instanceof InputError ? error.faults : undefined }),
    );
  };
}

async function runTask(name: TaskName, input: unknown, channel: Channel): Promise<void> {
  const perform = PERFORMERS[name] as (input: unknown, channel: Channel) => AsyncIterable<unknown>;
  for await (const findings of perform(parseWith(TASKS[name], input), channel)) {
    channel.send({ type: 'findings', findings });
    await channel.receive();
  }
}
