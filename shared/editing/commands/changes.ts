import { z } from 'zod';
import type { Grid } from '../../constraints/grid.ts';
import { score } from '../../constraints/score.ts';
import { InputError, message } from '../../messages/message.ts';
import { date, id, label } from '../../plan/format/fields.ts';
import { CALL_RANKS, PARTS, type Exception, type Plan } from '../../plan/format/schema.ts';
import { retimingSchema, SAME_TIMES, withRetiming } from '../../plan/hours/real-times.ts';
import { codeOf } from '../../plan/names.ts';
import { withTimesOf } from '../../report/change-lists.ts';
import { changesBetween, changeSchema, withChanges, type Change } from '../../report/changes.ts';
import { countChanges } from '../../report/duty-text.ts';
import { exceptionFor } from '../../report/verdict/exceptions.ts';
import { compileMusts } from '../../rules/compile.ts';
import { parsePlan } from '../../rules/parse-plan.ts';
import { inForce } from '../../rules/sets/in-force.ts';
import { addDays, type IsoDate } from '../../time/dates.ts';
import { eventSchema } from '../event-schema.ts';
import { applyEvents, describeEvent, isOfPart, type PlanEvent } from '../events.ts';
import { contextOf } from '../work.ts';
import { defineCommand, entry, indexOfEntry } from './define.ts';
import { gone, withId, type Edit } from './edit.ts';
import { describeChanges } from './roster.ts';
import { datesAmong, removed } from './sentences.ts';
import { givenUp, stampOf, stepsIn } from './steps-in.ts';

/** The breaches to take on, and why. */
const exceptions = z.strictObject({
  entries: z.array(PARTS.exception.omit({ reason: true, recorded: true })).min(1),
  reason: label,
});

function recorded({ past }: Edit, { entries, reason }: z.output<typeof exceptions>): Exception[] {
  if (!reason.trim()) throw new InputError(message('exception.needsReason'));
  return entries.map((one) => ({ ...one, reason: reason.trim(), recorded: past.today }));
}

/** An exception ends with the breach that it was for. */
function stillNeeded(plan: Plan, grid: Grid, edges: IsoDate[] = []): Exception[] | undefined {
  if (!plan.exceptions) return undefined;
  const problem = compileMusts(plan);
  const used = new Set(score(problem, grid).breaches.map((breach) => exceptionFor(problem.context, breach)));
  // One whose rule is switched off or has changed stays on record.
  const isIdle = ({ rule, article }: Exception): boolean =>
    !inForce(problem.context).rules.some(
      (one) => one.kind === rule && one.article === article && one.enabled !== false && one.weight === undefined,
    );
  const isOfNeighbour = ({ from, to }: Exception): boolean => !!plan.linked && (from < plan.start || to > plan.end);
  // One plan's record of a breach across the edge has only its own days.
  const isAtEdge = ({ from, to }: Exception): boolean => edges.includes(from) || edges.includes(addDays(to, 1));
  const kept = plan.exceptions.filter((one) => used.has(one) || isAtEdge(one) || isIdle(one) || isOfNeighbour(one));
  return kept.length > 0 ? kept : undefined;
}

/** Reporting an absence, its end or other times corrects those days of that person. */
function noteCorrections(edit: Edit, event: PlanEvent): void {
  if (['absence', 'recover', 'cancelAbsence'].includes(event.kind) && 'to' in event && 'employee' in event)
    edit.correct(event.employee, event.from, event.to);
  if (event.kind === 'times' || event.kind === 'standIn') edit.correct(event.employee, event.from);
  if (event.kind === 'standIn' && event.inPlaceOf) edit.correct(event.inPlaceOf, event.from);
}

/** Refuses changes that were worked out for another roster. */
function assertFit(plan: Plan, grid: Grid, changes: Change[]): void {
  const context = contextOf(plan);
  const { calendar } = context;
  for (const { employee, date: day, from, fromSecond } of changes) {
    const row = context.employee(employee);
    const held = row < 0 || day < plan.start || day > plan.end ? -1 : grid[row * calendar.days + calendar.dayOf(day)];
    if (held !== calendar.alphabet.fromIds(from, fromSecond)) throw gone();
  }
}

