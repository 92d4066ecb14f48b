import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { app, BrowserWindow, dialog } from 'electron';
import { faultsOf } from '../../../shared/messages/message.ts';
import { languageAmong, say, setLanguage } from '../../../shared/messages/translate.ts';
import { openApp } from '../../app/app.ts';
import { LOG_FILE, openLog, type Log } from '../../app/log.ts';
import { built } from '../built.ts';
import { answerCalls } from './calls.ts';
import { claimFolder, prepareFolder } from './folder.ts';
import { utilityLauncher } from './launcher.ts';
import { setMenu } from './menu.ts';
import { HOME, registerScheme, serveRenderer } from './origin.ts';
import { selfTest } from './self-test.ts';
import { createWindow, tell } from './window.ts';

const { values: flags } = parseArgs({
  args: process.argv.slice(1),
  options: { 'data-dir': { type: 'string' }, 'self-test': { type: 'boolean' } },
  strict: false,
});
const given = typeof flags['data-dir'] === 'string' ? flags['data-dir'] : undefined;
let log: Log = console;

async function whenReady(): Promise<void> {
  await app.whenReady();
  setLanguage(languageAmong(app.getPreferredSystemLanguages()));
}

async function start(): Promise<void> {
  // Up to the lock nothing waits, since the folder must be set before the app is ready.
  const folder = prepareFolder(given, !!flags['self-test']);
  log = openLog(folder);
  app.setPath('userData', folder);
  if (!(await claimFolder(folder))) return app.quit();
  await whenReady();
  // Exports run in utility processes, which know the app's language but not the regional format.
  process.env.WATCHBILL_REGION ||= app.getSystemLocale();
  serveRenderer();
  const logFile = join(folder, LOG_FILE);
  const core = openApp({
    dataFolder: folder,
    log,
    host: 'desktop',
    launch: utilityLauncher(built('main', 'utility-job.js')),
    emit: (text, event) =>
      BrowserWindow.getAllWindows().forEach((one) =>
        event.type === 'language' ? setMenu(one, logFile) : tell(one, event, text),
      ),
  });
  const window = createWindow(core.isBusy, log);
  setMenu(window, logFile);
  answerCalls(window, core, log);
  app.on('second-instance', () => {
    if (window.isDestroyed()) return;
    if (window.isMinimized()) window.restore();
    window.focus();
  });
  // Windows shuts down and signs out without a will-quit.
  window.on('query-session-end', core.backUpNow);
  window.on('session-end', core.backUpNow);
  // The portable build runs from a temporary folder, which a pin on the taskbar must not name.
  const portable = process.env.PORTABLE_EXECUTABLE_FILE;
  if (portable && process.platform === 'win32')
    window.setAppDetails({
      appId: 'org.watchbill.portable',
      appIconPath: portable,
      relaunchDisplayName: 'Watchbill',
      relaunchCommand: `"${portable}"${given ? ` --data-dir "${folder}"` : ''}`,
    });
  app.on('window-all-closed', () => app.quit());
  app.once('will-quit', (event) => {
    event.preventDefault();
    void core.close().finally(() => app.exit());
  });
  await window.loadURL(HOME.href);
  if (!flags['self-test']) return;
  const passed = await selfTest(window, folder);
  await core.close();
  app.exit(passed ? 0 : 1);
}

function giveUp(error: unknown): void {
  log.error(error);
  if (!flags['self-test']) dialog.showErrorBox('Watchbill', faultsOf(error).map(say).join('\n'));
  app.exit(1);
}

// The installer's shortcuts carry this id, and the taskbar groups by it.
if (process.platform === 'win32') app.setAppUserModelId('org.watchbill.app');
// Otherwise Chromium looks for a proxy on the network.
app.commandLine.appendSwitch('no-proxy-server');
registerScheme();
process.on('uncaughtException', giveUp).on('unhandledRejection', (reason) => log.error(reason));
// Not awaited: a top-level wait for the ready event never ends.
start().catch((error: unknown) => whenReady().finally(() => giveUp(error)));
