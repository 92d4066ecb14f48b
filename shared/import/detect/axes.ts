import { range, sum } from '../../numbers.ts';
import { daysBetween, type IsoDate } from '../../time/dates.ts';
import type { Known } from '../cells/likeness.ts';
import { remembering } from '../cells/sheet.ts';
import type { View } from '../cells/table.ts';
import { comesNext, DATE_ORDERS, dateOf, readDateParts, readDateSpan, type DateParts } from '../cells/values.ts';
import { isDutyWord, isTotalTitle, isWeekdayName } from '../cells/words.ts';
import { slipsIn } from '../layout/slips.ts';
import { isWeekdayLine } from '../layout/titles.ts';

/** A line of dates, as the positions that each of its runs covers. */
export interface Axis {
  line: number;
  runs: number[][];
  /** How many different dates it names, with whole dates counting more. */
  weight: number;
}

type Headed = DateParts & { position: number; date?: IsoDate };

/** Fewer bare day numbers than this are as likely to be anything else. */
const FEWEST_DAYS = 5;
const WIDEST_STEP = 7;
/** In days, between two whole dates of one run. */
const LONGEST_PAUSE = 45;

/** The lines of dates, top to bottom. Of several that lie together, such as weeks above days, the finest is taken. */
export function findAxes(view: View, known: Known, epoch?: string): { axes: Axis[]; repeats: Axis[] } {
  const readers = DATE_ORDERS.map((order) =>
    remembering((text) => {
      const parts = readDateParts(readDateSpan(text, order)?.from ?? text, order, epoch);
      return parts && { ...parts, date: dateOf(parts) };
    }),
  );
  const [axes, repeats]: Axis[][] = [[], []];
  for (let line = 0; line < view.lines; line++) {
    const last = axes.at(-1);
    const [axis] = readers
      .map((read, i) => axisIn(view, line, read, slipsIn(view, line, DATE_ORDERS[i], epoch), last))
      .sort((a, b) => b.weight - a.weight);
    if (axis.runs.length === 0 || (last && isSomeonesLine(view, axis, last, known))) continue;
    const isBeside =
      last &&
      line - last.line <= 3 &&
      !range(last.line + 1, line - 1).some(
        (between) =>
          hasLabel(view, between, axis.runs[0][0], known) ||
          2 * axis.runs[0].filter((at) => known.asName(view.at(between, at)) > 0.5).length > axis.runs[0].length - 2,
      );
    if (!last || !isBeside) axes.push(axis);
    else if (axis.weight > last.weight) repeats.push(...axes.splice(-1, 1, axis));
    else repeats.push(axis);
  }
  return { axes: axes.length > 0 ? axes : weekdayAxes(view), repeats };
}

/** A sheet for a week may head its days only by their names. */
function weekdayAxes(view: View): Axis[] {
  return range(0, view.lines - 1).flatMap((line) => {
    const positions = range(0, view.length - 1).filter((at) => isWeekdayName(view.at(line, at)));
    return positions.length >= FEWEST_DAYS && isWeekdayLine(positions.map((at) => view.at(line, at)))
      ? { line, runs: [positions], weight: positions.length }
      : [];
  });
}

function hasLabel(view: View, line: number, before: number, { asName, asWord }: Known): boolean {
  return range(0, before - 1)
    .map((position) => view.at(line, position))
    .some(
      (text) =>
        text &&
        (asName(text) > 0.4 ||
          (asWord(text) === 1 &&
            isDutyWord(text) &&
            !isWeekdayLine([view.at(line, before), view.at(line, before + 1)]))),
    );
}

/** With numbered shifts, someone's duties 1, 2, 3, 4, 5 look like days, and so may a line of totals. */
function isSomeonesLine(view: View, { line, runs }: Axis, above: Axis, known: Known): boolean {
  const labels = range(0, runs[0][0] - 1)
    .map((position) => view.at(line, position))
    .filter(Boolean);
  const isBare = runs.flat().every((position) => /^\d?\d?$/.test(view.at(line, position)));
  const isShort = runs.flat().length < 0.8 * above.runs.flat().length;
  return (
    isBare &&
    labels.some((text) => known.findPerson(text) >= 0 || isTotalTitle(text) || (isShort && known.asName(text) > 0.4))
  );
}

