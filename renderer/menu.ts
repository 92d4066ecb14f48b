import type { AppEvent, MenuCommand } from '../shared/api.ts';
import { InputError, message } from '../shared/messages/message.ts';
import { listen } from './api.ts';
import { router } from './router.ts';
import { useApp } from './stores/app.ts';
import { useFiles } from './stores/files.ts';
import { useNotices } from './stores/notices.ts';
import { usePlan } from './stores/plan.ts';

const hasPlan = (): boolean => !!router.currentRoute.value.params.id;
const isTyping = (): boolean => !!document.activeElement?.matches('textarea, input[type=text], input[type=number]');

function withPlan(work: () => unknown): unknown {
  if (!hasPlan()) throw new InputError(message('menu.needsPlan'));
  return work();
}

/** While typing, the field's own undo applies. */
async function travel(way: 'undo' | 'redo'): Promise<void> {
  if (isTyping()) document.execCommand(way);
  else if (hasPlan()) await usePlan()[way]();
}

const COMMANDS: Record<MenuCommand, () => unknown> = {
  plans: () => router.push({ name: 'plans' }),
  new: () => router.push({ name: 'new' }),
  settings: () => (useApp().dialog = 'settings'),
  help: () => (useApp().dialog = 'help'),
  undo: () => travel('undo'),
  redo: () => travel('redo'),
  print: () => withPlan(() => router.push({ name: 'print' })),
  exportWorkbook: () => withPlan(() => useFiles().exportAs('workbook')),
  exportPlan: () => withPlan(() => useFiles().exportAs('plan')),
};

function commandOf({ key, ctrlKey, metaKey, shiftKey }: KeyboardEvent): MenuCommand | undefined {
  if (key === 'F1') return 'help';
  if (!(ctrlKey || metaKey) || isTyping()) return undefined;
  const letter = key.toLowerCase();
  return letter === 'y' || (letter === 'z' && shiftKey) ? 'redo' : letter === 'z' ? 'undo' : undefined;
}

async function hear(event: AppEvent): Promise<void> {
  if (event.type === 'command') await COMMANDS[event.command]();
  else if (event.type === 'files') await useFiles().open(event.files);
  else if (event.type === 'fault') throw new InputError(event.faults);
}

/** Listens to the host's menus and faults, and to the keys that work on every screen. */
export function obeyHost(): void {
  listen((event) => void hear(event).catch(useNotices().fail));
  window.addEventListener('keydown', (event) => {
    const command = commandOf(event);
    if (!command) return;
    event.preventDefault();
    COMMANDS[command]();
  });
}
