import { fold } from '../../messages/typed-text.ts';
import { range } from '../../numbers.ts';
import { addDays, daysBetween, SATURDAY, weekdayOf, type IsoDate } from '../../time/dates.ts';
import type { Canvas } from '../cells/canvas.ts';
import { readDate } from '../cells/values.ts';
import { isWeekdayName, weekdaysOf } from '../cells/words.ts';
import type { DateHints, Day, DayRun } from './day-runs.ts';
import type { HeadingLine } from './headings.ts';
import { mondayOfWeek } from './split-dates.ts';
import { clueIn } from './titles.ts';

const TITLE_LINES = 4;
const WEEK_NUMBER = /\b(?:kw|cw|wk|week|woche|kalenderwoche|semaine|sem)\.? ?(\d\d?)\b(?![./]\d)/;
const WRITTEN_DATE = /\d\d?(?:st|nd|rd|th|er|\.)? \p{L}{3,}\.? \d{4}|\p{L}{3,}\.? \d\d?(?:st|nd|rd|th)?,? \d{4}/gu;

/** The days of a line that names only weekdays. A title nearby says which week it is, or else it follows the one before. */
export function daysOfWeek(canvas: Canvas, { view, index, sources }: HeadingLine, hints: DateHints): Map<number, Day> {
  const positions = range(0, view.length - 1).filter(
    (at) => sources[at] >= 0 && isWeekdayName(view.at(index, sources[at])),
  );
  if (positions.length === 0) return new Map();
  const { table } = canvas;
  const options = positions.map((at) => weekdaysOf(view.at(index, sources[at])));
  const weekday = options[0].find((day) => options.some((own) => own.includes((day + 1) % 7))) ?? options[0][0];
  const cells = range(Math.max(0, index - TITLE_LINES, (hints.after?.line ?? -1) + 1), index)
    .reverse()
    .flatMap((line) => range(0, view.length - 1).map((at) => view.cell(line, at)))
    .filter((cell) => table.texts[cell] && !canvas.isEntry(cell));
  const titles = [
    ...cells.map((cell) => table.texts[cell]),
    ...(hints.after ? [] : [table.sheet.name, hints.fileName]),
  ];
  const [year] = [...titles, ...table.texts.slice(0, table.width), hints.fileName].flatMap(
    (text) => clueIn(text).years,
  );
  const named = titles.map((text) => dateIn(text, year, hints));
  const found = named.findIndex(Boolean);
  // Under the title of a later month, the first week is that month's, and not the year's.
  const [month] = titles.flatMap((text) => (clueIn(text).years.length > 0 ? clueIn(text).months : []));
  const week = Number(WEEK_NUMBER.exec(fold(titles[found] ?? ''))?.[1]);
  const isOfMonth = month > 2 && week <= 6;
  if (isOfMonth) {
    const fourth = `${year}-${String(month).padStart(2, '0')}-04`;
    named[found] = addDays(fourth, 7 * (week - 1) - weekdayOf(fourth));
  }
  const cell = view.cell(index, positions[0]);
  const place = table.placeOf(cell);
  const chosen = hints.blocks[place]?.first;
  // A week is named by its first day, or by its last.
  const within =
    named[found] ??
    (hints.previous
      ? addDays(hints.previous.last, 7 - ((weekdayOf(hints.previous.last) - weekday + 7) % 7))
      : hints.near);
  const isMonday = found >= 0 && weekdayOf(within) === 0 && weekday < SATURDAY;
  const first = chosen ?? addDays(within, isMonday ? weekday : -((weekdayOf(within) - weekday + 7) % 7));
  const isSure =
    !!chosen || (found >= 0 && !isOfMonth && (within === first || within === addDays(first, 6) || isMonday));
  const run: DayRun = {
    cell,
    place,
    first,
    last: first,
    evidence: isSure ? 'stated' : 'guessed',
    clues: found >= 0 ? cells.slice(found, found + 1) : [],
    isWeekly: false,
    slips: [],
  };
  const days = new Map<number, Day>();
  for (const [i, position] of positions.entries()) {
    const isSame = i === 0 || view.at(index, sources[position]) === view.at(index, sources[positions[i - 1]]);
    const step = isSame
      ? 0
      : (range(1, 7).find((ahead) => options[i].includes((weekday + daysBetween(first, run.last) + ahead) % 7)) ?? 1);
    run.last = addDays(run.last, step);
    days.set(position, { run, date: run.last, parts: { day: Number(run.last.slice(8)) } });
  }
  Object.assign(hints, { previous: run, after: { line: index, position: positions[positions.length - 1] } });
  return days;
}

function dateIn(text: string, year: number | undefined, { order }: DateHints): IsoDate | undefined {
  const [date] = [
    ...(text.match(WRITTEN_DATE) ?? []),
    ...(text.match(/\d{4}-\d\d-\d\d|\d\d?[./]\d\d?[./]\d{2,4}/g) ?? []),
  ].flatMap((part) => readDate(part, order) ?? []);
  const week = WEEK_NUMBER.exec(fold(text))?.[1];
  return date || !week || !year ? date : mondayOfWeek(year, Number(week));
}
