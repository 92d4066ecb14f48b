import { Menu, shell, type BrowserWindow, type MenuItemConstructorOptions } from 'electron';
import type { MenuCommand } from '../../../shared/api.ts';
import { faultsOf, type MessageKey } from '../../../shared/messages/message.ts';
import { t } from '../../../shared/messages/translate.ts';
import { pickFiles } from './dialogs.ts';
import { tell } from './window.ts';

type Item = MenuItemConstructorOptions;
const LINE: Item = { type: 'separator' };

/** Sets the menu bar in the app's language. */
export function setMenu(window: BrowserWindow, logFile: string): void {
  const order = (label: MessageKey, command: MenuCommand, accelerator?: string): Item => ({
    label: t(label),
    accelerator,
    click: () => tell(window, { type: 'command', command }),
  });
  // The page hears these keys itself, as it does in a browser, so the menu only shows them.
  const shown = (item: Item): Item => ({ ...item, registerAccelerator: false });
  const builtIn = (label: MessageKey, role: Item['role']): Item => ({ label: t(label), role });
  const open = (): void =>
    void pickFiles(window).then(
      (files) => files.length > 0 && tell(window, { type: 'files', files }),
      (error: unknown) => tell(window, { type: 'fault', faults: faultsOf(error) }),
    );
  const menus: [MessageKey, Item[]][] = [
    [
      'menu.file',
      [
        order('plans.new', 'new', 'CmdOrCtrl+N'),
        { label: `${t('plans.openFile')}…`, accelerator: 'CmdOrCtrl+O', click: open },
        order('plans.all', 'plans', 'CmdOrCtrl+L'),
        LINE,
        order('export.plan', 'exportPlan', 'CmdOrCtrl+Shift+S'),
        order('export.excel', 'exportWorkbook', 'CmdOrCtrl+E'),
        order('print.title', 'print', 'CmdOrCtrl+P'),
        LINE,
        order('settings.title', 'settings', 'CmdOrCtrl+,'),
        LINE,
        builtIn('menu.quit', 'quit'),
      ],
    ],
    [
      'menu.edit',
      [
        shown(order('action.undo', 'undo', 'CmdOrCtrl+Z')),
        shown(order('action.redo', 'redo', 'CmdOrCtrl+Y')),
        LINE,
        builtIn('menu.cut', 'cut'),
        builtIn('action.copy', 'copy'),
        builtIn('menu.paste', 'paste'),
        builtIn('menu.selectAll', 'selectAll'),
      ],
    ],
    [
      'menu.view',
      [
        builtIn('menu.zoomIn', 'zoomIn'),
        builtIn('menu.zoomOut', 'zoomOut'),
        builtIn('menu.resetZoom', 'resetZoom'),
        LINE,
        builtIn('menu.fullScreen', 'togglefullscreen'),
      ],
    ],
    [
      'menu.help',
      [
        shown(order('help.title', 'help', 'F1')),
        { label: t('menu.showLog'), click: () => shell.showItemInFolder(logFile) },
      ],
    ],
  ];
  Menu.setApplicationMenu(Menu.buildFromTemplate(menus.map(([label, submenu]) => ({ label: t(label), submenu }))));
}
