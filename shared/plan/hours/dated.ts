import { addDays, type IsoDate } from '../../time/dates.ts';

// Terms that change on a date keep a list of the earlier ones, each with its last day.

/** Undefined where the present terms hold. */
export function earlierOn<Entry extends { until: IsoDate }>(earlier: Entry[] = [], date: IsoDate): Entry | undefined {
  let then: Entry | undefined;
  for (const entry of earlier) if (date <= entry.until && (!then || entry.until < then.until)) then = entry;
  return then;
}

/** The earlier terms once others take over on `from`. `termsOn` gives those that have held so far. */
export function earlierBefore<Entry extends { until: IsoDate }>(
  earlier: Entry[] = [],
  from: IsoDate,
  termsOn: (date: IsoDate) => Omit<Entry, 'until'>,
): Entry[] {
  const until = addDays(from, -1);
  return [...earlier.filter((entry) => entry.until < until), { ...termsOn(until), until } as Entry];
}

/** One list's terms before a date, and another's from then on. */
export function joined<Entry extends { until: IsoDate }>(
  before: Entry[],
  others: Entry[] = [],
  from: IsoDate,
): Entry[] {
  return [...before, ...others.filter(({ until }) => until >= from)];
}
