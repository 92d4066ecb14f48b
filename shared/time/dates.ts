/** A calendar date as YYYY-MM-DD. Arithmetic is in UTC, so the computer's zone never matters. */
export type IsoDate = string;

const DAY_MS = 86_400_000;
export const MONDAY = 0;
export const FRIDAY = 4;
export const SATURDAY = 5;
export const SUNDAY = 6;

export function isIsoDate(text: string): boolean {
  return /^(19|20|21)\d\d-\d\d-\d\d$/.test(text) && !Number.isNaN(Date.parse(text)) && addDays(text, 0) === text;
}

/** Written as a date, in a year that Watchbill does not take. Other systems write 9999-12-31 for "no end". */
export function hasFarYear(text: string): boolean {
  return /^((?!19|20|21)\d{4}-\d\d-\d\d|\d\d?[./]\d\d?[./](?!19|20|21)\d{4})$/.test(text);
}

export function addDays(date: IsoDate, days: number): IsoDate {
  return new Date(Date.parse(date) + days * DAY_MS).toISOString().slice(0, 10);
}

export function daysBetween(from: IsoDate, to: IsoDate): number {
  return (Date.parse(to) - Date.parse(from)) / DAY_MS;
}

export function datesBetween(from: IsoDate, to: IsoDate): IsoDate[] {
  return Array.from({ length: Math.max(0, daysBetween(from, to) + 1) }, (_, day) => addDays(from, day));
}

/** Sorted dates as stretches of successive days. */
export function spellsOf(dates: IsoDate[]): { from: IsoDate; to: IsoDate }[] {
  const spells: { from: IsoDate; to: IsoDate }[] = [];
  for (const date of dates) {
    const last = spells.at(-1);
    if (last && addDays(last.to, 1) === date) last.to = date;
    else spells.push({ from: date, to: date });
  }
  return spells;
}

export function earliest(...dates: IsoDate[]): IsoDate {
  return dates.reduce((least, date) => (date < least ? date : least));
}

export function latest(...dates: IsoDate[]): IsoDate {
  return dates.reduce((most, date) => (date > most ? date : most));
}

/** 0 for Monday to 6 for Sunday. */
export function weekdayOf(date: IsoDate): number {
  return (new Date(date).getUTCDay() + 6) % 7;
}

export function yearOf(date: IsoDate): number {
  return Number(date.slice(0, 4));
}

/** The same day and month. 29 February becomes 1 March where there is none. */
export function inYear(date: IsoDate, year: number): IsoDate {
  return addDays(`${year}${date.slice(4, 8)}01`, Number(date.slice(8)) - 1);
}

/** Easter Sunday in the Gregorian calendar, by Gauss's rule with Lichtenberg's correction. */
export function easterOf(year: number): IsoDate {
  const century = Math.floor(year / 100);
  const skipped = Math.floor((3 * century + 3) / 4);
  const seed = (19 * (year % 19) + 15 + skipped - Math.floor((8 * century + 13) / 25)) % 30;
  const fullMoon = addDays(`${year}-03-21`, seed - Math.floor((seed + Math.floor((year % 19) / 11)) / 29));
  return addDays(fullMoon, 7 - ((weekdayOf(fullMoon) + 1) % 7));
}

export function isoWeek(date: IsoDate): number {
  const thursday = addDays(date, 3 - weekdayOf(date));
  return Math.floor(daysBetween(`${thursday.slice(0, 4)}-01-01`, thursday) / 7) + 1;
}

/** By the computer's own clock and zone. */
export function today(now = Date.now()): IsoDate {
  return new Date(now - new Date(now).getTimezoneOffset() * 60_000).toISOString().slice(0, 10);
}
