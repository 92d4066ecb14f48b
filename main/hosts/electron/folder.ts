import { existsSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { setTimeout as pause } from 'node:timers/promises';
import { app } from 'electron';
import { InputError, message } from '../../../shared/messages/message.ts';
import { folderInUse } from '../../store/folder-lock.ts';
import { dataFolder } from '../data-folder.ts';

/** A later start writes this file, and the app that is running removes it to say that it has heard. */
const KNOCK = 'starting';
const LOOKS = 50;
const LOOK_MS = 100;

/** The portable build runs in a temporary folder that it removes on exit, so relative paths start beside its program. */
function baseFolder(): string {
  return (app.isPackaged && process.env.PORTABLE_EXECUTABLE_DIR) || '';
}

/** Makes the data folder, and throws if it cannot be written. A self-test gets one of its own, away from anyone's plans. */
export function prepareFolder(given: string | undefined, isSelfTest: boolean): string {
  const home = isSelfTest ? resolve(baseFolder(), given ?? tmpdir()) : dataFolder(given, baseFolder());
  try {
    mkdirSync(home, { recursive: true });
    const folder = isSelfTest ? mkdtempSync(join(home, 'watchbill-self-test-')) : home;
    writeFileSync(join(folder, KNOCK), '');
    return folder;
  } catch (error) {
    throw new InputError(
      message('fault.dataFolder', { folder: home, detail: error instanceof Error ? error.message : '' }),
    );
  }
}

/**
 * False if Watchbill already runs on this desktop. The lock also fails where another computer or session holds the
 * folder; then no window comes forward, so that is a fault.
 */
export async function claimFolder(folder: string): Promise<boolean> {
  const knock = join(folder, KNOCK);
  const answer = (): void => {
    try {
      rmSync(knock, { force: true });
    } catch {
      // At worst the later start says that the folder is in use, which is true.
    }
  };
  if (app.requestSingleInstanceLock()) {
    app.on('second-instance', answer);
    answer();
    return true;
  }
  for (let look = 0; look < LOOKS; look++) {
    if (!existsSync(knock)) return false;
    await pause(LOOK_MS);
  }
  throw folderInUse(folder);
}
