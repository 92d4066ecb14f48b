import { z } from 'zod';
import { uniqueId } from '../editing/lists.ts';
import { InputError, message, type Message } from '../messages/message.ts';
import { t } from '../messages/translate.ts';
import type { Employee, Plan } from '../plan/format/schema.ts';
import { teamTerms } from '../plan/hours/team-terms.ts';
import { nameOf } from '../plan/names.ts';
import { parsePlan } from '../rules/parse-plan.ts';
import { cellTidier, personFinder } from './cells/plan-words.ts';
import { faultIn, lookUp, placeIn, type Sheet } from './cells/sheet.ts';
import { DATE_ORDERS, dateOrderOf, readDate, readPercentage, readYesNo } from './cells/values.ts';
import { headingOf, isTotalTitle, type Heading } from './cells/words.ts';

export const STAFF_COLUMNS = [
  'name',
  'firstName',
  'lastName',
  'id',
  'fte',
  'licenses',
  'license',
  'groups',
  'joins',
  'leaves',
  'phone',
] as const;
/** `license` is a column of ticks, headed by the name of one shift type. */
export type Role = Heading | 'license' | 'none';

export const listChoicesSchema = z.object({
  sheet: z.int().optional(),
  order: z.enum(DATE_ORDERS).optional(),
  /** Roles by the text of the heading. */
  columns: z.array(z.tuple([z.string(), z.string()])).default([]),
});
export type ListChoices = z.output<typeof listChoicesSchema>;

export interface ListReading {
  sheet: number;
  columns: { heading: string; role: Role; samples: string[] }[];
  /** Each row in words, for the preview. */
  rows: string[][];
  asksOrder: boolean;
  skipped: Message[];
  faults: Message[];
  /** The plan with the list in it, if there is no fault. */
  plan?: Plan;
}

const HEADER_ROWS = 30;

function headerOf({ rows }: Sheet): { row: number; headings: Heading[] } {
  const candidates = rows
    .slice(0, HEADER_ROWS)
    .map((cells, row) => ({ row, headings: [...new Set(cells.flatMap((cell) => headingOf(cell) ?? []))] }));
  return candidates.reduce((a, b) => (b.headings.length > a.headings.length ? b : a), { row: -1, headings: [] });
}

export function hasStaffList(sheets: Sheet[]): boolean {
  return sheets.some((sheet) => headerOf(sheet).headings.some((heading) => /name$/i.test(heading)));
}

export function readStaffList(sheets: Sheet[], original: Plan, choices: ListChoices): ListReading {
  const merit = (sheet: Sheet): number =>
    headerOf(sheet).headings.filter((heading) => (STAFF_COLUMNS as readonly string[]).includes(heading)).length;
  const index = choices.sheet ?? sheets.indexOf(sheets.reduce((a, b) => (merit(b) > merit(a) ? b : a)));
  const reader = new ListReader(sheets[index] ?? sheets[0], structuredClone(original), choices);
  return { ...reader.read(), sheet: index };
}

class ListReader {
  private readonly sheet: Sheet;

  private readonly plan: Plan;
  private readonly choices: ListChoices;
  private readonly top: number;
  private readonly result: Omit<ListReading, 'sheet'>;
  private readonly order: ReturnType<typeof dateOrderOf>;
  private readonly findPerson: (text: string) => number;
  private readonly seen = new Set<string>();

  constructor(sheet: Sheet, plan: Plan, choices: ListChoices) {
    const tidyCell = cellTidier(plan);
    this.sheet = { ...sheet, rows: sheet.rows.map((cells) => cells.map(tidyCell)) };

    this.plan = plan;
    this.choices = choices;
    this.top = headerOf(sheet).row;
    this.findPerson = personFinder({ employees: [...plan.employees] });
    const columns = this.columns();
    const dates = columns.flatMap(({ role }, column) =>
      ['joins', 'leaves'].includes(role) ? this.body().map((cells) => cells[column] ?? '') : [],
    );
    this.order = choices.order ?? dateOrderOf(dates);
    this.result = {
      columns,
      rows: [],

      asksOrder: !dateOrderOf(dates),
      skipped: [],
      faults: [],
    };
  }

  read(): Omit<ListReading, 'sheet'> {
    const { result, sheet } = this;
    const has = (...roles: Role[]): boolean => result.columns.some(({ role }) => roles.includes(role));
    if (!has('name', 'lastName', 'firstName', 'id'))
      return { ...result, faults: [message('fault.noColumn', { role: message('role.name') })] };

    for (const [row, cells] of sheet.rows.entries()) {
      if (row === this.top || !cells.some(Boolean)) continue;
      const name =
        [this.text(row, 'firstName'), this.text(row, 'name') || this.text(row, 'lastName')].filter(Boolean).join(' ') ||
        this.text(row, 'id');
      if (
        row < this.top ||
        !/[\p{L}\d]/u.test(name) ||
        isTotalTitle(name) ||
        cells.join() === sheet.rows[this.top]?.join()
      )
        result.skipped.push(
          message('import.skippedLine', {
            cell: placeIn(sheet, row, cells.findIndex(Boolean)),
            text: [...new Set(cells)].filter(Boolean).join(' ').slice(0, 60),
          }),
        );
      else this.readPerson(row, name);
    }
    try {
      return { ...result, plan: result.faults.length === 0 ? parsePlan(this.plan) : undefined };
    } catch (error) {
      if (error instanceof InputError) return { ...result, faults: error.faults };
      throw error;
    }
  }

