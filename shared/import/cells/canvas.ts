import { range } from '../../numbers.ts';
import {
  DIRECTIONS,
  ENTRY_ROLES,
  HEADING_ROLES,
  ROLES,
  type CellMark,
  type CellRole,
  type Direction,
} from '../description.ts';
import { isTitleWord } from './likeness.ts';
import { crossing, Table, type View } from './table.ts';
import { isDateLike, readDateParts } from './values.ts';
import { isWeekdayName, isWeekTitle, monthOf, weekNumberOf } from './words.ts';

const codeOfRole = (role: CellRole): number => ROLES.indexOf(role);
const [FIRST_ENTRY, FIRST_HEADING] = [ENTRY_ROLES[0], HEADING_ROLES[0]].map(codeOfRole);

/** The role of each cell of a sheet. */
export class Canvas {
  readonly table: Table;
  /** Entries that are struck through, and so left out unless the user points at them. */
  readonly struck: number[];
  /** The filled cells of people whose row or column is hidden, who are left out likewise. */
  readonly hidden: number[];
  private readonly roles: Uint8Array;
  private readonly directions: Uint8Array;
  private readonly pointedAt = new Set<number>();

  /** `pointed` are the user's marks. They say less than they mean, and are filled out with what is there already. */
  constructor(table: Table, proposed: CellMark[], pointed: CellMark[] = []) {
    this.table = table;
    this.roles = new Uint8Array(table.texts.length);
    this.directions = new Uint8Array(table.texts.length);
    for (const mark of proposed) this.paint(mark, mark.along ?? 'row');
    this.addImpliedEntries();
    const isBlank = !this.roles.some(isEntryCode);
    this.struck = (table.sheet.struck ?? [])
      .map(([row, column]) => row * table.width + column)
      .filter((cell) => table.texts[cell] && this.isEntry(cell));
    for (const cell of this.struck) this.set(cell, 'skip', 'row');
    this.hidden = this.leaveOutHidden();
    for (const mark of pointed.filter(({ sheet }) => sheet === table.index)) this.point(mark);
    if (isBlank || pointed.length > 0) this.addImpliedEntries();
  }

  roleOf(cell: number): CellRole {
    return ROLES[this.roles[cell]];
  }

  directionOf(cell: number): Direction {
    return DIRECTIONS[this.directions[cell]];
  }

  isEntry(cell: number): boolean {
    return isEntryCode(this.roles[cell]);
  }

  isHeading(cell: number): boolean {
    return this.roles[cell] >= FIRST_HEADING;
  }

  isPointedAt(cell: number): boolean {
    return this.pointedAt.has(cell);
  }

  /** By the user. What detection skips may still be a title that names the month. */
  isLeftOut(cell: number): boolean {
    return this.roleOf(cell) === 'skip' && this.pointedAt.has(cell);
  }

  private set(cell: number, role: CellRole, along: Direction): void {
    this.roles[cell] = codeOfRole(role);
    this.directions[cell] = DIRECTIONS.indexOf(along);
  }

  private paint({ top, bottom, left, right, role }: CellMark, along: Direction): void {
    const { width, height } = this.table;
    for (let row = top; row <= Math.min(bottom, height - 1); row++)
      for (let column = left; column <= Math.min(right, width - 1); column++)
        this.set(row * width + column, role, along);
  }

  /** Hidden days are still days, and a list's rows are mostly hidden by a filter. */
  private leaveOutHidden(): number[] {
    const { rows = [], columns = [] } = this.table.sheet.hiddenLines ?? {};
    return DIRECTIONS.flatMap((along) => {
      const view = this.table.view(along);
      return (along === 'row' ? rows : columns.filter((line) => line < view.lines)).flatMap((line) => {
        const cells = range(0, view.length - 1).map((at) => view.cell(line, at));
        const heads = (role: CellRole): number[] =>
          cells.filter((cell) => this.roleOf(cell) === role && this.directionOf(cell) !== along);
        const [names, entries] = [
          heads('person').filter((cell) => this.table.texts[cell]),
          cells.filter((cell) => this.isEntry(cell)),
        ];
        if (names.length === 0 || heads('date').length > 0) return [];
        for (const cell of cells) if (this.roleOf(cell) !== 'none') this.set(cell, 'skip', along);
        const filled = entries.filter((cell) => this.table.texts[cell]);
        return filled.length > 0 ? [...names, ...filled] : [];
      });
    });
  }

  private hasEntries(view: View, line: number): boolean {
    for (let position = 0; position < view.length; position++) if (this.isEntry(view.cell(line, position))) return true;
    return false;
  }

  private point(mark: CellMark): void {
    const { top, bottom, left, right, role, whole } = mark;
    const excess =
      right - left - (bottom - top) ||
      (top < this.table.height && this.hasEntries(this.table.view('row'), top) ? -1 : 1);
    const along = whole ?? (excess > 0 ? 'row' : 'column');
    const view = this.table.view(along);
    const [lines, [from, to]] =
      along === 'row'
        ? [range(top, Math.min(bottom, view.lines - 1)), [left, right]]
        : [range(left, Math.min(right, view.lines - 1)), [top, bottom]];
    const positions = whole ? range(0, view.length - 1) : range(from, Math.min(to, view.length - 1));
    if (codeOfRole(role) >= FIRST_HEADING)
      for (const line of lines)
        this.pointHeading(view, line, positions, role === 'date' ? partOfDate(view, line, positions) : role, !!whole);
    else if (whole && isEntryCode(codeOfRole(role))) this.pointEntries(view, lines, role);
    else
      for (const cell of lines.flatMap((line) => positions.map((position) => view.cell(line, position)))) {
        this.set(cell, role, along);
        this.pointedAt.add(cell);
      }
  }

