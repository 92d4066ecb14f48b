import { faultIn, lookUp, placeIn, type Sheet } from '../../../shared/import/cells/sheet.ts';
import { readNumber, type DateOrder } from '../../../shared/import/cells/values.ts';
import type { Meaning } from '../../../shared/import/description.ts';
import { InputError, message, type Message, type MessageKey } from '../../../shared/messages/message.ts';
import { toLines } from '../../../shared/plan/duties/roster.ts';
import { PLAN_VERSION, type Plan } from '../../../shared/plan/format/schema.ts';
import { rowNames } from '../../../shared/plan/names.ts';
import { parsePlan } from '../../../shared/rules/parse-plan.ts';
import type { PlanArchive } from '../../../shared/storage/versions.ts';
import { Names, type Codec, type Lists } from './codecs.ts';
import { findSheets, isMonthView, says } from './find-sheets.ts';
import { readRosterSheets } from './read-roster.ts';
import { getAt, OWNER_HEADINGS, setAt, SETTINGS, TABLES, type Table } from './tables.ts';

const HEADER_ROWS = 10;

export function isPlanWorkbook(sheets: Sheet[]): boolean {
  const found = findSheets(sheets);
  return (
    !!found.get('book.plan')?.rows.some(([label = '']) => says(label, 'dates.timeZone')) && found.has('book.shifts')
  );
}

/** Reads a Watchbill workbook in any of its languages. All faults are listed together, each with its sheet and cell. */
export function readPlanWorkbook(sheets: Sheet[], order?: DateOrder): PlanArchive {
  if (!isPlanWorkbook(sheets)) throw new InputError(message('fault.noPlanWorkbook'));
  const found = findSheets(sheets);
  const reader = new PlanReader(found, order);
  const plan = reader.read();
  const said = {
    people: reader.names.formerLabels('employees'),
    codes: reader.names.formerLabels('shifts').map(([code, id]): [string, Meaning] => [code, { kind: 'shift', id }]),
  };
  const roster = readRosterSheets(plan, sheets, found, { allowGaps: 'dates too', dates: order, said });
  const unread = sheets.filter(
    (sheet) =>
      ![...found.values()].includes(sheet) && !isMonthView(sheet) && sheet.rows.some((cells) => cells.some(Boolean)),
  );
  const warnings = [...unread.map(({ name }) => message('book.unread', { name })), ...(roster?.warnings ?? [])];
  const draft = roster?.grid.some(Boolean) ? { start: plan.start, ...toLines(plan, roster.grid) } : undefined;
  return { plan, ...(roster && { draft }), ...(warnings.length > 0 && { warnings }) };
}

class PlanReader {
  private readonly sheets: Map<MessageKey, Sheet>;
  readonly names: Names;
  private readonly data: Lists & Record<string, unknown> = {
    format: 'watchbill-plan',
    version: PLAN_VERSION,
    shiftTypes: [],
    groups: [],
    shifts: [],
    employees: [],
  };
  /** Where each field came from, by its path in the plan. */
  private readonly places = new Map<string, { place: string; text: string }>();
  private readonly faults: Message[] = [];
  private readonly refused = new Set<string>();

  constructor(sheets: Map<MessageKey, Sheet>, order?: DateOrder) {
    this.sheets = sheets;
    this.names = new Names(this.data, order, sheets.get('book.plan')?.epoch, sheets.get('book.lists')?.rows);
  }

  read(): Plan {
    const settings = this.sheets.get('book.plan') ?? { name: '', rows: [] };
    for (const [path, heading, codec] of SETTINGS) {
      const row = settings.rows.findIndex(([label = '']) => says(label, heading));
      const value = row < 0 ? undefined : this.cell(settings, row, 1, codec, path);
      if (value !== undefined) setAt(this.data, path, value);
    }
    for (const table of TABLES) this.readTable(table);
    try {
      const plan = parsePlan(this.data);
      if (this.faults.length === 0) return plan;
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      this.faults.push(...error.faults.flatMap((fault) => this.located(fault)));
    }
    throw new InputError(this.faults);
  }

  private cell(sheet: Sheet, row: number, column: number, codec: Codec, path: string): unknown {
    const [text, place] = [sheet.rows[row][column] ?? '', placeIn(sheet, row, column)];
    this.places.set(path, { place, text });
    try {
      return text.trim() === '' ? undefined : codec.read(text, this.names);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      this.faults.push(faultIn(place, text, error.faults[0]));
      this.refused.add(place);
      return undefined;
    }
  }

