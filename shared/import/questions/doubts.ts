import { message, type Message } from '../../messages/message.ts';
import { isAlongside } from '../../plan/duties/alphabet.ts';
import type { Plan } from '../../plan/format/schema.ts';
import { codeOf } from '../../plan/names.ts';
import { formatHours } from '../../report/sentences.ts';
import type { Known } from '../cells/likeness.ts';
import { twoShiftsIn } from '../cells/pairs.ts';
import { faultIn } from '../cells/sheet.ts';
import type { CellRef } from '../cells/table.ts';
import type { Corrections } from '../description.ts';
import type { ChosenBlock } from '../layout/choose-blocks.ts';
import { COLOUR } from '../layout/colours.ts';
import { hoursIn } from '../layout/legend.ts';
import type { SheetReading } from '../meaning/entries.ts';
import type { Interpretation } from '../meaning/interpretation.ts';
import type { Word } from '../meaning/meanings.ts';
import { titleDoubts, unlikePeople } from './checks.ts';
import type { Doubt } from './doubt.ts';
import { leftOutIn } from './left-out.ts';
import { totalDoubts } from './totals.ts';

/** What a reading cannot settle, and what in the sheet contradicts it. */
export function doubtsOf(
  reading: Interpretation,
  sheets: SheetReading[],
  corrections: Corrections,
  known: Known,
  isLayoutClose: boolean,
): Doubt[] {
  const doubts: Doubt[] = [
    ...(isLayoutClose ? [{ about: 'layout' as const, text: message('ask.layout') }] : []),
    ...blockDoubts(reading),
    ...totalDoubts(reading),
    ...dateDoubts(reading, sheets, corrections),
    ...leftOutIn(reading, sheets, corrections, known),
    ...nameDoubts(reading, corrections),
    ...wordDoubts(reading, known.plan),
  ];
  return doubts.filter(({ about }) => !corrections.settled.some((finding) => finding === about));
}

function placing({ canvases }: Interpretation, sheet: number, cell: number): { at: CellRef; cell: string } {
  const { table } = canvases[sheet];
  return { at: table.refOf(cell), cell: table.placeOf(cell) };
}

/** One doubt for all blocks with the same cause, said of the first. */
function ofBlocks(
  reading: Interpretation,
  about: 'dates' | 'block',
  key: 'ask.block' | 'ask.month' | 'fault.weekdays',
  blocks: ChosenBlock[],
): Doubt[] {
  return blocks.slice(0, 1).map(({ sheet, run, from, to }) => {
    const first = message(key, { cell: run.place, when: { date: from, to } });
    const text = blocks.length > 1 ? message('ask.andOthers', { first, count: blocks.length - 1 }) : first;
    return { about, blocks, at: placing(reading, sheet, run.cell).at, text };
  });
}

function blockDoubts(reading: Interpretation): Doubt[] {
  return ofBlocks(
    reading,
    'block',
    'ask.block',
    reading.blocks.filter(({ isDoubtful }) => isDoubtful),
  );
}

function dateDoubts(reading: Interpretation, sheets: SheetReading[], corrections: Corrections): Doubt[] {
  const inUse = reading.blocks.filter(({ used }) => used);
  const doubts: Doubt[] = [];
  const unclear = inUse.find(({ sheet }) => sheets[sheet].ambiguous !== undefined);
  if (unclear) {
    const { at, cell } = placing(reading, unclear.sheet, sheets[unclear.sheet].ambiguous ?? 0);
    doubts.push({ about: 'order', at, text: message('fault.dateOrder', { cell }) });
  }
  const having = (evidence: string): ChosenBlock[] => inUse.filter(({ run }) => run.evidence === evidence);
  doubts.push(
    ...ofBlocks(reading, 'dates', 'fault.weekdays', having('contradicted')),
    ...ofBlocks(reading, 'dates', 'ask.month', having('guessed')),
    ...titleDoubts(reading, corrections),
  );
  const weekly = corrections.weekly === undefined ? inUse.find(({ run }) => run.isWeekly) : undefined;
  if (weekly) {
    const { at, cell } = placing(reading, weekly.sheet, weekly.run.cell);
    doubts.push({ about: 'weekly', at, text: message('ask.weekly', { cell }) });
  }
  const slips = inUse.flatMap(({ sheet, run }) => run.slips.map((slip) => ({ sheet, ...slip })));
  for (const { sheet, cell: index, date } of slips.slice(0, 1)) {
    const { at, cell } = placing(reading, sheet, index);
    const value = reading.canvases[sheet].table.texts[index];
    doubts.push({
      about: 'slips',
      at,
      text: message('ask.slip', { cell, value, date: { date }, count: slips.length }),
    });
  }
  return doubts;
}

