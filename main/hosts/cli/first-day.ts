import { InputError, message } from '../../../shared/messages/message.ts';
import { t } from '../../../shared/messages/translate.ts';
import { firstOpenDay } from '../../../shared/plan/duties/stretches.ts';
import type { Plan } from '../../../shared/plan/format/schema.ts';
import type { IsoDate } from '../../../shared/time/dates.ts';

/** The first day of a given roster that a command may change. It says so if closed months put that later than asked. */
export function firstDayToChange<From extends IsoDate | undefined>(plan: Plan, asked: From): From | IsoDate {
  const from = firstOpenDay(plan, asked);
  if (plan.closedUntil && from !== asked) console.error(t('close.state', { date: { date: plan.closedUntil } }));
  if (from && from > plan.end) throw new InputError(message('fault.fromAfterEnd', { end: { date: plan.end } }));
  return from;
}
