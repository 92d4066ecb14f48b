/** At this index of the earlier list, so many items give way to these. */
type Splice = [at: number, removed: number, added: unknown[]];

/**
 * What turns one JSON value into another. `keys` lists an object's keys, if they or their order have changed.
 * Databases and plan files hold these, so their meaning never changes.
 */
export type Delta = { to: unknown } | { splices: Splice[] } | { fields: Record<string, Delta>; keys?: string[] };

type Fields = Record<string, unknown>;

export function isObject(value: unknown): value is Fields {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

export function isList(value: unknown): value is unknown[] {
  return Array.isArray(value);
}

export function deltaBetween(before: unknown, after: unknown): Delta {
  if (isList(before) && isList(after)) {
    const splices = splicesBetween(before, after);
    // A splice takes about the room of three cells of a roster.
    const cost = splices.reduce((sum, [, , added]) => sum + 3 + added.length, 0);
    return cost < after.length ? { splices } : { to: after };
  }
  if (!isObject(before) || !isObject(after)) return { to: after };
  const keys = keysOf(after);
  const fields = Object.fromEntries(
    keys
      .filter((key) => !isSame(own(before, key), after[key]))
      .map((key) => [key, deltaBetween(own(before, key), after[key])]),
  );
  return isSame(keysOf(before), keys) ? { fields } : { fields, keys };
}

/** Leaves `before` as it is, and shares with it what has not changed. Throws if the delta does not fit. */
export function applyDelta(before: unknown, delta: Delta): unknown {
  if ('to' in delta) return delta.to;
  if ('splices' in delta && isList(before)) return spliced(before, delta.splices);
  if (!('fields' in delta) || !isObject(before)) throw new RangeError('the delta is for another kind of value');
  const { fields, keys = keysOf(before) } = delta;
  return Object.fromEntries(
    keys.map((key) => [key, Object.hasOwn(fields, key) ? applyDelta(own(before, key), fields[key]) : own(before, key)]),
  );
}

function spliced(before: unknown[], splices: Splice[]): unknown[] {
  const after: unknown[] = [];
  let next = 0;
  for (const [at, removed, added] of splices) {
    if (![at, removed].every(Number.isInteger) || at < next || removed < 0 || at + removed > before.length)
      throw new RangeError('the delta is for another list');
    while (next < at) after.push(before[next++]);
    for (const item of added) after.push(item);
    next += removed;
  }
  while (next < before.length) after.push(before[next++]);
  return after;
}

function splicesBetween(before: unknown[], after: unknown[]): Splice[] {
  let [from, to, beforeEnd, afterEnd] = [0, 0, before.length, after.length];
  const isPair = (): boolean => from < beforeEnd && to < afterEnd;
  while (isPair() && isSame(before[from], after[to])) [from, to] = [from + 1, to + 1];
  while (isPair() && isSame(before[beforeEnd - 1], after[afterEnd - 1]))
    [beforeEnd, afterEnd] = [beforeEnd - 1, afterEnd - 1];
  // A roster's cells change in place, while entries come and go and move those after them.
  const inPlace = before.length === after.length && !isObject(after[to]);
  const inBefore = inPlace ? undefined : distances(before, from, beforeEnd);
  const inAfter = inPlace ? undefined : distances(after, to, afterEnd);
  const splices: Splice[] = [];
  let open: Splice | undefined;
  while (from < beforeEnd || to < afterEnd) {
    if (isPair() && isSame(before[from], after[to])) {
      open = undefined;
      from++;
      to++;
      continue;
    }
    if (!open) splices.push((open = [from, 0, []]));
    // Of two items that differ, the one gives way that is further from its match.
    const removes =
      inBefore && inAfter && isPair()
        ? inAfter(before[from], to) >= inBefore(after[to], from)
        : beforeEnd - from >= afterEnd - to;
    if (removes) open[1] = ++from - open[0];
    else open[2].push(after[to++]);
  }
  return splices;
}

/** Gives how far an item lies ahead of an index in this part of a list. */
function distances(list: unknown[], start: number, end: number): (item: unknown, index: number) => number {
  const places = new Map<string, number>();
  for (let index = start; index < end; index++) places.set(textOf(list[index]), index);
  return (item, index) => {
    const place = places.get(textOf(item)) ?? -1;
    return place < index ? Infinity : place - index;
  };
}

/** Only guides the search, so an entry that was altered since can make a delta longer, but not wrong. */
const texts = new WeakMap<object, string>();

function textOf(item: unknown): string {
  if (!isObject(item)) return String(item);
  const known = texts.get(item);
  if (known) return known;
  const text = JSON.stringify(item);
  texts.set(item, text);
  return text;
}

/** Whether both give the same JSON text. */
export function isSame(a: unknown, b: unknown): boolean {
  if (a === b) return true;
  if (isList(a) && isList(b)) return a.length === b.length && a.every((item, index) => isSame(item, b[index]));
  if (!isObject(a) || !isObject(b)) return false;
  const [keys, others] = [keysOf(a), keysOf(b)];
  return keys.length === others.length && keys.every((key, index) => key === others[index] && isSame(a[key], b[key]));
}

function keysOf(fields: Fields): string[] {
  return Object.keys(fields).filter((key) => fields[key] !== undefined);
}

function own(fields: Fields, key: string): unknown {
  return Object.hasOwn(fields, key) ? fields[key] : undefined;
}
