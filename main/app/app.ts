import manifest from '../../package.json' with { type: 'json' };
import { CALLS, type AppEvent, type CallName, type Reply } from '../../shared/api.ts';
import { inWords } from '../../shared/editing/field-names.ts';
import { faultsOf, InputError, type Message } from '../../shared/messages/message.ts';
import { LANGUAGES, setLanguage } from '../../shared/messages/translate.ts';
import { parseWith } from '../../shared/plan/format/parse.ts';
import { parseJson } from '../exchange/text.ts';
import type { Launcher } from '../planning/run/protocol.ts';
import { mendFromBackups } from '../store/backups.ts';
import { openDatabase } from '../store/database.ts';
import { explainStorage } from '../store/faults.ts';
import { lockFolder, type HostKind } from '../store/folder-lock.ts';
import type { Now } from '../store/sqlite.ts';
import { Store } from '../store/store.ts';
import { createAppHandlers } from './app-handlers.ts';
import { BackupScheduler } from './backup-scheduler.ts';
import { Commands } from './commands.ts';
import { openLog, type Log } from './log.ts';
import { createPlanHandlers } from './plan-handlers.ts';
import { PlanList } from './plan-list.ts';
import { Runner } from './runner.ts';
import { BackgroundTasks } from './tasks.ts';

export interface AppOptions {
  dataFolder: string;
  launch: Launcher;
  /** Takes each event as JSON text, which is for the renderer, and as it is. */
  emit(text: string, event: AppEvent): void;
  log?: Log;
  /** Whoever else tries to open the folder is told. */
  host?: HostKind;
  now?: Now;
}

/** Everything behind the renderer, the same in every host. */
export interface App {
  /** Takes and gives JSON text, and never throws. */
  call(name: string, input: string): Promise<string>;
  /** Whether closing would cut some work short. */
  isBusy(): boolean;
  /** At once, if anything has changed: for an end that leaves no time to close. */
  backUpNow(): void;
  close(): Promise<void>;
}

/** Throws, and says who has it, if another host has the data folder. */
export function openApp({ host = 'browser', now = () => Date.now(), ...options }: AppOptions): App {
  const unlock = lockFolder(options.dataFolder, host, now());
  try {
    return openLocked(options, now, unlock);
  } catch (error) {
    unlock();
    throw error;
  }
}

function openLocked(
  { dataFolder, launch, emit, log = openLog(dataFolder) }: AppOptions,
  now: Now,
  unlock: () => void,
): App {
  const database = openDatabase(dataFolder);
  const store = new Store(database, now);
  log.info(`Watchbill ${manifest.version} on ${process.platform}, Node ${process.versions.node}`);
  const language = LANGUAGES.find((one) => one === store.setting('language'));
  if (language) setLanguage(language);
  const announce = (event: AppEvent): void => {
    if (event.type === 'fault') log.warn(keysOf(event.faults));
    if (event.type === 'run' && event.run.finished) log.info(`Run ${event.run.id} ended: ${event.run.outcome.status}`);
    emit(JSON.stringify(event), event);
  };
  const commands = new Commands(store, announce);
  const list = new PlanList(store, commands);
  try {
    mendFromBackups(database);
    commands.catchUp();
  } catch (error) {
    // On a full disk the plans can still be read and exported.
    log.error(error);
  }
  const runner = new Runner(store, commands, launch, announce);
  const tasks = new BackgroundTasks(launch, announce);
  const backups = new BackupScheduler(store, announce);
  const handlers = {
    ...createPlanHandlers(store, commands, list, runner, tasks, announce),
    ...createAppHandlers(store, commands, list, runner, backups, announce),
  };
  const answer = async (name: string, input: string): Promise<unknown> => {
    if (!Object.hasOwn(CALLS, name)) throw new Error(`there is no call named ${name}`);
    const handler = handlers[name as CallName] as (input: unknown) => unknown;
    try {
      return await handler(parseCall(name as CallName, parseJson(input)));
    } catch (error) {
      const explained = explainStorage(error, database.name);
      if (explained instanceof InputError) log.warn(name, keysOf(explained.faults));
      throw explained;
    }
  };
  return {
    call: (name, input) => replyTo(() => answer(name, input), log),
    isBusy: () => !!runner.active || tasks.isBusy,
    backUpNow: () => backups.backUpIfDue(0),
    async close() {
      tasks.stopAll();
      await commands.inTurn(() => runner.close());
      await backups.close();
      database.close();
      log.info('Closed');
      unlock();
    },
  };
}

/** Without their blanks, since a log that is sent for support should not say who was sick. */
function keysOf(faults: Message[]): string {
  return [...new Set(faults.map(({ key }) => key))].join(' ');
}

export async function replyTo(work: () => unknown, log: Log = console): Promise<string> {
  try {
    return JSON.stringify({ answer: await work() } satisfies Reply);
  } catch (error) {
    if (!(error instanceof InputError)) log.error(error);
    return JSON.stringify({ faults: faultsOf(error) } satisfies Reply);
  }
}

/** A command's fields were typed into a screen, so their faults are told in its words. */
function parseCall(name: CallName, input: unknown): unknown {
  try {
    return parseWith(CALLS[name], input);
  } catch (error) {
    throw name.startsWith('commands.') ? inWords(error, input) : error;
  }
}
