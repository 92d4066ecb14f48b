import { randomUUID } from 'node:crypto';
import type { Answers, AppEvent, Input, OpenPlan, Receipt, Run } from '../../shared/api.ts';
import { executeAcross } from '../../shared/editing/commands/across.ts';
import { isConfirmed, type Preview } from '../../shared/editing/commands/execute.ts';
import type { AnyCommand, Command, Order } from '../../shared/editing/commands/index.ts';
import { pastOf, type Past } from '../../shared/editing/past/boundary.ts';
import { digestOfWork } from '../../shared/editing/work.ts';
import { InputError, message } from '../../shared/messages/message.ts';
import { linesIn } from '../../shared/plan/duties/roster.ts';
import { fingerprint } from '../../shared/plan/format/fingerprint.ts';
import { hasDuties } from '../../shared/report/run.ts';
import type { Parts, Store } from '../store/store.ts';
import { chainAround } from './scenes.ts';
import { isRewritten, write } from './write.ts';

/** These carry a result that was worked out from the whole state, and so would overwrite what another window has done. */
const FROM_WHOLE_STATE = ['file.import', 'vacations.move', 'fix.apply'];

/** A run whose roster is to become the draft, unless a person changes the draft first. */
interface AwaitedRun {
  run: Run;
  keepsPast: boolean;
  /** Of the draft when it began. Undefined once a person's roster has taken its place. */
  draftRevision?: number;
  stop(): Promise<void>;
}

/** The one way in which a plan changes: each command in turn is applied, guarded, stored with its journal entry, and told. */
export class Commands {
  private readonly store: Store;
  private readonly emit: (event: AppEvent) => void;
  private queue: Promise<unknown> = Promise.resolve();
  private awaited?: AwaitedRun;
  /** By plan, the revisions before and after runs last replaced its draft. */
  private readonly replaced = new Map<number, { from: number; to: number }>();

  constructor(store: Store, emit: (event: AppEvent) => void) {
    this.store = store;
    this.emit = emit;
  }

  /** Runs `work` once all that came before it has ended. */
  inTurn<Answer>(work: () => Answer | Promise<Answer>): Promise<Answer> {
    const answer = this.queue.then(work);
    this.queue = answer.catch(() => undefined);
    return answer;
  }

  open(planId: number): OpenPlan {
    const { journal, closedMonths } = this.store;
    const { work } = this.store.load(planId);
    const { time, isPublished, published = null } = chainAround(this.store, planId).sceneOf(planId);
    const chain = this.store.chainOf(planId);
    return {
      mark: journal.mark(planId),
      work,
      isPublished,
      published,
      closed: closedMonths.list(planId),
      time,
      ...(chain.length > 1 && {
        chain: { ids: chain, ...this.store.plans.datesOf(chain[0], chain[chain.length - 1]) },
      }),
      ...journal.steps(chain),
    };
  }

  pastOf(planId: number): Past {
    const { work } = this.store.load(planId);
    return pastOf(work, this.store.now(), this.store.versions.publishedId(planId) !== undefined);
  }

  preview(planId: number, command: AnyCommand): Preview {
    return executeAcross(chainAround(this.store, planId), command);
  }

  run(planId: number, command: Command, seen?: number): Promise<Receipt> {
    const { store } = this;
    const receipt = (status: Receipt['status'], notice?: Receipt['notice']): Receipt => ({
      status,
      mark: store.journal.mark(planId),
      digest: digestOfWork(store.load(planId).work),
      notice,
      ...store.journal.steps(store.chainOf(planId)),
    });
    return this.inTurn(async () => {
      if (store.journal.planOf(command.id) !== undefined) return receipt('repeated');
      const unseen =
        seen !== undefined && FROM_WHOLE_STATE.includes(command.kind) ? store.journal.kindsSince(planId, seen) : [];
      if (unseen.some((kind) => kind !== 'run.finish')) throw new InputError(message('fault.staleEdit'));
      const { work, revision, draftRevision } = store.load(planId);
      const preview = this.preview(planId, command);
      if (!isConfirmed(command, preview)) return receipt('unconfirmed');
      if (preview.work === work && !preview.occasion && !preview.others?.length)
        return receipt('unchanged', preview.notice === preview.text ? undefined : preview.notice);
      const draft = preview.work.draft === work.draft ? undefined : { revision: draftRevision };
      if (draft) await this.overtakeRun(planId);
      await this.overtakeOthers(preview);
      this.commit(planId, command, preview, { revision, plan: isRewritten(work, preview.work), draft });
      return receipt('done', noticeOf(preview));
    });
  }

  save({ id, revision, plan, draft, occasion }: Input<'plans.save'>): Promise<Answers['plans.save']> {
    return this.inTurn(async () => {
      const stored = this.store.load(id);
      const { from = 0, to = 0 } = this.replaced.get(id) ?? {};
      // The caller could not yet know of a run's roster, which makes its own no stale edit.
      const known = draft && from <= draft.revision && draft.revision < to ? to : draft?.revision;
      if (revision !== stored.revision || (draft && stored.draftRevision > 0 && known !== stored.draftRevision))
        throw new InputError(message('fault.staleEdit'));
      const command = { id: randomUUID(), kind: 'plan.save', plan, draft: draft?.draft, occasion } as const;
      const preview = this.preview(id, command);
      if (draft) await this.overtakeRun(id);
      await this.overtakeOthers(preview);
      return this.commit(id, command, preview, {
        revision,
        plan: !!plan,
        draft: known === undefined ? undefined : { revision: known },
      });
    });
  }

