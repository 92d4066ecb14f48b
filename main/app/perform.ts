import type { z } from 'zod';
import { faultsOf, InputError } from '../../shared/messages/message.ts';
import { setLanguage } from '../../shared/messages/translate.ts';
import { toGrid } from '../../shared/plan/duties/roster.ts';
import { parseWith } from '../../shared/plan/format/parse.ts';
import { parsePlan } from '../../shared/rules/parse-plan.ts';
import { TASKS, type Findings, type TaskName } from '../../shared/tasks.ts';
import { proposeRepairs } from '../planning/repair/propose.ts';
import { designRotations } from '../planning/rotation/design.ts';
import { roleAt, work } from '../planning/run/optimize.ts';
import type { Order, Report } from '../planning/run/protocol.ts';
import { searchStaffing } from '../planning/staffing/search.ts';
import { stressTest } from '../planning/stress.ts';
import { planVacations } from '../planning/vacations/plan.ts';
import { untilTime, untilWork, withDeadline } from '../solver/core/budget.ts';
import type { Channel } from '../solver/core/channel.ts';
import type { Crew } from '../solver/core/crew.ts';
import { onProgress } from '../store/progress.ts';

const PROGRESS_MS = 1000;

export type Assignment = Extract<Order, { type: 'work' | 'task' }>;
type Line = Pick<Channel<Report>, 'send' | 'receive'>;

type Performer<Name extends TaskName> = (
  input: z.output<(typeof TASKS)[Name]>,
  channel: Channel,
  crew: Crew,
) => AsyncIterable<Findings[Name]>;

const PERFORMERS: { [Name in TaskName]: Performer<Name> } = {
  repair: ({ plan, options, ...lines }, channel) =>
    proposeRepairs(parsePlan(plan), toGrid(plan, lines), options, channel),
  vacations: ({ plan, roster, secondLine, from }, channel) =>
    planVacations(parsePlan(plan), roster && toGrid(plan, { roster, secondLine }), channel, from),
  staffing: ({ plan, options }, channel, crew) => searchStaffing(parsePlan(plan), options, channel, crew),
  stress: ({ plan, options, ...lines }, channel, crew) =>
    stressTest(parsePlan(plan), toGrid(plan, lines), options, channel, crew),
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

/** Does one seat's part of an order, and reports how that ended. */
export async function perform(order: Assignment, line: Line, crew: Crew): Promise<void> {
  try {
    await (order.type === 'work' ? optimize(order, line, crew) : runTask(order, line, crew));
    line.send({ type: 'done' });
  } catch (error) {
    line.send({
      type: 'failed',
      detail: String(error),
      faults: error instanceof InputError ? error.faults : undefined,
    });
  }
}

function optimize({ task }: Extract<Order, { type: 'work' }>, { send, receive }: Line, crew: Crew): Promise<void> {
  const budget = task.work ? untilWork(task.work) : untilTime(task.deadline);
  const signed = (report: Report): void => send(report.type === 'phase' ? { ...report, role: roleAt(crew) } : report);
  return work(task, { ...budget, send: signed, receive }, crew);
}

async function runTask(
  { name, input, deadline, language }: Extract<Order, { type: 'task' }>,
  line: Line,
  crew: Crew,
): Promise<void> {
  let toldAt = -Infinity;
  onProgress(() => {
    if (performance.now() - toldAt < PROGRESS_MS) return;
    toldAt = performance.now();
    line.send({ type: 'progress' });
  });
  setLanguage(language);
  const performer = PERFORMERS[name as TaskName] as (
    input: unknown,
    channel: Channel,
    crew: Crew,
  ) => AsyncIterable<unknown>;
  const channel = { ...withDeadline({ secondsLeft: () => (deadline - Date.now()) / 1000 }), ...line };
  for await (const findings of performer(parseWith(TASKS[name as TaskName], input), channel, crew)) {
    if (crew.seat === 0) line.send({ type: 'findings', findings });
    await line.receive();
  }
}
