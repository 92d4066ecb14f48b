import { message, type Message } from '../../messages/message.ts';

export type Path = readonly PropertyKey[];

const LONGEST_VALUE = 60;

/** `shifts[2].hours is "25:00-06:00". Write hours as …` */
export function faultAt(path: Path, value: unknown, fix: Message): Message {
  const dotted = path.map((key) => (typeof key === 'number' ? `[${key}]` : `.${String(key)}`)).join('');
  const field = dotted ? dotted.replace(/^\./, '') : message('fault.wholeFile');
  if (value === undefined) return message('fault.missing', { field, fix });
  const text = JSON.stringify(value);
  const shown = text.length > LONGEST_VALUE ? `${text.slice(0, LONGEST_VALUE)}…` : text;
  return message('fault.value', { field, value: shown, fix });
}
