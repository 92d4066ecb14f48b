import type { Answers, AppEvent, Bridge, CallName, FileContent, Input, Reply } from '../shared/api.ts';
import { faultsOf, InputError, message } from '../shared/messages/message.ts';
import { assertFileSize } from '../shared/plan/format/fields.ts';
import { browserBridge } from './browser-bridge.ts';

declare global {
  interface Window {
    /** Set by Electron's preload. */
    watchbill?: Bridge;
  }
}

const bridge = window.watchbill ?? browserBridge;

const { savePdf: writePdf, pickFolder: askFolder } = bridge;

async function answerOf<Answer>(pending: Promise<string>): Promise<Answer> {
  const text = await pending.catch(() => Promise.reject(new InputError(message('fault.offline'))));
  const reply = JSON.parse(text) as Reply<Answer>;
  if ('faults' in reply) throw new InputError(reply.faults);
  return reply.answer;
}

export function call<Name extends CallName>(name: Name, input: Input<Name>): Promise<Answers[Name]> {
  return answerOf(bridge.call(name, JSON.stringify(input)));
}

/** For what can do without a version or a run whose stored copy is damaged. */
export function ignoreDamage(error: unknown): undefined {
  if (faultsOf(error)[0].key !== 'fault.damagedValue') throw error;
}

export function listen(listener: (event: AppEvent) => void): void {
  bridge.listen((event) => listener(JSON.parse(event) as AppEvent));
}

/** False if the user declined. */
export function saveFile({ name, base64 }: FileContent): Promise<boolean> {
  return answerOf(bridge.saveFile(name, base64));
}

/** With a byte-order mark, so that every Windows program reads it as UTF-8. */
export function textFile(name: string, text: string): FileContent {
  const bytes = new TextEncoder().encode(`\ufeff${text}`);
  return { name, base64: btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join('')) };
}

/** Undefined in a browser, whose print dialog saves PDFs itself. */
export const savePdf = writePdf && ((name: string): Promise<boolean> => answerOf(writePdf(name)));

export async function printPage(name: string): Promise<void> {
  if (bridge.showPdf) await answerOf(bridge.showPdf(name));
  else window.print();
}

export function readFile(file: File): Promise<FileContent> {
  return new Promise((resolve, reject) => {
    assertFileSize(file.name, file.size);
    const reader = new FileReader();
    reader.onload = () => resolve({ name: file.name, base64: (reader.result as string).split(',')[1] ?? '' });
    reader.onerror = () => reject(new InputError(message('fault.locked', { file: file.name })));
    reader.readAsDataURL(file);
  });
}

/** Undefined in a browser, which has no dialog for folders. Null if the user declined. */
export const pickFolder = askFolder && ((): Promise<string | null> => answerOf(askFolder()));