function axisIn(
  view: View,
  line: number,
  read: (text: string) => Omit<Headed, 'position'> | undefined,
  slips: Map<number, string>,
  above?: Axis,
): Axis {
  const chains: Headed[][] = [];
  for (let position = 0; position < view.length; position++) {
    const text = slips.get(position) ?? view.at(line, position);
    const parts = text === '' ? undefined : read(text);
    if (!parts) continue;
    const next = { ...parts, position };
    // One slip among whole dates does not end their run.
    const chain = chains
      .slice(-2)
      .findLast(
        (own, i, both) =>
          follows(own[own.length - 1], next) && (i === both.length - 1 || (!!next.date && both[1].length === 1)),
      );
    if (chain) chains.push(...chains.splice(chains.indexOf(chain), 1).map((own) => (own.push(next), own)));
    else chains.push([next]);
  }
  const filled = range(0, view.length - 1).filter((position) => view.at(line, position)).length;
  const countOf = (chain: Headed[]): number =>
    chain.filter((one, i) => one.day !== chain[i - 1]?.day || one.month !== chain[i - 1]?.month).length;
  const isRun = (chain: Headed[]): boolean => {
    const [count, [first]] = [countOf(chain), chain];
    const last = chain[chain.length - 1];
    if (first.date)
      return (
        count > 1 ||
        (first.position > 0 && filled - chain.length <= 1 && (!above || above.runs[0][0] === first.position))
      );
    if (view.at(line, last.position + 1) === '32' || view.at(line, first.position - 1) === '0') return false;
    const steps = chain
      .slice(1)
      .map(({ day }, i) => day - chain[i].day)
      .filter((step) => step > 0);
    if (!first.month && steps.filter((step) => step > 1).length > steps.length / 3) return false;
    const hasWeekdays = (): boolean =>
      [-1, 1].some((step) => isWeekdayLine(chain.map(({ position }) => view.at(line + step, position))));
    // F1 and S2 are more often shifts than a Friday and a Saturday.
    const isPlainly =
      !!first.month ||
      (!!first.weekdays && /\p{L}{2}/u.test(view.at(line, first.position))) ||
      /\d(st|nd|rd|th|er)/.test(view.at(line, first.position));
    const goesOn =
      above?.runs[0][0] === first.position &&
      filled - chain.length <= 2 &&
      first.day === (read(view.at(above.line, above.runs.flat().at(-1) ?? 0))?.day ?? -1) + 1;
    return (
      count >= FEWEST_DAYS || (count > 1 && (isPlainly || hasWeekdays())) || (goesOn && (isPlainly || first.day > 9))
    );
  };
  const runs = chains.filter(isRun).sort((a, b) => a[0].position - b[0].position);
  return {
    line,
    runs: runs.map((chain) => positionsOf(view, line, chain)),
    weight: sum(runs.map((chain) => countOf(chain) * (chain[0].date ? 1.2 : 1))),
  };
}

function follows(last: Headed, next: Headed): boolean {
  if (next.position - last.position > WIDEST_STEP || !last.month !== !next.month) return false;
  // Often only the first date, or the first of January, names its year.
  if (!last.date !== !next.date) return comesNext(last, next);
  if (last.date && next.date)
    return daysBetween(last.date, next.date) >= -14 && daysBetween(last.date, next.date) <= LONGEST_PAUSE;
  if (last.month && next.month) return (31 * (next.month - last.month) + next.day - last.day + 372) % 372 <= 10;
  const step = next.day - last.day;
  // A sheet may leave out its weekends.
  return (
    next.position - last.position <= 4 &&
    ((step === 0 && next.position - last.position === 1) ||
      step === 1 ||
      step === 3 ||
      (last.day >= 26 && next.day <= 3 && (next.day === 1 ? last.day >= 26 : true)))
  );
}

/** With the blank cells that follow each date, where all dates have as many. */
function positionsOf(view: View, line: number, chain: Headed[]): number[] {
  const positions = chain.map(({ position }) => position);
  const step = positions[1] - positions[0];
  const isEven = step > 1 && positions.every((position, i) => position === positions[0] + i * step);
  // Titles under the dates repeat with each day, and may begin before the first.
  const below = (at: number): string[] => range(line + 2, line + 40).flatMap((other) => view.at(other, at) || []);
  const repeats = (at: number): boolean => {
    const later = new Set(range(1, positions.length - 1).flatMap((day) => below(at + day * step)));
    const isBefore = at > 0 && view.at(line, at) === '' && view.at(line + 1, at) === view.at(line + 1, at + step);
    return isBefore && 2 * below(at).filter((text) => later.has(text)).length > below(at).length;
  };
  const isTitled = isEven && positions.every((at) => view.at(line + 1, at) !== '');
  let lead = 0;
  while (isTitled && lead + 1 < step && repeats(positions[0] - lead - 1)) lead++;
  return isEven
    ? positions.flatMap((position) =>
        range(position - lead, Math.min(view.length, position - lead + step) - 1).filter(
          (at) => at === position || view.at(line, at) === '',
        ),
      )
    : positions;
}
