import { OFF, type Grid } from '../../../shared/constraints/grid.ts';
import { editAbsentDays, type AbsentDay } from '../../../shared/import/absent-days.ts';
import { absentDaysOf, dayKey } from '../../../shared/import/changes/days.ts';
import type { Sheet } from '../../../shared/import/cells/sheet.ts';
import type { Layout } from '../../../shared/import/description.ts';
import { InputError, message, type Message, type MessageKey } from '../../../shared/messages/message.ts';
import { spellingsOf } from '../../../shared/messages/translate.ts';
import { tidy } from '../../../shared/messages/typed-text.ts';
import { Calendar } from '../../../shared/plan/calendar.ts';
import type { AbsenceKind, Plan } from '../../../shared/plan/format/schema.ts';
import { nameOf } from '../../../shared/plan/names.ts';
import { gridOfDraft } from '../../../shared/storage/versions.ts';
import { checkedReading, gridOfReading, type RosterOptions } from '../roster-file.ts';
import type { ExportedState } from './exported-state.ts';
import { isMonthView } from './find-sheets.ts';
import { marksShown } from './roster-sheet.ts';

const XLS_COLUMNS = 256;
/** On a month's sheet, which gives no reasons. */
const ABSENT = '';

/** What a sheet shows, by cell of the grid. */
interface Shown {
  name: string;
  grid: Grid;
  marks: Map<number, AbsenceKind>;
  /** Of all but duties. Two kinds of absence may have the same mark. */
  texts: Map<number, string>;
  cells: Set<number>;
  days: Set<number>;
}

export interface RosterSource {
  sheets: Sheet[];
  found: Map<MessageKey, Sheet>;
  base?: ExportedState;
  /** The numbers on the sheet of absences have a gap. */
  lacksAbsences: boolean;
}

/** The roster of a Watchbill workbook, with what was typed into it or into a month's view. Its absences follow in `plan`. */
export function readRosterSheets(
  plan: Plan,
  source: RosterSource,
  options: RosterOptions,
): { grid: Grid; warnings: Message[] } | undefined {
  const hasRoster = source.found.has('sheet.roster') || source.base?.draft;
  return hasRoster && plan.employees.length > 0 ? new RosterReader(plan, source, options).read() : undefined;
}

class RosterReader {
  private readonly plan: Plan;
  private readonly source: RosterSource;
  private readonly options: RosterOptions;
  private readonly calendar: Calendar;
  private readonly warnings: Message[] = [];
  private readonly marked: AbsentDay[] = [];
  private readonly cleared: AbsentDay[] = [];
  private exported?: Grid | null;

  constructor(plan: Plan, source: RosterSource, options: RosterOptions) {
    this.plan = plan;
    this.source = source;
    this.options = options;
    this.calendar = new Calendar(plan);
  }

  read(): { grid: Grid; warnings: Message[] } {
    const { sheets, found, base } = this.source;
    const sheet = found.get('sheet.roster');
    const { days } = this.calendar;
    if (sheet?.rows.some((cells) => cells.length === XLS_COLUMNS) && days + 1 > XLS_COLUMNS)
      throw new InputError(message('fault.cutByXls'));
    const main = sheet && this.shown(sheet, 'row.person');
    const months = sheets.filter(isMonthView).flatMap((view) => this.attempt(view, 'row.person') ?? []);
    // A day that was cut out of the sheet is not a day off.
    const before = base && this.exportedGrid();
    const grid = before?.map((duty, cell) => (main?.days.has(cell % days) ? main.grid[cell] : duty)) ?? main?.grid;
    if (!grid) throw new InputError(message('fault.noDates'));
    for (const month of months) this.takeDuties(month, grid, main?.name ?? '');
    if (base) this.takeEditedMarks(base, main, months);
    else if (main) this.takeLikelyMarks(main, months);
    editAbsentDays(this.plan, this.marked, this.cleared);
    return { grid, warnings: this.warnings };
  }

  private shown(sheet: Sheet, layout: Layout): Shown {
    const { plan, options, calendar } = this;
    const reading = checkedReading(plan, [sheet], { ...options, said: { ...options.said, layout } });
    const rows = new Map(plan.employees.map(({ id }, row) => [id, row]));
    const days = new Map(
      reading.dates
        .filter((date) => plan.start <= date && date <= plan.end)
        .map((date) => [date, calendar.dayOf(date)]),
    );
    const startOf = (name: string): number => (rows.get(reading.names.get(name)?.who ?? '') ?? NaN) * calendar.days;
    const [marks, texts] = [new Map<number, AbsenceKind>(), new Map<number, string>()];
    for (const [word, { meaning, entries }] of reading.words) {
      const isAbsent = meaning.kind === 'off' && spellingsOf('handout.absentMark').includes(word);
      for (const { name, date } of meaning.kind === 'shift' ? [] : entries) {
        const cell = startOf(name) + (days.get(date) ?? NaN);
        texts.set(cell, word);
        if (meaning.kind === 'absence' || isAbsent)
          marks.set(cell, meaning.kind === 'absence' ? meaning.absence : ABSENT);
      }
    }
    const cells = new Set<number>();
    for (const start of [...reading.names.keys()].map(startOf)) for (const day of days.values()) cells.add(start + day);
    cells.delete(NaN);
    return { name: sheet.name, grid: gridOfReading(plan, reading), marks, texts, cells, days: new Set(days.values()) };
  }

