/** Windows's usual time and distance for a double click. */
const DOUBLE_MS = 500;
const DOUBLE_PIXELS = 4;

/**
 * A button acts once for a double click or a held key. The second click would otherwise hit whatever has moved under the
 * pointer, such as the next row's bin or a cell behind a dialog. A button that is meant to repeat has `data-repeats`.
 */
export function ignoreRepeatedPresses(): void {
  let last: MouseEvent | undefined;
  const isButton = ({ target }: Event): boolean =>
    target instanceof Element && !!target.closest('button:not([data-repeats])');
  const swallow = (event: Event): void => {
    event.preventDefault();
    event.stopImmediatePropagation();
  };
  const capture = { capture: true };
  window.addEventListener(
    'click',
    (event) => {
      if (event.detail > 1 && last) swallow(event);
      else if (event.detail > 0) last = isButton(event) ? event : undefined;
    },
    capture,
  );
  // The second press would select whatever text has come under the pointer.
  window.addEventListener('mousedown', (event) => event.detail > 1 && last && event.preventDefault(), capture);
  // A grid acts on the press, which carries no count of clicks.
  window.addEventListener(
    'pointerdown',
    (event) => {
      const isNear = !!last && Math.hypot(event.clientX - last.clientX, event.clientY - last.clientY) <= DOUBLE_PIXELS;
      if (last && isNear && event.timeStamp - last.timeStamp < DOUBLE_MS && !isButton(event))
        event.stopImmediatePropagation();
    },
    capture,
  );
  window.addEventListener(
    'keydown',
    (event) => event.repeat && event.key === 'Enter' && isButton(event) && swallow(event),
    capture,
  );
}
