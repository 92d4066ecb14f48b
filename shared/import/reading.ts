import { LIMITS } from '../plan/format/fields.ts';
import { datesBetween, daysBetween, type IsoDate } from '../time/dates.ts';
import { Canvas } from './cells/canvas.ts';
import { wholeDuties } from './cells/pieces.ts';
import { remembering } from './cells/sheet.ts';
import { absenceOf, codeAndTask } from './cells/words.ts';
import { NEW_PERSON, NOBODY, type Corrections, type Meaning } from './description.ts';
import { proposalsWithin, type LayoutProposal, type Survey } from './detect/propose.ts';
import { chooseBlocks, type ChosenBlock } from './layout/choose-blocks.ts';
import { COLOUR, colouringOf, type Colouring } from './layout/colours.ts';
import type { DayRun } from './layout/day-runs.ts';
import { legendOf, type Explanation } from './layout/legend.ts';
import { settleDoubles } from './meaning/doubles.ts';
import { EntryReader, type SheetReading } from './meaning/entries.ts';
import type { Entry } from './meaning/entry.ts';
import type { Interpretation } from './meaning/interpretation.ts';
import { rootOf, wordsOf } from './meaning/meanings.ts';
import { mainName, namesOf, staysOf, type Stay } from './meaning/people.ts';
import type { Doubt } from './questions/doubt.ts';
import { doubtsOf } from './questions/doubts.ts';
import { skippedIn, type Skipped } from './questions/skipped.ts';

/** A file as it would be imported. */
export interface Reading extends Interpretation {
  doubts: Doubt[];
  skipped: Skipped[];
}

/** A second layout that explains this much of what the first does is asked about. */
const CLOSE = 0.85;

/** With `isNew` the file starts a plan, and otherwise it is read for the survey's. */
export function readSurvey(survey: Survey, corrections: Corrections, isNew: boolean): Reading {
  const { tables, known } = survey;
  const { plan } = known;
  const proposals = corrections.only ? proposalsWithin(survey, corrections.only) : survey.proposals;
  const sheets = readSheetsOf({ ...survey, proposals }, corrections);
  const isPointed = (sheet: number): boolean =>
    corrections.marks.some((mark) => mark.sheet === sheet && mark.role !== 'skip');
  const found = sheets.flatMap(({ blocks, layout, merit }) => blocks.map((block) => ({ ...block, layout, merit })));
  const blocks = chooseBlocks(found, tables, corrections.blocks, isPointed, isNew ? undefined : plan);
  const inUse = blocks.filter((block) => block.used);
  const canvases = sheets.map(({ canvas }) => canvas);

  const names = namesOf(inUse, known, new Map(corrections.people));
  const whoIs = (name: string): string => names.get(name)?.who ?? NOBODY;
  const main = remembering((name) => mainName(names, name));
  const written = inUse.flatMap((block) => block.entries);
  const legend = legendFor(sheets, written);
  const spelt = wholeDuties(written, known, new Set(legend.keys()), new Map(corrections.doubles))
    .map((entry) => ({ ...entry, name: main(entry.name) }))
    .filter(({ name }) => whoIs(name) !== NOBODY);
  const isOfLeave = inUse.some(({ sheet }) => callsItselfLeave(sheets[sheet], survey.fileName));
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
  const reading: Interpretation = {
    canvases,
    used,
    sheet,
    layout: sheets.at(sheet)?.layout ?? 'none',
    layouts: (proposals.at(sheet) ?? []).map(({ layout }) => layout),
    blocks,
    dates,
    names,
    stays: corrections.stays === false ? new Map<string, Stay>() : staysOf(inUse, names),
    words,
    doubles,
    entries,
    unread: spelt.filter((entry) => ['unknown', 'ignore'].includes(kindOf(entry) ?? '')),
  };
  const [best, second] = proposals.at(sheet) ?? [];
  const isClose =
    !corrections.layout &&
    !isPointed(sheet) &&
    !!second &&
    best.layout !== 'board' &&
    second.merit > CLOSE * best.merit;
  return {
    ...reading,
    doubts: doubtsOf(reading, sheets, corrections, known, isClose),
    skipped: tables.flatMap((table) => skippedIn(table, used[table.index])),
  };
}

/** What the keys say of the words, of their parts, and of the colours. */
function legendFor(sheets: (SheetReading & Colouring)[], entries: Entry[]): Map<string, Explanation> {
  const words = [...new Set(entries.map(({ word }) => word.trim()))];
  const parts = words.flatMap((word) => [word, ...word.split(/\s*[+/]\s*/), codeAndTask(word)?.[0] ?? word]);
  const legend = legendOf(
    sheets.map(({ canvas }) => canvas),
    new Set(parts),
    new Set(entries.map(({ name }) => name)),
  );
  for (const [sheet, { keys }] of sheets.entries())
    for (const [word, cells] of keys)
      if (/\p{L}/u.test(word) && (cells.length > 0 || !legend.has(word)))
        legend.set(word, { text: word.slice(COLOUR.length), sheet, cells });
  return legend;
}

function datesWithin({ from, to }: ChosenBlock): IsoDate[] {
  return daysBetween(from, to) <= LIMITS.days ? datesBetween(from, to) : [];
}

function readSheetsOf(
  { tables, proposals, known, fileName }: Survey,
  corrections: Corrections,
): (SheetReading & Colouring & Omit<LayoutProposal, 'marks'>)[] {
  let previous: DayRun | undefined;
  // The sheets of one file are mostly laid out alike.
  const [usual] = [
    ...Map.groupBy(
      proposals.flatMap((own) => own.slice(0, 1)),
      ({ layout }) => layout,
    ),
  ].sort(([, a], [, b]) => b.length - a.length);
  const chosen = proposals.map((own) =>
    corrections.layout === 'none'
      ? undefined
      : (own.find(({ layout }) => layout === corrections.layout) ??
        own.find(({ layout, merit }) => layout === usual[0] && usual[1].length > 1 && merit > own[0].merit / 2) ??
        own.at(0)),
  );
  const canvases = tables.map((table, sheet) => new Canvas(table, chosen[sheet]?.marks ?? [], corrections.marks));
  return canvases.map((canvas, sheet) => {
    const hints = { fileName, near: known.plan.start, blocks: corrections.blocks, previous };
    const colouring = colouringOf(canvas, canvases);
    const reading = new EntryReader(canvas, known, hints, corrections, colouring.words).read();
    previous = reading.blocks.at(-1)?.run ?? previous;
    return { ...reading, ...colouring, layout: chosen[sheet]?.layout ?? 'none', merit: chosen[sheet]?.merit ?? 1 };
  });
}

/** By its name or its title. A legend that names leave does not make it so. */
function callsItselfLeave({ canvas, keys }: SheetReading & Colouring, fileName: string): boolean {
  const { texts, sheet } = canvas.table;
  const first = texts.findIndex(Boolean);
  const isKey = /=/.test(texts[first]) || [...keys.values()].flat().includes(first);
  const titles = [sheet.name, fileName, canvas.roleOf(first) === 'none' && !isKey ? texts[first] : ''];
  return titles.some(
    (title) =>
      title.length > 4 &&
      ['vacation', 'unavailable'].includes(absenceOf(title) ?? '') &&
      !/dienst|schicht|roster|rota|shift/i.test(title),
  );
}
