import { sum } from '../../numbers.ts';
import type { Plan } from '../../plan/format/schema.ts';
import { Canvas } from '../cells/canvas.ts';
import { knownOf, type Known } from '../cells/likeness.ts';
import { cellTidier } from '../cells/plan-words.ts';
import type { Sheet } from '../cells/sheet.ts';
import { isWithin, Table } from '../cells/table.ts';
import { DIRECTIONS, type CellMark, type Layout } from '../description.ts';
import { EntryReader, type Block, type Entry } from '../meaning/entries.ts';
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
  const tables = sheets.map((sheet, index) => new Table(sheet, index, withTuesdays(sheet, tidyCell)));
  return {
    fileName,
    known,
    tables,
    proposals: tables.map((table) =>
      marks ? [{ layout: 'row.person', marks, merit: 1 }] : proposalsFor(table, known, fileName),
    ),
  };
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
      return { ...proposal, merit: sum(reader.read().blocks.map((block) => worthOf(block, known))) / table.filled };
    })
    .filter(({ merit }) => merit > 0)
    .sort((a, b) => b.merit - a.merit);
}

function worthOf({ entries, people, headings, run, isGrid }: Block, { asName, asWord }: Known): number {
  const cells = new Map(entries.map((entry) => [entry.cells[0], entry]));
  const days = new Set([...cells.values()].map(({ name, date }) => `${date} ${name}`));
  // Colleagues share their codes on some days. Texts that no day has twice are more likely names.
  const areNames =
    isGrid &&
    people.size > 3 &&
    new Set([...cells.values()].map(({ date, word }) => `${date} ${word}`)).size === cells.size;
  const likenessOf = ({ word, isHeaded }: Entry): number => {
    const own = asWord(word.trim());
    return isHeaded && word
      ? Math.max(own, asName(word) < 0.8 ? 0.4 : 0)
      : areNames && own < 1
        ? own * (1 - asName(word))
        : own;
  };
  const plausible = sum(
    [...cells.values()].map((entry) => entry.cells.length * asName(entry.name) * likenessOf(entry)),
  );
  const names = sum([...people.keys()].map(asName)) / (people.size || 1);
  // Most people have one entry a day.
  const single = Math.min(1, (2 * days.size) / (cells.size || 1)) || 1;
  return (plausible * single + (isGrid ? 0.3 : 0.5) * names * headings.size) * (run.evidence === 'guessed' ? 0.5 : 1);
}
