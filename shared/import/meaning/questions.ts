import { message, type Message } from '../../messages/message.ts';
import { range } from '../../numbers.ts';
import { isAlongside } from '../../plan/duties/alphabet.ts';
import type { Plan } from '../../plan/format/schema.ts';
import { codeOf } from '../../plan/names.ts';
import type { IsoDate } from '../../time/dates.ts';
import type { Canvas } from '../cells/canvas.ts';
import { twoShiftsIn } from '../cells/pairs.ts';
import { faultIn } from '../cells/sheet.ts';
import type { CellRef } from '../cells/table.ts';
import { isDayOff } from '../cells/words.ts';
import {
  BOTH,
  correct,
  NOBODY,
  type CellMark,
  type CellRole,
  type Corrections,
  type Direction,
  type Layout,
} from '../description.ts';
import type { ChosenBlock } from '../layout/choose-blocks.ts';
import { anchored } from '../recall.ts';
import type { Double } from './doubles.ts';
import type { Entry, SheetReading } from './entries.ts';
import type { Word } from './meanings.ts';
import type { Name } from './people.ts';
import { lookalikesIn, struckIn } from './skipped.ts';

/** Something that the user must decide. Until then the reading goes by its best guess. */
export type Question = { text: Message; at?: CellRef } & (
  | { about: 'layout' | 'order' | 'weekly' }
  | { about: 'dates' | 'block'; block: ChosenBlock }
  | { about: 'word' | 'person' | 'double'; key: string }
  /** Cells that are left out, but may be entries. */
  | { about: 'cells'; cells: CellRef[] }
);

/** What is made of a file's cells. */
export interface Interpretation {
  canvases: Canvas[];
  /** By sheet and cell, whether it was used. */
  used: Uint8Array[];
  /** Of the main sheet. */
  sheet: number;
  layout: Layout;
  blocks: ChosenBlock[];
  /** The days that the blocks in use cover, in order. */
  dates: IsoDate[];
  names: Map<string, Name>;
  words: Map<string, Word>;
  doubles: Map<string, Double>;
  /** The duties and absences that are imported, under their main names and words. */
  entries: Entry[];
}

const MOST_LOOSE = 30;

/** What a reading cannot settle, in the order in which it is best answered. */
export function questionsOf(
  reading: Interpretation,
  sheets: SheetReading[],
  corrections: Corrections,
  plan: Plan,
  isLayoutClose: boolean,
): Question[] {
  const { canvases, blocks, names, words, doubles } = reading;
  const refOf = (sheet: number, cell: number): CellRef => canvases[sheet].table.refOf(cell);
  const placeOf = (sheet: number, cell: number): string => canvases[sheet].table.placeOf(cell);
  const inUse = blocks.filter(({ used }) => used);
  const read = [...new Set(inUse.map(({ sheet }) => sheet))];
  const questions: Question[] = isLayoutClose ? [{ about: 'layout', text: message('ask.layout') }] : [];

  for (const sheet of read) {
    const { ambiguous } = sheets[sheet];
    if (ambiguous === undefined || questions.some(({ about }) => about === 'order')) continue;
    questions.push({
      about: 'order',
      at: refOf(sheet, ambiguous),
      text: message('fault.dateOrder', { cell: placeOf(sheet, ambiguous) }),
    });
  }
  for (const block of blocks) {
    const { run, sheet, from, to, used, isDoubtful } = block;
    const [at, params] = [refOf(sheet, run.cell), { cell: run.place, when: { date: from, to } }];
    if (isDoubtful) questions.push({ about: 'block', block, at, text: message('ask.block', params) });
    if (used && run.evidence === 'contradicted')
      questions.push({ about: 'dates', block, at, text: message('fault.weekdays', { cell: run.place }) });
    if (used && run.evidence === 'guessed')
      questions.push({ about: 'dates', block, at, text: message('ask.month', params) });
    if (used && run.isWeekly && corrections.weekly === undefined)
      questions.push({ about: 'weekly', at, text: message('ask.weekly', params) });
  }
  const meant = new Set(reading.entries.map(({ sheet, cells }) => canvases[sheet].table.texts[cells[0]]));
  for (const sheet of read) {
    const { table } = canvases[sheet];
    const loose = [
      ...sheets[sheet].undated,
      ...inUse.flatMap((block) => (block.sheet === sheet ? block.loose : [])),
    ].filter((cell) => !isDayOff(table.texts[cell]));
    const rows = [...Map.groupBy(loose, (cell) => table.refOf(cell).row).values()];
    const columns = [...Map.groupBy(loose, (cell) => table.refOf(cell).column).values()];
    const groups = [
      ...(rows.length <= columns.length ? rows : columns).map((cells) => ({ cells, key: 'ask.loose' as const })),
      ...lookalikesIn(canvases[sheet], reading.used[sheet], meant).map((cells) => ({
        cells,
        key: 'ask.lookalike' as const,
      })),
      ...struckIn(canvases[sheet]).map((cells) => ({ cells, key: 'ask.struck' as const })),
    ];
    for (const { cells, key } of groups.slice(0, MOST_LOOSE)) {
      const text = message(key, {
        cell: table.placeOf(cells[0]),
        value: table.texts[cells[0]].slice(0, 60),
        count: cells.length,
      });
      questions.push({
        about: 'cells',
        cells: cells.map((cell) => table.refOf(cell)),
        at: table.refOf(cells[0]),
        text,
      });
    }
  }
  for (const [key, { certainty, sheet, cell }] of names)
    if (certainty === 'open')
      questions.push({
        about: 'person',
        key,
        at: refOf(sheet, cell),
        text: message('ask.person', { cell: placeOf(sheet, cell), value: key }),
      });
  for (const [key, word] of words) {
    if (word.certainty !== 'open') continue;
    const [{ sheet, cells, name, date }] = word.entries;
    const [cell, two] = [placeOf(sheet, cells[0]), twoShiftsIn(word.text, plan.shifts)];
    const pair =
      two &&
      !isAlongside(...two) &&
      message('fault.pair', { name, when: { date }, one: codeOf(two[0]), other: codeOf(two[1]) });
    const value = word.text.slice(0, 60);
    const text = pair
      ? message('fault.inCell', { cell, fault: pair })
      : !value
        ? message('ask.noWord', { cell })
        : word.meaning.kind === 'new'
          ? message('ask.hours', { cell, value })
          : faultIn(cell, value, message('fix.unknownCode'));
    questions.push({ about: 'word', key, at: refOf(sheet, cells[0]), text });
  }
  for (const [key, { certainty, first }] of doubles) {
    const [other, cell] = first.map(({ sheet, cells }) => placeOf(sheet, cells[0]));
    const text = message('fault.doubleDuty', { cell, other, name: first[1].name, date: { date: first[1].date } });
    if (certainty === 'open')
      questions.push({ about: 'double', key, at: refOf(first[1].sheet, first[1].cells[0]), text });
  }
  return questions;
}

