import { compile, createCoreContext, registerMessageCompiler, translate } from '@intlify/core-base';
import type { IsoDate } from '../time/dates.ts';
import { de } from './de/index.ts';
import { en } from './en/index.ts';
import { FORMER_SPELLINGS } from './former.ts';
import { fr } from './fr/index.ts';
import type { Message, MessageKey, Param } from './message.ts';

export const LANGUAGES = ['en', 'de', 'fr'] as const;
export type Language = (typeof LANGUAGES)[number];
export const LANGUAGE_NAMES: Record<Language, string> = { en: 'English', de: 'Deutsch', fr: 'Français' };
const CATALOGUES: Record<Language, Record<string, string>> = { en, de, fr };
/** Dates and numbers as they are written in Switzerland. */
const LOCALES: Record<Language, string> = { en: 'en-GB', de: 'de-CH', fr: 'fr-CH' };
let language: Language = 'en';
registerMessageCompiler(compile);
const core = createCoreContext({ locale: language, messages: CATALOGUES, warnHtmlMessage: false });

export function currentLanguage(): Language {
  return language;
}

export function setLanguage(next: Language): void {
  language = next;
  formats.clear();
}

/** The first of the system's languages that Watchbill speaks. */
export function languageAmong(locales: readonly string[]): Language {
  return (
    locales.flatMap((locale) => LANGUAGES.filter((known) => locale.toLowerCase().split(/[-_.]/)[0] === known))[0] ??
    'en'
  );
}

/** A message without blanks in every language and then in its former words, for reading files that were written in another. */
export function spellingsOf(key: MessageKey): string[] {
  return [...LANGUAGES.map((one) => CATALOGUES[one][key]), ...(FORMER_SPELLINGS[key] ?? [])];
}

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
  return cached(style, () => new Intl.DateTimeFormat(LOCALES[language], { ...DATE_STYLES[style], timeZone: 'UTC' }));
}

export function formatDate(date: IsoDate, style: DateStyle = 'full'): string {
  return cached(`${style} ${date}`, () => dateFormat(style).format(new Date(date)).replace(',', ''));
}

export function formatDates(from: IsoDate, to: IsoDate): string {
  return from === to ? formatDate(from) : dateFormat('date').formatRange(new Date(from), new Date(to));
}

/** 1 is Monday. */
export function formatWeekday(weekday: number, style: 'weekday' | 'shortWeekday' = 'weekday'): string {
  return formatDate(`2024-01-0${weekday}`, style);
}

/** A moment in the computer's own zone, such as when a plan was saved. */
export function formatMoment(isoTime: string, timeZone?: string): string {
  return new Date(isoTime).toLocaleString(LOCALES[language], { dateStyle: 'medium', timeStyle: 'short', timeZone });
}

export function numberLocale(): string {
  return `${language}-CH`;
}

export function formatNumber(value: number, maximumFractionDigits = 2): string {
  return cached(
    `${maximumFractionDigits}`,
    () => new Intl.NumberFormat(numberLocale(), { maximumFractionDigits, signDisplay: 'negative' }),
  ).format(value);
}

export function formatPercent(share: number, maximumFractionDigits = 1): string {
  return `${formatNumber(share * 100, maximumFractionDigits)}%`;
}

/** Swiss statutes have a French name of their own. */
export function formatArticle(article = ''): string {
  return language === 'fr' ? article.replace(/\bArGV\b/g, 'OLT').replace(/\bArG\b/g, 'LTr') : article;
}

export function formatParam(param: Param): string {
  if (typeof param === 'string') return param;
  if (typeof param === 'number') return formatNumber(param);
  if (Array.isArray(param))
    return cached('list', () => new Intl.ListFormat(LOCALES[language])).format(param.map(formatParam));
  if ('key' in param) return say(param);
  if ('anyOf' in param)
    return cached('anyOf', () => new Intl.ListFormat(LOCALES[language], { type: 'disjunction' })).format(
      param.anyOf.map(formatParam),
    );
  if ('inTurn' in param) return param.inTurn.map(formatParam).join(' ');
  if ('article' in param) return formatArticle(param.article);
  if ('clause' in param) return formatParam(param.clause).replace(/\.$/, '');
  if ('moment' in param) return formatMoment(param.moment);
  if ('month' in param) return formatDate(param.month, 'month');
  if ('weekday' in param) return formatWeekday(param.weekday);
  if ('capitalized' in param) return formatParam(param.capitalized).replace(/^./, (letter) => letter.toUpperCase());
  return 'date' in param ? formatDates(param.date, param.to ?? param.date) : formatPercent(param.percent);
}

/** In French, 0 and 1.5 are singular too. */
function isSingular(count: Param | undefined): boolean {
  return typeof count === 'number' && cached('plural', () => new Intl.PluralRules(language)).select(count) === 'one';
}

export function t(key: MessageKey, params: Record<string, Param> = {}): string {
  const named = Object.fromEntries(Object.entries(params).map(([name, param]) => [name, formatParam(param)]));
  return String(translate(core, key, named, { locale: language, plural: isSingular(params.count) ? 1 : 2 }));
}

export function say({ key, params }: Message): string {
  return t(key, params);
}
