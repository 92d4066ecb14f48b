import { onTestFinished } from 'vitest';
import { openApp } from '../../main/app/app.ts';
import { serveJob } from '../../main/app/job.ts';
import { InputError } from '../../shared/messages/message.ts';
import { say } from '../../shared/messages/translate.ts';
import { scratchFolder } from './folders.js';

/** The real handlers and database, with background tasks in this process, and a clock that stands at `now`. */
export function openHandlers(now, folder = scratchFolder()) {
  let [time, count] = [Date.parse(now), 0];
  const [events, solvers] = [[], []];
  const start = () =>
    openApp({
      dataFolder: folder,
      now: () => time++,
      log: { info() {}, warn() {}, error: console.error },
      emit: (_, event) => events.push(event),
      launch(listener) {
        const obey = serveJob(listener.onReport);
        return {
          send: (order) => (order.type === 'task' ? obey(order) : solvers.push({ ...listener, ...order })),
          kill() {},
        };
      },
    });
  let app = start();
  onTestFinished(() => app.close());
  const call = async (name, input = {}) => {
    const { answer, faults } = JSON.parse(await app.call(name, JSON.stringify(input)));
    if (faults) throw new InputError(faults);
    return answer;
  };
  const commandOf = (order) => ({ id: `${now} ${count++}`, ...order });
  const preview = (order) => call('commands.preview', { planId: 1, command: commandOf(order) });
  const run = (order) => call('commands.run', { planId: 1, command: commandOf(order) });
  return {
    ...{ folder, events, solvers, call, preview, run },
    /** Runs it with the user's word for whatever it does to the past. */
    insist: async (order) => run({ ...order, confirmed: (await preview(order)).confirmation }),
    work: async () => (await call('plans.open', { id: 1 })).work,
    journal: async () => (await call('journal.list', { planId: 1 })).map(({ text }) => say(text)),
    exported: async (kind, more) =>
      Buffer.from((await call('files.export', { planId: 1, kind, ...more })).base64, 'base64'),
    setClock: (next) => (time = Date.parse(next)),
    async restart(meanwhile) {
      await app.close();
      meanwhile?.();
      app = start();
    },
  };
}
