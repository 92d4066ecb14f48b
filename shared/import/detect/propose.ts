import { sum } from '../../numbers.ts';
import type { Plan } from '../../plan/format/schema.ts';
import { Canvas } from '../cells/canvas.ts';
import { knownOf, type Known } from '../cells/likeness.ts';
import { cellTidier } from '../cells/plan-words.ts';
import type { Sheet } from '../cells/sheet.ts';
import { isWithin, Table } from '../cells/table.ts';
import { isDayOff } from '../cells/words.ts';
import { DIRECTIONS, type CellMark, type Layout } from '../description.ts';
import { withWeeksAsDates } from '../layout/split-dates.ts';
import { EntryReader } from '../meaning/entries.ts';
import type { Block, Entry } from '../meaning/entry.ts';
import { findAxes } from './axes.ts';
import { boardMarks } from './boards.ts';
import { gridMarks } from './grids.ts';
import { listMarks } from './records.ts';

export interface LayoutProposal {
  layout: Layout;
  marks: CellMark[];
  /** About the share of the filled cells that it explains, each counting as far as it looks like what it is taken for. */
  merit: number;
}

/** A file's sheets, each with the ways in which it can be read, the best first. */
export interface Survey {
  fileName: string;
  known: Known;
  tables: Table[];
  proposals: LayoutProposal[][];
}

/** With `marks`, the layout of a single sheet is known already. */
export function surveyOf(sheets: Sheet[], plan: Plan, fileName = '', marks?: CellMark[]): Survey {
  const known = knownOf(plan);
  const tidyCell = cellTidier(plan);
  const surveyed = (sheet: Sheet, index: number): { table: Table; proposals: LayoutProposal[] } => {
    const table = new Table(sheet, index, withTuesdays(sheet, tidyCell));
    const proposals = marks
      ? [{ layout: 'row.person' as const, marks, merit: 1 }]
      : proposalsFor(table, known, fileName);
    const weekly = proposals.every(({ merit }) => merit < 0.2) && withWeeksAsDates(table, fileName);
    return weekly ? surveyed(weekly, index) : { table, proposals };
  };
  const all = sheets.map(surveyed);
  return { fileName, known, tables: all.map(({ table }) => table), proposals: all.map(({ proposals }) => proposals) };
}

const proposalsByArea = new WeakMap<CellMark, LayoutProposal[][]>();

/** By sheet, the proposals for one table alone, as if all other cells were empty. */
export function proposalsWithin({ tables, known, fileName }: Survey, area: CellMark): LayoutProposal[][] {
  const proposals =
    proposalsByArea.get(area) ??
    tables.map(({ sheet, index, texts, width }) => {
      if (index !== area.sheet) return [];
      const rows = sheet.rows.map((cells, row) =>
        cells.map((_, column) => (isWithin({ sheet: index, row, column }, area) ? texts[row * width + column] : '')),
      );
      return proposalsFor(new Table({ ...sheet, rows }, index, (text) => text), known, fileName);
    });
  proposalsByArea.set(area, proposals);
  return proposals;
}

/** Among French weekdays, `mar. 6` is no day in March. */
function withTuesdays({ rows }: Sheet, tidyCell: (cell: string) => string): (cell: string) => string {
  const isFrench = rows.some((cells) => cells.some((cell) => /^(lun|mer)\.?\s*\d\d?$/i.test(cell)));
  return isFrench ? (cell) => tidyCell(cell).replace(/^(mar)\.? ?(?=\d\d?$)/i, '$1di ') : tidyCell;
}

function proposalsFor(table: Table, known: Known, fileName: string): LayoutProposal[] {
  const grids = DIRECTIONS.flatMap((along) => {
    const view = table.view(along);
    const axes = findAxes(view, known, table.sheet.epoch);
    return (['person', 'duty'] as const).map((by) => ({
      layout: `${along}.${by}` as const,
      marks: gridMarks(view, axes, by, known),
    }));
  });
  return [
    ...grids,
    { layout: 'list' as const, marks: listMarks(table, known) },
    { layout: 'board' as const, marks: boardMarks(table, known) },
  ]
    .filter(({ marks }) => marks.length > 0)
    .map((proposal) => {
      const reader = new EntryReader(
        new Canvas(table, proposal.marks),
        known,
        { fileName, near: known.plan.start, blocks: {} },
        {},
      );
      // A board is proposed only where its dates stand alone, which no other layout explains as well.
      const weight = proposal.layout === 'board' ? 1.5 : 1;
      return {
        ...proposal,
        merit: (weight * sum(reader.read().blocks.map((block) => worthOf(block, known)))) / table.filled,
      };
    })
    .filter(({ merit }) => merit > 0)
    .sort((a, b) => b.merit - a.merit);
}

function worthOf({ entries, people, headings, run, isGrid }: Block, { asName, asWord }: Known): number {
  const cells = new Map(entries.map((entry) => [entry.cells[0], entry]));
  const days = new Set([...cells.values()].map(({ name, date }) => `${date} ${name}`));
  // Colleagues share their codes on some days. Texts that no day has twice are more likely names.
  const all = [...cells.values()];
  const areNames =
    isGrid &&
    people.size > (all.some(({ word }) => asWord(word.trim()) === 1 && !isDayOff(word)) ? 3 : 1) &&
    new Set(all.map(({ date, word }) => `${date} ${word}`)).size === cells.size;
  const likenessOf = ({ word, isHeaded }: Entry): number => {
    const own = people.has(word) && word.length > 1 ? 0.05 : asWord(word.trim());
    if (!isHeaded) return areNames && own < 1 ? own * (1 - asName(word)) : own;
    return /\p{L}/u.test(word) ? Math.max(own, asName(word) < 0.8 && !people.has(word) ? 0.4 : 0.2) : word ? 0.1 : own;
  };
  const plausible = sum(
    [...cells.values()].map((entry) => entry.cells.length * asName(entry.name) * likenessOf(entry)),
  );
  const names = sum([...people.keys()].map(asName)) / (people.size || 1);
  // Most people have one entry a day.
  const single = Math.min(1, (2 * days.size) / (cells.size || 1)) || 1;
  return (plausible * single + (isGrid ? 0.3 : 0.5) * names * headings.size) * (run.evidence === 'guessed' ? 0.5 : 1);
}
