import { readShiftHours } from '../../editing/typed.ts';
import { addDays, datesBetween, daysBetween, weekdayOf, yearOf, type IsoDate } from '../../time/dates.ts';
import { Canvas } from '../cells/canvas.ts';
import type { Known } from '../cells/likeness.ts';
import { nameSplitter } from '../cells/names.ts';
import { dateOf, readDateParts, readDuration, readPercentage, readYesNo } from '../cells/values.ts';
import { isApproved, isDeclined, isTick, halfOf, weekdaysOf, weekNumberOf } from '../cells/words.ts';
import { FIGURE_ROLES, type Corrections, type HeadingRole } from '../description.ts';
import { daysOfLine, orderShownBy, type DateHints, type Day, type DayRun } from '../layout/day-runs.ts';
import { Headings, type FoundHeading, type HeadingLine } from '../layout/headings.ts';
import { mondayOfWeek, yearOfTitles } from '../layout/split-dates.ts';
import { clueIn } from '../layout/titles.ts';
import { daysOfWeek } from '../layout/week-runs.ts';
import { OTHER, type Block } from './entry.ts';
import { hoursBetween, joinTimes } from './times.ts';

export interface SheetReading {
  canvas: Canvas;
  blocks: Block[];
  /** Filled entries that have no date. */
  undated: number[];
  /** Entries of a list whose status says that they were turned down. */
  declined: number[];
  /** A date that can be read with the day or the month first. */
  ambiguous?: number;
}

const LONGEST_ENTRY_DAYS = 1100;

/** Follows a sheet's roles from each entry to its date, person and word. */
export class EntryReader {
  private readonly canvas: Canvas;
  private readonly known: Known;
  private readonly headings: Headings;
  private readonly hints: DateHints;
  private readonly weekly: boolean;
  private readonly days = new Map<HeadingLine, Map<number, Day>>();
  private readonly blocks = new Map<DayRun, Block>();
  private readonly declined: number[] = [];
  private readonly colours: Map<number, string>;
  private titledYear?: [number?];
  private readonly ambiguous?: number;
  private readonly namesIn: (text: string) => string[];

  constructor(
    canvas: Canvas,
    known: Known,
    hints: Omit<DateHints, 'order'>,
    { order, weekly = true }: Partial<Corrections>,
    colours = new Map<number, string>(),
  ) {
    const { texts } = canvas.table;
    this.canvas = canvas;
    this.known = known;
    this.weekly = weekly;
    this.colours = colours;
    this.headings = new Headings(canvas);
    const dated = [...texts.keys()].filter((cell) => texts[cell] && ['date', 'until'].includes(canvas.roleOf(cell)));
    const shown =
      order ??
      orderShownBy(
        dated.map((cell) => texts[cell]),
        this.headings.linesOf('until').length === 0,
      );
    this.ambiguous = shown
      ? undefined
      : dated.find((cell) => readDateParts(texts[cell], 'dmy')?.day !== readDateParts(texts[cell], 'mdy')?.day);
    this.hints = { ...hints, order: shown ?? 'dmy', after: undefined };
    for (const line of this.headings.linesOf('date').toSorted((a, b) => a.index - b.index)) {
      const days = daysOfLine(canvas, this.headings, line, this.hints);
      this.days.set(line, days.size > 0 ? days : daysOfWeek(canvas, line, this.hints));
    }
    this.namesIn = nameSplitter(
      texts.filter((text, cell) => text && canvas.isEntry(cell)),
      known,
    );
  }

  read(): SheetReading {
    const { canvas, ambiguous, declined } = this;
    const undated: number[] = [];
    for (let cell = 0; cell < canvas.table.texts.length; cell++)
      if (canvas.isEntry(cell) && !this.readCell(cell) && canvas.table.texts[cell]) undated.push(cell);
    const blocks = [...this.blocks.values()];
    for (const block of blocks) joinTimes(block, canvas);
    return { canvas, blocks, undated, declined, ambiguous };
  }

  /** False if it has no date. */
  private readCell(cell: number): boolean {
    const { canvas, headings } = this;
    const heading = headings.find('date', cell);
    const day = heading && this.days.get(heading.line)?.get(heading.position);
    if (!heading || !day) return false;
    const status = headings.find('status', cell)?.text ?? '';
    if (
      status &&
      (isDeclined(status) || readYesNo(status) === false) &&
      /\p{L}/u.test(status) &&
      !canvas.isPointedAt(cell)
    )
      return !canvas.table.texts[cell] || this.declined.push(cell) > 0;
    const block = this.blockOf(day.run);
    const take = (role: HeadingRole): FoundHeading | undefined => {
      const found = headings.find(role, cell);
      if (found) block.headings.add(found.cell);
      return found;
    };
    const [text, spanned] = [canvas.table.texts[cell], this.datesOf(day, heading, take)];
    // A list may give each duty's start and end as a date with a time.
    const timed = spanned.length <= 2 ? hoursBetween(heading.text, take('until')?.text) : undefined;
    const dates = timed ? spanned.slice(0, 1) : spanned;
    if (dates.length === 0) return !text || block.loose.push(cell) > 0;
    block.headings.add(heading.cell);
    for (const date of dates) block.dates.add(date);

    const [person, duty, firstName] = [take('person'), take('duty'), take('firstName')];
    block.isGrid ||= (person ?? duty ?? heading).line.view.along !== heading.line.view.along;
    if (!person && headings.linesOf('person').some(({ view }) => view.along !== heading.line.view.along) && !duty)
      return !text || block.loose.push(cell) > 0;
    const names = (person ? (block.isGrid ? [person.text] : this.namesIn(person.text)) : this.namesIn(text)).map(
      (name) => [firstName?.text, name].filter(Boolean).join(' '),
    );
    for (const name of names) this.notePerson(block, name, person?.cell ?? cell, dates, person && take);
    const { view, index } = heading.line;
    const half = person && !duty ? halfOf(view.at(index + 1, heading.position)) : undefined;
    const colour = person && this.colours.get(cell);
    for (const date of colour ? dates : [])
      block.entries.push({ name: names[0], date, word: colour ?? '', sheet: block.sheet, cells: [cell], half });
    if (!text) return true;
    if (names.length === 0) block.headings.add(cell);
    const isHeaded = !person || (!!duty && isTick(text));
    const word =
      (isHeaded ? (duty?.text ?? timed ?? '') : text) + (canvas.roleOf(cell) === 'otherEntries' ? OTHER : '');
    const [hours, dutyName] = [take('hours')?.text ?? timed, take('dutyName')?.text];
    for (const name of names)
      for (const date of dates)
        block.entries.push({
          name,
          date,
          word,
          sheet: block.sheet,
          cells: [cell],
          hours: hours && readShiftHours(hours),
          dutyName,
          isHeaded,
          ...(half !== undefined && { half }),
          ...(status && take('status') && { isApproved: isApproved(status) || readYesNo(status) }),
        });
    return true;
  }

