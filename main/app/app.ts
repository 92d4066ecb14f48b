import { CALLS, type AppEvent, type CallName, type Reply } from '../../shared/api.ts';
import { faultsOf, InputError } from '../../shared/messages/message.ts';
import { parseWith } from '../../shared/plan/parse.ts';
import { parseJson } from '../exchange/text.ts';
import type { Launcher } from '../solver/protocol.ts';
import { openDatabase } from '../store/database.ts';
import { Store } from '../store/store.ts';
import { Errands } from './errands.ts';
import { createHandlers } from './handlers.ts';
import { Runner } from './runner.ts';

export interface AppOptions {
  dataFolder: string;
  launch: Launcher;
  /** Takes each event as JSON text. */
  emit(event: string): void;
}

/** Everything behind the renderer, the same in every host. */
export interface App {
  /** Takes and gives JSON text, and never throws. */
  call(name: string, input: string): Promise<string>;
  close(): Promise<void>;
}

export function openApp({ dataFolder, launch, emit }: AppOptions): App {
  const database = openDatabase(dataFolder);
  const store = new Store(database);
  store.closeInterruptedRuns();
  const announce = (event: AppEvent): void => emit(JSON.stringify(event));
  const runner = new Runner(store, launch, announce);
  const errands = new Errands(launch, announce);
  const handlers = createHandlers(store, runner, errands);
  return {
    call: (name, input) =>
      replyTo(() => {
        if (!Object.hasOwn(CALLS, name)) throw new Error(`there is no call named ${name}`);
        const handler = handlers[name as CallName] as (input: unknown) => unknown;
        return handler(parseWith(CALLS[name as CallName], parseJson(input)));
      }),
    async close() {
      errands.stopAll();
      await runner.stop();
      database.close();
    },
  };
}

export async function replyTo(work: () => unknown): Promise<string> {
  try {
    return JSON.stringify({ answer: await work() } satisfies Reply);
  } catch (error) {
    if (!(error instanceof InputError)) console.error(error);
    return JSON.stringify({ faults: faultsOf(error) } satisfies Reply);
  }
}