  private body(): string[][] {
    return this.sheet.rows.slice(this.top + 1);
  }

  private columns(): ListReading['columns'] {
    const width = this.sheet.rows.reduce((most, cells) => Math.max(most, cells.length), 0);
    const allowed: readonly string[] = [...STAFF_COLUMNS, 'none'];
    const chosen = new Map(this.choices.columns);
    const taken = new Set<Role>();
    return Array.from({ length: Math.min(width, 100) }, (_, column) => {
      const heading = this.sheet.rows[this.top]?.[column] || placeIn({ name: '' }, 0, column).slice(0, -1);
      const values = this.body()
        .map((cells) => cells[column])
        .filter(Boolean);
      const isTicks =
        this.top >= 0 &&
        values.length > 0 &&
        values.every((value) => readYesNo(value) !== undefined) &&
        values.some((value) => !/^\d$/.test(value));
      const guess = this.top < 0 ? (column === 0 ? 'name' : undefined) : isTicks ? 'license' : headingOf(heading);
      const role = ([chosen.get(heading), guess && (guess === 'license' || !taken.has(guess)) ? guess : undefined].find(
        (one) => allowed.includes(one ?? ''),
      ) ?? 'none') as Role;
      taken.add(role);
      return { heading, role, samples: values.slice(0, 2) };
    });
  }

  private column(role: Role): number {
    return this.result.columns.findIndex((column) => column.role === role);
  }

  private text(row: number, role: Role): string {
    return this.sheet.rows[row][this.column(role)] ?? '';
  }

  private fail(row: number, role: Role, fix: Message): undefined {
    const column = this.column(role) >= 0 ? this.column(role) : Math.max(this.column('lastName'), this.column('id'), 0);
    this.result.faults.push(faultIn(placeIn(this.sheet, row, column), this.sheet.rows[row][column] ?? '', fix));
  }

  private date(row: number, role: Role): string | undefined {
    const text = this.text(row, role);
    if (!text) return undefined;
    if (!this.order && dateOrderOf([text]) !== 'any') return this.fail(row, role, message('fix.dateOrder'));
    return (
      readDate(text, this.order === 'mdy' ? 'mdy' : 'dmy', this.sheet.epoch) ??
      this.fail(row, role, message('fix.anyDate'))
    );
  }

  /** Types and groups that the plan lacks are added. */
  private idsIn(list: 'shiftTypes' | 'groups', names: string[]): string[] {
    const items = this.plan[list];
    return names.filter(Boolean).map((name) => {
      const known = lookUp(
        name,
        items.map(nameOf),
        items.map(({ id }) => id),
      );
      return items[known >= 0 ? known : items.push({ id: uniqueId('T'), name: name.slice(0, 200) }) - 1].id;
    });
  }

  private readPerson(row: number, name: string): void {
    const { plan, result } = this;
    const id = this.text(row, 'id');
    if (this.seen.has(`${id} ${name}`)) return this.fail(row, 'name', message('fix.personTwice'));
    const isNamesake = [...this.seen].some((key) => key.endsWith(` ${name}`));
    this.seen.add(`${id} ${name}`);
    const known = isNamesake ? undefined : plan.employees[this.findPerson(name)];
    const isFreeId = id !== '' && id.length <= 80 && plan.employees.every((other) => other.id !== id);
    const person: Employee = known ?? {
      id: isFreeId ? id : uniqueId('E'),
      name,
      fte: 1,
      licenses: plan.shiftTypes.map((type) => type.id),
      ...teamTerms(plan),
    };
    const listIn = (role: Role): string[] => this.text(row, role).split(/\s*[,;/|+]\s*/);
    const ticked = result.columns.filter(
      ({ role }, column) => role === 'license' && readYesNo(this.sheet.rows[row][column] ?? ''),
    );
    const fte = this.text(row, 'fte') ? readPercentage(this.text(row, 'fte')) : person.fte;
    person.fte =
      fte !== undefined && fte >= 0 && fte <= 2 ? fte : (this.fail(row, 'fte', message('fix.percentage')) ?? 1);
    if (this.column('licenses') >= 0 || this.column('license') >= 0)
      person.licenses = this.idsIn('shiftTypes', [...listIn('licenses'), ...ticked.map(({ heading }) => heading)]);
    if (this.column('groups') >= 0) person.groups = this.idsIn('groups', listIn('groups'));
    for (const field of ['joins', 'leaves'] as const) person[field] = this.date(row, field) ?? person[field];
    if (person.joins && person.leaves && person.leaves < person.joins)
      this.fail(row, 'leaves', message('fix.notBefore', { limit: person.joins }));
    if (this.text(row, 'phone')) person.phone = this.text(row, 'phone').slice(0, 200);
    if (!known) plan.employees.push(person);
    const licenses = plan.shiftTypes.filter((type) => person.licenses.includes(type.id)).map(nameOf);
    result.rows.push([
      name,
      `${Math.round(person.fte * 1000) / 10}%`,
      licenses.join(', '),
      t(known ? 'import.updated' : 'import.added'),
    ]);
  }
}
