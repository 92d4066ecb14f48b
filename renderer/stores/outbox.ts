import { computed, ref, shallowRef, type ComputedRef, type Ref } from 'vue';
import type { OpenPlan, Receipt } from '../../shared/api.ts';
import type { Scene } from '../../shared/editing/commands/edit.ts';
import { execute, sharing } from '../../shared/editing/commands/execute.ts';
import type { Command } from '../../shared/editing/commands/index.ts';
import { digestOfWork, type Work } from '../../shared/editing/work.ts';
import { faultsOf, InputError, message } from '../../shared/messages/message.ts';
import { isSame } from '../../shared/storage/delta.ts';
import { call, listen } from '../api.ts';
import { useClock } from './clock.ts';
import { useNotices } from './notices.ts';

/** These say nothing against the command itself, so it waits and can be sent again. */
const PASSING = ['fault.offline', 'fault.diskFull', 'fault.cannotWrite', 'fault.locked', 'fault.damagedDatabase'];

/** A command on its way to the main process. */
interface Pending {
  command: Command;
  /** The mark of the state that the user had before them. */
  seen: number;
  /** What it gives, if the page has applied it ahead. */
  work?: Work;
  makesVersion: boolean;
  resolve(receipt: Receipt | undefined): void;
}

export interface Outbox {
  id: Ref<number>;
  /** As the main process has it. */
  stored: ComputedRef<OpenPlan>;
  /** The same with the commands that are still on their way. */
  work: ComputedRef<Work>;
  state: Ref<'saved' | 'saving' | 'failed'>;
  /** Rises whenever the versions may have changed. */
  versionCount: Ref<number>;
  scene(): Scene;
  open(planId: number): Promise<void>;
  /** Gives the receipt, or nothing after a refusal, which the user is told of. */
  send(command: Command, ahead?: { work: Work; makesVersion: boolean }): Promise<Receipt | undefined>;
  /** Takes back the last command that could not be stored. */
  recall(): boolean;
  retry(): void;
  abandon(): void;
  refresh(): Promise<void>;
  settled(): Promise<void>;
}

/** Sends commands in order, and keeps the page's state equal to the stored one with those that are on their way. */
export function createOutbox(): Outbox {
  const [clock, notices] = [useClock(), useNotices()];
  const [id, versionCount] = [ref(0), ref(0)];
  const state: Outbox['state'] = ref('saved');
  const opened = shallowRef<OpenPlan>();
  const shown = shallowRef<Work>();
  let pending: Pending[] = [];
  let turn = Promise.resolve();
  /** The marks that need no reading: all up to the last one read, and those of this window's own commands. */
  let known = { upTo: 0, own: new Set<number>() };

  const stored = computed(() => present(opened.value));
  const work = computed(() => present(shown.value));
  const scene = (): Scene => ({
    time: clock.time(),
    isPublished: stored.value.isPublished,
    published: stored.value.published,
  });

  function inTurn(step: () => Promise<void>): Promise<void> {
    return (turn = turn.then(step).catch(notices.fail));
  }

  function take(next: OpenPlan): void {
    clock.set(next.time);
    known = { upTo: next.mark, own: new Set() };
    // The same objects spare the screens from working everything out again.
    opened.value =
      opened.value && isSame(opened.value.closed, next.closed) ? { ...next, closed: opened.value.closed } : next;
    replay();
    versionCount.value++;
  }

  function replay(): void {
    let next = stored.value.work;
    for (const one of pending.filter(({ work: ahead }) => ahead)) {
      try {
        one.work = next = execute(next, one.command, scene()).work;
      } catch {
        // The main process will say why.
      }
    }
    shown.value = shown.value ? sharing(shown.value, next) : next;
  }

  async function read(): Promise<void> {
    const planId = id.value;
    const next = await call('plans.open', { id: planId });
    if (planId === id.value) take(next);
  }

  async function sendFirst(): Promise<void> {
    const [first] = pending;
    const { command, seen, work: ahead } = first;
    let receipt: Receipt | undefined;
    try {
      receipt = await call('commands.run', { planId: id.value, command, seen });
    } catch (error) {
      if (ahead && PASSING.includes(faultsOf(error)[0].key)) throw error;
      notices.fail(error);
    }
    pending = pending.filter((one) => one !== first);
    if (receipt && ahead && receipt.digest === digestOfWork(ahead)) {
      const { mark, undo, redo } = receipt;
      for (const later of pending) if (later.seen === seen) later.seen = mark;
      if (receipt.status === 'done') known.own.add(mark);
      opened.value = { ...stored.value, work: ahead, mark, undo, redo };
      if (first.makesVersion) versionCount.value++;
    } else await read().catch(() => replay());
    first.resolve(receipt);
  }

  function flush(): void {
    state.value = 'saving';
    void inTurn(async () => {
      try {
        while (pending.length > 0) await sendFirst();
        state.value = 'saved';
      } catch (error) {
        state.value = 'failed';
        // Nothing may overtake the command that waits, and these cannot wait behind it.
        for (const one of pending.filter(({ work: ahead }) => !ahead)) one.resolve(undefined);
        pending = pending.filter(({ work: ahead }) => ahead);
        throw error;
      }
    });
  }

  listen((event) => {
    if (event.type !== 'changed' && event.type !== 'neighbour') return;
    const isNews = (): boolean =>
      event.planId === id.value &&
      (event.type === 'neighbour' || (event.mark > known.upTo && !known.own.has(event.mark)));
    // A plan that was deleted meanwhile says so at the next command.
    void inTurn(async () => void (isNews() && (await read().catch(() => undefined))));
  });

  return {
    id,
    stored,
    work,
    state,
    versionCount,
    scene,
    async open(planId) {
      const next = await call('plans.open', { id: planId });
      pending = [];
      take(next);
      id.value = planId;
      state.value = 'saved';
    },
    send(command, ahead) {
      const { promise, resolve } = Promise.withResolvers<Receipt | undefined>();
      pending.push({ command, seen: stored.value.mark, makesVersion: false, ...ahead, resolve });
      if (ahead) shown.value = ahead.work;
      flush();
      return promise;
    },
    recall() {
      if (state.value !== 'failed' || !pending.pop()) return false;
      replay();
      flush();
      return true;
    },
    retry: flush,
    abandon() {
      pending = [];
      state.value = 'saved';
    },
    refresh: () => inTurn(read),
    settled: () => turn,
  };
}

function present<Value>(value: Value | undefined): Value {
  if (!value) throw new InputError(message('menu.needsPlan'));
  return value;
}
