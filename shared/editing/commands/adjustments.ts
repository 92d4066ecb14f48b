import { InputError, message, type Message } from '../../messages/message.ts';
import { isOnCall } from '../../plan/duties/alphabet.ts';
import { fingerprint } from '../../plan/format/fingerprint.ts';
import { PARTS, type Adjustment } from '../../plan/format/schema.ts';
import { stintsOn } from '../../plan/hours/stints.ts';
import { codeOf } from '../../plan/names.ts';
import { describeAdjustment, formatHours } from '../../report/sentences.ts';
import { totalOverlap } from '../../time/clock.ts';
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
    what: describeAdjustment(edit.old, one),
    who: edit.nameOf(one.employee),
    when: { date: one.date },
  });
}

/** Those hours would be paid twice. */
function assertOffWork({ context, grid }: Edit, { employee, date, hours = '' }: Adjustment): void {
  const { plan, calendar } = context;
  const [row, day] = [context.employee(employee), calendar.dayOf(date)];
  const days = [day - 1, day, day + 1].filter((near) => row >= 0 && calendar.dates[near]);
  const work = days
    .flatMap((near) => stintsOn(context, grid, row, near))
    .find((stint) => !isOnCall(plan.shifts[stint.single - 1]) && totalOverlap([stint], calendar.spans(day, hours)) > 0);
  if (!work) return;
  const shift = codeOf(plan.shifts[work.single - 1]);
  throw new InputError(message('fault.callOutAtWork', { shift, hours: formatHours(calendar.hoursAt([work])) }));
}

/** Other times, call-outs and corrections of an account. */
export const ADJUSTMENT_COMMANDS = {
  /** For a closed day, its hours are booked in the first open month. It replaces what stood for the same hours. */
  'adjustment.add': defineCommand(
    { adjustment: PARTS.adjustment.omit({ forDate: true, forTimes: true, forCallOut: true, supplements: true }) },
    (edit, { adjustment }) => {
      const { closedUntil = '', adjustments = [] } = edit.old;
      const { employee, date, kind } = adjustment;
      const isOpen = (day: string): boolean =>
        day > closedUntil && (day <= edit.old.end || day >= (edit.old.linked?.next?.firstOpen ?? day));
      const late = adjustments.filter((one) => isOpen(one.date) && isMadeUpBy(one, adjustment));
      const note = adjustment.note ?? late.findLast((one) => one.note)?.note;
      let entered: Adjustment = { ...adjustment, note };
      if (kind === 'callOut') assertOffWork(edit, adjustment);
      if (date <= closedUntil) {
        edit.cellOf(adjustment);
        const plan = { ...edit.old, adjustments: adjustments.filter((one) => !late.includes(one)) };
        entered = bookedLate({ ...edit.before, plan }, entered);
        const booked = { amount: entered.amount ?? 0, month: { month: entered.date } };
        edit.notice = message(late.length > 0 ? 'adjust.replacedLate' : 'adjust.bookedLate', booked);
      } else if (late.length > 0) edit.notice = message('adjust.lateGone', { month: { month: late[0].date } });
      // The times are those of one shift, so they go when it does.
      const first = entered.kind === 'times' ? edit.context.shiftOf(edit.grid[edit.cellOf(adjustment)])?.id : undefined;
      entered.shift ??= first;
      const earlier = adjustments.filter(
        (one) =>
          entered.kind === 'times' &&
          one.kind === kind &&
          one.employee === employee &&
          one.date === date &&
          (one.shift ?? first) === entered.shift,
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
