import { readHours, readShiftHours, readTime } from '../../../shared/editing/typed.ts';
import { finder, lookUp } from '../../../shared/import/cells/sheet.ts';
import {
  readDate,
  readDuration,
  readNumber,
  readPercentage,
  readYesNo,
  type DateOrder,
} from '../../../shared/import/cells/values.ts';
import { weekdaysOf } from '../../../shared/import/cells/words.ts';
import { InputError, message, type Message, type MessageKey } from '../../../shared/messages/message.ts';
import { formatWeekday, spellingsOf, t } from '../../../shared/messages/translate.ts';
import { tidy } from '../../../shared/messages/typed-text.ts';
import { range } from '../../../shared/numbers.ts';
import type { ListName } from '../../../shared/plan/format/references.ts';
import { SUPPLEMENT_DAYS, type AbsenceKind, type Plan, type Shift } from '../../../shared/plan/format/schema.ts';
import { absenceKindsOf, absenceName, isUsualKind, settingsOfKind } from '../../../shared/plan/hours/absence-kinds.ts';
import { codeOf, rowNames } from '../../../shared/plan/names.ts';
import { hasFarYear } from '../../../shared/time/dates.ts';

export type Lists = Record<ListName, { id: string; name?: string; code?: string }[]> & Pick<Plan, 'absenceKinds'>;

/** What cells are written and read against: the plan's lists, and how its dates are spelt. */
export class Names {
  readonly order?: DateOrder;
  readonly epoch?: string;
  /** The number that each row had when the workbook was written. */
  readonly numbers = new Map<object, number>();
  private readonly written: string[][];
  private readonly lists: Lists;
  private readonly cache = new Map<ListName, { labels: string[]; find(text: string): number }>();
  private readonly kinds = new Map<string, AbsenceKind | undefined>();

  /** `written` are the rows of the hidden lists, which still hold the names as they were. */
  constructor(lists: Lists, order?: DateOrder, epoch?: string, written: string[][] = []) {
    this.written = written;
    this.lists = lists;
    this.order = order;
    this.epoch = epoch;
  }

  labels(list: ListName): string[] {
    return this.of(list).labels;
  }

  labelOf(list: ListName, id: string): string {
    return this.labels(list)[this.lists[list].findIndex((item) => item.id === id)];
  }

  idOf(list: ListName, text: string): string {
    const index = this.of(list).find(text);
    return (
      this.lists[list][index]?.id ??
      new Map(this.formerLabels(list)).get(text) ??
      refuse(message('fix.oneOf', { choices: this.labels(list).slice(0, 12).join(', ') }))
    );
  }

  /** The old name and the id of each row that has been renamed on its own sheet, and nowhere else. */
  formerLabels(list: ListName): [string, string][] {
    const labels = this.labels(list);
    const rows = this.lists[list].map((item) => this.written[(this.numbers.get(item) ?? 0) - 1] ?? []);
    const others = new Set(
      (['shiftTypes', 'groups', 'shifts', 'employees'] as const).flatMap((one) => this.labels(one)),
    );
    const count = Math.max(
      0,
      ...this.lists[list].map((item, i) => (rows[i].length > 0 ? (this.numbers.get(item) ?? 0) : 0)),
    );
    const agreeing = (column: number): number => rows.filter((cells, i) => cells[column] === labels[i]).length;
    const columns = range(0, (this.written[0]?.length ?? 0) - 1).filter((column) => this.written[count - 1]?.[column]);
    const best = columns
      .filter((column) => agreeing(column) > 0)
      .sort((a, b) => agreeing(b) - agreeing(a))
      .slice(0, 1);
    // Where all were renamed, any list of that length may be theirs.
    return (best.length > 0 ? best : columns.filter((column) => !this.written[count]?.[column])).flatMap((column) =>
      rows.flatMap((cells, i): [string, string][] =>
        cells[column] && !others.has(cells[column]) ? [[cells[column], this.lists[list][i].id]] : [],
      ),
    );
  }

  /** Its name, or its id where the name could mean another kind. */
  labelOfKind(kind: AbsenceKind): string {
    const name = absenceName(this.lists, kind);
    return name.trim() !== '' && this.kindOf(name) === kind ? name : kind;
  }

