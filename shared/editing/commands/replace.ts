import { z } from 'zod';
import { OFF } from '../../constraints/grid.ts';
import { message, type Message, type Param } from '../../messages/message.ts';
import { toLines } from '../../plan/duties/roster.ts';
import { entryKey } from '../../plan/format/digest.ts';
import { messageSchema } from '../../plan/format/fields.ts';
import type { Plan } from '../../plan/format/schema.ts';
import { parsePlan } from '../../rules/parse-plan.ts';
import { draftSchema, gridOfDraft, occasionSchema, type Draft } from '../../storage/versions.ts';
import { addDays } from '../../time/dates.ts';
import { pastOf } from '../past/boundary.ts';
import { withPastOf } from '../past/keep-past.ts';
import { differencesInPast } from '../past/record.ts';
import { describeStep } from '../steps.ts';
import { defineCommand, type Definition } from './define.ts';
import { gone, type Edit } from './edit.ts';

/** Checked by parsePlan, whose messages name the field. */
const plan = z.custom<Plan>();

/** Another plan and roster for the days to come. The closed months stay the plan's own either way. */
function bringIn(edit: Edit, next: Plan, draft: Draft | null, keepsPast = true): void {
  const { old, past } = edit;
  edit.keepsPast = keepsPast;
  if (!keepsPast || past.firstUnworked <= old.start) {
    edit.plan = { ...next, closedUntil: old.closedUntil };
    edit.draft = draft;
    return;
  }
  const lines = draft ?? { start: old.start, roster: {} };
  const kept = withPastOf({ plan: old, grid: edit.grid }, { plan: next, lines }, past.firstUnworked);
  edit.plan = kept.plan;
  if (draft)
    edit.draft = {
      start: kept.plan.start,
      ...toLines(kept.plan, kept.grid),
      madeFor: draft === edit.draft ? draft.madeFor : undefined,
    };
}

/** An old roster gives no coming duty to someone who has left since, and says so if it was made for another plan. */
function fitToTeam(edit: Edit, madeFor: Draft['madeFor']): void {
  const { context, past } = edit;
  const { days, dates } = context.calendar;
  const isDue = (cell: number): boolean =>
    dates[cell % days] < past.firstUnworked || context.isEmployed(Math.floor(cell / days), cell % days);
  edit.setRoster(
    gridOfDraft(edit.plan, edit.draft).map((duty, cell) => (isDue(cell) ? duty : OFF)),
    madeFor,
  );
}

function describeReplacing(
  { before, draft }: Edit,
  next: Plan,
  sentence: (what: Param) => Message,
): Message | undefined {
  const what = describeStep(before, { plan: next, draft });
  return what.length > 0 ? sentence(what) : undefined;
}

/**
 * It may change the days that had passed when the step was made, since the step did so too. Later ones need the user's word,
 * and so do all if the roster has only been published since.
 */
function travel(way: 'undo' | 'redo'): Definition<Record<never, never>> {
  return defineCommand({}, (edit): Message => {
    const { work, text, time } = edit.archive.step(way);
    const then = pastOf(edit.before, time, edit.scene.isPublished);
    let known: Set<string> | undefined;
    edit.whole = work;
    const wasDraft = (): boolean =>
      edit.scene.isPublished &&
      !edit.archive.versions().some(({ kind, createdAt }) => kind === 'published' && Date.parse(createdAt) <= time);
    edit.corrects = (difference) =>
      (known ??= new Set(wasDraft() ? [] : differencesInPast(edit.before, work, then).map(entryKey))).has(
        entryKey(difference),
      );
    edit.notice = true;
    return message(way === 'undo' ? 'step.undone' : 'step.redone', { what: { clause: text } });
  });
}

