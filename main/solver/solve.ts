import { compile } from '../../shared/compile.ts';
import { InputError, message, type Message } from '../../shared/messages/message.ts';
import type { Grid } from '../../shared/plan/roster.ts';
import type { Plan } from '../../shared/plan/schema.ts';
import type { Role } from '../../shared/run.ts';
import { Progress } from './progress.ts';
import type { Job, Launcher, Report, Task } from './protocol.ts';
import { hasOpenStarts } from '../../shared/plan/patterns.ts';

const MOST_PATTERN_SECONDS = 10;

export interface SolveOptions {
  launch: Launcher;
  /** A roster to continue from. */
  start?: Grid;
  without?: Task['without'];
  onProgress?(progress: Progress): void;
}

export interface Solving {
  progress: Progress;
  ended: Promise<void>;
  /** Ends the run now; the best roster so far is kept. */
  stop(): void;
}

/** Runs search and bound side by side, passing each one's rosters to the other, until the gap, the time or the user ends it. */
export function startSolving(plan: Plan, { launch, start, without, onProgress }: SolveOptions): Solving {
  if (plan.employees.length === 0) throw new InputError(message('fault.noPeople'));
  if (plan.shifts.length === 0) throw new InputError(message('fault.noShifts'));
  const { method, gap, timeLimit } = plan.solver;
  const startedAt = Date.now();
  const deadline = startedAt + timeLimit * 1000;
  const progress = new Progress(compile(plan), gap, startedAt, start);
  const jobs = new Map<Role, Job>();
  const { promise: ended, resolve } = Promise.withResolvers<undefined>();
  let running = true;

  const end = (reason: Message | undefined): void => {
    if (!running || !reason) return;
    running = false;
    clearTimeout(timer);
    for (const job of jobs.values()) job.kill();
    jobs.clear();
    progress.log(reason);
    onProgress?.(progress);
    resolve(undefined);
  };
  const timer = setTimeout(end, Math.max(0, deadline - Date.now()), message('log.end.time'));

  const hear = (role: Role, report: Report): void => {
    const isNews = progress.take(role, report);
    if (report.type === 'roster' && !report.partial && (isNews || role === 'exact'))
      jobs.get(role === 'exact' ? 'search' : 'exact')?.send(report);
    if (report.type === 'done' || report.type === 'failed' || report.type === 'starts') {
      jobs.get(role)?.kill();
      jobs.delete(role);
    }
    if (report.type === 'starts') beginBothSides();
    onProgress?.(progress);
    end(progress.reasonToEnd());
    if (jobs.size === 0) end(message(Date.now() >= deadline ? 'log.end.time' : 'log.end.exhausted'));
  };

  const begin = (role: Role, task: Omit<Task, 'plan' | 'start'>): void => {
    const job = launch({
      onReport: (report) => jobs.get(role) === job && hear(role, report),
      onExit: (detail) => jobs.get(role) === job && hear(role, { type: 'failed', detail }),
    });
    jobs.set(role, job);
    job.send({ type: 'task', task: { ...task, plan: progress.problem.context.plan, start, without } });
  };
  const beginBothSides = (): void => {
    end(progress.keepsPattern() ? message('log.end.pattern') : progress.reasonToEnd());
    const roles: Role[] = method === 'hybrid' && !without?.includes('search') ? ['search', 'exact'] : ['exact'];
    for (const role of running ? roles : []) begin(role, { role, deadline });
  };

  if (hasOpenStarts(plan)) {
    progress.take('exact', { type: 'phase', phase: 'patterns' });
    begin('exact', { role: 'patterns', deadline: startedAt + Math.min(MOST_PATTERN_SECONDS, timeLimit / 4) * 1000 });
  } else beginBothSides();
  return { progress, ended, stop: () => end(message('log.end.stopped')) };
}