  /** A view that cannot be read must not stop the rest. */
  private attempt(sheet: Sheet, layout: Layout): Shown | undefined {
    try {
      return this.shown(sheet, layout);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      if (layout !== 'list')
        this.warnings.push(message('book.viewUnread', { name: sheet.name, fault: error.faults[0] }));
      return undefined;
    }
  }

  /** In a workbook that does not hold its state, the list of duties shows what was exported. */
  private exportedGrid(): Grid | undefined {
    const { base, found } = this.source;
    const list = found.get('book.dutyList');
    if (this.exported === undefined)
      this.exported = base ? gridOfDraft(this.plan, base.draft) : ((list && this.attempt(list, 'list'))?.grid ?? null);
    return this.exported ?? undefined;
  }

  private takeDuties(month: Shown, grid: Grid, roster: string): void {
    const edited = [...month.cells].filter(
      (cell) => month.grid[cell] !== grid[cell] && month.grid[cell] !== this.exportedGrid()?.[cell],
    );
    const free = edited.filter((cell) => grid[cell] === this.exportedGrid()?.[cell]);
    for (const cell of free) grid[cell] = month.grid[cell];
    if (free.length < edited.length) this.warnings.push(message('book.viewDiffers', { name: month.name, roster }));
  }

  private dayAt(cell: number): Omit<AbsentDay, 'kind'> {
    const { days, dates } = this.calendar;
    return { employee: this.plan.employees[Math.floor(cell / days)].id, date: dates[cell % days] };
  }

  private kindsOf(plan: Plan): (cell: number) => AbsenceKind | undefined {
    const absent = absentDaysOf(plan);
    return (cell) => {
      const { employee, date } = this.dayAt(cell);
      return absent.get(dayKey(employee, date));
    };
  }

  private retype(cell: number, was: AbsenceKind | undefined, is: AbsenceKind | undefined): void {
    if (was === is) return;
    // Sickness gives the leave back, so the vacation stays under it.
    if (was && !(was === 'vacation' && is === 'sick')) this.cleared.push({ ...this.dayAt(cell), kind: was });
    if (is) this.marked.push({ ...this.dayAt(cell), kind: is });
  }

  /** Only marks that differ from the exported ones say anything. The others stand for rows that may have been edited. */
  private takeEditedMarks(base: ExportedState, main: Shown | undefined, months: Shown[]): void {
    const [kindAt, duties] = [this.kindsOf(base.plan), this.exportedGrid()];
    const [retyped, written] = [new Set<number>(), new Map(base.marks)];
    const people = new Map(base.plan.employees.map((person) => [person.id, person]));
    for (const cell of main?.cells ?? []) {
      const kind = duties?.[cell] === OFF ? kindAt(cell) : undefined;
      const [was, is] = [kind && written.has(kind) ? kind : undefined, main?.marks.get(cell)];
      if (was === is || (was && (is === ABSENT || tidy(main?.texts.get(cell)) === tidy(written.get(was))))) continue;
      this.retype(cell, was, is === ABSENT ? 'unavailable' : is);
      retyped.add(cell);
    }
    const unexplained: number[] = [];
    for (const { cells, marks } of months)
      for (const cell of cells.difference(retyped)) {
        const [kind, is] = [duties?.[cell] === OFF ? kindAt(cell) : undefined, marks.get(cell)];
        if (!kind && is === undefined) continue;
        const { employee, date } = this.dayAt(cell);
        const { joins = date, leaves = date } = people.get(employee) ?? {};
        const was = joins <= date && date <= leaves && written.has(ABSENT) ? kind : undefined;
        if (is !== ABSENT) this.retype(cell, was, is);
        else if (!was) unexplained.push(cell);
      }
    // A mark without a reason is most likely one that was cut out elsewhere.
    for (const day of unexplained.map((cell) => this.dayAt(cell)))
      this.marked.push({
        ...day,
        kind: this.cleared.find(({ employee }) => employee === day.employee)?.kind ?? 'unavailable',
      });
  }

  /** Without the exported state, the months show which days were marked. Where they have gone too, the user is told. */
  private takeLikelyMarks(main: Shown, months: Shown[]): void {
    const [listedAt, shown] = [this.kindsOf(this.plan), marksShown(this.plan, spellingsOf)];
    const disputed: number[] = [];
    for (const cell of main.cells) {
      const [listed, is] = [listedAt(cell), main.marks.get(cell)];
      if (listed === is || is === ABSENT || (!is && !shown.includes(listed ?? ABSENT))) continue;
      const month = months.find(({ cells }) => cells.has(cell));
      const wasMarked = month ? month.marks.has(cell) : !!is && this.source.lacksAbsences;
      if (!month && (is || main.grid[cell] === OFF)) disputed.push(cell);
      if (is ? !wasMarked || (is === 'sick' && listed) : wasMarked) this.retype(cell, is ? undefined : listed, is);
    }
    for (const { marks, cells } of months)
      for (const [cell, kind] of marks) if (kind !== ABSENT && cells.has(cell)) this.retype(cell, undefined, kind);
    if (disputed.length === 0) return;
    const name = nameOf(this.plan.employees[Math.floor(disputed[0] / this.calendar.days)]);
    const when = { date: this.dayAt(disputed[0]).date };
    this.warnings.push(message('book.marksDiffer', { roster: main.name, count: disputed.length, name, when }));
  }
}
