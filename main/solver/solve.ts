import { compile } from '../../shared/compile.ts';
import { InputError, message, type Message } from '../../shared/messages/message.ts';
import type { Grid } from '../../shared/plan/roster.ts';
import type { Plan } from '../../shared/plan/schema.ts';
import type { Role } from '../../shared/run.ts';
import { Progress } from './progress.ts';
import type { Job, Launcher, Report } from './protocol.ts';

export interface SolveOptions {
  launch: Launcher;
  /** A roster to continue from. */
  start?: Grid;
  onProgress?(progress: Progress): void;
}

export interface Solving {
  progress: Progress;
  ended: Promise<void>;
  /** Ends the run now; the best roster so far is kept. */
  stop(): void;
}

/** Runs search and bound side by side, passing each one's rosters to the other, until the gap, the time or the user ends it. */
export function startSolving(plan: Plan, { launch, start, onProgress }: SolveOptions): Solving {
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
    if (!jobs.has(role)) return;
    const isNews = progress.take(role, report);
    if (report.type === 'roster' && (isNews || role === 'exact'))
      jobs.get(role === 'exact' ? 'search' : 'exact')?.send(report);
    if (report.type === 'done' || report.type === 'failed') {
      jobs.get(role)?.kill();
      jobs.delete(role);
    }
    onProgress?.(progress);
    end(progress.reasonToEnd());
    if (jobs.size === 0) end(message(Date.now() >= deadline ? 'log.end.time' : 'log.end.exhausted'));
  };

  end(progress.reasonToEnd());
  const roles: Role[] = method === 'hybrid' ? ['search', 'exact'] : ['exact'];
  for (const role of running ? roles : []) {
    const job = launch({
      onReport: (report) => hear(role, report),
      onExit: (detail) => hear(role, { type: 'failed', detail }),
    });
    jobs.set(role, job);
    job.send({ type: 'task', task: { role, plan, deadline, start } });
  }
  return { progress, ended, stop: () => end(message('log.end.stopped')) };
}
