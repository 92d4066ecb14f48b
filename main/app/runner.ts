import type { AppEvent, Run, StoredPlan } from '../../shared/api.ts';
import { faultsOf, InputError, message } from '../../shared/messages/message.ts';
import type { Plan } from '../../shared/plan/format/schema.ts';
import { startSolving, type SolveOptions, type Solving } from '../planning/run/coordinator.ts';
import type { Launcher } from '../planning/run/protocol.ts';
import { explainStorage } from '../store/faults.ts';
import type { Store } from '../store/store.ts';
import type { Commands } from './commands.ts';

const UPDATE_MS = 250;
const RETRY_MS = 2000;

type Rosters = Pick<SolveOptions, 'start' | 'replaces' | 'kept'>;

/** Supervises the one optimization that may run at a time, storing and announcing its best roster as it goes. */
export class Runner {
  private current?: { run: Run; solving: Solving; ended: Promise<void> };
  /** A run that has ended and could not be stored, as on a full disk. It is tried again until it can. */
  private unstored?: { run: Run; timer: NodeJS.Timeout };
  private last?: { held: Plan; run: Run };
  private readonly store: Store;
  private readonly commands: Commands;
  private readonly launch: Launcher;
  private readonly emit: (event: AppEvent) => void;

  constructor(store: Store, commands: Commands, launch: Launcher, emit: (event: AppEvent) => void) {
    this.store = store;
    this.commands = commands;
    this.launch = launch;
    this.emit = emit;
  }

  get active(): Run | null {
    return this.current?.run ?? null;
  }

  /** `held` is the plan with whatever this run alone must keep pinned. */
  start({ id, plan }: StoredPlan, held: Plan, rosters: Rosters, keepsPast: boolean): Run {
    if (this.current) throw new InputError(message('fault.runActive'));
    this.storeEnded();
    const earlier = this.last && { ...this.last.run.outcome, plan: this.last.held };
    const solving = startSolving(held, { launch: this.launch, ...rosters, earlier });
    try {
      const run = this.store.runs.create(id, plan, solving.progress.outcome(), solving.progress.trace);
      this.commands.awaitRun(run, keepsPast, () => this.stop());
      this.last = { held, run };
      this.current = { run, solving, ended: this.follow(run, solving) };
      return run;
    } catch (error) {
      solving.stop();
      throw error;
    }
  }

  async stop(): Promise<void> {
    this.current?.solving.stop();
    await this.current?.ended;
  }

  /** Stops, and gives a run that is not stored its last chance. */
  async close(): Promise<void> {
    await this.stop();
    this.retry();
    clearInterval(this.unstored?.timer);
    this.unstored = undefined;
  }

  private async follow(run: Run, { progress, ended }: Solving): Promise<void> {
    let stored = progress.grid;
    let told = 0;
    const update = (finished: boolean): void => {
      Object.assign(run, { finished, outcome: progress.outcome(), trace: progress.trace });
      try {
        if (finished) this.commands.finishRun(run);
        else if (progress.grid !== stored) this.store.runs.update(run);
      } catch (error) {
        if (finished) this.unstored = { run, timer: setInterval(() => this.retry(), RETRY_MS) };
        this.emit({ type: 'fault', faults: faultsOf(explainStorage(error, this.store.database.name)) });
      }
      stored = progress.grid;
      const deaths = run.trace.log.map(({ text }) => text).filter(({ key }) => key === 'log.crashed');
      if (deaths.length > told) this.emit({ type: 'fault', faults: deaths.slice(told, told + 1) });
      told = deaths.length;
      this.emit({ type: 'run', run });
    };
    const timer = setInterval(update, UPDATE_MS, false);
    await ended;
    clearInterval(timer);
    this.current = undefined;
    update(true);
  }

  private storeEnded(): void {
    if (!this.unstored) return;
    const { run, timer } = this.unstored;
    this.commands.finishRun(run);
    clearInterval(timer);
    this.unstored = undefined;
    this.emit({ type: 'run', run });
  }

  private retry(): void {
    try {
      this.storeEnded();
    } catch {
      // The user was told the first time.
    }
  }
}