  kindLabels(): string[] {
    return absenceKindsOf(this.lists).map((kind) => this.labelOfKind(kind));
  }

  /** By id, by the name that the plan gives it, or by its usual name in any language. */
  kindOf(text: string): AbsenceKind | undefined {
    const kinds = absenceKindsOf(this.lists);
    if (!this.kinds.has(text)) {
      const usual = kinds.map((kind) => (isUsualKind(kind) ? spellingsOf(`absence.${kind}`) : []));
      const given = kinds.map((kind) => settingsOfKind(this.lists, kind).name ?? '');
      const spellings = usual[0].map((_, language) => usual.map((names) => names[language] ?? ''));
      this.kinds.set(text, kinds[lookUp(text, kinds, given, ...spellings)]);
    }
    return this.kinds.get(text);
  }

  private of(list: ListName): { labels: string[]; find(text: string): number } {
    const items = this.lists[list];
    const known = this.cache.get(list);
    if (known?.labels.length === items.length) return known;
    const labels = list === 'shifts' ? items.map((item) => codeOf(item as Shift)) : rowNames(items);
    const made = {
      labels,
      find: finder(
        labels,
        items.map(({ id }) => id),
      ),
    };
    this.cache.set(list, made);
    return made;
  }
}

/** How one field of the plan stands in a cell. An empty cell is a field that is left out. */
export interface Codec {
  write(value: never, names: Names): string | number | Date;
  /** Throws the fix if the text is none of its values. */
  read(text: string, names: Names): unknown;
  format?: string;
  width?: number;
  /** For a drop-down. */
  choices?: ((names: Names) => string[]) | ListName;
  /** The workbook's own rows can add to the choices. */
  isOpen?: boolean;
  /** It refers to rows of its own sheet, so it is read after them all. */
  isLate?: boolean;
}

function refuse(fix: Message): never {
  throw new InputError(fix);
}

export const text: Codec = { write: (value: string) => value, read: (cell) => cell, format: '@', width: 20 };
export const code: Codec = { ...text, width: 10 };
export const number: Codec = {
  write: (value: number) => value,
  read: (cell) => readNumber(cell) ?? refuse(message('fix.anyNumber')),
};
export const duration: Codec = { ...number, read: (cell) => readDuration(cell) ?? refuse(message('fix.anyNumber')) };
export const percentage: Codec = {
  ...number,
  read(cell) {
    const share = readPercentage(cell) ?? -1;
    return share >= 0 && share <= 2 ? share : refuse(message('fix.percentage'));
  },
  format: '0%',
};
export const hours: Codec = {
  ...text,
  width: 13,
  read: (cell) => readHours(tidy(cell)) ?? refuse(message('fix.hours')),
};

export const timeOfDay: Codec = { ...code, read: (cell) => readTime(tidy(cell)) ?? refuse(message('fix.timeOfDay')) };

export const shiftHours: Codec = {
  ...hours,
  read: (cell) => readShiftHours(tidy(cell)) ?? refuse(message('fix.shiftHours')),
};

export const supplementHours: Codec = {
  write: (late: { id: string; hours: number }) => `${late.id} ${late.hours}`,
  read(cell) {
    const [, id, amount = ''] = /^(.+) (\S+)$/s.exec(cell) ?? [];
    return { id, hours: readNumber(amount) ?? refuse(message('fix.supplementHours')) };
  },
};

export const absenceKind: Codec = {
  write: (kind: AbsenceKind, names) => names.labelOfKind(kind),
  read: (cell, names) =>
    names.kindOf(cell) ?? refuse(message('fix.oneOf', { choices: names.kindLabels().slice(0, 12).join(', ') })),
  choices: (names) => names.kindLabels(),
  isOpen: true,
  format: '@',
  width: 18,
};

