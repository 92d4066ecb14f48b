import { z } from 'zod';
import { InputError, message } from '../../messages/message.ts';
import { fingerprint } from '../../plan/format/fingerprint.ts';
import { listed, ownPart } from '../../plan/format/own-part.ts';
import type { Adjustment, Plan } from '../../plan/format/schema.ts';
import { inHours } from '../../report/hours/accounts.ts';
import type { ClosedMonth } from '../../report/hours/closed-month.ts';
import { agreeing, keepingFigures, linkDifferences } from '../chain/link.ts';
import { parseEntered } from '../field-names.ts';
import { accountsOf, type Work } from '../work.ts';
import { defineCommand } from './define.ts';
import { gone } from './edit.ts';

/** Linking moves entries about, which is no reason to call a roster out of date. */
function asFresh(old: Work, work: Work): Work {
  const isFresh = work.draft && old.draft?.madeFor === fingerprint(old.plan);
  return isFresh && work.draft ? { ...work, draft: { ...work.draft, madeFor: fingerprint(work.plan) } } : work;
}

/** A call-out on the morning after a plan moves to the next. If a closed statement has paid it, it must not be paid again. */
function paidAlready(alone: Work, linked: Work, closed: ClosedMonth | undefined, date: string): Adjustment[] {
  const { plan } = alone;
  if (closed?.to !== plan.end) return [];
  return plan.employees.flatMap(({ id: employee }, row): Adjustment | [] => {
    if (!plan.adjustments?.some((one) => one.employee === employee && one.kind === 'callOut' && one.date === date))
      return [];
    const [counted, left] = [alone, linked].map((work) => accountsOf(work).months(row).at(-1));
    const stored = closed.statements.find((one) => one.employee === employee);
    if (!counted || !left || !stored || inHours(stored.worked) !== inHours(counted.worked)) return [];
    const amount = inHours(left.worked + left.credit - counted.worked - counted.credit);
    return amount === 0 ? [] : { employee, date, kind: 'correction', amount, forDate: plan.end };
  });
}

export const LINK_COMMANDS = {
  /** With `keepsFigures`, whatever its copied balances and leave differ by is booked as a correction. */
  'plan.follow': defineCommand({ previous: z.int(), keepsFigures: z.boolean().optional() }, (edit, command) => {
    const { chain } = edit.archive;
    const { previous } = command;
    const earlier = chain.workOf(previous);
    const taken = chain.around(previous).later.length > 0 ? earlier.plan.linked?.next : edit.old.linked?.previous;
    if (taken) throw new InputError(message('link.taken', { name: taken.name }));
    const { first, second, gains } = agreeing(earlier, edit.before);
    const linking = (plan: Plan): Work[] => {
      const own = { ...edit.before, plan: parseEntered(plan), follows: previous };
      const read = chain.foresee(
        new Map([
          [previous, { ...earlier, plan: parseEntered(first) }],
          [chain.id, own],
        ]),
      );
      return [read(previous), read(chain.id)];
    };
    const [before, read] = linking(second);
    const differences = linkDifferences(edit.old, read.plan);
    const { closedUntil, name } = edit.old;
    if (closedUntil && differences.some(({ hours }) => hours[0] !== hours[1]))
      throw new InputError(message('link.closed', { name, previous: first.name }));
    const paid = closedUntil ? [] : paidAlready(earlier, before, chain.closedOf(previous).at(-1), second.start);
    const corrected = { ...second, adjustments: listed([...(second.adjustments ?? []), ...paid]) };
    const [other, own] = linking(command.keepsFigures ? keepingFigures(corrected, differences) : corrected);
    parseEntered(own.plan);
    edit.others.set(previous, asFresh(earlier, other));
    edit.whole = gains.length > 0 ? own : asFresh(edit.before, own);
    edit.linking = { differences, gains };
    edit.notice = true;
    return message('did.linked', { name, previous: first.name });
  }),

  /** The plan keeps what it has read as figures of its own. This cannot be undone, but the plans can be linked again. */
  'plan.unfollow': defineCommand({}, (edit) => {
    const { before, old } = edit;
    const { previous, next } = old.linked ?? {};
    if (before.follows === undefined || !previous) throw gone();
    const earlier = edit.archive.chain.workOf(before.follows);
    edit.others.set(before.follows, { ...earlier, plan: ownPart(earlier.plan) });
    edit.whole = asFresh(before, { ...before, plan: { ...old, linked: next && { next } }, follows: undefined });
    edit.linking = { differences: [], gains: [] };
    edit.notice = true;
    return message('did.unlinked', { name: old.name, previous: previous.name });
  }),
};
