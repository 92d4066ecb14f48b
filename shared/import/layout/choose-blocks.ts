import { range } from '../../numbers.ts';
import { LIMITS } from '../../plan/format/fields.ts';
import type { Plan } from '../../plan/format/schema.ts';
import { addDays, daysBetween, type IsoDate } from '../../time/dates.ts';
import type { Table } from '../cells/table.ts';
import { isDayOff, isPostWord, isStaleSheet, isWishTitle } from '../cells/words.ts';
import type { Corrections, Layout } from '../description.ts';
import type { Block } from '../meaning/entry.ts';

export interface ChosenBlock extends Block {
  layout: Layout;
  from: IsoDate;
  to: IsoDate;
  used: boolean;
  /** It is left out although it may belong. */
  isDoubtful: boolean;
}

const LONGEST_GAP_DAYS = 62;

/**
 * The blocks that belong together: the main one, and those that go on from it in time, or add people or other words to its
 * dates. An older year further down, a backup and a list of something else are left out.
 */
export function chooseBlocks(
  found: (Block & { layout: Layout; merit: number })[],
  tables: Table[],
  said: Corrections['blocks'],
  isPointed: (sheet: number) => boolean,
  within?: Pick<Plan, 'start' | 'end'>,
): ChosenBlock[] {
  const blocks = found
    .filter(({ dates }) => dates.size > 0)
    .map((block) => {
      const dates = [...block.dates].sort();
      return { ...block, from: dates[0], to: dates[dates.length - 1], used: false, isDoubtful: false };
    });
  type Candidate = (typeof blocks)[number];
  const isStale = ({ sheet }: Block): boolean => isStaleSheet(tables[sheet].sheet.name) || !!tables[sheet].sheet.hidden;
  const size = ({ isGrid, dates, people, entries, merit }: Candidate): number =>
    merit * (entries.length + (isGrid ? (dates.size * people.size) / 4 : 0));
  const largest = Math.max(...blocks.map(size));
  const namesNobody = ({ people }: Block): boolean => people.size > 0 && [...people.keys()].every(isPostWord);
  const unlikely = new Set(
    blocks.filter(
      (block) =>
        isOfWishes(block, tables[block.sheet]) ||
        namesNobody(block) ||
        daysBetween(block.from, block.to) >= LIMITS.days,
    ),
  );
  const rank = (block: Candidate): number =>
    4 * Number(isStale(block)) +
    2 * Number(!!within && (block.to < within.start || within.end < block.from)) +
    2 * Number(unlikely.has(block)) +
    Number(4 * size(block) < largest) -
    8 * Number(isPointed(block.sheet));
  const ranks = new Map(blocks.map((block) => [block, rank(block)]));
  const chosen = blocks.toSorted((a, b) => (ranks.get(a) ?? 0) - (ranks.get(b) ?? 0)).slice(0, 1);
  const sharesPeople = (block: Block, other: Block): boolean =>
    [...block.people.keys()].some((name) => other.people.has(name));
  const clashes = (block: Candidate, other: Candidate): boolean => {
    if (block.layout !== other.layout || block.to < other.from || other.to < block.from || !sharesPeople(block, other))
      return false;
    const shared = [...block.dates].filter((date) => other.dates.has(date)).length;
    const words = new Set(other.entries.map(({ word }) => word));
    const addsWords =
      block.sheet === other.sheet && !block.entries.some(({ word }) => words.has(word) && !isDayOff(word));
    return 2 * shared > Math.min(block.dates.size, other.dates.size) && !addsWords;
  };
  const adjoins = (block: Candidate, other: Candidate): boolean =>
    (block.layout === other.layout || sharesPeople(block, other)) &&
    block.merit > other.merit / 3 &&
    daysBetween(other.to, block.from) <= LONGEST_GAP_DAYS &&
    (block.to >= other.from ||
      (block.dates.size <= LONGEST_GAP_DAYS && daysBetween(block.to, other.from) <= LONGEST_GAP_DAYS));
  const isView = (block: Candidate): boolean => chosen.some((other) => isSecondView(block, other));
  const belongs = (block: Candidate): boolean =>
    !isStale(block) &&
    !chosen.includes(block) &&
    !isView(block) &&
    (!unlikely.has(block) || chosen.every((other) => unlikely.has(other))) &&
    !chosen.some((other) => clashes(block, other)) &&
    chosen.some((other) => adjoins(block, other));
  for (let next = blocks.find(belongs); next; next = blocks.find(belongs)) chosen.push(next);
  return blocks.map((block) => {
    const used = said[block.run.place]?.used;
    const mayBelong =
      !isStale(block) &&
      block.entries.length > 0 &&
      !chosen.includes(block) &&
      !isView(block) &&
      chosen.some((other) => sharesPeople(block, other) || block.layout === other.layout);
    return {
      ...block,
      used: used ?? chosen.includes(block),
      isDoubtful: used === undefined && mayBelong,
    };
  });
}

const TITLE_ROWS = 4;

/** By its sheet's name or a title above its own columns, it says when people could work, and not when they do. */
function isOfWishes({ headings, run }: Block, table: Table): boolean {
  const refs = [run.cell, ...[...headings].filter((cell) => !run.clues.includes(cell))].map((cell) =>
    table.refOf(cell),
  );
  const top = refs.reduce((least, { row }) => Math.min(least, row), Infinity);
  const [left, right] = refs.reduce(([a, b], { column }) => [Math.min(a, column), Math.max(b, column)], [Infinity, 0]);
  const isBlank = (column: number): boolean =>
    range(top, top + TITLE_ROWS).every((row) => !table.view('row').at(row, column));
  const edge = range(0, left - 1).findLast(isBlank) ?? 0;
  const titles = range(Math.max(0, top - TITLE_ROWS), top - 1).flatMap((row) =>
    table.texts.slice(row * table.width + edge, row * table.width + right + 1),
  );
  return [table.sheet.name, ...titles].some((text) => text.length > 5 && isWishTitle(text));
}

/** The same duties in another layout: the same people on the same days, with one word for each of the other's. */
function isSecondView(block: Omit<ChosenBlock, 'used'>, other: Omit<ChosenBlock, 'used'>): boolean {
  if (block.layout === other.layout) return false;
  const shift = block.run.evidence === 'guessed' ? daysBetween(block.from, other.from) : 0;
  const words = new Map(other.entries.map(({ name, date, word }) => [`${date} ${name}`, word]));
  const twins = new Map<string, string | undefined>();
  const within = block.entries
    .map((entry) => ({ ...entry, date: addDays(entry.date, shift) }))
    .filter(({ date }) => other.dates.has(date));
  const agrees = within.every(({ name, date, word }) => {
    const twin = words.get(`${date} ${name}`);
    if (!twins.has(word)) twins.set(word, twin);
    return twin !== undefined && !isDayOff(twin) && twins.get(word) === twin;
  });
  return agrees && 2 * within.length > block.entries.length && twins.size > 1;
}
