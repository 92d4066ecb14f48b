export const HEADS = ['min', 'ideal', 'max'] as const;
type Heads = Partial<Record<(typeof HEADS)[number], number>>;

/** One of the three numbers, with the others giving way, so that they can be entered in any order. */
export function withHeads(entry: Heads, field: keyof Heads, value?: number): Heads {
  const others = HEADS.filter((other) => {
    const held = entry[other];
    if (value === undefined || held === undefined) return false;
    return HEADS.indexOf(other) < HEADS.indexOf(field) ? held > value : held < value;
  });
  return Object.fromEntries([field, ...others].map((name) => [name, value]));
}
