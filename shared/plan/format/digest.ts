/** A short text that is the same for the same text, and almost never for another. */
export function hashOf(text: string): string {
  let [a, b] = [0x811c9dc5, text.length];
  for (let i = 0; i < text.length; i++) {
    a = Math.imul(a ^ text.charCodeAt(i), 0x01000193);
    b = Math.imul(b, 31) + text.charCodeAt(i);
  }
  return `${a >>> 0}-${b >>> 0}`;
}

/**
 * Names an entry without an id, such as an absence, by what it says. The name outlasts sorting, undo, a restart and a trip
 * through a file. Two entries with one name are alike in every field, so either will do.
 */
export function entryKey(entry: object): string {
  const sorted = (_: string, value: unknown): unknown =>
    typeof value === 'object' && value !== null && !Array.isArray(value)
      ? Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1)))
      : value;
  return hashOf(JSON.stringify(entry, sorted));
}
