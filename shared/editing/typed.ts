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

const FIGURE = '(\\d+(?:[.,]\\d+)?)\\s*(%?)';
/** Alone after a name, a smaller number or an odd one is part of it, as in "Operator 2". */
const isUsualPercentage = (value: number): boolean => value >= 20 && value <= 100 && value % 5 === 0;

/** One person a line, each with an optional percentage at the end, as typed or as pasted from a spreadsheet. */
export function readPeople(text: string, whole = text): { name: string; fte: number }[] {
  const lines = text.split(/\r?\n|\r/).map((line) => line.trim());
  const numbered = [...whole.matchAll(/^ *([^,;\t\r\n]*[^,;\s]) +\d+ *(?:$|[,;])/gm)].map(([, name]) => name);
  return lines
    .filter((line) => !isHeadingRow(line))
    .map((line) => {
      const [name = line, figure = '1', sign] = line.includes('\t') ? fieldsOfRow(line) : fieldsOfLine(line, numbered);
      const value = Number(figure.replace(',', '.'));
      return { name: name.replace(/\s+/g, ' ').trim(), fte: sign || value > 2 ? value / 100 : value };
    })
    .filter(({ name }) => name !== '');
}

function isHeadingRow(line: string): boolean {
  return /(^|\t)((sur|first |last |vor|nach)?name|(pr[eé])?nom)\t/i.test(line) && !/\d/.test(line);
}

/** `numbered` are the names that a bare number follows. One that recurs numbers several people. */
function fieldsOfLine(line: string, numbered: string[]): string[] {
  const [, ...parted] =
    new RegExp(`^(.*?)\\s*(?:;|(?<!\\d),|,(?=\\s)|\\()\\s*${FIGURE}\\s*\\)?$`).exec(line) ??
    /^(.*?),(\d\d+)()$/.exec(line) ??
    [];
  const [, name = '', figure = '', sign = ''] = new RegExp(`^(.*?)[\\s–-]*\\s${FIGURE}$`).exec(line) ?? [];
  const isBare = isUsualPercentage(Number(figure)) && numbered.filter((other) => other === name).length <= 1;
  if (sign || isBare || /^[01][.,]\d+$/.test(figure)) return [name.replace(/[,;]$/, ''), figure, sign];
  return parted;
}

/** Of a row from a spreadsheet, the first texts are the name. Numbers for the staff, phones and addresses are passed over. */
function fieldsOfRow(line: string): string[] {
  const cells = line.split('\t').map((cell) => cell.trim());
  const isName = (cell: string): boolean => /\p{L}/u.test(cell) && !cell.includes('@');
  const first = Math.max(0, cells.findIndex(isName));
  const last = isName(cells[first + 1] ?? '') && !cells[first].includes(' ') ? first + 1 : first;
  const figures = cells.slice(last + 1).map((cell) => new RegExp(`^${FIGURE}$`).exec(cell)?.slice(1) ?? []);
  const figure = figures.find(([, sign]) => sign) ?? figures.find(([value]) => Number(value?.replace(',', '.')) <= 200);
  return [cells.slice(first, last + 1).join(' '), ...(figure ?? [])];
}
