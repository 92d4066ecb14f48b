import { range } from '../../numbers.ts';
import { isTitleWord, type Known } from '../cells/likeness.ts';
import { cellTextsOf } from '../cells/pairs.ts';
import { stretchesOf, type View } from '../cells/table.ts';
import { isAsideTitle, isDayOff, isTick, isWeekdayName, isWeekTitle, weekdaysOf } from '../cells/words.ts';
import type { CellMark, CellRole } from '../description.ts';
import { hoursIn } from '../layout/legend.ts';
import { clueIn, isWeekdayLine } from '../layout/titles.ts';
import type { Axis } from './axes.ts';
import { findLabels, isTimeTitle, type Labels } from './labels.ts';
import { classifyLines, type Line, type LineKind } from './lines.ts';

const MOST_BESIDE = 60;

/** Marks for the grids of a sheet whose days run along `view`, and whose lines belong to people or to shifts. */
export function gridMarks(
  view: View,
  { axes, repeats }: { axes: Axis[]; repeats: Axis[] },
  by: 'person' | 'duty',
  known: Known,
): CellMark[] {
  const marks: CellMark[] = [];
  const isRepeat = new Set(repeats.map(({ line }) => line));
  for (const [i, axis] of axes.entries()) {
    const linesIn = (from: number, to: number): number[] => range(from, to).filter((line) => !isRepeat.has(line));
    const below = blockMarks(view, axis, linesIn(axis.line + 1, (axes.at(i + 1)?.line ?? view.lines) - 1), by, known);
    // The dates may also come last.
    const above =
      axes.length === 1 && below.length === 0 ? blockMarks(view, axis, linesIn(0, axis.line - 1), by, known) : [];
    marks.push(...below, ...above);
  }
  for (const { line, runs } of marks.length > 0 ? repeats : [])
    marks.push(...stretchesOf(runs.flat()).map((days) => view.mark([line, line], days, 'skip')));
  return marks;
}

function blockMarks(view: View, axis: Axis, body: number[], by: 'person' | 'duty', known: Known): CellMark[] {
  const all = new Set(axis.runs.flat());
  const parts: { labels: ReturnType<typeof findLabels>; days: number[] }[] = [];
  // Months side by side may share their names, or each have their own.
  // So may the weeks of one run, and their order may change.
  const pieces = axis.runs.flatMap((run) =>
    stretchesOf(run).map(([from, to]) => ({ days: range(from, to), isFirst: from === run[0] })),
  );
  const end = Math.max(...all);
  const textsAt = (position: number): string[] => body.map((line) => view.at(line, position)).filter(Boolean);
  for (const [i, { days, isFirst }] of pieces.entries()) {
    const before = range(Math.max(i > 0 ? Math.max(...pieces[i - 1].days) + 1 : 0, days[0] - MOST_BESIDE), days[0] - 1);
    const after = i === 0 && axis.runs.length === 1 ? range(end + 1, Math.min(view.length - 1, end + 4)) : [];
    const beside = [...before, ...after].filter((at) => !all.has(at));
    const labels = findLabels(view, axis.line, body, i === 0 ? axis.runs[0] : days, beside, by, known);
    const last = parts.at(-1);
    const earlier = new Set(textsAt(last?.labels.main ?? -1));
    const isHeaded = isFirst || textsAt(labels.main).some((text) => earlier.has(text) && !isTitleWord(text));
    if (last && (!isHeaded || labels.merit <= last.labels.merit / 2)) last.days.push(...days);
    else parts.push({ labels, days: [...days] });
  }
  return parts.flatMap(({ labels, days }) =>
    labels.merit > 0
      ? partMarks(view, axis.line, body, days, labels, by, known)
      : by === 'duty'
        ? calendarMarks(view, axis.line, body, days, known)
        : [],
  );
}

/** As on a wall calendar, names stand under their dates, and nothing says what they do there. */
function calendarMarks(view: View, axis: number, body: number[], days: number[], { asName }: Known): CellMark[] {
  const isNamed = (line: number): boolean =>
    2 * days.filter((at) => asName(view.at(line, at)) > 0.3).length > days.length;
  const lines = body.slice(0, body.every(isNamed) ? undefined : body.findIndex((line) => !isNamed(line)));
  return stretchesOf(lines.length > 0 ? days : []).flatMap((own) => [
    view.mark([axis, axis], own, 'date'),
    view.mark([lines[0], lines[lines.length - 1]], own, 'entries'),
  ]);
}

