import { FIGURE_ROLES, type CellRole } from '../../../shared/import/description.ts';
import type { Reading } from '../../../shared/import/reading.ts';
import './sheet-looks.css';

export type Tone = 'date' | 'person' | 'duty' | 'entries' | 'other' | 'skip';

const TONES: Record<Exclude<Tone, 'other'>, readonly CellRole[]> = {
  date: ['date', 'until', 'weekday', 'week', 'month', 'year'],
  person: ['person', 'firstName', 'group', ...FIGURE_ROLES],
  duty: ['duty', 'dutyName', 'hours', 'legend'],
  entries: ['entries', 'times'],
  skip: ['none', 'skip'],
};

export function toneOf(role: CellRole): Tone {
  return (Object.keys(TONES) as (keyof typeof TONES)[]).find((tone) => TONES[tone].includes(role)) ?? 'other';
}

/** By cell of a sheet, where the reading rests on a guess or waits for an answer. */
export function doubtsIn({ words, doubts: asked, canvases }: Reading, sheet: number): Map<number, 'guessed' | 'open'> {
  const doubts = new Map<number, 'guessed' | 'open'>();
  for (const { certainty, entries } of words.values())
    for (const entry of certainty === 'read' ? [] : entries)
      if (entry.sheet === sheet) doubts.set(entry.cells[0], certainty === 'open' ? 'open' : 'guessed');
  const { width } = canvases[sheet].table;
  for (const at of asked.flatMap((doubt) => (doubt.about === 'cells' ? doubt.lines.flat() : (doubt.at ?? []))))
    if (at.sheet === sheet) doubts.set(at.row * width + at.column, 'open');
  return doubts;
}