  private readTable({ sheet: key, path, owner, isOptional, columns }: Table): void {
    const sheet = this.sheets.get(key);
    if (!sheet) return;
    if (isOptional && !owner) setAt(this.data, path, []);
    const known = (cells: string[]): number =>
      columns.filter(([, heading]) => cells.some((cell) => says(cell, heading))).length;
    const top = sheet.rows
      .slice(0, HEADER_ROWS)
      .reduce((best, cells, row) => (known(cells) > known(sheet.rows[best]) ? row : best), 0);
    const header = sheet.rows[top] ?? [];
    const columnOf = (heading: MessageKey): number => header.findIndex((cell) => says(cell, heading));
    const present = columns
      .map(([field, heading, codec]) => ({ field, codec, column: columnOf(heading) }))
      .filter(({ column }) => column >= 0);
    const expected: MessageKey[] = [
      'book.number',
      'book.sentence',
      ...columns.map(([, heading]) => heading),
      ...(owner ? [OWNER_HEADINGS[owner]] : []),
    ];
    for (const [column, text] of header.entries()) {
      const isUsed = sheet.rows.some((cells, row) => row > top && cells[column]?.trim());
      if (text && isUsed && !text.startsWith('#') && !expected.some((heading) => says(text, heading)))
        this.faults.push(faultIn(placeIn(sheet, top, column), text, message('fix.unknownColumn')));
    }
    // The numbers undo any sorting in Excel. New rows have none, and come last.
    const [numberColumn, ownerColumn] = [columnOf('book.number'), owner ? columnOf(OWNER_HEADINGS[owner]) : -1];
    const rank = (row: number): number => readNumber(sheet.rows[row][numberColumn] ?? '') ?? Number.MAX_SAFE_INTEGER;
    const rows = [...sheet.rows.keys()].filter(
      (row) =>
        row > top &&
        [ownerColumn, ...present.map(({ column }) => column)].some((column) => sheet.rows[row][column]?.trim()),
    );
    const owners = (owner ? (this.data[owner] ?? []) : []) as { id: string; name?: string }[];
    const late: (() => void)[] = [];
    for (const { row, rank: number } of rows
      .map((at) => ({ row: at, rank: rank(at) }))
      .sort((a, b) => a.rank - b.rank)) {
      const ownerText = sheet.rows[row][ownerColumn] ?? '';
      const former =
        owner === 'employees' || owner === 'shifts'
          ? new Map(this.names.formerLabels(owner)).get(ownerText)
          : undefined;
      const at = owner
        ? lookUp(
            former ?? ownerText,
            rowNames(owners),
            owners.map(({ id }) => id),
          )
        : -1;
      if (owner && at < 0) {
        this.faults.push(
          faultIn(
            placeIn(sheet, row, Math.max(0, ownerColumn)),
            ownerText,
            message('fix.oneOf', { choices: rowNames(owners).slice(0, 12).join(', ') }),
          ),
        );
        continue;
      }
      const holder = owners[at] ?? this.data;
      if (!getAt(holder, path)) setAt(holder, path, []);
      const list = getAt(holder, path) as unknown[];
      const prefix = `${owner ? `${owner}[${at}].` : ''}${path}[${list.length}]`;
      this.places.set(prefix, { place: placeIn(sheet, row, 0), text: '' });
      const entry: Record<string, unknown> = {};
      for (const { field, codec, column } of present) {
        const read = (): void => {
          const value = this.cell(sheet, row, column, codec, field ? `${prefix}.${field}` : prefix);
          if (value !== undefined) setAt(entry, field, value);
        };
        if (codec.isLate) late.push(read);
        else read();
      }
      // A row that someone adds needs no id, and an empty list of licenses can be left empty.
      if (columns.some(([field]) => field === 'id'))
        entry.id ??=
          entry.code ??
          String(entry.name ?? '')
            .trim()
            .slice(0, 80);
      if (path === 'employees') entry.licenses ??= [];
      this.names.numbers.set(entry, number);
      list.push(columns[0][0] === '' ? entry[''] : entry);
    }
    for (const read of late) read();
  }

  /** A fault of the plan, said of the cell that it came from. One that only follows from a refused cell is dropped. */
  private located(fault: Message): Message[] {
    const { field, fix } = fault.params ?? {};
    if (typeof field !== 'string' || typeof fix !== 'object' || !('key' in fix)) return [fault];
    for (let path = field; path !== ''; path = path.replace(/(^|\.)\w+$|\[\d+\]$/, '')) {
      const source = this.places.get(path);
      if (source)
        return this.refused.has(source.place)
          ? []
          : [
              faultIn(
                source.place,
                source.text,
                fault.key === 'fault.missing' ? message('fix.fillIn', { field }) : fix,
              ),
            ];
    }
    return [fault];
  }
}