export const date: Codec = {
  write: (value: string) => new Date(value),
  read(cell, { order, epoch }) {
    const [dayFirst, monthFirst] = [readDate(cell, 'dmy', epoch), readDate(cell, 'mdy', epoch)];
    if (!order && dayFirst && monthFirst && dayFirst !== monthFirst) refuse(message('fix.dateOrderFlag'));
    return (
      (order === 'mdy' ? monthFirst : order === 'dmy' ? dayFirst : (dayFirst ?? monthFirst)) ??
      refuse(message(hasFarYear(cell) ? 'fix.year' : 'fix.anyDate'))
    );
  },
  format: 'dd.mm.yyyy',
  width: 12,
};

export const yesNo: Codec = {
  write: (value: boolean) => t(value ? 'book.yes' : 'book.no'),
  read: (cell) => readYesNo(cell) ?? refuse(message('fix.oneOf', { choices: `${t('book.yes')}, ${t('book.no')}` })),
  choices: () => [t('book.yes'), t('book.no')],
};

export const weekday: Codec = {
  write: (value: number) => formatWeekday(value),
  read(cell) {
    const days = /^[1-7]$/.test(tidy(cell)) ? [Number(cell) - 1] : weekdaysOf(cell);
    return days.length === 1 ? days[0] + 1 : refuse(message('fix.weekday'));
  },
  choices: () => [1, 2, 3, 4, 5, 6, 7].map((day) => formatWeekday(day)),
  width: 12,
};

export const supplementDay: Codec = {
  write: (day: (typeof SUPPLEMENT_DAYS)[number]) =>
    day === 'holiday' ? t('book.holiday') : formatWeekday(SUPPLEMENT_DAYS.indexOf(day) + 1),
  read: (cell, names) =>
    lookUp(cell, [...new Set(spellingsOf('book.holiday'))]) >= 0
      ? 'holiday'
      : SUPPLEMENT_DAYS[Number(weekday.read(cell, names)) - 1],
};

/** Written in the app's language, and read in any of them or as the plan file spells it. */
export function oneOf<Value extends string>(values: readonly Value[], keyOf: (value: Value) => MessageKey): Codec {
  const choices = (): string[] => values.map((value) => t(keyOf(value)));
  const spellings = (): string[][] => {
    const own = values.map((value) => spellingsOf(keyOf(value)));
    const longest = own.reduce((a, b) => (b.length > a.length ? b : a), []);
    return longest.map((_, place) => own.map((words) => words[place] ?? words[0]));
  };
  const known = new Map<string, number>();
  return {
    write: (value: Value) => t(keyOf(value)),
    read(cell) {
      if (!known.has(cell)) known.set(cell, lookUp(cell, ...spellings(), [...values]));
      return (
        values[known.get(cell) ?? -1] ?? refuse(message('fix.oneOf', { choices: choices().slice(0, 12).join(', ') }))
      );
    },
    choices,
    width: 18,
  };
}

export function reference(list: ListName): Codec {
  return {
    write: (id: string, names) => names.labelOf(list, id),
    read: (cell, names) => names.idOf(list, cell),
    choices: list,
    isOpen: true,
    format: '@',
    width: list === 'shifts' ? 9 : 20,
  };
}

const NOTHING = '(none)';
const DAY_OFF = '-';

/** Items between semicolons. `-` is a day off, and an item that could be misread stands in quotes. */
export function listOf(item: Codec): Codec {
  const spell = (value: unknown, names: Names): string => {
    if (value === null) return DAY_OFF;
    const written = item.write(value as never, names);
    const plain = written instanceof Date ? written.toISOString().slice(0, 10) : String(written);
    return /[;,"]|^\s|\s$/.test(plain) || [DAY_OFF, NOTHING].includes(tidy(plain))
      ? `"${plain.replaceAll('"', '""')}"`
      : plain;
  };
  return {
    write: (values: unknown[], names) => values.map((value) => spell(value, names)).join('; ') || NOTHING,
    read(cell, names) {
      const parts = tidy(cell) === NOTHING ? [] : [...cell.matchAll(/\s*"((?:[^"]|"")*)"|[^;,]*[^;,\s]/g)];
      return parts.map(([whole, quoted]) =>
        quoted !== undefined
          ? item.read(quoted.replaceAll('""', '"'), names)
          : whole.trim() === DAY_OFF
            ? null
            : item.read(whole.trim(), names),
      );
    },
    format: '@',
    width: 26,
  };
}