function nameDoubts(reading: Interpretation, corrections: Corrections): Doubt[] {
  const unlike = unlikePeople(reading, new Set(corrections.people.map(([name]) => name)));
  const doubts = [...reading.names].flatMap(([key, { certainty, sheet, cell: index }]): Doubt | [] => {
    const { at, cell } = placing(reading, sheet, index);
    const reason = certainty === 'open' ? 'ask.person' : unlike.get(key);
    return reason ? { about: 'person', key, at, text: message(reason, { cell, value: key }) } : [];
  });
  const stays = [...reading.stays].flatMap(([name, { joins, leaves }]) => [
    ...(joins ? [message('ask.joins', { name, date: { date: joins } })] : []),
    ...(leaves ? [message('ask.leaves', { name, date: { date: leaves } })] : []),
  ]);
  const listed = stays.length > 6 ? [...stays.slice(0, 5), message('ask.others', { count: stays.length - 5 })] : stays;
  return stays.length > 0 ? [...doubts, { about: 'stays', text: message('ask.stays', { people: listed }) }] : doubts;
}

function wordDoubts(reading: Interpretation, plan: Plan): Doubt[] {
  const words = [...reading.words].flatMap(([key, word]): Doubt | [] => {
    if (word.certainty !== 'open') return [];
    const { at, cell } = placing(reading, word.entries[0].sheet, word.entries[0].cells[0]);
    return { about: 'word', key, at, text: askAbout(word, cell, plan) };
  });
  const doubles = [...reading.doubles].flatMap(([key, { certainty, first, isHalves }]): Doubt | [] => {
    const [other, { at, cell }] = first.map(({ sheet, cells }) => placing(reading, sheet, cells[0]));
    const value = first.map(({ word }) => word).join('/');
    const inOneCell = isHalves ? 'ask.halves' : first[0].word.startsWith(COLOUR) ? 'ask.painted' : 'ask.twoInOne';
    const text =
      isHalves || other.cell === cell
        ? message(inOneCell, { cell, value, word: first[1].word })
        : message('fault.doubleDuty', { cell, other: other.cell, name: first[1].name, date: { date: first[1].date } });
    return certainty === 'open' ? { about: 'double', key, at, text } : [];
  });
  return [...words, ...doubles];
}

function askAbout({ text, meaning, entries: [{ name, date }], explanation }: Word, cell: string, plan: Plan): Message {
  const [two, value] = [twoShiftsIn(text, plan.shifts), text.slice(0, 60)];
  if (two && !isAlongside(...two)) {
    const fault = message('fault.pair', { name, when: { date }, one: codeOf(two[0]), other: codeOf(two[1]) });
    return message('fault.inCell', { cell, fault });
  }
  const hours = meaning.kind === 'shift' && hoursIn(explanation?.text ?? '');
  if (hours) return message('ask.keyHours', { value, hours: formatHours(hours) });
  if (!value) return message('ask.noWord', { cell });
  if (meaning.kind === 'new') return message('ask.hours', { cell, value });
  return text.startsWith(COLOUR) ? message('ask.colour', { cell }) : faultIn(cell, value, message('fix.unknownCode'));
}
