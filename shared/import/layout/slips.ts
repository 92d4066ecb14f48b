import { addDays, daysBetween, type IsoDate } from '../../time/dates.ts';
import type { View } from '../cells/table.ts';
import { readDate, type DateOrder } from '../cells/values.ts';

const NEIGHBOURS = [-3, -2, -1, 1, 2, 3];
const FEWEST_WITNESSES = 4;
const ORIGIN: IsoDate = '2000-01-01';

/** By position, what should stand in a line of successive days where one cell alone breaks the order, as `0` does between 9 and 11. */
export function slipsIn(view: View, line: number, order: DateOrder, epoch?: string): Map<number, string> {
  const slips = new Map<number, string>();
  const isBare = (at: number): boolean => /^\d\d?\.?$/.test(view.at(line, at));
  const dayAt = (at: number): number | undefined => {
    const text = view.at(line, at);
    const date = text.length > 4 && text.length < 24 && /\d/.test(text) ? readDate(text, order, epoch) : undefined;
    return date ? daysBetween(ORIGIN, date) : isBare(at) ? Number.parseInt(text) : undefined;
  };
  const days = Array.from({ length: view.length }, (_, at) => dayAt(at));
  for (let at = 1; at < view.length - 1; at++) {
    const due = (days[at - 1] ?? NaN) + 1;
    if (days[at + 1] !== due + 1 || days[at] === due || !/\d/.test(view.at(line, at))) continue;
    if (NEIGHBOURS.filter((step) => days[at + step] === due + step).length >= FEWEST_WITNESSES)
      slips.set(at, isBare(at - 1) ? String(due) : addDays(ORIGIN, due));
  }
  return slips;
}