  private datesOf(
    { run, date, until, parts }: Day,
    heading: FoundHeading,
    take: (role: HeadingRole) => FoundHeading | undefined,
  ): IsoDate[] {
    const crosses = (found?: FoundHeading): found is FoundHeading =>
      !!found && found.line.view.along !== heading.line.view.along;
    const [month, weekday, last] = [take('month'), take('weekday'), take('until')];
    if (crosses(month) && !parts.month) return this.dayInMonth(run, parts.day, month);
    if (!date) return [];
    const week = take('week');
    if (crosses(week)) return this.dayInWeek(run, weekdayOf(date), weekNumberOf(week.text));
    if (crosses(weekday)) {
      run.isWeekly = false;
      return weekdaysOf(weekday.text)
        .slice(0, 1)
        .map((own) => addDays(date, (own - weekdayOf(date) + 7) % 7));
    }
    if (last || until) run.isWeekly = false;
    const end = last && readDateParts(last.text, this.hints.order, this.canvas.table.sheet.epoch);
    const year = Number(date.slice(0, 4));
    const to = last
      ? end &&
        dateOf({
          year: year + Number((end.month ?? 13) < Number(date.slice(5, 7))),
          ...(end.year && { year: end.year }),
          month: end.month ?? Number(date.slice(5, 7)),
          day: end.day,
        })
      : (until ?? (run.isWeekly && this.weekly ? addDays(date, 6) : date));
    return to === date ? [date] : to && daysBetween(date, to) < LONGEST_ENTRY_DAYS ? datesBetween(date, to) : [];
  }

  /** For weekdays across and a line for each week. The first day, if the user gives it, says the year. */
  private dayInWeek(run: DayRun, weekday: number, week?: number): IsoDate[] {
    const { blocks, fileName, near } = this.hints;
    const chosen = blocks[run.place]?.first;
    const year = chosen ? yearOf(addDays(chosen, 3)) : (this.titledYear ??= [yearOfTitles(this.canvas, fileName)])[0];
    const date = week && addDays(mondayOfWeek(year ?? yearOf(near), week), weekday);
    if (date && this.blockOf(run).dates.size === 0) run.first = date;
    run.evidence = year ? 'stated' : 'guessed';
    return date ? [date] : [];
  }

  /** For a year with a line for each month. Its year is the month's own, or else the title's. */
  private dayInMonth(run: DayRun, day: number, { text, line, position }: FoundHeading): IsoDate[] {
    const { table } = this.canvas;
    const { months, years } = clueIn(text);
    const titled = [...table.texts.slice(0, table.width * 3), table.sheet.name, this.hints.fileName].flatMap((title) =>
      title.length > 3 ? clueIn(title).years : [],
    );
    const chosen = this.hints.blocks[run.place]?.first;
    const [firstMonth] = clueIn(
      line.view.at(line.index, line.sources.find((source) => source >= 0) ?? position),
    ).months;
    const year =
      years[0] ??
      (chosen ? Number(chosen.slice(0, 4)) : (titled[0] ?? Number(this.hints.near.slice(0, 4)))) +
        Number(months[0] < firstMonth);
    const date = dateOf({ year, month: months[0], day });
    if (months[0] === firstMonth && date?.endsWith('-01')) run.first = date;
    run.evidence = chosen || years.length + titled.length > 0 ? 'stated' : 'guessed';
    return date ? [date] : [];
  }

  private blockOf(run: DayRun): Block {
    const block = this.blocks.get(run) ?? {
      sheet: this.canvas.table.index,
      run,
      dates: new Set(),
      entries: [],
      people: new Map(),
      headings: new Set(run.clues),
      loose: [],
      isGrid: false,
    };
    this.blocks.set(run, block);
    return block;
  }

  private notePerson(
    block: Block,
    name: string,
    cell: number,
    dates: IsoDate[],
    take?: (role: HeadingRole) => FoundHeading | undefined,
  ): void {
    let person = block.people.get(name);
    if (!person) {
      person = {
        sheet: block.sheet,
        cell,
        dates: new Set(),
        hasLine: block.isGrid && !!take,
        group: take?.('group')?.text.replace(/:$/, ''),
        figures: {},
      };
      for (const role of take ? FIGURE_ROLES : []) {
        const found = this.headings.find(role, cell);
        const figure = found && (role === 'percentage' ? readPercentage : readDuration)(found.text);
        if (!found || figure === undefined) continue;
        person.figures[role] = figure;
        block.headings.add(found.cell);
      }
      block.people.set(name, person);
    }
    for (const date of dates) person.dates.add(date);
  }
}
