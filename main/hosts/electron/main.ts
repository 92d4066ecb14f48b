import { mkdirSync, mkdtempSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { app, BrowserWindow, dialog } from 'electron';
import { faultsOf } from '../../../shared/messages/message.ts';
import { languageAmong, say, setLanguage } from '../../../shared/messages/translate.ts';
import { openApp } from '../../app/app.ts';
import { LOG_FILE, openLog } from '../../app/log.ts';
import { built } from '../built.ts';
import { dataFolder } from '../data-folder.ts';
import { answerCalls } from './calls.ts';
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
const home = flags['self-test'] ? resolve(given ?? tmpdir()) : dataFolder(given);
mkdirSync(home, { recursive: true });
// A self-test has a folder of its own, so it never touches anyone's plans.
const folder = flags['self-test'] ? mkdtempSync(join(home, 'watchbill-self-test-')) : home;
const log = openLog(folder);

async function start(): Promise<void> {
  await app.whenReady();
  setLanguage(languageAmong(app.getPreferredSystemLanguages()));
  serveRenderer();
  const logFile = join(folder, LOG_FILE);
  const core = openApp({
    dataFolder: folder,
    log,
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

app.setPath('userData', folder);
// The installer's shortcuts carry this id, and the taskbar groups by it.
if (process.platform === 'win32') app.setAppUserModelId('org.watchbill.app');
// Otherwise Chromium looks for a proxy on the network.
app.commandLine.appendSwitch('no-proxy-server');
registerScheme();
process.on('uncaughtException', giveUp).on('unhandledRejection', (reason) => log.error(reason));
// Not awaited: a top-level wait for the ready event never ends.
if (app.requestSingleInstanceLock()) start().catch(giveUp);
else app.quit();
