import type { Answers, AppEvent, Bridge, CallName, FileContent, Input, Reply } from '../shared/api.ts';
import { InputError, message } from '../shared/messages/message.ts';
import { browserBridge } from './browser-bridge.ts';

declare global {
  interface Window {
    /** Set by Electron's preload. */
    watchbill?: Bridge;
  }
}

const bridge = window.watchbill ?? browserBridge;

async function answerOf<Answer>(pending: Promise<string>): Promise<Answer> {
  const text = await pending.catch(() => Promise.reject(new InputError(message('fault.offline'))));
  const reply = JSON.parse(text) as Reply<Answer>;
  if ('faults' in reply) throw new InputError(reply.faults);
  return reply.answer;
}

export function call<Name extends CallName>(name: Name, input: Input<Name>): Promise<Answers[Name]> {
  return answerOf(bridge.call(name, JSON.stringify(input)));
}

export function listen(listener: (event: AppEvent) => void): void {
  bridge.listen((event) => listener(JSON.parse(event) as AppEvent));
}

/** False if the user declined. */
export function saveFile({ name, base64 }: FileContent): Promise<boolean> {
  return answerOf(bridge.saveFile(name, base64));
}

/** With a byte-order mark, so that every Windows program reads it as UTF-8. */
export function saveText(name: string, text: string): Promise<boolean> {
  const bytes = new TextEncoder().encode(`\ufeff${text}`);
  return saveFile({ name, base64: btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join('')) });
}

export function readFile(file: File): Promise<FileContent> {
  return new Promise((resolve, reject) => {
    const reader = new FileReader();
    reader.onload = () => resolve({ name: file.name, base64: (reader.result as string).split(',')[1] ?? '' });
    reader.onerror = () => reject(new InputError(message('fault.locked', { file: file.name })));
    reader.readAsDataURL(file);
  });
}
