import { message, type Message } from '../../messages/message.ts';
import { fold, tidy } from '../../messages/typed-text.ts';

/** Cells as text. A date reads YYYY-MM-DD, a time HH:MM, and each cell of a merge has the merge's text. */
export interface Sheet {
  name: string;
  rows: string[][];
  hidden?: boolean;
  /** The row and column of each cell whose text is struck through. */
  struck?: [number, number][];
  /** By the colour of their fill, as RRGGBB or a theme's number, the row and column of the cells. */
  fills?: Record<string, [number, number][]>;
  hiddenLines?: { rows: number[]; columns: number[] };
  /** The date that serial number 0 stands for. */
  epoch?: string;
  /** Where long empty stretches were left out: the file's own index of each row and column. */
  origins?: { rows: number[]; columns: number[] };
}

/** Row 0 and column 27 is AB1. */
export function cellName(row: number, column: number): string {
  let letters = '';
  for (let rest = column; rest >= 0; rest = Math.floor(rest / 26) - 1)
    letters = String.fromCharCode(65 + (rest % 26)) + letters;
  return `${letters}${row + 1}`;
}

/** `Roster!C4`, or `C4` in a file without sheets. */
export function placeIn({ name, origins }: Pick<Sheet, 'name' | 'origins'>, row: number, column: number): string {
  const cell = cellName(origins?.rows[row] ?? row, origins?.columns[column] ?? column);
  return name ? `${name}!${cell}` : cell;
}

export function faultIn(place: string, value: string, fix: Message): Message {
  return message(value ? 'fault.cell' : 'fault.emptyCell', { cell: place, value: value.slice(0, 60), fix });
}

const NORMAL_FORMS = [(same: string): string => same, tidy, fold];

/** Which item a text names, or -1. An exact spelling wins, since `M` and `m` may mean different things. */
export function lookUp(text: string, ...spellings: string[][]): number {
  for (const normal of NORMAL_FORMS) {
    const wanted = normal(text);
    for (const list of spellings) {
      const matches = list.flatMap((item, index) => (normal(item) === wanted ? index : []));
      if (matches.length === 1) return matches[0];
    }
  }
  return -1;
}

/** `lookUp` for many texts. */
export function finder(...spellings: string[][]): (text: string) => number {
  const tables = NORMAL_FORMS.map((normal) => ({
    normal,
    lists: spellings.map((list) => Map.groupBy(list.keys(), (index) => normal(list[index]))),
  }));
  return (text) => {
    for (const { normal, lists } of tables) {
      const wanted = normal(text);
      const only = lists.find((list) => list.get(wanted)?.length === 1)?.get(wanted);
      if (only) return only[0];
    }
    return -1;
  };
}

const MOST_REMEMBERED = 50_000;

/** A roster repeats few texts many times. */
export function remembering<Value>(read: (text: string) => Value): (text: string) => Value {
  const known = new Map<string, Value>();
  return (text) => {
    if (known.has(text)) return known.get(text) as Value;
    if (known.size >= MOST_REMEMBERED) known.clear();
    const value = read(text);
    known.set(text, value);
    return value;
  };
}
