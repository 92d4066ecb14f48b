import type { Job, JobListener, Launcher } from '../planning/run/protocol.ts';

const IDLE_MS = 15 * 60_000;

interface Waiting {
  job: Job;
  timer: NodeJS.Timeout;
  taker?: JobListener;
}

/** A process that waits for the next repair. Starting one and compiling its code takes longer than the repair itself. */
export class Standby {
  private readonly launch: Launcher;
  private waiting?: Waiting;

  constructor(launch: Launcher) {
    this.launch = launch;
  }

  prepare(input: unknown): void {
    if (this.waiting) return void this.waiting.timer.refresh();
    const waiting: Waiting = {
      timer: setTimeout(() => this.stop(), IDLE_MS).unref(),
      job: this.launch({
        onReport: (report) => waiting.taker?.onReport(report),
        onExit: (detail) => (this.waiting === waiting ? this.stop() : waiting.taker?.onExit(detail)),
      }),
    };
    waiting.job.send({ type: 'warmUp', input });
    this.waiting = waiting;
  }

  /** The waiting process, or else a new one. */
  readonly take: Launcher = (listener) => {
    const { waiting } = this;
    if (!waiting) return this.launch(listener);
    this.waiting = undefined;
    clearTimeout(waiting.timer);
    waiting.taker = listener;
    return waiting.job;
  };

  stop(): void {
    const { waiting } = this;
    this.waiting = undefined;
    clearTimeout(waiting?.timer);
    waiting?.job.kill();
  }
}
