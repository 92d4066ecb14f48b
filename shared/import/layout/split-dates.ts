import { addDays, weekdayOf, type IsoDate } from '../../time/dates.ts';
import type { Canvas } from '../cells/canvas.ts';
import { monthOf, weekdaysOf, weekNumberOf } from '../cells/words.ts';
import type { CellRole } from '../description.ts';
import type { HeadingLine, Headings } from './headings.ts';
import { clueIn, titlesOf } from './titles.ts';

export function mondayOfWeek(year: number, week: number): IsoDate {
  // The fourth of January always lies in the first week.
  return addDays(`${year}-01-04`, 7 * (week - 1) - weekdayOf(`${year}-01-04`));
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
  const [titled] = [...titlesOf(canvas).map(({ text }) => text), canvas.table.sheet.name, fileName].flatMap(
    (text) => clueIn(text).years,
  );
  let [lastWeek, turns] = [0, 0];
  for (let position = 0; position < view.length; position++) {
    if (sources[position] < 0) continue;
    const text = view.at(index, sources[position]);
    const [month, [stated]] = [partAt(months, position), clueIn(partAt(years, position)).years];
    const [week, weekdays] = [weekNumberOf(partAt(weeks, position)), weekdaysOf(text)];
    if (week && weekdays.length === 1) {
      turns += Math.trunc((lastWeek && lastWeek - week) / 40);
      lastWeek = week;
      joined.isGuessed ||= !(stated ?? titled);
      const year = stated ?? (titled ?? Number(near.slice(0, 4))) + turns;
      joined.texts.set(position, addDays(mondayOfWeek(year, week), weekdays[0]));
    }
    const number = /^\d\d?\.?$/.test(month) ? Number.parseInt(month) : (monthOf(month) ?? clueIn(month).months.at(0));
    if (number && /^\d\d?\.?$/.test(text))
      joined.texts.set(position, `${Number.parseInt(text)}.${number}.${stated ?? clueIn(month).years.at(0) ?? ''}`);
  }
  return joined;
}