  awaitRun(run: Run, keepsPast: boolean, stop: () => Promise<void>): void {
    this.awaited = { run, keepsPast, stop, draftRevision: this.store.load(run.planId).draftRevision };
  }

  /**
   * The roster of a run that has ended becomes a version and, unless a person's has taken its place, the draft. This waits
   * for no turn, since a command in the queue may be waiting for the run to end, and it lets nothing in between.
   */
  finishRun(run: Run, awaited = this.awaited): void {
    const { store } = this;
    const { planId, outcome } = run;
    const { draftRevision: from, deleted } = store.plans.revisionOf(planId);
    store.atomically(() => {
      store.runs.update(run);
      if (!hasDuties(outcome)) return;
      const { plan } = store.runs.get(run.id);
      const draft = { start: plan.start, ...linesIn(outcome), madeFor: fingerprint(plan) };
      const reason = message('version.run', {
        status: message(`status.${outcome.status}`),
        objective: outcome.objective,
      });
      const keep = (): number => store.versions.add(planId, { kind: 'run', reason }, plan, draft);
      const command = {
        id: randomUUID(),
        kind: 'run.finish',
        draft,
        result: reason,
        keepsPast: !!awaited?.keepsPast,
      } as const;
      // On a full disk a run is stored late, and the draft may have been edited by then.
      const preview = awaited?.draftRevision === from && !deleted ? this.permitted(planId, command) : undefined;
      if (!preview)
        return void store.journal.add(planId, {
          ...command,
          text: message('did.runKept', { result: reason }),
          versionId: keep(),
        });
      const { work, revision } = store.load(planId);
      store.versions.keepEdits(planId, work.plan);
      write(
        store,
        planId,
        command,
        preview,
        { revision, plan: isRewritten(work, preview.work), draft: { revision: from } },
        keep,
      );
    });
    this.awaited = undefined;
    const earlier = this.replaced.get(planId);
    this.replaced.set(planId, {
      from: earlier?.to === from ? earlier.from : from,
      to: store.plans.revisionOf(planId).draftRevision,
    });
    this.tell(planId);
  }

  /** Due at a start and after a restore: closes the runs that were going, and stores the statements that are lacking. */
  catchUp(): void {
    const { store } = this;
    for (const id of store.closedMonths.lacking())
      store.atomically(() => store.closedMonths.follow(id, store.load(id).work));
    for (const run of store.runs.unfinished()) {
      run.trace.log.push({ seconds: run.outcome.seconds, text: message('log.end.interrupted') });
      const { draftRevision } = store.plans.revisionOf(run.planId);
      this.finishRun(
        { ...run, finished: true },
        { run, keepsPast: false, draftRevision, stop: () => Promise.resolve() },
      );
    }
  }

  /** Each linked plan is told too, since what it reads may have changed. */
  tell(...planIds: number[]): void {
    const { store } = this;
    for (const planId of planIds) this.emit({ type: 'changed', planId, mark: store.journal.mark(planId) });
    for (const planId of new Set(planIds.flatMap((id) => store.chainOf(id))))
      if (!planIds.includes(planId)) this.emit({ type: 'neighbour', planId });
  }

  /** A command of the main process's own, inside a transaction of its caller's. It asks nobody. */
  runNow(planId: number, order: Order): void {
    const command = { ...order, id: randomUUID() };
    const { work, revision, draftRevision } = this.store.load(planId);
    const preview = this.preview(planId, command);
    const draft = preview.work.draft === work.draft ? undefined : { revision: draftRevision };
    write(this.store, planId, command, preview, { revision, plan: isRewritten(work, preview.work), draft });
  }

  /** For a command that nobody can be asked about. */
  private permitted(planId: number, command: AnyCommand): Preview | undefined {
    try {
      const preview = this.preview(planId, command);
      return isConfirmed(command, preview) ? preview : undefined;
    } catch (error) {
      if (error instanceof InputError) return undefined;
      throw error;
    }
  }

  /** Where a person's roster meets a run, the person's stands, and the run ends and is kept as a version. */
  private async overtakeRun(planId: number): Promise<void> {
    if (this.awaited?.run.planId !== planId) return;
    this.awaited.draftRevision = undefined;
    await this.awaited.stop();
  }

  private async overtakeOthers({ others = [] }: Preview): Promise<void> {
    for (const { planId, work } of others)
      if (work.draft !== this.store.load(planId).work.draft) await this.overtakeRun(planId);
  }

  private commit(planId: number, command: AnyCommand, preview: Preview, parts: Parts): Answers['plans.save'] {
    const saved = this.store.atomically(() => write(this.store, planId, command, preview, parts));
    this.tell(planId, ...(preview.others ?? []).map((one) => one.planId));
    return saved;
  }
}

/** A change to another plan is never made in silence. */
function noticeOf({ notice, text, others = [], linking }: Preview): Receipt['notice'] {
  if (others.length === 0 || linking) return notice;
  return message('link.alsoIn', { what: { clause: notice ?? text }, names: others.map(({ work }) => work.plan.name) });
}
