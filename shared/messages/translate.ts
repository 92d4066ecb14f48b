import { compile, createCoreContext, registerMessageCompiler, translate } from '@intlify/core-base';
import type { IsoDate } from '../plan/dates.ts';
import { en } from './en/index.ts';
import type { Message, MessageKey, Param } from './message.ts';

const LOCALE = 'en-GB';
const catalogue: Record<string, string> = en;
registerMessageCompiler(compile);
const core = createCoreContext({ locale: LOCALE, messages: { [LOCALE]: catalogue }, warnHtmlMessage: false });

const DATE_STYLES = {
  full: { weekday: 'short', day: 'numeric', month: 'short', year: 'numeric' },
  date: { day: 'numeric', month: 'short', year: 'numeric' },
  day: { weekday: 'short', day: 'numeric', month: 'short' },
  month: { month: 'long', year: 'numeric' },
  shortMonth: { month: 'short' },
  weekday: { weekday: 'long' },
  shortWeekday: { weekday: 'short' },
} as const satisfies Record<string, Intl.DateTimeFormatOptions>;
type DateStyle = keyof typeof DATE_STYLES;

// Building a format is slow, and most processes use few.
const formats = new Map<string, unknown>();
function cached<Format>(key: string, build: () => Format): Format {
  if (!formats.has(key)) formats.set(key, build());
  return formats.get(key) as Format;
}

function dateFormat(style: DateStyle): Intl.DateTimeFormat {
  return cached(style, () => new Intl.DateTimeFormat(LOCALE, { ...DATE_STYLES[style], timeZone: 'UTC' }));
}

export function formatDate(date: IsoDate, style: DateStyle = 'full'): string {
  return dateFormat(style).format(new Date(date)).replace(',', '');
}

export function formatDates(from: IsoDate, to: IsoDate): string {
  return from === to ? formatDate(from) : dateFormat('date').formatRange(new Date(from), new Date(to));
}

/** 1 is Monday. */
export function formatWeekday(weekday: number, style: 'weekday' | 'shortWeekday' = 'weekday'): string {
  return formatDate(`2024-01-0${weekday}`, style);
}

/** A moment in the computer's own zone, such as when a plan was saved. */
export function formatMoment(isoTime: string): string {
  return new Date(isoTime).toLocaleString(LOCALE, { dateStyle: 'medium', timeStyle: 'short' });
}

export function formatNumber(value: number, maximumFractionDigits = 2): string {
  return cached(
    `${maximumFractionDigits}`,
    () => new Intl.NumberFormat(LOCALE, { maximumFractionDigits, signDisplay: 'negative' }),
  ).format(value);
}

export function formatPercent(share: number, maximumFractionDigits = 1): string {
  return `${formatNumber(share * 100, maximumFractionDigits)}%`;
}

export function formatParam(param: Param): string {
  if (typeof param === 'string') return param;
  if (typeof param === 'number') return formatNumber(param);
  if (Array.isArray(param)) return cached('list', () => new Intl.ListFormat(LOCALE)).format(param.map(formatParam));
  if ('key' in param) return say(param);
  if ('anyOf' in param)
    return cached('anyOf', () => new Intl.ListFormat(LOCALE, { type: 'disjunction' })).format(
      param.anyOf.map(formatParam),
    );
  if ('inTurn' in param) return param.inTurn.map(formatParam).join(' ');
  if ('weekday' in param) return formatWeekday(param.weekday);
  if ('capitalized' in param) return formatParam(param.capitalized).replace(/^./, (letter) => letter.toUpperCase());
  return 'date' in param ? formatDates(param.date, param.to ?? param.date) : formatPercent(param.percent);
}

export function t(key: MessageKey, params: Record<string, Param> = {}): string {
  const named = Object.fromEntries(Object.entries(params).map(([name, param]) => [name, formatParam(param)]));
  return String(translate(core, key, named, { plural: params.count === 1 ? 1 : 2 }));
}

export function say({ key, params }: Message): string {
  return t(key, params);
}
