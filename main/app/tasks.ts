import { randomUUID } from 'node:crypto';
import type { AppEvent, Input } from '../../shared/api.ts';
import { faultsOf, InputError, message } from '../../shared/messages/message.ts';
import { currentLanguage } from '../../shared/messages/translate.ts';
import type { TaskInput, TaskName, Findings } from '../../shared/tasks.ts';
import type { Launcher } from '../planning/run/protocol.ts';
import { Standby } from './standby.ts';

/** A task keeps its own time; this long after that, it is ended from outside. Each sign of progress starts the time anew. */
const GRACE_SECONDS = 10;

export interface BackgroundTask<Name extends TaskName> {
  /** The last findings, also after a stop. Rejects if the input was bad or the process died. */
  ended: Promise<Findings[Name] | undefined>;
  stop(): void;
}

export function startTask<Name extends TaskName>(
  launch: Launcher,
  { name, input, seconds }: { name: Name; input: TaskInput<Name>; seconds: number },
  onFindings?: (findings: Findings[Name]) => void,
): BackgroundTask<Name> {
  const { promise: ended, resolve, reject } = Promise.withResolvers<Findings[Name] | undefined>();
  let latest: Findings[Name] | undefined;
  let running = true;
  const end = (error?: InputError): void => {
    running = false;
    clearTimeout(timer);
    job.kill();
    if (error) reject(error);
    else resolve(latest);
  };
  const died = (detail: string): void => end(new InputError(message('fault.errandDied', { detail })));
  const timer = setTimeout(end, (seconds + GRACE_SECONDS) * 1000);
  const job = launch({
    onReport(report) {
      if (!running) return;
      if (report.type === 'progress') timer.refresh();
      else if (report.type === 'findings') {
        latest = report.findings as Findings[Name];
        onFindings?.(latest);
      } else if (report.type === 'done') end();
      else if (report.type === 'failed' && report.faults) end(new InputError(report.faults));
      else if (report.type === 'failed') died(report.detail);
    },
    onExit: (detail) => running && died(detail),
  });
  job.send({ type: 'task', name, input, language: currentLanguage(), deadline: Date.now() + seconds * 1000 });
  return { ended, stop: () => end() };
}

/** The tasks that windows have started, by the ticket that each window chose. */
export class BackgroundTasks {
  private readonly running = new Map<string, BackgroundTask<TaskName>>();
  readonly standby: Standby;
  private readonly launch: Launcher;
  private readonly emit: (event: AppEvent) => void;

  constructor(launch: Launcher, emit: (event: AppEvent) => void) {
    this.launch = launch;
    this.standby = new Standby(launch);
    this.emit = emit;
  }

  get isBusy(): boolean {
    return this.running.size > 0;
  }

  start({ ticket, name, input, seconds }: Input<'errands.start'>): null {
    this.stop(ticket);
    const order = { name, input: input as TaskInput<TaskName>, seconds };
    const task = startTask(name === 'repair' ? this.standby.take : this.launch, order, (findings) =>
      this.emit({ type: 'errand', ticket, findings, finished: false }),
    );
    this.running.set(ticket, task);
    void task.ended
      .then(() => undefined, faultsOf)
      .then((faults) => {
        this.running.delete(ticket);
        this.emit({ type: 'errand', ticket, finished: true, faults });
      });
    return null;
  }

  /** For work that gives one answer, such as reading a file. */
  async answer<Name extends TaskName>(name: Name, input: TaskInput<Name>, seconds: number): Promise<Findings[Name]> {
    const [ticket, task] = [randomUUID(), startTask(this.launch, { name, input, seconds })];
    this.running.set(ticket, task);
    const findings = await task.ended.finally(() => this.running.delete(ticket));
    if (!findings) throw new InputError(message('fault.tookTooLong', { seconds }));
    return findings;
  }

  stop(ticket: string): null {
    this.running.get(ticket)?.stop();
    return null;
  }

  stopAll(): void {
    this.standby.stop();
    for (const task of this.running.values()) task.stop();
  }
}
