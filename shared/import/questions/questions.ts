import { range } from '../../numbers.ts';
import type { CellRef } from '../cells/table.ts';
import {
  BOTH,
  correct,
  NOBODY,
  type CellMark,
  type CellRole,
  type Corrections,
  type Direction,
} from '../description.ts';
import type { Interpretation } from '../meaning/interpretation.ts';
import { anchored } from '../recall.ts';
import type { Doubt } from './doubt.ts';

/** In the order in which they are best answered. */
const TOPICS = {
  tables: ['layout', 'block', 'totals'],
  dates: ['order', 'dates', 'title', 'weekly', 'slips'],
  cells: ['cells'],
  names: ['person', 'stays'],
  codes: ['word', 'double'],
} satisfies Record<string, Doubt['about'][]>;
export type Topic = keyof typeof TOPICS;

/** All doubts of one topic, which are shown and confirmed together. */
export interface Question {
  topic: Topic;
  doubts: Doubt[];
}

export function questionsOf(all: Doubt[]): Question[] {
  return (Object.keys(TOPICS) as Topic[])
    .map((topic) => ({ topic, doubts: all.filter(({ about }) => TOPICS[topic].some((own) => own === about)) }))
    .filter(({ doubts }) => doubts.length > 0);
}

/** The corrections that take a doubt's guess as its answer. What has no guess is left out. */
export function confirming(corrections: Corrections, doubt: Doubt, reading: Interpretation): Corrections {
  const { blocks, marks, codes, people, doubles, settled } = corrections;
  switch (doubt.about) {
    case 'layout':
      return { ...corrections, layout: reading.layout };
    case 'order':
      return { ...corrections, order: 'dmy' };
    case 'weekly':
      return { ...corrections, weekly: true };
    case 'dates':
    case 'block': {
      const own = doubt.blocks.map(
        ({ run: { place, first } }) =>
          [place, { ...blocks[place], ...(doubt.about === 'dates' ? { first } : { used: false }) }] as const,
      );
      return { ...corrections, blocks: { ...blocks, ...Object.fromEntries(own) } };
    }
    case 'cells':
      return { ...corrections, marks: [...marks, ...doubt.lines.flatMap((cells) => marksFor(cells, 'skip', reading))] };
    case 'word': {
      const meaning = reading.words.get(doubt.key)?.meaning;
      return {
        ...corrections,
        codes: correct(codes, doubt.key, !meaning || meaning.kind === 'unknown' ? { kind: 'ignore' } : meaning),
      };
    }
    case 'person':
      return { ...corrections, people: correct(people, doubt.key, reading.names.get(doubt.key)?.who ?? NOBODY) };
    case 'double':
      return { ...corrections, doubles: correct(doubles, doubt.key, reading.doubles.get(doubt.key)?.kept ?? BOTH) };
    default:
      return { ...corrections, settled: [...settled, doubt.about] };
  }
}

/** A mark for the line that some cells share, or one for each of them if that line has entries that are read or is a record. */
export function marksFor(
  cells: CellRef[],
  role: CellRole,
  { canvases, used }: Pick<Interpretation, 'canvases' | 'used'>,
): CellMark[] {
  const [{ sheet, row, column }] = cells;
  const canvas = canvases[sheet];
  const isUnread = (along: Direction, line: number): boolean => {
    const view = canvas.table.view(along);
    return range(0, view.length - 1).every(
      (at) => !used[sheet][view.cell(line, at)] && !(canvas.roleOf(view.cell(line, at)) === 'status'),
    );
  };
  const whole =
    cells.every((cell) => cell.row === row) && isUnread('row', row)
      ? 'row'
      : cells.every((cell) => cell.column === column) && isUnread('column', column)
        ? 'column'
        : undefined;
  const markOf = (cell: CellRef): CellMark => ({
    sheet,
    top: cell.row,
    bottom: cell.row,
    left: cell.column,
    right: cell.column,
    role,
  });
  return whole ? [anchored({ ...markOf(cells[0]), whole }, canvas.table)] : cells.map(markOf);
}
