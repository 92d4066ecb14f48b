import { EventEmitter } from 'node:events';
import { afterEach, expect, test, vi } from 'vitest';
import { answerCalls } from '../../../main/hosts/electron/calls.ts';
import { CHANNELS } from '../../../main/hosts/electron/channels.ts';
import { setMenu } from '../../../main/hosts/electron/menu.ts';
import { createWindow, tell } from '../../../main/hosts/electron/window.ts';
import { LANGUAGES, setLanguage } from '../../../shared/messages/translate.ts';

// Electron itself cannot run here. This shows what the host decides, and nothing about how Electron answers.
const fake = vi.hoisted(() => ({ handlers: new Map(), questions: [], answer: 0, menu: [] }));
vi.mock('electron', () => ({
  BrowserWindow: class extends EventEmitter {
    webContents = Object.assign(new EventEmitter(), { setWindowOpenHandler: vi.fn(), send: vi.fn() });
    setProgressBar = vi.fn();
    isDestroyed = () => false;
    constructor(options) {
      super();
      this.options = options;
    }
  },
  nativeTheme: {},
  screen: { getPrimaryDisplay: () => ({ workAreaSize: { width: 910, height: 472 } }) },
  dialog: { showMessageBoxSync: (_, { message }) => (fake.questions.push(message), fake.answer) },
  ipcMain: { handle: (channel, handler) => fake.handlers.set(channel, handler) },
  Menu: { buildFromTemplate: (template) => template, setApplicationMenu: (menu) => (fake.menu = menu) },
}));
afterEach(() => setLanguage('en'));

const [QUIT, STAY] = [0, 1];
function isPrevented(emitter, name, details) {
  const event = { ...details, preventDefault: vi.fn() };
  emitter.emit(name, event);
  return event.preventDefault.mock.calls.length > 0;
}

test('the window fits a small screen, is sandboxed, and goes nowhere else', () => {
  const { options, webContents } = createWindow(() => false, console);
  expect(options).toMatchObject({ width: 910, height: 472, webPreferences: { sandbox: true, contextIsolation: true } });
  const urls = ['app://watchbill/#/new', 'app://other/', 'https://watchbill/', 'file:///C:/roster.xlsx'];
  expect(urls.map((url) => isPrevented(webContents, 'will-navigate', { url }))).toEqual([false, true, true, true]);
  expect(webContents.setWindowOpenHandler.mock.calls[0][0]()).toEqual({ action: 'deny' });
});

test('only the window’s own top page may call, and only with text', () => {
  const window = createWindow(() => false, console);
  answerCalls(window, { call: (name) => name }, console);
  const call = fake.handlers.get(CHANNELS.call);
  const own = { sender: window.webContents, senderFrame: { parent: null, url: 'app://watchbill/#/' } };
  expect(call(own, 'plans.list', '{}')).toBe('plans.list');
  const frames = [null, { ...own.senderFrame, url: 'app://other/' }, { ...own.senderFrame, parent: {} }];
  for (const other of [{ sender: {} }, ...frames.map((senderFrame) => ({ senderFrame }))])
    expect(() => call({ ...own, ...other }, 'plans.list', '{}')).toThrow('Refused');
  expect(() => call(own, 'plans.list', {})).toThrow('Refused');
});

test('closing asks only during work or with an unsaved edit, and follows the answer', () => {
  let busy = false;
  const window = createWindow(() => busy, console);
  expect([isPrevented(window, 'close'), fake.questions]).toEqual([false, []]);
  busy = true;
  for (const answer of [STAY, QUIT]) {
    fake.answer = answer;
    expect(isPrevented(window, 'close')).toBe(answer === STAY);
    expect(isPrevented(window.webContents, 'will-prevent-unload')).toBe(answer === QUIT);
  }
});

test('the taskbar follows a run, and clears at its end', () => {
  const window = createWindow(() => false, console);
  for (const [seconds, finished] of [
    [15, false],
    [61, false],
    [61, true],
  ])
    tell(window, { type: 'run', run: { finished, timeLimit: 60, outcome: { seconds } } });
  expect(window.setProgressBar.mock.calls.flat()).toEqual([0.25, 1, -1]);
});

test.each(LANGUAGES)(
  'in %s no two menus share a letter and no two items a shortcut, and items reach the page',
  (language) => {
    setLanguage(language);
    const window = createWindow(() => false, console);
    setMenu(window, 'watchbill.log');
    const items = fake.menu.flatMap(({ submenu }) => submenu);
    const keys = [
      ...fake.menu.map(({ label }) => /&(.)/.exec(label)[1].toLowerCase()),
      ...items.flatMap(({ accelerator }) => accelerator ?? []),
    ];
    expect(new Set(keys).size).toBe(keys.length);
    items.find(({ accelerator }) => accelerator === 'CmdOrCtrl+N').click();
    expect(window.webContents.send).toHaveBeenCalledWith(CHANNELS.event, '{"type":"command","command":"new"}');
  },
);
