import type { IsoDate } from '../time/dates.ts';
import { en } from './en/index.ts';

export type MessageKey = keyof typeof en;

export type Param =
  | string
  | number
  | Message
  | { date: IsoDate; to?: IsoDate }
  | { percent: number }
  | { article: string }
  | { weekday: number }
  | { month: IsoDate }
  | { moment: string }
  | { capitalized: Param }
  /** A sentence inside another, without its full stop. */
  | { clause: Param }
  | { anyOf: Param[] }
  | { inTurn: Param[] }
  | Param[];

/** Text that is not yet in any language. It is plain JSON, so it can be stored and sent between processes. */
export interface Message {
  key: MessageKey;
  params?: Record<string, Param>;
}

/** A parameter named `count` also picks between singular and plural. */
export function message(key: MessageKey, params?: Record<string, Param>): Message {
  return params ? { key, params } : { key };
}

export function isMessageKey(text: string): text is MessageKey {
  return Object.hasOwn(en, text);
}

/** Something the user supplied is wrong. Each fault says what, and how to put it right. */
export class InputError extends Error {
  readonly faults: Message[];

  constructor(faults: Message | Message[]) {
    const list = Array.isArray(faults) ? faults : [faults];
    super(JSON.stringify(list.slice(0, 5)));
    this.name = 'InputError';
    this.faults = list;
  }
}

export function faultsOf(error: unknown): Message[] {
  if (error instanceof InputError) return error.faults;
  return [message('fault.unexpected', { detail: error instanceof Error ? error.message : String(error) })];
}
