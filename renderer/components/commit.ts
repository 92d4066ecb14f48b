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
