import { readHours } from '../../editing/typed.ts';
import { isTitleWord, type Known } from '../cells/likeness.ts';
import { readDuration } from '../cells/values.ts';
import {
  isAsideTitle,
  isDayOff,
  isDutyTitle,
  isDutyWord,
  isGroupTitle,
  isLegendTitle,
  isTick,
  isTotalTitle,
  isWeekTitle,
  namesAbsence,
  usualHoursOf,
} from '../cells/words.ts';
import { hoursIn } from '../layout/legend.ts';
import { clueIn, isWeekdayLine } from '../layout/titles.ts';
import { isTimeTitle } from './labels.ts';

export type LineKind = 'blank' | 'entries' | 'further' | 'weekday' | 'month' | 'group' | 'legend' | 'skip' | 'none';

export interface Line {
  index: number;
  label: string;
  /** At each day. */
  texts: string[];
  isBlank: boolean;
  holdsTimes: boolean;
}

/** What each line of a block is. `further` lines have no label of their own, and add to the one above. */
export function classifyLines(lines: Line[], by: 'person' | 'duty', known: Known): LineKind[] {
  const { asName, asWord, findPerson } = known;
  const isEntry = (text: string): boolean => (by === 'person' ? asWord(text) >= 0.7 : asName(text) > 0.1);
  const isFigure = (text: string): boolean => readDuration(text) !== undefined && !isDayOff(text);
  const filledOf = ({ texts }: Line): string[] => texts.filter(Boolean);
  const [first] = lines.filter(
    (line) => line.label && asName(line.label) > 0.3 && filledOf(line).some((text) => !isDayOff(text)),
  );
  // Some rosters number their shifts.
  const usesFigures =
    !!first && 2 * filledOf(first).filter(isFigure).length > filledOf(first).filter((text) => !isDayOff(text)).length;
  const hasPeople = by === 'person' && lines.some(({ label }) => findPerson(label) >= 0);
  const seen = new Set<number>();
  const kinds: LineKind[] = [];
  let isInLegend = false;
  /** Of the lines of entries so far. */
  const [words, labels] = [new Set<string>(), new Set<string>()];
  const stemOf = (label: string): string => label.replace(/\d+/g, '#');
  const onlyCellOf = (line?: Line): number =>
    line && filledOf(line).length === 1 ? line.texts.findIndex(Boolean) : -1;

  const kindOf = (line: Line, i: number): LineKind => {
    const { label, texts, holdsTimes } = line;
    const filled = filledOf(line);
    const person = by === 'person' ? findPerson(label) : -1;
    const goesOn = ['entries', 'further'].includes(kinds[i - 1]);
    if (line.isBlank) return 'blank';
    if (person >= 0 && !seen.has(person)) return (seen.add(person), 'entries');
    if (label.startsWith('#')) return 'skip';
    if ((asName(label) < 0.3 || filled.every(({ length }) => length > 1)) && isWeekdayLine(texts)) return 'weekday';
    if (holdsTimes)
      return label && (label !== lines[i - 1]?.label || !goesOn) ? 'entries' : goesOn ? 'further' : 'none';
    if (
      filled.length > 0 &&
      filled.every((text) => isTimeTitle(text) || isAsideTitle(text) || isWeekTitle(text)) &&
      filled.some((text) => text.length > 2)
    )
      return 'skip';
    if (label && filled.length > 0 && filled.every((text) => text === label) && label.length > 3)
      return isInLegend || /[=\d]/.test(label) ? 'legend' : by === 'person' ? 'group' : 'none';
    const isGridLike = filled.length > 0 && 2 * filled.filter(isEntry).length > filled.length;
    const areFigures =
      filled.some(isFigure) && filled.every((text) => readDuration(text) !== undefined || isDayOff(text));
    if (isLegendTitle(label) && !(isAsideTitle(label) && filled.length > 0)) isInLegend = true;
    if (isTitleWord(label) && label.length > 2 && !(by === 'duty' && isDutyTitle(label)))
      return isInLegend ? 'legend' : areFigures || isTotalTitle(label) || isAsideTitle(label) ? 'skip' : 'none';
    if (
      areFigures &&
      !filled.every((text) => /:/.test(text)) &&
      (!usesFigures || asName(label) < 0.3 || seen.has(person))
    )
      return by === 'person' && filled.every(isTick) && asName(label) > 0.3 ? 'entries' : 'skip';
    if (label === '' || (label === lines[i - 1]?.label && goesOn)) {
      if (filled.some((text) => isLegendTitle(text))) isInLegend = true;
      const isNote = filled.length > 0 && !filled.some(isEntry);
      return goesOn && !isInLegend && !isNote && !filled.some((text) => /=/.test(text))
        ? 'further'
        : isInLegend
          ? 'legend'
          : 'none';
    }
    const isProse = /=|:\s/.test(label) && !readHours(label) && !(by === 'duty' && isGridLike);
    if (by === 'duty')
      return isProse ||
        (isInLegend && !isGridLike) ||
        (filled.length > 0 && filled.every((text) => isDutyWord(text) || hoursIn(text)))
        ? 'legend'
        : filled.length > 0 || isDutyWord(label)
          ? 'entries'
          : 'none';
    const isAfterGrid = kinds.includes('entries') && !goesOn;
    // A legend's line has a code and its meaning, either way round, and few cells.
    const isLikeOthers =
      !words.has(label) &&
      ((/\d/.test(label) &&
        [...labels, lines[i + 1]?.label ?? ''].some((other) => stemOf(other) === stemOf(label)) &&
        !usualHoursOf(label)) ||
        (filled.length > 1 && filled.every((text) => words.has(text))));
    const isApart =
      isAfterGrid && !kinds.slice(kinds.indexOf('entries'), kinds.lastIndexOf('entries')).includes('blank');
    const only = onlyCellOf(line);
    const isKeyLine =
      only >= 0 &&
      labels.size > 0 &&
      (namesAbsence(label) ||
        (kinds[i - 1] === 'legend'
          ? onlyCellOf(lines[i - 1]) === only
          : isApart && only < 2 && labels.size > 1 && onlyCellOf(lines[i + 1]) === only));
    const explains =
      new Set(filled).size <= 3 &&
      (isDutyWord(label.replace(/\(.*\)/, '')) ||
        isKeyLine ||
        (!isLikeOthers &&
          label.length <= 4 &&
          filled.length > 0 &&
          !filled.some((text) => text.length <= 3) &&
          asName(label) < 0.7));
    if (
      isProse ||
      (isInLegend && filled.length < 4) ||
      (explains && (isAfterGrid || kinds[i - 1] === 'legend' || filled.length < 2))
    )
      return 'legend';
    if (filled.length > 0) return isGridLike || asName(label) > 0.3 ? 'entries' : 'none';
    if (clueIn(label).months.length > 0 && asName(label) < 0.7) return 'month';
    if (isGroupTitle(label)) return 'group';
    return asName(label) > 0.3 &&
      label.split(' ').length <= 4 &&
      kinds[i - 1] !== 'legend' &&
      clueIn(label).years.length === 0
      ? 'entries'
      : 'none';
  };
  for (const [i, line] of lines.entries()) {
    kinds.push(kindOf(line, i));
    if (kinds[i] !== 'entries') continue;
    labels.add(line.label);
    for (const text of line.texts) words.add(text);
  }
  return withoutStrays(lines, kinds, hasPeople ? known : undefined);
}

/** What follows the last line with entries is taken only if the lines before it are alike. */
function withoutStrays(lines: Line[], kinds: LineKind[], known?: Known): LineKind[] {
  const isFilled = (i: number): boolean => lines[i].texts.some(Boolean);
  const last = kinds.findLastIndex(
    (kind, i) => kind === 'entries' && (isFilled(i) || (known?.findPerson(lines[i].label) ?? -1) >= 0),
  );
  const [before, start] = [kinds.slice(0, Math.max(0, last)), kinds.indexOf('entries')];
  const areSpaced = before.slice(start).includes('blank');
  let hasEnded = false;
  return kinds.map((kind, i) => {
    if (i <= last || i <= start) return kind;
    hasEnded ||= kind === 'skip' || kind === 'legend' || (kind === 'blank' && (!areSpaced || kinds[i - 1] === 'blank'));
    if (
      kind === 'further' &&
      !lines[i].label &&
      !lines[i].holdsTimes &&
      !before.includes('further') &&
      before.includes('entries')
    )
      return 'none';
    return hasEnded && (kind === 'entries' || kind === 'group') ? 'none' : kind;
  });
}
