import { range } from '../../numbers.ts';
import { addDays, weekdayOf, type IsoDate } from '../../time/dates.ts';
import type { Canvas } from '../cells/canvas.ts';
import type { Sheet } from '../cells/sheet.ts';
import type { Table } from '../cells/table.ts';
import { isWeekdayName, isWeekTitle, monthOf, weekdaysOf, weekNumberOf } from '../cells/words.ts';
import { DIRECTIONS, type CellRole } from '../description.ts';
import type { HeadingLine, Headings } from './headings.ts';
import { clueIn, titlesOf } from './titles.ts';

export function mondayOfWeek(year: number, week: number): IsoDate {
  // The fourth of January always lies in the first week.
  return addDays(`${year}-01-04`, 7 * (week - 1) - weekdayOf(`${year}-01-04`));
}

/** The sheet with Mondays in place of a line of week numbers, if it has such a line and names a year. */
export function withWeeksAsDates(table: Table, fileName: string): Sheet | undefined {
  const { sheet, texts, width } = table;
  const [year] = [...texts.slice(0, 4 * width), sheet.name, fileName].flatMap((text) => clueIn(text).years);
  const title = texts.slice(0, 10 * width).findIndex(isWeekTitle);
  for (const along of year && title >= 0 ? DIRECTIONS : []) {
    const [view, { row, column }] = [table.view(along), table.refOf(title)];
    const [line, from] = along === 'row' ? [row, column] : [column, row];
    const weeks = range(from, view.length - 1).flatMap((at) => {
      const week = weekNumberOf(view.at(line, at));
      return week ? { ...table.refOf(view.cell(line, at)), week } : [];
    });
    if (weeks.length < 3 || weeks.some(({ week }, i) => i > 0 && week !== weeks[i - 1].week + 1 && week !== 1))
      continue;
    const rows = sheet.rows.map((cells) => [...cells]);
    // A year's list may begin with the last week of the year before.
    const first = mondayOfWeek(year - Number(weeks[0].week > 51 && weeks.length > 20), weeks[0].week);
    for (const [i, cell] of weeks.entries()) rows[cell.row][cell.column] = addDays(first, 7 * i);
    return { ...sheet, rows };
  }
  return undefined;
}

export function yearOfTitles(canvas: Canvas, fileName: string): number | undefined {
  const titles = [
    ...titlesOf(canvas).map(({ text }) => text),
    canvas.table.texts[0],
    canvas.table.sheet.name,
    fileName,
  ];
  return titles.flatMap((text) => clueIn(text).years).at(0);
}

export interface JoinedDates {
  /** By position, the date that the parts come to. */
  texts: Map<number, string>;
  cells: number[];
  /** Nothing says which year the weeks are of. */
  isGuessed: boolean;
}

/** Dates whose parts stand in lines beside `line`: a weekday with its week, or a day with its month, and perhaps a year. */
export function joinedDates(
  canvas: Canvas,
  headings: Headings,
  line: HeadingLine,
  fileName: string,
  near: IsoDate,
): JoinedDates {
  const { view, index, sources } = line;
  const joined: JoinedDates = { texts: new Map(), cells: [], isGuessed: false };
  const [weeks, months, years] = (['week', 'month', 'year'] satisfies CellRole[]).map((role) =>
    headings
      .linesOf(role)
      .filter((other) => other.view.along === view.along)
      .sort((a, b) => Math.abs(a.index - index) - Math.abs(b.index - index))
      .at(0),
  );
  if (!weeks && !months) return joined;
  const partAt = (own: HeadingLine | undefined, position: number): string => {
    const source = own?.sources[position] ?? -1;
    if (own && source >= 0) joined.cells.push(view.cell(own.index, source));
    return own ? view.at(own.index, source) : '';
  };
  const titled = yearOfTitles(canvas, fileName);
  // Di and Do are Sundays where Monday begins with Lu.
  const isRomance = [...sources].some((at) => /^lu/i.test(view.at(index, at)));
  let [lastWeek, turns] = [0, 0];
  for (let position = 0; position < view.length; position++) {
    if (sources[position] < 0) continue;
    const text = view.at(index, sources[position]);
    const [month, [stated]] = [partAt(months, position), clueIn(partAt(years, position)).years];
    const [week, weekdays] = [weekNumberOf(partAt(weeks, position)), weekdaysOf(text)];
    if (week && isWeekdayName(text)) {
      turns += Math.trunc((lastWeek && lastWeek - week) / 40);
      lastWeek = week;
      joined.isGuessed ||= !(stated ?? titled);
      const year = stated ?? (titled ?? Number(near.slice(0, 4))) + turns;
      joined.texts.set(position, addDays(mondayOfWeek(year, week), weekdays.at(isRomance ? -1 : 0) ?? 0));
    }
    const number = /^\d\d?\.?$/.test(month) ? Number.parseInt(month) : (monthOf(month) ?? clueIn(month).months.at(0));
    if (number && /^\d\d?\.?$/.test(text))
      joined.texts.set(position, `${Number.parseInt(text)}.${number}.${stated ?? clueIn(month).years.at(0) ?? ''}`);
  }
  return joined;
}