function partMarks(
  view: View,
  axis: number,
  body: number[],
  allDays: number[],
  labels: Labels,
  by: 'person' | 'duty',
  known: Known,
): CellMark[] {
  // Under each date there may be columns for a start, an end and a sum.
  const timeLine = [axis + 1, axis + 2].find(
    (line) =>
      3 * allDays.filter((at) => isTimeTitle(view.at(line, at)) && view.at(line, at).length > 1).length >
      allDays.length,
  );
  const days = timeLine === undefined ? allDays : allDays.filter((at) => !isAsideTitle(view.at(timeLine, at)));
  const [firstNames = -1] = labels.others.find(([, role]) => role === 'firstName') ?? [];
  const lines = body.map((index): Line => {
    const main = view.at(index, labels.main);
    const label = main && firstNames >= 0 && !isTitleWord(main) ? `${main} ${view.at(index, firstNames)}`.trim() : main;
    const texts = days.map((at) => view.at(index, at));
    const holdsTimes =
      labels.times === undefined
        ? timeLine !== undefined && index > timeLine && known.asName(label) > 0.3
        : isTimeTitle(view.at(index, labels.times));
    return {
      index,
      label,
      texts,
      holdsTimes,
      isBlank: !label && !texts.some(Boolean) && !holdsTimes && labels.others.every(([at]) => !view.at(index, at)),
    };
  });
  const calendar = by === 'duty' ? calendarRole(lines) : undefined;
  const kinds = calendar
    ? lines.map(({ label }): LineKind =>
        label && (calendar === 'month' ? clueIn(label).months : weekdaysOf(label)).length > 0 ? 'entries' : 'none',
      )
    : classifyLines(lines, by, known);
  if (!kinds.includes('entries')) return [];
  const stretches = stretchesOf(days);
  const along = (line: number, role: CellRole): CellMark[] =>
    stretches.map((own) => view.mark([line, line], own, role));
  const label = (line: number, at: number, role: CellRole): CellMark => view.mark([line, line], [at, at], role, true);
  const hasOwnWords = by === 'person' && areOwnWords(lines, kinds, known);
  const hasMonths = kinds.filter((kind) => kind === 'month').length > 1;
  const weekdays = (isWeekdayName(view.at(axis, days[0])) ? [] : [axis - 1, axis - 2, axis - 3]).filter(
    (line) => isWeekdayLine(days.map((at) => view.at(line, at))) && known.asName(view.at(line, labels.main)) < 0.3,
  );
  // Where the cells hold ticks, a line beside the dates says what each stands for.
  const filled = lines.slice(1).flatMap(({ texts }) => texts.filter(Boolean));
  const isBanded =
    by === 'person' &&
    kinds[0] !== 'weekday' &&
    known.asName(lines[0].label) < 0.3 &&
    lines[0].texts.every((text) => /\p{L}/u.test(text) && !isTick(text)) &&
    filled.length > 0 &&
    filled.every(isTick);
  return [
    ...stretchesOf(allDays).map((own) => view.mark([axis, axis], own, 'date')),
    ...weekdays.slice(0, 1).flatMap((line) => along(line, 'weekday')),
    ...datePartsBeside(view, axis, days).flatMap(([line, role]) => along(line, role)),
    ...lines.flatMap(({ index, holdsTimes }, i): CellMark[] => {
      const kind = kinds[i];
      if (i === 0 && isBanded) return along(index, 'duty');
      if (kind === 'blank' || kind === 'none' || (kind === 'month' && !hasMonths)) return [];
      if (kind === 'weekday') return Math.abs(index - axis) <= 3 ? along(index, kind) : [];
      if (kind === 'month' || kind === 'group') return [...along(index, 'skip'), label(index, labels.main, kind)];
      if (kind === 'legend' || kind === 'skip') return [...along(index, kind), label(index, labels.main, kind)];
      return [
        ...along(index, holdsTimes ? 'times' : kind === 'further' && hasOwnWords ? 'otherEntries' : 'entries'),
        label(index, labels.main, calendar ?? by),
        ...labels.others.map(([at, role]) => label(index, at, role)),
      ];
    }),
  ];
}

/** The lines before bare weekdays or day numbers that give their week, or their month and year, as numbers under a title. */
function datePartsBeside(view: View, axis: number, days: number[]): [number, CellRole][] {
  const first = view.at(axis, days[0]);
  const titles: [CellRole, (text: string) => boolean][] = isWeekdayName(first)
    ? [['week', isWeekTitle]]
    : /^\d\d?$/.test(first)
      ? [['month', (text) => /^(monat|month|mois)$/i.test(text)]]
      : [];
  const find = (isTitle: (text: string) => boolean): number[] =>
    [axis - 1, axis - 2, axis - 3]
      .filter(
        (line) =>
          /^\d+$/.test(view.at(line, days[0])) && range(0, days[0] - 1).some((at) => isTitle(view.at(line, at))),
      )
      .slice(0, 1);
  const parts = titles.flatMap(([role, isTitle]) => find(isTitle).map((line): [number, CellRole] => [line, role]));
  const years = parts.length > 0 ? find((text) => /^(jahr|year|ann[ée]e)$/i.test(text)) : [];
  return [...parts, ...years.map((line): [number, CellRole] => [line, 'year'])];
}

/** Lines may also be the months of a year, or the days of a week. */
function calendarRole(lines: Line[]): 'month' | 'weekday' | undefined {
  const labels = lines
    .filter(({ texts }) => texts.some(Boolean))
    .map(({ label }) => label)
    .filter(Boolean);
  if (labels.length > 1 && labels.every((label) => clueIn(label).months.length === 1)) return 'month';
  return labels.length >= 5 && isWeekdayLine(labels) ? 'weekday' : undefined;
}

/** Whether people's second lines are of absences, where a letter can mean something else than above. */
function areOwnWords(lines: Line[], kinds: LineKind[], { plan }: Known): boolean {
  const texts = lines
    .flatMap((line, i) => (kinds[i] === 'further' ? line.texts : []))
    .filter((text) => !isDayOff(text));
  const codes = cellTextsOf(plan.shifts);
  return texts.length > 0 && !texts.some((text) => hoursIn(text)) && !texts.every((text) => codes.includes(text));
}