/** Commands that bring in another state. */
export const REPLACING_COMMANDS = {
  undo: travel('undo'),
  redo: travel('redo'),

  'version.restore': defineCommand({ version: z.int(), withPlan: z.boolean() }, (edit, { version, withPlan }) => {
    const number =
      edit.archive
        .versions()
        .toReversed()
        .findIndex(({ id }) => id === version) + 1;
    if (number === 0) throw gone();
    const { plan: then, draft } = edit.archive.version(version);
    const { name, notes } = edit.old;
    const kept = notes?.filter(({ employee }) => !employee || then.employees.some(({ id }) => id === employee));
    bringIn(edit, withPlan ? { ...then, name, notes: kept } : edit.plan, draft);
    if (!withPlan) fitToTeam(edit, draft.madeFor);
    const reason = message('version.restored', { number });
    edit.occasion = { kind: 'restored', reason };
    edit.notice = reason;
    return (next) => describeReplacing(edit, next, (what) => message('did.restored', { what, number })) ?? reason;
  }),

  /** `basis` is the `entryKey` of the plan that the file was read against. */
  'file.import': defineCommand(
    { file: z.string(), basis: z.string(), plan, draft: draftSchema.nullish(), keepsPast: z.boolean() },
    (edit, { file, basis, plan: read, draft, keepsPast }) => {
      if (basis !== entryKey(edit.old)) throw gone();
      bringIn(edit, parsePlan(read), draft ?? edit.draft, keepsPast);
      if (draft) edit.occasion = { kind: 'imported', reason: message('sentence', { text: file }) };
      const done = (edit.notice = message('import.done', { file }));
      return (next) => describeReplacing(edit, next, (what) => message('did.imported', { what, file })) ?? done;
    },
  ),
};

/** The main process makes these itself. No one is there to ask, so each says what it may do to the past. */
export const INNER_COMMANDS = {
  /** Days may have passed, or been closed, since the run began. With `keepsPast` they stay as they are now. */
  'run.finish': defineCommand(
    { draft: draftSchema, result: messageSchema, keepsPast: z.boolean() },
    (edit, command) => {
      const { old, past, grid } = edit;
      const { calendar } = edit.context;
      const next = gridOfDraft(old, command.draft);
      if (command.keepsPast || past.isBinding) {
        const first = calendar.dayOf(past.firstOpen);
        const hasBegun = (duty: number): boolean =>
          past.firstOpen < past.firstUntouched && duty > 0 && calendar.dutySpan(first, duty).start <= past.now;
        // A day is kept whole, or a duty that has begun could end up with two people or with none.
        const isTouched = old.employees.some((_, row) => {
          const at = row * calendar.days + first;
          return first < calendar.days && grid[at] !== next[at] && (hasBegun(grid[at]) || hasBegun(next[at]));
        });
        for (const at of next.keys()) if (at % calendar.days < first + Number(isTouched)) next[at] = grid[at];
      }
      edit.setRoster(next, command.draft.madeFor);
      edit.corrects = () => !command.keepsPast && !past.isBinding;
      return message('did.run', { result: command.result });
    },
  ),

  /** A whole state from a program, which thereby vouches for the days that are past but not closed. */
  'plan.save': defineCommand(
    { plan: plan.optional(), draft: draftSchema.nullish(), occasion: occasionSchema.optional() },
    (edit, { plan: given, draft = edit.draft, occasion }) => {
      const next = given ? parsePlan(given) : edit.old;
      edit.whole = { plan: next, draft, shelf: edit.shelf };
      edit.draft = draft;
      edit.occasion = occasion;
      edit.corrects = () => true;
      const { closedUntil } = edit.old;
      if (closedUntil && (next.closedUntil ?? '') < closedUntil) {
        const first = next.closedUntil ? addDays(next.closedUntil, 1) : edit.old.start;
        return message('did.reopenedFrom', { when: { date: first } });
      }
      if (next.closedUntil && next.closedUntil !== closedUntil)
        return message('close.state', { date: { date: next.closedUntil } });
      if (occasion?.kind === 'published') return message('did.published');
      return describeReplacing(edit, next, (what) => message('did.saved', { what })) ?? message('did.savedSame');
    },
  ),
};
