import { fold, tidy } from '../../messages/typed-text.ts';
import { addDays, isIsoDate, type IsoDate } from '../../time/dates.ts';
import { remembering } from './sheet.ts';
import { monthOf, weekdaysOf } from './words.ts';

/** For dates with slashes or hyphens. With dots the day always comes first. */
export const DATE_ORDERS = ['dmy', 'mdy'] as const;
export type DateOrder = (typeof DATE_ORDERS)[number];

export const EPOCH_1900 = '1899-12-30';

/** As much of a date as a cell says. */
export interface DateParts {
  day: number;
  month?: number;
  year?: number;
  weekdays?: number[];
}

export function readDateParts(cell: string, order: DateOrder, epoch = EPOCH_1900): DateParts | undefined {
  if (cell.length > 40 || !/\d/.test(cell)) return undefined;
  let text = fold(cell)
    .replace(/[t ]\d\d?:\d\d(:\d\d(\.\d+)?)?( ?[ap]m|z)?$/, '')
    .replace(/(\d)(st|nd|rd|th|er)\b/, '$1');
  // A serial number from about 1995 to 2090, perhaps with a time of day. Lower ones are more often numbers of staff.
  if (/^(3[5-9]|[4-6]\d)\d{3}([.,]\d+)?$/.test(text)) text = addDays(epoch, Number.parseInt(text));
  const words = text.match(/[a-z]+/g)?.filter((word) => !['of', 'le', 'den', 'der'].includes(word)) ?? [];
  const numbers = text.match(/\d+/g) ?? [];
  // "Mar" before a full date is Tuesday in French.
  const named = numbers.length < 3 ? words.findLast(monthOf) : undefined;
  const others = words.toSpliced(named ? words.lastIndexOf(named) : words.length, 1);
  const weekdays = others.length > 0 ? weekdaysOf(others[0]) : undefined;
  if (others.length > 1 || weekdays?.length === 0 || /[^a-z\d\s.,/-]/.test(text) || numbers.length > (named ? 2 : 3))
    return undefined;
  const [a, b, c] = numbers.map(Number);
  const isYearFirst = numbers[0]?.length === 4;
  const [day, month, year] = named
    ? isYearFirst
      ? [b, monthOf(named), a]
      : [a, monthOf(named), b]
    : isYearFirst
      ? [c, b, a]
      : order === 'mdy' && /\d[/-]\d/.test(text)
        ? [b, a, c]
        : [a, b, c];
  const parts: DateParts = { day, month, year: year < 100 ? 2000 + year : year, weekdays };
  return day >= 1 && day <= 31 && (month === undefined || (month >= 1 && month <= 12)) ? parts : undefined;
}

/** Whether one of two days that name their months comes within a long weekend after the other, whatever their years. */
export function comesNext(one: DateParts, next: DateParts): boolean {
  if (!one.month || !next.month) return false;
  const step = (31 * (next.month - one.month) + next.day - one.day + 372) % 372;
  return step > 0 && step <= (one.month === next.month ? 3 : 6);
}

export function dateOf({ year, month, day }: DateParts): IsoDate | undefined {
  const date = `${year}-${String(month).padStart(2, '0')}-${String(day).padStart(2, '0')}`;
  // Most days are in every month, and this runs for each day of each year that a sheet may be of.
  const isSure = !!month && month <= 12 && day >= 1 && day <= 28 && !!year && year >= 1970 && year < 2100;
  return isSure || isIsoDate(date) ? date : undefined;
}

export function readDate(cell: string, order: DateOrder, epoch?: string): IsoDate | undefined {
  const parts = isIsoDate(cell) ? undefined : readDateParts(cell, order, epoch);
  return isIsoDate(cell) ? cell : parts && dateOf(parts);
}

/** The order that these cells prove, `any` if it makes no difference, and undefined if it must be asked for. */
export function dateOrderOf(cells: string[]): DateOrder | 'any' | undefined {
  const readings = cells.map((cell) => DATE_ORDERS.map((order) => readDate(cell, order))).filter(([a, b]) => a !== b);
  if (readings.length === 0) return 'any';
  const [first, second] = [0, 1].map((i) => readings.filter((reading) => reading[i] && !reading[1 - i]).length);
  return first > second ? 'dmy' : second > first ? 'mdy' : undefined;
}

/** With a decimal point or comma, Swiss apostrophes, and `80%` as 0.8. */
export function readNumber(cell: string): number | undefined {
  const [, digits, exponent = '0', percent] =
    /^([-+]?(?:\d+(?:\.\d*)?|\.\d+))(?:e([-+]?\d+))?(%)?$/i.exec(
      tidy(cell).replace(/['’ ]/g, '').replace(',', '.').replace('−', '-'),
    ) ?? [];
  return digits ? Number(`${digits}e${Number(exponent) - (percent ? 2 : 0)}`) : undefined;
}

/** `80%`, `80` and `0.8` all mean the same. */
export function readPercentage(cell: string): number | undefined {
  const value = readNumber(cell);
  return value !== undefined && value > 2 && !cell.includes('%') ? readNumber(`${cell}%`) : value;
}

export function readYesNo(cell: string): boolean | undefined {
  const text = fold(cell);
  return /^(yes|y|ja|j|oui|o|x|true|wahr|vrai|1|✓|✔)$/.test(text)
    ? true
    : /^(no|n|nein|non|false|falsch|faux|0|-|–)$/.test(text)
      ? false
      : undefined;
}

const SPAN = /^(.+?)\s*(?:–|—|\s-\s|-(?=\s*\d\d?\.)|\bbis\b|\bto\b|\bau\b)\s*(.+)$/i;

/** `1.3.–5.3.2027`, where the first date may leave out what the last one says. */
export function readDateSpan(cell: string, order: DateOrder): { from: IsoDate; to: IsoDate } | undefined {
  const [, first = '', last = ''] = SPAN.exec(cell) ?? [];
  const [start, end] = [readDateParts(first, order), readDateParts(last, order)];
  const to = end && dateOf(end);
  if (!start || !end || !to) return undefined;
  const month = start.month ?? end.month ?? 0;
  const from = dateOf({
    day: start.day,
    month,
    year: start.year ?? (end.year ?? 0) - Number(month > (end.month ?? 0)),
  });
  return from && from <= to ? { from, to } : undefined;
}

/** `8`, `8:30`, `0830` and `8.5` as a time of day. */
export function readTime(cell: string): string | undefined {
  const [, hour, minute, tenth] = /^(\d\d?)(?:[:.h]?(\d\d)(?::00)?|[.,](\d))?(?: ?(?:h|uhr))?$/i.exec(cell) ?? [];
  const minutes = tenth ? 6 * Number(tenth) : Number(minute ?? 0);
  return hour && Number(hour) <= 24 && minutes < 60
    ? `${hour.padStart(2, '0')}:${String(minutes).padStart(2, '0')}`
    : undefined;
}

/** Hours as a number, or as `8:24`. */
export function readDuration(cell: string): number | undefined {
  const [, sign, hours, minutes] = /^([-+−]?)(\d+)[:h]([0-5]\d)(?::00)?$/.exec(tidy(cell)) ?? [];
  return hours
    ? (/[-−]/.test(sign) ? -1 : 1) * (Number(hours) + Number(minutes) / 60)
    : readNumber(cell.replace(/\s*(h|std\.?)$/i, ''));
}

export const isDateLike = remembering((cell) =>
  DATE_ORDERS.some((order) => readDateParts(cell, order) ?? readDateSpan(cell, order)),
);
