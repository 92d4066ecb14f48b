import { range, sum } from '../../numbers.ts';
import { addDays, daysBetween, FRIDAY, weekdayOf, type IsoDate } from '../../time/dates.ts';
import { Canvas } from '../cells/canvas.ts';
import { remembering } from '../cells/sheet.ts';
import {
  comesNext,
  DATE_ORDERS,
  dateOf,
  isDateLike,
  readDateParts,
  readDateSpan,
  type DateOrder,
  type DateParts,
} from '../cells/values.ts';
import { weekdaysOf } from '../cells/words.ts';
import type { Corrections } from '../description.ts';
import type { HeadingLine, Headings } from './headings.ts';
import { slipsIn } from './slips.ts';
import { joinedDates } from './split-dates.ts';
import { clueIn, cluesAround, isWeekdayLine, WHOLE_DATE } from './titles.ts';

/** The dates come from the cells and titles, agree with the weekdays, or contradict them; or else nothing confirms them. */
export type Evidence = 'stated' | 'confirmed' | 'contradicted' | 'guessed';

/** Dates that follow each other in one line. */
export interface DayRun {
  /** Of its first date. */
  cell: number;
  place: string;
  first: IsoDate;
  last: IsoDate;
  evidence: Evidence;
  /** The titles that it was worked out from. */
  clues: number[];
  /** Each date lies a week after the one before. */
  isWeekly: boolean;
  /** Cells that break the order of their neighbours, with the dates that they are taken for. */
  slips: { cell: number; date: IsoDate }[];
}

export interface Day {
  run: DayRun;
  /** Missing for a day that its month lacks. */
  date?: IsoDate;
  until?: IsoDate;
  parts: DateParts;
}

export interface DateHints {
  fileName: string;
  order: DateOrder;
  /** Where nothing names a year, the dates nearest to this one are taken. */
  near: IsoDate;
  blocks: Corrections['blocks'];
  /** The run that was read last, also on another sheet. */
  previous?: DayRun;
  after?: { line: number; position: number };
}

type Headed = DateParts & { position: number; until?: IsoDate };

/** By position, the days of a line of dates. `hints` is kept up to date for the next line. */
export function daysOfLine(canvas: Canvas, headings: Headings, line: HeadingLine, hints: DateHints): Map<number, Day> {
  const { view, index, sources } = line;
  const joined = joinedDates(canvas, headings, line, hints.fileName, hints.near);
  // The dates of a list need not follow each other.
  const isList = headings.linesOf('person').some((other) => other.view.along === view.along);
  const slips = isList ? new Map<number, string>() : slipsIn(view, index, hints.order, canvas.table.sheet.epoch);
  const read = remembering((text): Omit<Headed, 'position'> | undefined => {
    const span = readDateSpan(text, hints.order);
    // A board's date may stand in its title.
    const titled = headings.lone.length > 0 && !isDateLike(text) ? text.match(WHOLE_DATE)?.[0] : undefined;
    const parts = readDateParts(span?.from ?? titled ?? text, hints.order, canvas.table.sheet.epoch);
    return parts && { ...parts, until: span?.to };
  });
  const runs: Headed[][] = [];
  let isBroken = true;
  for (let position = 0; position < view.length; position++) {
    const isOwn = sources[position] === position || (joined.texts.has(position) && isList);
    const parts = isOwn
      ? read(joined.texts.get(position) ?? slips.get(position) ?? view.at(index, position))
      : undefined;
    const last = runs.at(-1)?.at(-1);
    if (!parts)
      isBroken ||=
        clueIn(view.at(index, position)).months.length > 0 || (!last?.year && position - (last?.position ?? 0) > 3);
    else if (isBroken || !last || (!last.year !== !parts.year && !comesNext(last, parts)))
      runs.push([{ ...parts, position }]);
    else runs[runs.length - 1].push({ ...parts, position });
    if (parts) isBroken = false;
  }
  const days = new Map<number, Day>();
  for (const headed of runs) {
    const { dates, run } = dated(canvas, line, headed, hints);
    run.clues = [...run.clues, ...joined.cells];
    if (joined.isGuessed && !hints.blocks[run.place]?.first) run.evidence = 'guessed';
    for (const [i, parts] of headed.entries()) {
      const [date, next, gap] = [dates[i], dates.at(i + 1), (headed.at(i + 1) ?? parts).position - parts.position];
      let start = parts.position;
      while (sources[start - 1] === parts.position) start--;
      // Only the first day of a week may be named, with a blank cell for each of the others.
      const counts =
        gap > 1
          ? !!date && !!next && daysBetween(date, next) === gap
          : i > 0 && i === headed.length - 1 && days.get(start - 1)?.date !== dates[i - 1];
      if (date && slips.has(parts.position)) run.slips.push({ cell: view.cell(index, parts.position), date });
      for (let at = start; at <= parts.position || sources[at] === parts.position; at++)
        days.set(at, {
          run,
          parts,
          until: parts.until,
          date: date && (counts ? addDays(date, at - parts.position) : date),
        });
      if (counts) run.isWeekly = false;
    }
    Object.assign(hints, { previous: run, after: { line: index, position: headed[headed.length - 1].position } });
  }
  return days;
}

