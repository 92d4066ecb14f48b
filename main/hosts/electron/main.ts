import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { app, BrowserWindow, dialog, ipcMain, nativeTheme, protocol, session, type IpcMainInvokeEvent } from 'electron';
import { faultsOf } from '../../../shared/messages/message.ts';
import { say } from '../../../shared/messages/translate.ts';
import { openApp, replyTo } from '../../app/app.ts';
import { writeWhole } from '../../exchange/files.ts';
import { built } from '../built.ts';
import { dataFolder } from '../data-folder.ts';
import { rendererFile } from '../renderer-files.ts';
import { CHANNELS } from './channels.ts';
import { utilityLauncher } from './launcher.ts';

const HOME = new URL('app://watchbill/');

function isOwn(address: string | undefined): boolean {
  // Node gives a custom scheme the origin "null", so the parts are compared.
  const url = URL.parse(address ?? '');
  return url?.protocol === HOME.protocol && url.host === HOME.host;
}

function handle(channel: string, handler: (first: string, second: string) => Promise<string>): void {
  ipcMain.handle(channel, (event: IpcMainInvokeEvent, first: unknown, second: unknown) => {
    if (!isOwn(event.senderFrame?.url) || typeof first !== 'string' || typeof second !== 'string')
      throw new Error('Refused');
    return handler(first, second);
  });
}

function createWindow(): BrowserWindow {
  const window = new BrowserWindow({
    width: 1366,
    height: 820,
    minWidth: 900,
    minHeight: 480,
    autoHideMenuBar: true,
    backgroundColor: nativeTheme.shouldUseDarkColors ? '#14181f' : '#f6f7f9',
    webPreferences: { preload: built('main', 'preload.cjs'), contextIsolation: true, sandbox: true, spellcheck: false },
  });
  window.webContents.setWindowOpenHandler(() => ({ action: 'deny' }));
  window.webContents.on('will-navigate', (event) => event.preventDefault());
  return window;
}

async function saveFile(window: BrowserWindow, name: string, content: Uint8Array): Promise<boolean> {
  const extension = name.slice(name.lastIndexOf('.') + 1);
  const { canceled, filePath } = await dialog.showSaveDialog(window, {
    defaultPath: join(app.getPath('documents'), name.replace(/[\\/:*?"<>|]/g, '-')),
    filters: [{ name: extension.toUpperCase(), extensions: [extension] }],
  });
  if (!canceled) await writeWhole(filePath, content);
  return !canceled;
}

async function start(folder: string): Promise<void> {
  await app.whenReady();
  // The spellchecker would download dictionaries.
  session.defaultSession.setSpellCheckerEnabled(false);
  protocol.handle('app', async ({ url }) => {
    const file = isOwn(url) ? await rendererFile(built('renderer'), new URL(url).pathname.slice(1)) : undefined;
    return file ? new Response(file.body, { headers: file.headers }) : new Response(null, { status: 404 });
  });
  const core = openApp({
    dataFolder: folder,
    launch: utilityLauncher(built('main', 'utility-job.js')),
    emit: (event) =>
      BrowserWindow.getAllWindows().forEach(({ webContents }) => webContents.send(CHANNELS.event, event)),
  });
  const window = createWindow();
  handle(CHANNELS.call, (name, input) => core.call(name, input));
  handle(CHANNELS.saveFile, (name, base64) => replyTo(() => saveFile(window, name, Buffer.from(base64, 'base64'))));
  // Left alone, a PDF is Letter-sized and has no colours.
  const printed = (): Promise<Uint8Array> =>
    window.webContents.printToPDF({ preferCSSPageSize: true, printBackground: true });
  handle(CHANNELS.savePdf, (name) => replyTo(async () => saveFile(window, name, await printed())));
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
}

const flag = parseArgs({ args: process.argv.slice(1), options: { 'data-dir': { type: 'string' } }, strict: false })
  .values['data-dir'];
const folder = dataFolder(typeof flag === 'string' ? flag : undefined);
mkdirSync(folder, { recursive: true });
app.setPath('userData', folder);
protocol.registerSchemesAsPrivileged([{ scheme: 'app', privileges: { standard: true, secure: true } }]);
// Not awaited: a top-level wait for the ready event never ends.
if (app.requestSingleInstanceLock()) {
  start(folder).catch((error: unknown) => {
    dialog.showErrorBox('Watchbill', faultsOf(error).map(say).join('\n'));
    app.exit(1);
  });
} else app.quit();
