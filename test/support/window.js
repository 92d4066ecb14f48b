import { onTestFinished, vi } from 'vitest';
import { openApp } from '../../main/app/app.ts';
import { scratchFolder } from './folders.js';
import { gridOf } from './plans.js';

/**
 * The renderer's stores on the real handlers and database, without a page. The test plays the solver, and can hold
 * back any call or event to force a race.
 */
export async function openStores(plan) {
  const [listeners, workers, calls] = [[], [], []];
  const gates = new Map();
  const passing = (name) => gates.get(name)?.promise;
  const app = openApp({
    dataFolder: scratchFolder(),
    now: () => Date.parse('2026-12-01'),
    log: { info() {}, warn() {}, error: console.error },
    launch: (listener) => workers.push(listener) && { send() {}, kill() {} },
    emit: (text) => void Promise.resolve(passing('events')).then(() => listeners.forEach((listener) => listener(text))),
  });
  const watchbill = {
    listen: (listener) => listeners.push(listener),
    async call(name, input) {
      calls.push(name);
      const reply = await app.call(name, input);
      await passing(name);
      return reply;
    },
  };
  vi.resetModules();
  vi.stubGlobal('window', { watchbill, addEventListener() {} });
  const { createPinia, setActivePinia } = await import('pinia');
  const [{ usePlan }, { useRuns }, { useRoster }, { useNotices }] = await Promise.all([
    import('../../renderer/stores/plan.ts'),
    import('../../renderer/stores/runs.ts'),
    import('../../renderer/stores/roster.ts'),
    import('../../renderer/stores/notices.ts'),
  ]);
  setActivePinia(createPinia());
  onTestFinished(async () => {
    listeners.length = 0;
    await app.close();
    vi.unstubAllGlobals();
  });
  const ask = async (name, input) => JSON.parse(await app.call(name, JSON.stringify(input))).answer;
  const { id } = await ask('plans.create', { plan });
  await usePlan().open(id);
  return {
    ...{ plans: usePlan(), runs: useRuns(), roster: useRoster(), notices: useNotices(), calls, ask },
    found: (rows) => workers.at(-1).onReport({ type: 'roster', grid: gridOf(plan, rows) }),
    /** Returns the function that lets the held replies or events through. */
    hold(name) {
      gates.set(name, Promise.withResolvers());
      return gates.get(name).resolve;
    },
  };
}
