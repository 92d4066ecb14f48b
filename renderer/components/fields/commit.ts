import { nextTick } from 'vue';
import { useNotices } from '../../stores/notices.ts';

/** The fields whose last value was refused. The next value makes that error out of date. */
const refused = new WeakSet<HTMLInputElement>();

/**
 * Fields hand over their value when it is complete, not at each key. If the owner then refuses or adjusts it, the
 * field must show what the owner holds.
 */
export function commit(event: Event, handOver: (text: string) => void, held: () => string): void {
  const input = event.target as HTMLInputElement;
  void nextTick(() => nextTick(() => (input.value = held())));
  if (refused.delete(input)) useNotices().clear();
  try {
    handOver(input.value.trim());
  } catch (error) {
    refused.add(input);
    ignoreConfirmingClick();
    throw error;
  }
}

/** A field is often left by pressing a dialog's main button, which would then go on with the value that was there before. */
function ignoreConfirmingClick(): void {
  const pressed = document.querySelector('button.primary:active');
  const swallow = (event: Event): void => {
    event.preventDefault();
    event.stopImmediatePropagation();
  };
  pressed?.addEventListener('click', swallow, { capture: true });
  window.addEventListener(
    'pointerup',
    () => setTimeout(() => pressed?.removeEventListener('click', swallow, { capture: true })),
    { once: true },
  );
}

/** The same for a tick box. */
export function tick(event: Event, handOver: (on: boolean) => unknown, held: () => boolean): unknown {
  const input = event.target as HTMLInputElement;
  void nextTick(() => nextTick(() => (input.checked = held())));
  return handOver(input.checked);
}
