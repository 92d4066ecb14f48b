import { LIMITS } from '../plan/format/fields.ts';
import { datesBetween, daysBetween, type IsoDate } from '../time/dates.ts';
import { Canvas } from './cells/canvas.ts';
import { wholeDuties } from './cells/pieces.ts';
import { remembering } from './cells/sheet.ts';
import { NEW_PERSON, NOBODY, type Corrections, type Meaning } from './description.ts';
import type { LayoutProposal, Survey } from './detect/propose.ts';
import { chooseBlocks, type ChosenBlock } from './layout/choose-blocks.ts';
import type { DayRun } from './layout/day-runs.ts';
import { legendOf } from './layout/legend.ts';
import { settleDoubles } from './meaning/doubles.ts';
import { EntryReader, type Entry, type SheetReading } from './meaning/entries.ts';
import { rootOf, wordsOf } from './meaning/meanings.ts';
import { mainName, namesOf } from './meaning/people.ts';
import { questionsOf, type Interpretation, type Question } from './meaning/questions.ts';
import { skippedIn, type Skipped } from './meaning/skipped.ts';

import { absenceOf } from './cells/words.ts';

/** A file as it would be imported. */
export interface Reading extends Interpretation {
  questions: Question[];
  skipped: Skipped[];
}

/** A second layout that explains this much of what the first does is asked about. */
const CLOSE = 0.85;

/** With `isNew` the file starts a plan, and otherwise it is read for the survey's. */
export function readSurvey(survey: Survey, corrections: Corrections, isNew: boolean): Reading {
  const { tables, known } = survey;
  const { plan } = known;
  const sheets = readSheetsOf(survey, corrections);
  const isPointed = (sheet: number): boolean =>
    corrections.marks.some((mark) => mark.sheet === sheet && mark.role !== 'skip');
  const found = sheets.flatMap(({ blocks, layout, merit }) => blocks.map((block) => ({ ...block, layout, merit })));
  const blocks = chooseBlocks(found, tables, corrections.blocks, isPointed, isNew ? undefined : plan);
  const inUse = blocks.filter((block) => block.used);
  const canvases = sheets.map(({ canvas }) => canvas);

  const names = namesOf(inUse, known, new Map(corrections.people));
  const whoIs = (name: string): string => names.get(name)?.who ?? NOBODY;
  const main = remembering((name) => mainName(names, name));
  const spelt = wholeDuties(
    inUse.flatMap((block) => block.entries),
    known,
  )
    .map((entry) => ({ ...entry, name: main(entry.name) }))
    .filter(({ name }) => whoIs(name) !== NOBODY);
  const legend = legendOf(canvases, new Set(spelt.map(({ word }) => word.trim())));
  const isOfLeave = inUse.some(({ sheet }) => callsItselfLeave(canvases[sheet], survey.fileName));
  const words = wordsOf(spelt, { plan, isNew, isOfLeave, legend, chosen: new Map(corrections.codes) });
  const root = remembering((word) => rootOf(words, word));
  const kindOf = ({ word }: Entry): Meaning['kind'] | undefined => words.get(root(word))?.meaning.kind;
  const meant = spelt
    .filter((entry) => ['shift', 'new', 'absence'].includes(kindOf(entry) ?? ''))
    .map((entry) => ({ ...entry, word: root(entry.word) }));
  const idOf = (name: string): string => (whoIs(name) === NEW_PERSON ? `+${name}` : whoIs(name));
  const { kept: entries, doubles } = settleDoubles(meant, words, idOf, plan, new Map(corrections.doubles));

  const used = tables.map(({ texts }) => new Uint8Array(texts.length));
  const explanations = [...words.values()].flatMap(({ explanation }) => explanation ?? []);
  for (const { sheet, cells } of [
    ...inUse.map((block) => ({ sheet: block.sheet, cells: block.headings })),
    ...entries,
    ...spelt.filter((entry) => kindOf(entry) === 'off'),
    ...explanations,
  ])
    for (const cell of cells) used[sheet][cell] = 1;
  for (const { sheet, cell, who } of names.values()) if (who === NOBODY) used[sheet][cell] = 0;

  const sheet = inUse.at(0)?.sheet ?? 0;
  const dates = [
    ...new Set(
      inUse.flatMap((block) => (block.isGrid ? [...block.dates] : [block.from, block.to, ...datesWithin(block)])),
    ),
  ].sort();
  const reading = {
    canvases,
    used,
    sheet,
    layout: sheets.at(sheet)?.layout ?? 'none',
    blocks,
    dates,
    names,
    words,
    doubles,
    entries,
  };
  const [best, second] = survey.proposals.at(sheet) ?? [];
  const isClose = !corrections.layout && !isPointed(sheet) && !!second && second.merit > CLOSE * best.merit;
  return {
    ...reading,
    questions: questionsOf(reading, sheets, corrections, plan, isClose),
    skipped: tables.flatMap((table) => skippedIn(table, used[table.index])),
  };
}

function datesWithin({ from, to }: ChosenBlock): IsoDate[] {
  return daysBetween(from, to) <= LIMITS.days ? datesBetween(from, to) : [];
}

function readSheetsOf(
  { tables, proposals, known, fileName }: Survey,
  corrections: Corrections,
): (SheetReading & Omit<LayoutProposal, 'marks'>)[] {
  let previous: DayRun | undefined;
  return tables.map((table) => {
    const own = proposals[table.index];
    const chosen =
      corrections.layout === 'none'
        ? undefined
        : (own.find(({ layout }) => layout === corrections.layout) ?? own.at(0));
    const canvas = new Canvas(table, chosen?.marks ?? [], corrections.marks);
    const hints = { fileName, near: known.plan.start, blocks: corrections.blocks, previous };
    const reading = new EntryReader(canvas, known, hints, corrections).read();
    previous = reading.blocks.at(-1)?.run ?? previous;
    return { ...reading, layout: chosen?.layout ?? 'none', merit: chosen?.merit ?? 1 };
  });
}

/** By its name or its title. A legend that names leave does not make it so. */
function callsItselfLeave(canvas: Canvas, fileName: string): boolean {
  const { texts, sheet } = canvas.table;
  const first = texts.findIndex(Boolean);
  const titles = [sheet.name, fileName, canvas.roleOf(first) === 'none' && !/=/.test(texts[first]) ? texts[first] : ''];
  return titles.some(
    (title) =>
      title.length > 4 &&
      ['vacation', 'unavailable'].includes(absenceOf(title) ?? '') &&
      !/dienst|schicht|roster|rota|shift/i.test(title),
  );
}
