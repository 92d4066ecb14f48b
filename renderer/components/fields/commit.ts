import { nextTick } from 'vue';

/**
 * Fields hand over their value when it is complete, not at each key. If the owner then refuses or adjusts it, the
 * field must show what the owner holds.
 */
export function commit(event: Event, handOver: (text: string) => void, held: () => string): void {
  const input = event.target as HTMLInputElement;
  void nextTick(() => nextTick(() => (input.value = held())));
  handOver(input.value.trim());
}

/** The same for a tick box. */
export function tick(event: Event, handOver: (on: boolean) => unknown, held: () => boolean): unknown {
  const input = event.target as HTMLInputElement;
  void nextTick(() => nextTick(() => (input.checked = held())));
  return handOver(input.checked);
}
