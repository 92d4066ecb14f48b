import type { Grid } from '../../../shared/constraints/grid.ts';
import { isComplete } from '../../../shared/constraints/score.ts';
import { InputError, message, type Message } from '../../../shared/messages/message.ts';
import { hasOpenStarts } from '../../../shared/plan/duties/patterns.ts';
import type { Plan } from '../../../shared/plan/format/schema.ts';
import { endsByItself } from '../../../shared/report/run.ts';
import { compile, type CompiledPlan } from '../../../shared/rules/compile.ts';
import { suitsAllStarts } from './all-starts.ts';
import { gainOver, type EarlierRun } from './earlier-run.ts';
import { PLANNING } from '../parameters.ts';
import { Progress } from './progress.ts';
import type { Experiment, Job, Launcher, Report, WorkerTask } from './protocol.ts';
import { hasStalled, isFalling } from './stall.ts';

export interface SolveOptions extends Experiment {
  launch: Launcher;
  /** A roster to continue from. */
  start?: Grid;
  /** The roster whose place the result takes. */
  replaces?: Grid;
  /** Says what is pinned for this run alone. */
  kept?: Message[];
  earlier?: EarlierRun;
  onProgress?(progress: Progress): void;
}

export interface Solving {
  progress: Progress;
  ended: Promise<void>;
  /** Ends the run now; the best roster so far is kept. */
  stop(): void;
}

/** A step starts a process, if it applies. The next begins when that has ended. */
type Step = (run: Coordinator) => void;

const STEPS: Step[] = [choosePatternStarts, keepCompletePattern, searchAndProve, goOnAfterCrash, tryOtherStarts];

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
  run.progress.take({ type: 'phase', phase: 'patterns' });
  run.launch('patterns', Math.min(PLANNING.patternStarts.mostSeconds, run.plan.solver.timeLimit / 4));
}

function keepCompletePattern(run: Coordinator): void {
  run.end(run.progress.keepsPattern() ? message('log.end.pattern') : run.progress.reasonToEnd());
}

function searchAndProve(run: Coordinator): void {
  run.launch('solver');
}

/** A process that died, as for lack of memory, is followed by one more with as few threads as will do. */
function goOnAfterCrash(run: Coordinator): void {
  const { progress } = run;
  if (run.hasCrashed)
    run.launch('solver', Infinity, { threads: 2, start: isComplete(progress.score) ? progress.grid : undefined });
}

function tryOtherStarts(run: Coordinator): void {
  const { progress, plan } = run;
  if (!progress.isDoneWithStarts || !suitsAllStarts(progress.problem)) return;
  progress.take({ type: 'phase', phase: 'starts' });
  const seconds = Math.max(PLANNING.patternStarts.leastSecondsForOthers, progress.seconds);
  run.launch('starts', seconds, { plan, start: progress.grid });
}

/** Keeps the process that works for a run. */
class Coordinator {
  hasCrashed = false;
  readonly plan: Plan;
  readonly progress: Progress;
  readonly ended = Promise.withResolvers<undefined>();
  private readonly options: SolveOptions;
  private readonly stated: CompiledPlan;
  private readonly steps = [...STEPS];
  private job?: { process: Job; role: WorkerTask['role'] };
  private readonly deadline: number;
  private readonly timer?: NodeJS.Timeout;
  private readonly endsByItself: boolean;
  private running = true;

  constructor(plan: Plan, options: SolveOptions) {
    const startedAt = Date.now();
    this.plan = plan;
    this.options = options;
    this.deadline = options.work ? Infinity : startedAt + plan.solver.timeLimit * 1000;
    this.stated = compile(plan);
    this.progress = new Progress(this.stated, plan.solver.gap, startedAt, options.start, options.earlier);
    for (const text of options.kept ?? []) this.progress.log(text);
    this.endsByItself = endsByItself(plan.solver) && plan.solver.method === 'hybrid' && !options.work;
    if (!options.work)
      this.timer = setTimeout(() => this.end(this.outOfTime()), Math.max(0, this.deadline - Date.now()));
  }

  advance(): void {
    while (this.running && !this.job) {
      const step = this.steps.shift();
      if (step) step(this);
      else if (this.progress.isDoneWithStarts) this.end(message('log.end.starts'));
      else this.end(Date.now() >= this.deadline ? this.outOfTime() : message('log.end.exhausted'));
    }
  }

  launch(role: WorkerTask['role'], seconds = Infinity, task: Partial<WorkerTask> = {}): void {
    const { launch, start, without, parameters, work, threads } = this.options;
    const process: Job = launch({
      onReport: (report) => this.hear(process, report),
      onExit: (detail) => this.hear(process, { type: 'failed', detail }),
    });
    this.job = { process, role };
    const deadline = Math.min(this.deadline, Date.now() + seconds * 1000);
    const { plan } = this.progress.problem.context;
    process.send({
      type: 'work',
      task: {
        role,
        deadline,
        plan,
        start,
        without,
        parameters,
        work,
        threads,
        statedPatterns: this.plan.patterns,
        ...task,
      },
    });
  }

  end(reason: Message | undefined): void {
    if (!this.running || !reason) return;
    this.running = false;
    clearTimeout(this.timer);
    this.dismiss();
    this.logGain();
    this.progress.log(reason);
    this.options.onProgress?.(this.progress);
    this.ended.resolve(undefined);
  }

  private logGain(): void {
    const { start, replaces = start } = this.options;
    const { score } = this.progress;
    const gain = replaces?.some(Boolean) && isComplete(score) && gainOver(replaces, this.stated, score.objective);
    if (gain) this.progress.log(gain);
  }

  private outOfTime(): Message {
    const { problem, trace, effort } = this.progress;
    return message(isFalling(problem, trace.points, effort) ? 'log.end.falling' : 'log.end.time');
  }

  private hear(process: Job, report: Report): void {
    if (this.job?.process !== process) return;
    const { progress } = this;
    const isSolver = this.job.role === 'solver';
    progress.take(report);
    this.hasCrashed ||= isSolver && report.type === 'failed';
    if (['done', 'failed', 'starts'].includes(report.type) || (isSolver && progress.isDoneWithStarts)) this.dismiss();
    this.options.onProgress?.(progress);
    this.end(progress.reasonToEnd());
    if (
      report.type === 'effort' &&
      this.endsByItself &&
      hasStalled(progress.problem, progress.trace.points, progress.effort)
    )
      this.end(message('log.end.stalled'));
    this.advance();
  }

  private dismiss(): void {
    this.job?.process.kill();
    this.job = undefined;
  }
}
