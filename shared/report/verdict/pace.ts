import type { Pace } from '../../constraints/forms.ts';
import { message, type Message } from '../../messages/message.ts';
import { EPSILON } from '../../numbers.ts';
import type { Rule } from '../../plan/format/rule-schema.ts';
import { withUnit } from '../sentences.ts';

/** What the other days of a period must bring, after `total` on the known ones. */
export function describeOutlook(rule: Rule, { limit, otherDays }: Pace, total: number): Message {
  if (rule.kind === 'hourCount') {
    const weeks = Math.round((10 * otherDays) / 7) / 10;
    const hours = Math.floor((10 * 7 * (limit - total)) / otherDays + EPSILON) / 10;
    return hours < (rule.max ?? 0)
      ? message('pace.average', { count: weeks, hours })
      : message('pace.room', { count: weeks, hours: rule.max ?? 0 });
  }
  if (rule.kind === 'practice')
    return total >= limit
      ? message('pace.practised', { count: otherDays })
      : message('pace.practice', { count: otherDays, more: withUnit(rule, limit - total) });
  return total >= limit
    ? message('pace.met')
    : message('pace.quota', { days: otherDays, more: withUnit(rule, limit - total), limit });
}