/** The corrections that take a question's guess as its answer. What has no guess is left out. */
export function confirming(corrections: Corrections, question: Question, reading: Interpretation): Corrections {
  const { blocks, marks, codes, people, doubles } = corrections;
  switch (question.about) {
    case 'layout':
      return { ...corrections, layout: reading.layout };
    case 'order':
      return { ...corrections, order: 'dmy' };
    case 'weekly':
      return { ...corrections, weekly: true };
    case 'dates':
    case 'block': {
      const { place, first } = question.block.run;
      return {
        ...corrections,
        blocks: {
          ...blocks,
          [place]: { ...blocks[place], ...(question.about === 'dates' ? { first } : { used: false }) },
        },
      };
    }
    case 'cells':
      return { ...corrections, marks: [...marks, markAround(question.cells, 'skip', reading)] };
    case 'word': {
      const meaning = reading.words.get(question.key)?.meaning;
      return {
        ...corrections,
        codes: correct(codes, question.key, !meaning || meaning.kind === 'unknown' ? { kind: 'ignore' } : meaning),
      };
    }
    case 'person':
      return { ...corrections, people: correct(people, question.key, reading.names.get(question.key)?.who ?? NOBODY) };
    case 'double':
      return {
        ...corrections,
        doubles: correct(doubles, question.key, reading.doubles.get(question.key)?.kept ?? BOTH),
      };
  }
}

/** A mark for the line that some cells share, or only for them if that line has entries that are read. */
export function markAround(
  cells: CellRef[],
  role: CellRole,
  { canvases, used }: Pick<Interpretation, 'canvases' | 'used'>,
): CellMark {
  const [first, last] = [cells[0], cells[cells.length - 1]];
  const canvas = canvases[first.sheet];
  const area = { sheet: first.sheet, top: first.row, bottom: last.row, left: first.column, right: last.column, role };
  const isUnread = (along: Direction, line: number): boolean => {
    const view = canvas.table.view(along);
    return range(0, view.length - 1).every((at) => !used[first.sheet][view.cell(line, at)]);
  };
  const whole =
    first.row === last.row && isUnread('row', first.row)
      ? 'row'
      : first.column === last.column && isUnread('column', first.column)
        ? 'column'
        : undefined;
  return anchored({ ...area, whole }, canvas.table);
}