/** What happens to a roster from day to day: changes, the phone round, and exceptions. */
export const CHANGE_COMMANDS = {
  /** What has happened, with the changes and the times of the proposal that mends the roster for it. */
  'change.accept': defineCommand(
    {
      events: z.array(eventSchema),
      changes: z.array(changeSchema),
      times: retimingSchema.optional(),
      exceptions: exceptions.optional(),
    },
    (edit, { events, changes, times = SAME_TIMES, exceptions: taken }) => {
      const { plan: answered, before, swapped } = applyEvents(edit.old, edit.grid, events, edit.past.firstOpen);
      assertFit(answered, swapped, changes);
      const grid = withChanges(answered, swapped, changes);
      const plan = parsePlan(withRetiming(answered, times));
      const steps = stepsIn(edit, events, { context: contextOf(plan), grid });
      const calls = [...(plan.calls ?? []), ...(events.some(isOfPart) ? givenUp(edit, steps, grid) : []), ...steps];
      const all = taken ? [...(plan.exceptions ?? []), ...recorded(edit, taken)] : plan.exceptions;
      edit.plan = {
        ...plan,
        calls: calls.length > 0 ? calls : undefined,
        exceptions: stillNeeded({ ...plan, exceptions: all }, grid, edit.scene.edges),
      };
      edit.setRoster(grid);
      edit.answersPlan = true;
      for (const event of events) noteCorrections(edit, event);
      // A relief says itself from when it holds. Any other duty that has begun while its proposal lay needs a second look.
      for (const one of [...times.gone, ...times.come]) edit.correct(one.employee, one.date);
      const what = events.map((event) => describeEvent(plan, event));
      const reason = what.length > 0 ? message('sentence', { text: what }) : message('version.mended');
      const made = changesBetween(plan, before, grid);
      edit.occasion = { kind: 'change', reason };
      const count = countChanges(
        { context: withTimesOf(plan, edit.old), grid: before },
        { context: contextOf(plan), grid },
      );
      edit.notice = message('changes.accepted', { count });
      const text = made.length > 0 ? message('did.accepted', { reason, changes: describeChanges(plan, made) }) : reason;
      return taken ? message('exception.noted', { fault: text, reason: { clause: taken.reason } }) : text;
    },
  ),

  /** Someone has turned these duties down, or was not reached. */
  'call.log': defineCommand(
    {
      employee: id,
      answer: z.enum(['declined', 'noAnswer']),
      duties: z.array(z.strictObject({ date, shift: id })).min(1),
    },
    (edit, { employee, answer, duties }) => {
      const calls = duties.map((duty) => ({ employee, ...duty, answer, ...stampOf(edit) }));
      const shifts = [...new Set(duties.map(({ shift }) => codeOf(withId(edit.old.shifts, shift))))];
      edit.plan.calls = [...(edit.old.calls ?? []), ...calls];
      return message(`did.${answer}`, { name: edit.nameOf(employee), shifts, when: datesAmong(duties) });
    },
  ),

  'callOrder.set': defineCommand({ order: z.array(z.enum(CALL_RANKS)).max(CALL_RANKS.length) }, (edit, { order }) => {
    edit.plan.callOrder = order.join() === CALL_RANKS.join() ? undefined : order;
    return message('did.edited', { field: message('calls.order') });
  }),

  'exception.record': defineCommand(exceptions.shape, (edit, taken) => {
    edit.plan.exceptions = [...(edit.old.exceptions ?? []), ...recorded(edit, taken)];
    edit.notice = true;
    return message('did.exception', {
      when: { date: taken.entries[0].from, to: taken.entries[0].to },
      reason: { clause: taken.reason },
    });
  }),

  'exception.remove': defineCommand({ entry }, (edit, command) => {
    const all = edit.old.exceptions ?? [];
    const own = all[indexOfEntry(all, command.entry)];
    if (own.to <= (edit.old.closedUntil ?? '')) throw new InputError(message('exception.closed'));
    edit.plan.exceptions = all.length > 1 ? all.filter((one) => one !== own) : undefined;
    edit.notice = true;
    return removed(message('exception.for', { reason: own.reason }));
  }),
};
