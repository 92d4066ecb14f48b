import { faultIn, lookUp, placeIn, type Sheet } from '../../../shared/import/cells/sheet.ts';
import { readNumber, type DateOrder } from '../../../shared/import/cells/values.ts';
import type { State } from '../../../shared/import/changes/change.ts';
import { NOBODY, type Corrections, type Meaning } from '../../../shared/import/description.ts';
import { InputError, message, type Message, type MessageKey } from '../../../shared/messages/message.ts';
import { toLines } from '../../../shared/plan/duties/roster.ts';
import { hashOf } from '../../../shared/plan/format/digest.ts';
import { PLAN_VERSION, type Plan } from '../../../shared/plan/format/schema.ts';
import { teamTerms } from '../../../shared/plan/hours/team-terms.ts';
import { rowNames } from '../../../shared/plan/names.ts';
import { parsePlan } from '../../../shared/rules/parse-plan.ts';
import { isList } from '../../../shared/storage/delta.ts';
import type { PlanArchive } from '../../../shared/storage/versions.ts';
import { strangersIn } from '../own-grid.ts';
import { Names, type Codec, type Lists } from './codecs.ts';
import { isStateSheet, readExportedState } from './exported-state.ts';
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

export interface PlanWorkbook {
  archive: PlanArchive;
  /** What it was exported from, if it says so. */
  base?: State;
  /** The ids of people who were typed into the roster, and whom the team's sheet lacks. */
  newcomers: string[];
}

/** Nobody is there to ask, so a name that only the roster has is a fault. */
export function readPlanWorkbook(sheets: Sheet[], order?: DateOrder): PlanArchive {
  return openPlanWorkbook(sheets, order, false).archive;
}

/** Reads a Watchbill workbook in any of its languages. All faults are listed together, each with its sheet and cell. */
export function openPlanWorkbook(all: Sheet[], order?: DateOrder, admitsNewcomers = true): PlanWorkbook {
  if (!isPlanWorkbook(all)) throw new InputError(message('fault.noPlanWorkbook'));
  const sheets = all.filter((sheet) => !isStateSheet(sheet));
  const state = all.find(isStateSheet);
  const base = state && readExportedState(state);
  const found = findSheets(sheets);
  const reader = new PlanReader(found, order, base?.plan);
  const plan = reader.read();
  const said = formerNames(plan, reader.names, base?.plan);
  const main = found.get('sheet.roster');
  const known = new Set(said.people.map(([name]) => name));
  const newcomers = admitsNewcomers && main ? addNewcomers(plan, strangersIn(plan, main, known)) : [];
  const source = { sheets, found, base, lacksAbsences: reader.gapped.has('absences') };
  const roster = readRosterSheets(plan, source, { allowGaps: 'dates too', dates: order, said });
  const unread = sheets.filter(
    (sheet) =>
      ![...found.values()].includes(sheet) && !isMonthView(sheet) && sheet.rows.some((cells) => cells.some(Boolean)),
  );
  const warnings = [...unread.map(({ name }) => message('book.unread', { name })), ...(roster?.warnings ?? [])];
  const hasDraft = roster && (base?.draft || roster.grid.some(Boolean));
  const draft = hasDraft ? { start: plan.start, ...toLines(plan, roster.grid) } : undefined;
  return {
    archive: { plan, ...(roster && { draft }), ...(warnings.length > 0 && { warnings }) },
    base: base && { plan: base.plan, draft: base.draft },
    newcomers,
  };
}

/** The roster still has the names and codes that were renamed on their own sheets, and the people who were deleted there. */
function formerNames(plan: Plan, names: Names, base?: Plan): Pick<Corrections, 'people' | 'codes'> {
  const exported = rowNames(base?.employees ?? []).flatMap((name, row): [string, string][] => {
    const kept = plan.employees.find(({ id }) => id === base?.employees[row].id);
    return names.labels('employees').includes(name) ? [] : [[name, kept?.id ?? NOBODY]];
  });
  return {
    people: [...names.formerLabels('employees'), ...exported],
    codes: names.formerLabels('shifts').map(([code, id]): [string, Meaning] => [code, { kind: 'shift', id }]),
  };
}

/** Their ids come from their names, so that the same file gives the same people again. */
function addNewcomers(plan: Plan, names: string[]): string[] {
  const licenses = plan.shiftTypes.map(({ id }) => id);
  const people = names.map((name) => ({
    id: `E${hashOf(name)}`,
    name: name.slice(0, 200),
    fte: 1,
    licenses,
    ...teamTerms(plan),
  }));
  plan.employees.push(...people);
  return people.map(({ id }) => id);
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
  private readonly base?: Plan;
  /** The lists from whose numbers a row is missing. */
  readonly gapped = new Set<string>();

  constructor(sheets: Map<MessageKey, Sheet>, order?: DateOrder, base?: Plan) {
    this.sheets = sheets;
    this.base = base;
    this.names = new Names(this.data, order, sheets.get('book.plan')?.epoch, sheets.get('book.lists')?.rows);
  }

  read(): Plan {
    const settings = this.sheets.get('book.plan') ?? { name: '', rows: [] };
    for (const [path, heading, codec] of SETTINGS) {
      const row = settings.rows.findIndex(([label = '']) => says(label, heading));
      const value = row < 0 ? getAt(this.base, path) : this.cell(settings, row, 1, codec, path);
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
    if (!sheet) return this.keepExported(path, owner);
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
    const numbers = new Set(rows.map(rank));
    const owners = (owner ? (this.data[owner] ?? []) : []) as { id: string; name?: string }[];
    if (rows.map(rank).some((number) => number < Number.MAX_SAFE_INTEGER && number > 1 && !numbers.has(number - 1)))
      this.gapped.add(path);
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

  /** A sheet that was deleted says nothing, so its list stays as it was exported. */
  private keepExported(path: string, owner: Table['owner']): void {
    const ownersIn = (plan: unknown): object[] => (owner ? ((getAt(plan, owner) ?? []) as object[]) : [plan ?? {}]);
    const isKnown = (entry: unknown): boolean =>
      !getAt(entry, 'employee') || this.data.employees.some(({ id }) => id === getAt(entry, 'employee'));
    for (const holder of ownersIn(this.data)) {
      const list = getAt(
        ownersIn(this.base).find((old) => getAt(old, 'id') === getAt(holder, 'id')),
        path,
      );
      if (isList(list)) setAt(holder, path, structuredClone(list.filter(isKnown)));
    }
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
