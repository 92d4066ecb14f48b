import { availableParallelism, freemem } from 'node:os';
import type { Grid } from '../../../shared/constraints/grid.ts';
import { InputError, message, type Message } from '../../../shared/messages/message.ts';
import { clamp } from '../../../shared/numbers.ts';
import { hasOpenStarts } from '../../../shared/plan/duties/patterns.ts';
import type { Plan } from '../../../shared/plan/format/schema.ts';
import { endsByItself } from '../../../shared/report/run.ts';
import { compile } from '../../../shared/rules/compile.ts';
import { suitsAllStarts } from '../bounds/all-starts.ts';
import type { Report } from '../core/channel.ts';
import { PARAMETERS } from '../core/parameters.ts';
import { Progress } from './progress.ts';
import type { Job, Launcher, Settings, WorkerTask } from './protocol.ts';
import { hasStalled, isFalling } from './stall.ts';

const WATCH_MS = 250;

export interface SolveOptions {
  launch: Launcher;
  /** A roster to continue from. */
  start?: Grid;
  without?: Settings['without'];
  onProgress?(progress: Progress): void;
}

export interface Solving {
  progress: Progress;
  ended: Promise<void>;
  /** Ends the run now; the best roster so far is kept. */
  stop(): void;
}

/** A step starts workers, if it applies. The next begins when they have ended. */
type Step = (run: Coordinator) => void;

const STEPS: Step[] = [choosePatternStarts, keepCompletePattern, searchAndProve, tryOtherStarts];

/** Goes through the steps of a run until the gap, the time or the user ends it. */
export function startSolving(plan: Plan, options: SolveOptions): Solving {
  if (plan.employees.length === 0) throw new InputError(message('fault.noPeople'));
  if (plan.shifts.length === 0) throw new InputError(message('fault.noShifts'));
  const run = new Coordinator(plan, options);
  run.advance();
  return { progress: run.progress, ended: run.ended.promise, stop: () => run.end(message('log.end.stopped')) };
}

function choosePatternStarts(run: Coordinator): void {
  if (!hasOpenStarts(run.plan) || run.progress.hasStarts) return;
  run.progress.take('exact', { type: 'phase', phase: 'patterns' });
  run.launch('patterns', Math.min(PARAMETERS.patternStarts.mostSeconds, run.plan.solver.timeLimit / 4));
}

function keepCompletePattern(run: Coordinator): void {
  run.end(run.progress.keepsPattern() ? message('log.end.pattern') : run.progress.reasonToEnd());
}

function searchAndProve(run: Coordinator): void {
  const hasSearch = run.plan.solver.method === 'hybrid' && !run.options.without?.includes('search');
  const { most, megabytesEach } = PARAMETERS.searchWorker;
  const searchers = clamp(Math.min(availableParallelism() - 1, freemem() / 2 ** 20 / megabytesEach), 1, most);
  for (let seat = 0; hasSearch && seat + 1 <= searchers; seat++) run.launch('search', Infinity, { seat });
  run.launch('exact');
}

function tryOtherStarts(run: Coordinator): void {
  const { progress, plan } = run;
  if (!progress.isDoneWithStarts || !suitsAllStarts(progress.problem)) return;
  progress.take('exact', { type: 'phase', phase: 'starts' });
  const seconds = Math.max(PARAMETERS.patternStarts.leastSecondsForOthers, progress.seconds);
  run.launch('starts', seconds, { plan, start: progress.grid });
}

/** Keeps the worker processes of a run, and passes each one's rosters to the other. */
class Coordinator {
  readonly plan: Plan;
  readonly options: SolveOptions;
  readonly progress: Progress;
  readonly ended = Promise.withResolvers<undefined>();
  private readonly steps = [...STEPS];
  private readonly jobs = new Map<Job, WorkerTask['role']>();
  private readonly watch?: NodeJS.Timeout;
  private readonly deadline: number;
  private readonly timer: NodeJS.Timeout;
  private running = true;

  constructor(plan: Plan, options: SolveOptions) {
    const startedAt = Date.now();
    this.plan = plan;
    this.options = options;
    this.deadline = startedAt + plan.solver.timeLimit * 1000;
    this.progress = new Progress(compile(plan), plan.solver.gap, startedAt, options.start);
    if (endsByItself(plan.solver) && plan.solver.method === 'hybrid')
      this.watch = setInterval(() => this.endIfStalled(), WATCH_MS);
    this.timer = setTimeout(() => this.end(this.outOfTime()), Math.max(0, this.deadline - Date.now()));
  }

  advance(): void {
    while (this.running && this.jobs.size === 0) {
      const step = this.steps.shift();
      if (step) step(this);
      else if (this.progress.isDoneWithStarts) this.end(message('log.end.starts'));
      else this.end(Date.now() >= this.deadline ? this.outOfTime() : message('log.end.exhausted'));
    }
  }

  launch(role: WorkerTask['role'], seconds = Infinity, task: Partial<WorkerTask> = {}): void {
    const { launch, start, without } = this.options;
    const job: Job = launch({
      onReport: (report) => this.hear(job, report),
      onExit: (detail) => this.hear(job, { type: 'failed', detail }),
    });
    this.jobs.set(job, role);
    const deadline = Math.min(this.deadline, Date.now() + seconds * 1000);
    job.send({
      type: 'work',
      task: { role, deadline, plan: this.progress.problem.context.plan, start, without, ...task },
    });
  }

  end(reason: Message | undefined): void {
    if (!this.running || !reason) return;
    this.running = false;
    clearTimeout(this.timer);
    clearInterval(this.watch);
    this.dismiss(...this.jobs.keys());
    this.progress.log(reason);
    this.options.onProgress?.(this.progress);
    this.ended.resolve(undefined);
  }

  private endIfStalled(): void {
    const { problem, trace } = this.progress;
    if (hasStalled(problem, trace.points, this.progress)) this.end(message('log.end.stalled'));
  }

  private outOfTime(): Message {
    const { problem, trace } = this.progress;
    return message(isFalling(problem, trace.points, this.progress) ? 'log.end.falling' : 'log.end.time');
  }

  private hear(job: Job, report: Report): void {
    const role = this.jobs.get(job);
    if (!role) return;
    const { progress } = this;
    const isNews = progress.take(role === 'search' ? role : 'exact', report);
    if (report.type === 'roster' && !report.partial && (isNews || role === 'exact'))
      for (const other of this.jobs.keys()) if (other !== job) other.send(report);
    if (report.type === 'done' || report.type === 'failed' || report.type === 'starts') this.dismiss(job);
    if (progress.isDoneWithStarts)
      this.dismiss(...[...this.jobs].flatMap(([one, own]) => (own === 'starts' ? [] : one)));
    this.options.onProgress?.(progress);
    this.end(progress.reasonToEnd());
    this.advance();
  }

  private dismiss(...jobs: Job[]): void {
    for (const job of jobs) {
      job.kill();
      this.jobs.delete(job);
    }
  }
}
