import { formatWeekday } from '../../../shared/messages/translate.ts';
import { range } from '../../../shared/numbers.ts';

export function weekdayOptions(): { value: number; label: string }[] {
  return range(1, 7).map((value) => ({ value, label: formatWeekday(value) }));
}
