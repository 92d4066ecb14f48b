import { message, type Message } from '../../messages/message.ts';
import { pinning } from '../../plan/duties/stretches.ts';
import { fingerprint } from '../../plan/format/fingerprint.ts';
import { PARTS, type Adjustment } from '../../plan/format/schema.ts';
import { describeAdjustment } from '../../report/sentences.ts';
import { bookedLate, isMadeUpBy } from '../past/late-correction.ts';
import { defineCommand, entry, indexOfEntry } from './define.ts';
import type { Edit } from './edit.ts';
import { removed, together } from './sentences.ts';

/** What really happened is part of the roster, so entering it does not put the roster out of date. */
function exchange(edit: Edit, gone: Adjustment[], come: Adjustment[]): void {
  const all = [...(edit.old.adjustments ?? []).filter((one) => !gone.includes(one)), ...come];
  edit.plan.adjustments = all.length > 0 ? all : undefined;
  edit.answersPlan = edit.draft?.madeFor === fingerprint(edit.old);
  for (const { employee, date } of [...gone, ...come]) edit.correct(employee, date);
}

function describe(edit: Edit, one: Adjustment): Message {
  return message('did.entry', {
    what: describeAdjustment(one),
    who: edit.nameOf(one.employee),
    when: { date: one.date },
  });
}

/** Other times, call-outs and corrections of an account. */
export const ADJUSTMENT_COMMANDS = {
  /** For a closed day, its hours are booked in the first open month. It replaces what stood for the same hours. */
  'adjustment.add': defineCommand(
    { adjustment: PARTS.adjustment.omit({ forDate: true, forTimes: true, forCallOut: true, supplements: true }) },
    (edit, { adjustment }) => {
      const { closedUntil = '', adjustments = [] } = edit.old;
      const { employee, date, kind } = adjustment;
      const late = adjustments.filter((one) => one.date > closedUntil && isMadeUpBy(one, adjustment));
      const note = adjustment.note ?? late.findLast((one) => one.note)?.note;
      let entered: Adjustment = { ...adjustment, note };
      if (date <= closedUntil) {
        edit.cellOf(adjustment);
        const plan = { ...edit.old, adjustments: adjustments.filter((one) => !late.includes(one)) };
        entered = bookedLate({ ...edit.before, plan }, entered, closedUntil);
        const booked = { amount: entered.amount ?? 0, month: { month: entered.date } };
        edit.notice = message(late.length > 0 ? 'adjust.replacedLate' : 'adjust.bookedLate', booked);
      } else if (late.length > 0) edit.notice = message('adjust.lateGone', { month: { month: late[0].date } });
      // Changed times hold for whatever duty the day has, so a duty still to come is pinned with them.
      if (kind === 'times' && date >= edit.past.today) {
        const own = edit.cellOf(adjustment);
        edit.plan = pinning(edit.plan, edit.grid, (at) => at === own);
      }
      const earlier = adjustments.filter(
        (one) => entered.kind === 'times' && one.kind === kind && one.employee === employee && one.date === date,
      );
      exchange(edit, [...late, ...earlier], [entered]);
      const recorded = message('did.recorded', { entry: describe(edit, entered) });
      return together([recorded, ...late.map((one) => removed(describe(edit, one)))]);
    },
  ),

  /** A later correction of the same times holds only the difference from this one, and so goes with it. */
  'adjustment.remove': defineCommand({ entry }, (edit, command) => {
    const { adjustments = [] } = edit.old;
    const [own, ...later] = adjustments.slice(indexOfEntry(adjustments, command.entry));
    const buildsOn = ({ employee, forDate, forTimes }: Adjustment): boolean =>
      !!own.forTimes && !!forTimes && employee === own.employee && forDate === own.forDate;
    const gone = [own, ...later.filter(buildsOn)];
    exchange(edit, gone, []);
    edit.notice = true;
    return together(gone.map((one) => removed(describe(edit, one))));
  }),
};
