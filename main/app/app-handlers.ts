import { dirname } from 'node:path';
import manifest from '../../package.json' with { type: 'json' };
import type { AppEvent, CallName, Handlers } from '../../shared/api.ts';
import { languageAmong, LANGUAGES, setLanguage } from '../../shared/messages/translate.ts';
import type { Loss } from '../../shared/storage/backups.ts';
import { LOSS } from '../store/database.ts';
import type { Store } from '../store/store.ts';
import type { BackupScheduler } from './backup-scheduler.ts';
import type { Commands } from './commands.ts';
import type { PlanList } from './plan-list.ts';
import type { Runner } from './runner.ts';

export type AppCall = Extract<CallName, `${'app' | 'backups' | 'settings'}.${string}`>;

/** The calls that concern the app as a whole, and no one plan. */
export function createAppHandlers(
  store: Store,
  commands: Commands,
  list: PlanList,
  runner: Runner,
  backups: BackupScheduler,
  emit: (event: AppEvent) => void,
): Pick<Handlers, AppCall> {
  return {
    'app.start': ({ locales }) => {
      const chosen = LANGUAGES.find((one) => one === store.setting('language')) ?? null;
      const system = languageAmong(locales);
      setLanguage(chosen ?? system);
      emit({ type: 'language' });
      return {
        language: { chosen, system },
        version: manifest.version,
        dataFolder: dirname(store.database.name),
        loss: store.setting(LOSS) as Loss | null,
        time: store.now(),
      };
    },
    'backups.list': () => backups.list(),
    'backups.make': async () => {
      await backups.backUp();
      return null;
    },
    'backups.copyTo': async ({ folder }) => {
      await backups.copyTo(folder);
      return null;
    },
    'backups.restore': ({ name }) =>
      commands.inTurn(async () => {
        await runner.close();
        backups.restore(name, (madeAt) => {
          commands.catchUp();
          list.noteRestore(madeAt);
        });
        return null;
      }),
    'backups.decline': () => {
      store.setSetting(LOSS, null);
      return null;
    },
    'settings.get': ({ name }) => store.setting(name),
    'settings.set': ({ name, value }) => {
      store.setSetting(name, value);
      return null;
    },
  };
}
