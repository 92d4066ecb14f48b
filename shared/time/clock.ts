import type { IsoDate } from './dates.ts';

export const HOUR = 60;
export const DAY = 24 * HOUR;
export const MINUTE_MS = 60_000;
const MOST_PARTS = 4;
/** The most midnights that a duty passes. */
export const MOST_NIGHTS = 2;

/** Compiling asks for the same few hours on every day. */
const partsByHours = new Map<string, Span[]>();

/** Real elapsed time, in minutes since 1970. */
export interface Span {
  start: number;
  end: number;
}

export const HOURS_PATTERN = /^([01]\d|2[0-3]):[0-5]\d-(([01]\d|2[0-3]):[0-5]\d|24:00)$/;

export function lengthOf({ start, end }: Span): number {
  return end - start;
}

export function overlap(a: Span, b: Span): number {
  return Math.max(0, Math.min(a.end, b.end) - Math.max(a.start, b.start));
}

/**
 * `22:00-06:00` as wall-clock minutes after the midnight that precedes its start. Each further part begins when the clock
 * next shows its time, and `+1` puts an end on the day after its start.
 */
export function wallParts(hours: string): Span[] {
  let parts = partsByHours.get(hours);
  if (!parts) partsByHours.set(hours, (parts = readParts(hours)));
  return parts;
}

function readParts(hours: string): Span[] {
  let last = 0;
  return hours.split(',').map((part) => {
    const [from, to] = [part, part.slice(6)].map(minutesOfClock);
    const midnight = Math.max(0, Math.ceil((last - from) / DAY)) * DAY;
    last = midnight + to + DAY * (Number(part.slice(12)) || Number(to <= from));
    return { start: midnight + from, end: last };
  });
}

/** From the start of the first to the end of the last. */
export function hull(spans: Span[]): Span {
  if (spans.length === 1) return spans[0];
  return { start: Math.min(...spans.map(({ start }) => start)), end: Math.max(...spans.map(({ end }) => end)) };
}

export function wallSpan(hours: string): Span {
  return hull(wallParts(hours));
}

export function totalLength(spans: Span[]): number {
  return spans.reduce((total, span) => total + lengthOf(span), 0);
}

/** The index of the first of some sorted spans that starts no earlier than `time`, or their number. */
export function firstFrom(spans: Span[], time: number): number {
  let [low, high] = [0, spans.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (spans[middle].start < time) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** The time that two lists share. The spans within each must not overlap. */
export function totalOverlap(some: Span[], others: Span[]): number {
  return some.reduce((total, one) => others.reduce((sum, other) => sum + overlap(one, other), total), 0);
}

/** What is left of `spans` beside the gaps. */
export function apartFrom(spans: Span[], gaps: Span[]): Span[] {
  const beside = (parts: Span[], gap: Span): Span[] =>
    parts
      .flatMap(({ start, end }) => [
        { start, end: Math.min(end, gap.start) },
        { start: Math.max(start, gap.end), end },
      ])
      .filter(({ start, end }) => start < end);
  return gaps.reduce(beside, spans);
}

export function sharedBy(some: Span[], others: Span[]): Span[] {
  return apartFrom(some, apartFrom(some, others));
}

/** In order, with those that touch made one. */
export function united(spans: Span[]): Span[] {
  const parts: Span[] = [];
  for (const { start, end } of spans.toSorted((a, b) => a.start - b.start)) {
    const last = parts.at(-1);
    if (last && start <= last.end) last.end = Math.max(last.end, end);
    else parts.push({ start, end });
  }
  return parts;
}

/** The parts of `hours` on their date or the next, wherever they share more with `near`. So 02:00-06:00 can be the end of a night. */
export function wallPartsNear(hours: string, near: Span[]): Span[] {
  const parts = wallParts(hours);
  const later = parts.map(({ start, end }) => ({ start: start + DAY, end: end + DAY }));
  return totalOverlap(later, near) > totalOverlap(parts, near) ? later : parts;
}

/** Minutes after a midnight as `06:00`. */
export function clockText(minutes: number): string {
  const time = ((minutes % DAY) + DAY) % DAY;
  return [Math.floor(time / HOUR), time % HOUR].map((part) => String(part).padStart(2, '0')).join(':');
}

export function minutesOfClock(text: string): number {
  return Number(text.slice(0, 2)) * HOUR + Number(text.slice(3, 5));
}

/** The reverse of `wallParts`. */
export function hoursText(parts: Span[]): string {
  const nights = ({ start, end }: Span): number => Math.floor(end / DAY) - Math.floor(start / DAY);
  return parts
    .map((part) => `${clockText(part.start)}-${clockText(part.end)}${lengthOf(part) > DAY ? `+${nights(part)}` : ''}`)
    .join(',');
}

/** Hours that may come in parts or last beyond a day. Parts that overlap would be read as lying on the next day. */
export function isShiftHours(text: string): boolean {
  const parts = text.replace(/\+[12]$/, '').split(',');
  if (parts.length > MOST_PARTS || !parts.every((part) => HOURS_PATTERN.test(part))) return false;
  const spans = wallParts(text);
  return spans.every(({ start }) => start < spans[0].start + DAY) && hull(spans).end <= (MOST_NIGHTS + 1) * DAY;
}

export function isTimeZone(name: string): boolean {
  try {
    new Intl.DateTimeFormat('en', { timeZone: name });
    return true;
  } catch {
    return false;
  }
}

/** Turns wall-clock times of one zone into real time. */
export class Clock {
  // Asking Intl is slow, and the renderer recompiles the plan on every edit.
  private static readonly byZone = new Map<string, Clock>();
  private readonly instants = new Map<number, number>();
  private readonly format: Intl.DateTimeFormat;

  private constructor(timeZone: string) {
    this.format = new Intl.DateTimeFormat('sv-SE', { timeZone, dateStyle: 'short', timeStyle: 'medium' });
  }

  static of(timeZone: string): Clock {
    const clock = Clock.byZone.get(timeZone) ?? new Clock(timeZone);
    Clock.byZone.set(timeZone, clock);
    return clock;
  }

  /** The instant at which the wall clock shows `minutes` after the midnight that starts `date`. */
  instant(date: IsoDate, minutes: number): number {
    const wall = Date.parse(date) / MINUTE_MS + minutes;
    let instant = this.instants.get(wall);
    if (instant === undefined) {
      instant = wall - this.offset(wall - this.offset(wall));
      this.instants.set(wall, instant);
    }
    return instant;
  }

  /** The date that the wall calendar shows at an instant. */
  dateAt(instant: number): IsoDate {
    return this.format.format(instant * MINUTE_MS).slice(0, 10);
  }

  /** The reverse of `instant`. */
  wallAt(date: IsoDate, instant: number): number {
    return instant + this.offset(instant) - Date.parse(date) / MINUTE_MS;
  }

  private offset(instant: number): number {
    return Date.parse(`${this.format.format(instant * MINUTE_MS).replace(' ', 'T')}Z`) / MINUTE_MS - instant;
  }
}