function dated(
  canvas: Canvas,
  line: HeadingLine,
  headed: Headed[],
  hints: DateHints,
): { dates: (IsoDate | undefined)[]; run: DayRun } {
  const cell = line.view.cell(line.index, headed[0].position);
  const place = canvas.table.placeOf(cell);
  const weekdays = weekdaysAlong(canvas, line, headed);
  const chosen = hints.blocks[place]?.first;
  const stated = withYears(headed)?.map(dateOf);
  const found = stated
    ? { dates: stated, evidence: evidenceOf(fitsWeekdays(stated, weekdays), true), clues: [] }
    : rebuilt(canvas, line, headed, weekdays, hints, chosen);
  const shift = chosen && found.dates[0] ? daysBetween(found.dates[0], chosen) : 0;
  const dates = shift ? found.dates.map((date) => date && addDays(date, shift)) : found.dates;
  const sorted = [...new Set(dates)].filter((date) => date !== undefined).sort();
  const isWeekly = sorted.length > 2 && sorted.every((date, i) => i === 0 || daysBetween(sorted[i - 1], date) === 7);
  const [first = hints.near, last = first] = [dates[0] ?? sorted.at(0), sorted.at(-1)];
  return {
    dates,
    run: {
      cell,
      place,
      first,
      last,
      evidence: chosen ? 'stated' : found.evidence,
      clues: found.clues,
      isWeekly,
      slips: [],
    },
  };
}

/** Dates without a year count on from one that names it. Undefined if none does. */
function withYears(headed: Headed[]): Headed[] | undefined {
  const known = headed.findIndex(({ year }) => year);
  if (known < 0) return undefined;
  const [steps, { year = 0, month = 1 }] = [monthSteps(headed), headed[known]];
  return headed.map((parts, i) =>
    parts.year ? parts : { ...parts, year: year + Math.floor((month - 1 + steps[i] - steps[known]) / 12) },
  );
}

function evidenceOf(fits: boolean | undefined, isKnown: boolean): Evidence {
  return fits === false ? 'contradicted' : !isKnown ? 'guessed' : fits ? 'confirmed' : 'stated';
}

function fitsWeekdays(dates: (IsoDate | undefined)[], weekdays?: number[][]): boolean | undefined {
  return weekdays?.every((options, i) => options.length === 0 || !dates[i] || options.includes(weekdayOf(dates[i])));
}

/** By day, the weekdays that its own cell or a line nearby allows. */
function weekdaysAlong(canvas: Canvas, { view, index }: HeadingLine, headed: Headed[]): number[][] | undefined {
  if (headed.some(({ weekdays }) => weekdays)) return headed.map(({ weekdays = [] }) => weekdays);
  const nearby = [-1, 1, -2, 2, -3, 3].map((step) => index + step).filter((line) => line >= 0 && line < view.lines);
  const line = nearby.find((one) => {
    const cell = view.cell(one, headed[0].position);
    return (
      canvas.roleOf(cell) === 'weekday' ||
      (canvas.roleOf(cell) === 'none' && isWeekdayLine(headed.map(({ position }) => view.at(one, position))))
    );
  });
  return line === undefined ? undefined : headed.map(({ position }) => weekdaysOf(view.at(line, position)));
}

/** How many months after the first each day lies. */
function monthSteps(headed: Headed[]): number[] {
  let steps = 0;
  return headed.map(({ day, month }, i) => {
    const before = headed[i - 1] as Headed | undefined;
    if (before?.month && month) steps += month - before.month + (month < before.month - 6 ? 12 : 0);
    else if (before && day < before.day) steps++;
    return steps;
  });
}

