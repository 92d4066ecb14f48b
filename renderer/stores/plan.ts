import { defineStore } from 'pinia';
import { computed, shallowRef, watch } from 'vue';
import { excusePins } from '../../shared/constraints/excuse.ts';
import { reachOf } from '../../shared/editing/commands/across.ts';
import { execute, isConfirmed, type Preview } from '../../shared/editing/commands/execute.ts';
import { STORED_KINDS, type Command, type Order } from '../../shared/editing/commands/index.ts';
import type { Work } from '../../shared/editing/work.ts';
import { InputError, message, type Message } from '../../shared/messages/message.ts';
import { say, t } from '../../shared/messages/translate.ts';
import { findShortfalls } from '../../shared/report/verdict/shortfalls.ts';
import { recompile, type CompiledPlan } from '../../shared/rules/compile.ts';
import { call } from '../api.ts';
import { useClock } from './clock.ts';
import { useNotices } from './notices.ts';
import { createOutbox } from './outbox.ts';

/** An order that waits for the user's word, since it reaches into the past or needs a date. */
export interface Question {
  order: Order;
  takesDate: boolean;
  answer(isDone: boolean): void;
}

/** As it will arrive in the main process. JSON has no undefined, so a field that is cleared goes as null. */
export function commandOf(order: Order, confirmed?: string): Command {
  const fields = 'fields' in order && Object.entries(order.fields).map(([name, value]) => [name, value ?? null]);
  const command = {
    ...order,
    ...(fields && { fields: Object.fromEntries(fields) }),
    id: crypto.randomUUID(),
    confirmed,
  };
  return JSON.parse(JSON.stringify(command)) as Command;
}

/** The open plan. Screens read it here, and change it only through `run`. */
export const usePlan = defineStore('plan', () => {
  const notices = useNotices();
  const outbox = createOutbox();
  const { id, stored, work, state: saveState } = outbox;
  const question = shallowRef<Question>();
  const plan = computed(() => work.value.plan);
  const chain = computed(() => stored.value.chain?.ids ?? [id.value]);
  const problem = computed<CompiledPlan>((before) => recompile(before, plan.value));

  function ask(order: Order, takesDate: boolean): Promise<boolean> {
    question.value?.answer(false);
    return new Promise((resolve) => {
      const answer = (isDone: boolean): void => {
        if (question.value?.answer === answer) question.value = undefined;
        resolve(isDone);
      };
      question.value = { order, takesDate, answer };
    });
  }

  function tell(notice: Message | undefined, canUndo: boolean): void {
    if (!notice) return;
    const text = say(notice).replace(/(?<![.!?])$/, '.');
    notices.tell(text, canUndo ? { label: t('action.undo'), run: () => travel('undo') } : undefined);
  }

  /**
   * Says whether it was done, which waits for the user's answer where one is needed. Most commands show at once: they are
   * applied here ahead of the main process, and one that is refused throws and changes nothing.
   */
  function run(order: Order, confirmed?: string): Promise<boolean> {
    const command = commandOf(order, confirmed);
    const reachesNext = !!plan.value.linked?.next && reachOf(command) > plan.value.end;
    if (STORED_KINDS.includes(order.kind) || reachesNext) return runStored(order, command);
    const preview = execute(work.value, command, outbox.scene());
    const lacksDate = preview.takesDate && !('from' in command);
    if (lacksDate || !isConfirmed(command, preview)) return ask(order, preview.takesDate);
    notices.clear();
    if (preview.work === work.value && !preview.occasion) {
      if (preview.notice !== preview.text) tell(preview.notice, false);
      return Promise.resolve(true);
    }
    // The main process's clock may have passed a duty's start that the page's had not.
    void outbox.send(command, { work: preview.work, makesVersion: !!preview.occasion }).then((receipt) => {
      if (receipt?.notice?.key === 'link.alsoIn' || receipt?.status === 'unconfirmed') notices.clear();
      if (receipt?.notice?.key === 'link.alsoIn') tell(receipt.notice, true);
      return receipt?.status === 'unconfirmed' && ask(order, false);
    });
    tell(preview.notice, true);
    return Promise.resolve(true);
  }

  async function runStored(order: Order, command: Command): Promise<boolean> {
    notices.clear();
    const receipt = await outbox.send(command);
    if (receipt?.status === 'unconfirmed') return ask(order, false);
    tell(receipt?.notice, order.kind === 'version.restore' || !STORED_KINDS.includes(order.kind));
    return !!receipt;
  }

  async function travel(way: 'undo' | 'redo'): Promise<void> {
    if (way === 'undo' && outbox.recall()) return notices.clear();
    if (saveState.value === 'saved' && !stored.value[way]) {
      const isSealed = way === 'undo' && plan.value.closedUntil;
      return tell(message(isSealed ? 'fault.noUndoClosed' : way === 'undo' ? 'fault.noUndo' : 'fault.noRedo'), false);
    }
    await run({ kind: way });
  }

  /** For work that reads the stored plan. */
  async function assertSaved(): Promise<void> {
    await outbox.settled();
    if (saveState.value === 'failed') throw new InputError(message('fault.unsaved'));
  }

  /** What the main process would do with the order now. Rejects as running it would. */
  async function preview(order: Order): Promise<Preview> {
    await assertSaved();
    return call('commands.preview', { planId: id.value, command: commandOf(order) });
  }

  /** The state that the order would give, worked out here at once, or none if it would be refused. */
  function foresee(order: Order, state = work.value): Work | undefined {
    try {
      return execute(state, commandOf(order), outbox.scene()).work;
    } catch (error) {
      if (error instanceof InputError) return undefined;
      throw error;
    }
  }

  async function open(planId: number): Promise<void> {
    question.value?.answer(false);
    await outbox.open(planId);
  }

  watch(
    () => id.value && plan.value.timeZone,
    (zone) => (useClock().zone = zone || undefined),
  );
  window.addEventListener('beforeunload', (event) => saveState.value !== 'saved' && event.preventDefault());

  return {
    id,
    work,
    plan,
    draft: computed(() => work.value.draft),
    problem,
    shortfalls: computed(() => findShortfalls(excusePins(problem.value))),
    isPublished: computed(() => stored.value.isPublished),
    /** The ids of the linked plans and this one, in the order of their dates. */
    chain,
    links: computed(() =>
      (['previous', 'next'] as const).flatMap((side) => {
        const name = plan.value.linked?.[side]?.name;
        const other = chain.value[chain.value.indexOf(id.value) + (side === 'next' ? 1 : -1)];
        return name === undefined ? [] : { side, name, id: other };
      }),
    ),
    chainDates: computed(() => stored.value.chain ?? { first: plan.value.start, last: plan.value.end }),
    closedMonths: computed(() => stored.value.closed),
    /** Rises with each command that is stored. */
    mark: computed(() => stored.value.mark),
    /** What undo and redo would do. */
    steps: computed(() => ({ undo: stored.value.undo, redo: stored.value.redo })),
    canUndo: computed(() => !!stored.value.undo || (work.value !== stored.value.work && saveState.value !== 'saved')),
    canRedo: computed(() => !!stored.value.redo),
    saveState,
    versionCount: outbox.versionCount,
    question,
    open,
    run,
    preview,
    foresee,
    refresh: outbox.refresh,
    undo: (): Promise<void> => travel('undo'),
    redo: (): Promise<void> => travel('redo'),
    retry: outbox.retry,
    saved: outbox.settled,
    assertSaved,
    /** Gives up the changes that could not be saved. */
    abandon: outbox.abandon,
  };
});
