import { defineStore } from 'pinia';
import { computed, shallowReactive, watch, type ComputedRef } from 'vue';
import type { TaskInput, TaskName, Findings } from '../../shared/tasks.ts';
import { InputError } from '../../shared/messages/message.ts';
import { call, listen } from '../api.ts';
import { useNotices } from './notices.ts';
import { usePlan } from './plan.ts';

interface State {
  ticket: string;
  input: unknown;
  findings?: unknown;
  running: boolean;
}

/** The latest task of each kind. They go on whichever screen is shown, and end with the plan. */
const useTasks = defineStore('tasks', () => {
  const states = shallowReactive(new Map<TaskName, State>());

  async function forget(name: TaskName): Promise<void> {
    const state = states.get(name);
    states.delete(name);
    if (state?.running) await call('errands.stop', { ticket: state.ticket });
  }

  listen((event) => {
    for (const [name, state] of states) {
      if (event.type !== 'errand' || event.ticket !== state.ticket) continue;
      states.set(name, { ...state, findings: event.findings ?? state.findings, running: !event.finished });
      if (event.faults) useNotices().fail(new InputError(event.faults));
    }
  });
  watch(
    () => usePlan().id,
    () => [...states.keys()].map(forget),
  );
  return { states, forget };
});

export interface TaskHandle<Name extends TaskName> {
  /** What it was started with, which its findings refer to. */
  input: ComputedRef<TaskInput<Name> | undefined>;
  findings: ComputedRef<Findings[Name] | undefined>;
  running: ComputedRef<boolean>;
  start(input: TaskInput<Name>, seconds: number): Promise<void>;
  stop(): Promise<null>;
  forget(): Promise<void>;
}

export function useTask<Name extends TaskName>(name: Name): TaskHandle<Name> {
  const { states, forget } = useTasks();
  return {
    input: computed(() => states.get(name)?.input as TaskInput<Name> | undefined),
    findings: computed(() => states.get(name)?.findings as Findings[Name] | undefined),
    running: computed(() => states.get(name)?.running ?? false),
    async start(input, seconds) {
      // Nothing is awaited first, so that the task is under way while the page still draws.
      const forgotten = forget(name);
      const ticket = crypto.randomUUID();
      states.set(name, { ticket, input, running: true });
      const started = call('errands.start', { ticket, name, input, seconds }).catch((error: unknown) => {
        states.delete(name);
        throw error;
      });
      await Promise.all([forgotten, started]);
    },
    stop: () => call('errands.stop', { ticket: states.get(name)?.ticket ?? '' }),
    forget: () => forget(name),
  };
}
