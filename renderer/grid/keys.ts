import { clamp } from '../../shared/numbers.ts';
import type { Position } from './cells.ts';

/** Where a key moves the focus, as in a spreadsheet; undefined for other keys. */
export function moveByKey(
  event: KeyboardEvent,
  { employee, day }: Position,
  employees: number,
  days: number,
): Position | undefined {
  const far = event.ctrlKey || event.metaKey ? Infinity : 1;
  const steps: Record<string, [number, number] | undefined> = {
    ArrowUp: [-far, 0],
    ArrowDown: [far, 0],
    ArrowLeft: [0, -far],
    ArrowRight: [0, far],
    PageUp: [0, -7],
    PageDown: [0, 7],
    Home: [0, -Infinity],
    End: [0, Infinity],
  };
  const step = steps[event.key];
  return step && { employee: clamp(employee + step[0], 0, employees - 1), day: clamp(day + step[1], 0, days - 1) };
}