/** Tries each month of the likely years as the first, and takes the one that most of the surroundings agree with. */
function rebuilt(
  canvas: Canvas,
  line: HeadingLine,
  headed: Headed[],
  weekdays: number[][] | undefined,
  { fileName, near, previous, after }: DateHints,
  chosen?: IsoDate,
): { dates: (IsoDate | undefined)[]; evidence: Evidence; clues: number[] } {
  const { own, general, bands } = cluesAround(
    canvas,
    line,
    headed.map(({ position }) => position),
    fileName,
    after,
  );
  const all = [...bands.values(), ...own, ...general];
  const years = all.flatMap((clue) => clue.years);
  const named = all.flatMap((clue) => clue.dates);
  const [ownMonth, generalMonth] = [own, general].map((clues) => clues.flatMap(({ months }) => months).at(0));
  const [ownYear] = [...bands.values(), ...own].flatMap((clue) => (clue.cell === undefined ? [] : clue.years));
  const steps = monthSteps(headed);
  const around = [near, previous?.last, ...named].flatMap((date) => (date ? Number(date.slice(0, 4)) : []));
  const likely = chosen
    ? [Number(chosen.slice(0, 4))]
    : [
        ...years.slice(0, 3).flatMap((year) => [year, year - 1]),
        ...around,
        around[1] + 1,
        ...range(around[0] - 3, around[0] + 3),
      ];
  const candidates = [...new Set(likely.filter(Boolean))].flatMap((year) =>
    (chosen ? [Number(chosen.slice(5, 7))] : headed[0].month ? [headed[0].month] : range(1, 12)).flatMap((month) => {
      const monthAt = (i: number): number => ((month - 1 + steps[i] + 1200) % 12) + 1;
      const yearAt = (i: number): number => year + Math.floor((month - 1 + steps[i]) / 12);
      const dates = headed.map(({ day }, i) => dateOf({ day, month: monthAt(i), year: yearAt(i) }));
      const valid = dates.filter((date) => date !== undefined);
      if (!dates[0]) return [];
      const [first, last] = [valid[0], valid[valid.length - 1]];
      // A month that seems to end on the 30th has 30 days.
      const isCut = headed.some(
        ({ day }, i) =>
          day === 1 &&
          headed[i - 1]?.day >= 28 &&
          dates[i - 1] &&
          dates[i] &&
          daysBetween(dates[i - 1] ?? '', dates[i]) > 1 &&
          !isWeekendBetween(dates[i - 1] ?? '', dates[i]),
      );
      const isCalled = (title?: number): boolean =>
        title === month || (headed[0].day > 20 && title === monthAt(steps.lastIndexOf(1)));
      const isNamed =
        bands.size > 0
          ? [...bands].every(([i, band]) => band.months[0] === monthAt(i) && (band.years[0] ?? yearAt(i)) === yearAt(i))
          : isCalled(ownMonth);
      const isDated = named.includes(first) || (named.includes(last) && named.length > 1);
      const goesOn = !!previous && previous.last < first && daysBetween(previous.last, first) <= 3;
      const fits = fitsWeekdays(dates, weekdays);
      const middleYear = Number(valid[valid.length >> 1].slice(0, 4));
      const merit = sum([
        fits ? 3 : 0,
        isNamed ? 6 + Number(ownMonth === month) * 1.5 : isCalled(generalMonth) ? 2 : 0,
        isDated ? 6 : 0,
        // A winter may be called by either of its years.
        years[0] === middleYear || (years[0] === year && headed[0].day <= 20 && valid.length < 300)
          ? 4
          : years.includes(year)
            ? 2
            : 0,
        goesOn ? 6 : previous?.first === first ? 2 : 0,
        isCut ? -3 : valid.length < dates.length ? -1 : 0,
      ]);
      const hasMonth = isNamed || !!headed[0].month || goesOn || isDated || previous?.first === first;
      const hasYear =
        fits || years.includes(year) || years.includes(middleYear) || goesOn || isDated || previous?.first === first;
      return {
        dates,
        merit,
        isTitled: isNamed && !isCut && fits !== false && [year, middleYear].includes(ownYear),
        fits: isCut ? false : fits,
        isKnown: hasMonth && hasYear,
        distance: Math.abs(daysBetween(near, first)),
      };
    }),
  );
  // A table's own title goes before following on from the one above.
  const titled = previous ? candidates.filter(({ isTitled }) => isTitled) : [];
  const [best, second] = (titled.length > 0 ? titled : candidates).sort(
    (a, b) => b.merit - a.merit || a.distance - b.distance,
  );
  if (!best) return { dates: headed.map(() => undefined), evidence: 'guessed', clues: [] };
  const isClear = best.isKnown && (!second || best.merit - second.merit > 1);
  const clues = all.flatMap(({ cell, months, years: own, dates }) =>
    cell !== undefined && (months.length + own.length > 0 || dates.includes(best.dates[0] ?? '')) ? cell : [],
  );
  return { dates: best.dates, evidence: evidenceOf(best.fits, isClear), clues };
}

function isWeekendBetween(from: IsoDate, to: IsoDate): boolean {
  return weekdayOf(from) === FRIDAY && daysBetween(from, to) === 3;
}

/** The order that a sheet's dates show, by one that only it allows or by following each other. Undefined if both will do. */
export function orderShownBy(texts: string[], mayFollow: boolean): DateOrder | undefined {
  const [dayFirst, monthFirst] = DATE_ORDERS.map((order) =>
    [...new Set(texts)].flatMap((text) => readDateParts(text, order) ?? []),
  );
  if (dayFirst.length !== monthFirst.length) return dayFirst.length > monthFirst.length ? 'dmy' : 'mdy';
  if (dayFirst.every(({ day }, i) => day === monthFirst[i].day)) return 'dmy';
  const isDense = (all: DateParts[]): boolean => {
    const days = all.map(({ day, month = 0, year = 0 }) => day + 31 * month + 372 * year);
    return days.length > 1 && Math.max(...days) - Math.min(...days) < (days.length > 2 ? 8 : 1.5) * days.length;
  };
  return mayFollow && isDense(dayFirst) !== isDense(monthFirst) ? (isDense(dayFirst) ? 'dmy' : 'mdy') : undefined;
}
