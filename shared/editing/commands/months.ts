import { InputError, message } from '../../messages/message.ts';
import { date } from '../../plan/format/fields.ts';
import { addDays } from '../../time/dates.ts';
import { defineCommand } from './define.ts';
import { gone } from './edit.ts';

/** Neither of these can be undone. The main process stores and drops the statements with them. */
export const MONTH_COMMANDS = {
  /** Closes all months up to this last day of one. */
  'month.close': defineCommand({ last: date }, (edit, { last }) => {
    const { calendar } = edit.context;
    const isEnd = calendar.months().some(({ to }) => calendar.dates[to] === last);
    if (!isEnd || last >= edit.past.today) throw new InputError(message('fault.notOver', { when: { date: last } }));
    if (last <= (edit.old.closedUntil ?? '')) throw gone();
    const first = edit.old.closedUntil ? addDays(edit.old.closedUntil, 1) : edit.old.start;
    const reason =
      first.slice(0, 7) === last.slice(0, 7)
        ? message('close.closed', { month: { month: last } })
        : message('close.closedMany', { first: { month: first }, last: { month: last } });
    edit.plan.closedUntil = last;
    edit.occasion = { kind: 'change', reason };
    edit.notice = true;
    return reason;
  }),

  /** Reopens the last closed month, which is named by its last day so that a repeat opens no second one. */
  'month.reopen': defineCommand({ last: date }, (edit, { last }) => {
    if (last !== edit.old.closedUntil) throw gone();
    const before = addDays(`${last.slice(0, 8)}01`, -1);
    const reason = message('close.reopened', { month: { month: last } });
    edit.plan.closedUntil = before < edit.old.start ? undefined : before;
    edit.occasion = { kind: 'change', reason };
    edit.notice = true;
    return reason;
  }),
};