  /** It takes the place of a line with that role on the same side of the entries. */
  private pointHeading(view: View, line: number, positions: number[], role: CellRole, isWhole: boolean): void {
    const across = this.table.view(crossing(view.along));
    const headed = positions.filter((position) => this.hasEntries(across, position));
    const isCorner = (cell: number): boolean => this.isHeading(cell) && this.directionOf(cell) !== view.along;
    for (const position of isWhole && headed.length > 0 && !DATE_PARTS.includes(role) ? headed : positions) {
      if (
        isWhole &&
        isCorner(view.cell(line, position)) &&
        (role !== 'date' || !readDateParts(view.at(line, position), 'dmy'))
      )
        continue;
      this.set(view.cell(line, position), role, view.along);
      for (const step of [-1, 1]) {
        for (
          let other = line + step;
          other >= 0 && other < view.lines && !this.isEntry(view.cell(other, position));
          other += step
        ) {
          const isRival =
            this.roleOf(view.cell(other, position)) === role &&
            this.directionOf(view.cell(other, position)) === view.along;
          if (isRival && headed.length > 0) this.set(view.cell(other, position), 'none', view.along);
        }
      }
    }
  }

  /** The lines become like the nearest one that has entries, with its name and its date. */
  private pointEntries(view: View, lines: number[], role: CellRole): void {
    const distance = (line: number): number => Math.abs(line - lines[0]);
    const [model] = range(0, view.lines - 1)
      .filter((line) => this.hasEntries(view, line))
      .sort((a, b) => distance(a) - distance(b));
    const models = range(0, view.length - 1).map((position) => {
      const cell = view.cell(model ?? lines[0], position);
      const isLabel = this.isHeading(cell) && this.directionOf(cell) !== view.along;
      return isLabel ? this.roleOf(cell) : model === undefined || this.isEntry(cell) ? role : 'none';
    });
    for (const line of lines)
      models.forEach((own, position) => this.set(view.cell(line, position), own, crossing(view.along)));
  }

  /** Where no cell is marked as an entry, those are at which dates cross names or shifts, or else the duties of a list. */
  private addImpliedEntries(): void {
    if (this.roles.some(isEntryCode)) return;
    for (const along of DIRECTIONS) {
      const view = this.table.view(along);
      const find = (own: View, line: number, roles: CellRole[]): number[] =>
        range(0, own.length - 1).filter(
          (at) =>
            roles.includes(this.roleOf(own.cell(line, at))) &&
            this.directionOf(own.cell(line, at)) === crossing(own.along),
        );
      const isDate = (cell: number): boolean =>
        this.roleOf(cell) === 'date' &&
        this.directionOf(cell) === along &&
        (isDateLike(this.table.texts[cell]) || isWeekdayName(this.table.texts[cell]));
      // Each day has as many cells as lie between the first two dates.
      const daysIn = (line: number): number[] => {
        const dates = range(0, view.length - 1).filter((at) => isDate(view.cell(line, at)));
        const step =
          dates.length > 1 && dates.every((at, i) => at === dates[0] + i * (dates[1] - dates[0]))
            ? dates[1] - dates[0]
            : 1;
        return dates.flatMap((at) =>
          range(at, Math.min(at + step, view.length) - 1).filter((own) => own === at || !view.at(line, own)),
        );
      };
      const dateLines = range(0, view.lines - 1).filter((line) =>
        range(0, view.length - 1).some((at) => isDate(view.cell(line, at))),
      );
      const across = this.table.view(crossing(along));
      const labelled =
        dateLines.length === 0
          ? []
          : range(0, view.lines - 1).filter((line) =>
              find(view, line, ['person', 'duty']).some((at) => view.at(line, at) && !isTitleWord(view.at(line, at))),
            );
      for (const line of labelled.filter((one) => !dateLines.includes(one))) {
        const dates =
          dateLines.findLast((one) => one < line) ??
          (labelled.some((one) => one > dateLines[0]) ? undefined : dateLines[0]);
        for (const at of dates === undefined ? [] : daysIn(dates))
          if (this.roleOf(view.cell(line, at)) === 'none') this.set(view.cell(line, at), 'entries', along);
      }
      for (const record of labelled.length === 0 && dateLines.length > 0 ? range(0, view.length - 1) : []) {
        const [date] = find(across, record, ['date']);
        const [own] = (['duty', 'hours', 'person'] as const).flatMap((role) => find(across, record, [role]));
        const isRecord =
          date !== undefined && (/^$|\d/.test(across.at(record, date)) || isWeekdayName(across.at(record, date)));
        if (isRecord && own !== undefined) this.set(across.cell(record, own), 'entries', along);
      }
    }
  }
}

const DATE_PARTS: CellRole[] = ['date', 'week', 'month', 'year'];

/** Where a date stands in several lines, the user calls each of them dates. Their texts and titles say which part they hold. */
function partOfDate(view: View, line: number, positions: number[]): CellRole {
  const texts = positions.map((at) => view.at(line, at)).filter(Boolean);
  const most = (test: (text: string) => unknown): boolean => 2 * texts.filter(test).length >= Math.max(1, texts.length);
  const titles = [view.at(line, positions[0] - 1), ...texts.slice(0, 2)];
  if (most(weekNumberOf) && (most((text) => /\D/.test(text)) || titles.some(isWeekTitle))) return 'week';
  if (most(monthOf) || titles.some((text) => /^(monat|month|mois)$/i.test(text) && most(weekNumberOf))) return 'month';
  return most((text) => /^20\d\d$/.test(text)) ? 'year' : 'date';
}

function isEntryCode(code: number): boolean {
  return code >= FIRST_ENTRY && code < FIRST_HEADING;
}
