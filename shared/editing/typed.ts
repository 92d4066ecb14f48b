import { HOURS_PATTERN, isShiftHours } from '../time/clock.ts';

/** Hours as people type them: `6-14`, `0600-1400`, `6.30 – 14:00`, `6h à 14h`, `6 bis 14 Uhr`, `6am-2pm`. */
export function readHours(text: string): string | undefined {
  const times = text
    .replace(/^\s*(von|from|de)\s+/i, '')
    .split(/\s*(?:[-–—]|\bto\b|\bbis\b|à|\sa\s)\s*/i)
    .map((part) => /^(\d\d?)(?:[:.h]?(\d\d))?\s*(?:h|uhr|([ap])\.?m?\.?)?$/i.exec(part.trim()));
  const hourOf = ([, hour, , half]: RegExpExecArray): number =>
    half ? (Number(hour) % 12) + (/p/i.test(half) ? 12 : 0) : Number(hour);
  const [start, end] = times.map((time) => (time ? hourOf(time) : NaN));
  // Nine to five ends in the afternoon.
  const isAfternoon =
    start <= 12 &&
    end <= start - 2 &&
    end + 12 - start >= 4 &&
    /^[1-9]$/.test(times[1]?.[1] ?? '') &&
    !times[1]?.[3] &&
    !/h/i.test(text);
  const hours = times
    .map(
      (time, i) =>
        time && `${String(hourOf(time) + (i > 0 && isAfternoon ? 12 : 0)).padStart(2, '0')}:${time[2] ?? '00'}`,
    )
    .join('-');
  return HOURS_PATTERN.test(hours) ? hours : undefined;
}

/** One time of day, typed in any of those ways. */
export function readTime(text: string): string | undefined {
  return readHours(`${text}-24:00`)?.slice(0, 5);
}

/** A shift's hours may also come in parts, `6-10, 16-20`, or end on a later day, `7-7:15+1`. */
export function readShiftHours(text: string): string | undefined {
  const [, parts, days = ''] = /^(.*?)(?:\s*\+\s*(\d))?\s*$/s.exec(text) ?? [];
  const hours =
    parts
      .split(/[,;]/)
      .map((part) => readHours(part.trim()) ?? '')
      .join(',') + (days && `+${days}`);
  return isShiftHours(hours) ? hours : undefined;
}

/** One person a line, each with an optional percentage at the end, as typed or as pasted from a spreadsheet. */
export function readPeople(text: string): { name: string; fte: number }[] {
  return text
    .split(/\r?\n|\r/)
    .map((line) => {
      // After a mere space a number needs its sign, or "Operator 2" would work at 2%.
      const [, name = line, figure, sign] =
        /^(.*?)\s*[\t;]\s*(\d+(?:[.,]\d+)?)\s*(%?)\s*$/.exec(line) ??
        /^(.*?)[\s,]+(\d+(?:[.,]\d+)?)\s*(%)\s*$/.exec(line) ??
        /^(.*?),\s*(\d+(?:\.\d+)?)()\s*$/.exec(line) ??
        [];
      const value = Number(figure?.replace(',', '.') ?? 1);
      return { name: name.replace(/\s+/g, ' ').trim(), fte: sign || value > 2 ? value / 100 : value };
    })
    .filter(({ name }) => name !== '');
}
