import { message, type MessageKey } from '../../messages/message.ts';
import { addDays, spellsOf } from '../../time/dates.ts';
import { isDutyWord, namesAbsence } from '../cells/words.ts';
import { NEW_PERSON, type Corrections } from '../description.ts';
import { clueIn, titlesOf } from '../layout/titles.ts';
import type { Interpretation } from '../meaning/interpretation.ts';
import type { Doubt } from './doubt.ts';

/** Nobody works this many days without one off. */
const LONGEST_RUN = 14;

/** A sheet whose titles name years or months, none of which its dates have. */
export function titleDoubts({ canvases, blocks }: Interpretation, corrections: Corrections): Doubt[] {
  for (const [sheet, own] of Map.groupBy(
    blocks.filter(({ used }) => used),
    (block) => block.sheet,
  )) {
    if (
      own.some(({ run }) => corrections.blocks[run.place]?.first || ['guessed', 'contradicted'].includes(run.evidence))
    )
      continue;
    const canvas = canvases[sheet];
    const dates = blocks.flatMap((block) => (block.sheet === sheet ? [...block.dates] : [])).sort();
    const titles = [...titlesOf(canvas), { text: canvas.table.sheet.name, cell: own[0].run.cell }];
    const parts = [
      ['years', 0, 4],
      ['months', 5, 7],
    ] as const;
    for (const [part, from, to] of parts) {
      const present = new Set(dates.map((date) => Number(date.slice(from, to))));
      // A name such as "Jan" is a month only beside a year.
      const saying = titles.filter(({ text }) => clueIn(text)[part].length > 0 && clueIn(text).years.length > 0);
      if (saying.length === 0 || saying.some(({ text }) => clueIn(text)[part].some((number) => present.has(number))))
        continue;
      const when = { date: own[0].from, to: own[own.length - 1].to };
      const text = message('ask.mistitled', { value: saying[0].text.slice(0, 60), when });
      return [{ about: 'title', at: canvas.table.refOf(saying[0].cell), text }];
    }
  }
  return [];
}

/** By name, why a supposed newcomer may be no person. Those that the user has `settled` are passed over. */
export function unlikePeople(
  { names, words, entries, blocks }: Interpretation,
  settled: Set<string>,
): Map<string, MessageKey> {
  const unlike = new Map<string, MessageKey>();
  const byName = Map.groupBy(entries, ({ name }) => name);
  const isWork = (word: string): boolean => {
    const meaning = words.get(word)?.meaning;
    return meaning?.kind === 'shift' || (meaning?.kind === 'new' && !meaning.isOnCall);
  };
  const hasLines = blocks.some(({ used, layout, run }) => used && layout.endsWith('person') && !run.isWeekly);
  for (const [name, { who, dates }] of names) {
    if (who !== NEW_PERSON || settled.has(name)) continue;
    const worked = new Set(byName.get(name)?.flatMap(({ date, word }) => (isWork(word) ? date : [])));
    const [spell, other] = worked.size === dates.size ? spellsOf([...worked].sort()) : [];
    if (isDutyWord(name) || namesAbsence(name) || (name.length > 1 && words.has(name)))
      unlike.set(name, 'ask.wordAsName');
    else if (hasLines && spell && !other && spell.to >= addDays(spell.from, LONGEST_RUN - 1))
      unlike.set(name, 'ask.neverOff');
  }
  return unlike;
}
