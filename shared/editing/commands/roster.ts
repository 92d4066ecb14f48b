import { z } from 'zod';
import { InputError, message, type Message } from '../../messages/message.ts';
import { Alphabet } from '../../plan/duties/alphabet.ts';
import { pinsOf, toStretches, UNSET } from '../../plan/duties/stretches.ts';
import { date, id, label } from '../../plan/format/fields.ts';
import { PARTS, type Plan } from '../../plan/format/schema.ts';
import { changesBetween, type Change } from '../../report/changes.ts';
import { reasonsToPublish } from '../../storage/versions.ts';
import { edited } from '../cell-edits.ts';
import { leastRelease } from '../past/boundary.ts';
import { cell, defineCommand, dutyCell, on } from './define.ts';
import { datesAmong, whoAmong } from './sentences.ts';

function placeOf(plan: Plan, cells: z.output<typeof cell>[]): Message['params'] {
  return {
    count: cells.length,
    who: whoAmong(
      plan,
      cells.map(({ employee }) => employee),
    ),
    when: datesAmong(cells),
  };
}

export function describeChanges(plan: Plan, changes: Change[]): Message {
  if (changes.length !== 1)
    return changes.length > 0 ? message('step.duties', placeOf(plan, changes)) : message('changes.none');
  const [{ from, fromSecond, to, toSecond }] = changes;
  const alphabet = new Alphabet(plan.shifts);
  const [was, is] = [alphabet.fromIds(from, fromSecond), alphabet.fromIds(to, toSecond)].map(
    (duty) => alphabet.codeOf(duty) || message('duty.off'),
  );
  return message('did.duty', { ...placeOf(plan, changes), was, is });
}

/** Editing the roster by hand, and publishing it. */
export const ROSTER_COMMANDS = {
  'roster.start': defineCommand({}, (edit) => {
    edit.draft ??= { start: edit.old.start, roster: {} };
    return message('did.started');
  }),

  /** Pinned cells stay. Setting a cell that has passed is a correction of that day. */
  'duties.set': defineCommand({ cells: z.array(dutyCell) }, (edit, { cells }) => {
    const { old, grid, past } = edit;
    const pins = pinsOf(old);
    const changing = cells
      .map((one) => [edit.cellOf(one), edit.dutyOf(one.shifts)] as const)
      .filter(([at, duty]) => grid[at] !== duty);
    const free = new Map(changing.filter(([at, duty]) => pins[at] === UNSET || pins[at] === duty));
    const next = edited(grid, free);
    const changes = changesBetween(old, grid, next);
    if (free.size > 0) edit.setRoster(next);
    edit.corrects = ({ employee, date: day }) =>
      old.start <= day && day <= old.end && free.has(edit.cellOf({ employee, date: day }));
    const worked = changes.filter((change) => change.date < past.firstOpen).length;
    if (worked > 0) edit.notice = message('past.edited', { count: worked });
    if (free.size < changing.length) edit.notice = message('edit.pinsKept', { count: changing.length - free.size });
    return describeChanges(old, changes);
  }),

  'pins.switch': defineCommand({ cells: z.array(cell).min(1), on }, (edit, command) => {
    const pins = pinsOf(edit.old);
    for (const at of command.cells.map((one) => edit.cellOf(one))) pins[at] = command.on ? edit.grid[at] : UNSET;
    edit.plan.pins = toStretches(edit.old, pins, edit.old.start);
    return message(command.on ? 'did.pinned' : 'did.unpinned', placeOf(edit.old, command.cells));
  }),

  /** Replaces the notes on one person's duty and on its whole day. */
  'notes.set': defineCommand(
    { employee: id, date, notes: z.array(PARTS.note) },
    (edit, { employee, date: day, notes }) => {
      const others = (edit.old.notes ?? []).filter(
        (note) => note.date !== day || (note.employee ?? employee) !== employee,
      );
      edit.plan.notes = others.length + notes.length > 0 ? [...others, ...notes] : undefined;
      return message('did.notes', { who: edit.nameOf(employee), when: { date: day } });
    },
  ),

  /** Without a note, the reason is what was said of the changes since the last publication. Without `until`, it is the whole plan. */
  'roster.publish': defineCommand({ note: label, until: date.optional() }, (edit, { note, until: asked }) => {
    const { old } = edit;
    if (!edit.draft) throw new InputError(message('fault.noRoster'));
    const least = leastRelease(old, edit.past);
    if (asked && asked < least) throw new InputError(message('release.tooEarly', { when: { date: least } }));
    const until = asked && asked < old.end ? asked : undefined;
    if (until !== old.releasedUntil) edit.plan.releasedUntil = until;
    const reasons = note || reasonsToPublish(edit.archive.versions());
    const reason = reasons.length > 0 ? message('sentence', { text: reasons }) : undefined;
    const text = reason ? message('did.publishedFor', { reason }) : message('did.published');
    const released = until && message('release.until', { when: { date: until } });
    edit.occasion = { kind: 'published', reason: reason ?? (released || message('version.published')) };
    edit.notice = released ? message('release.notice', { when: { date: until } }) : message('versions.publishedNotice');
    return released ? message('release.did', { what: { clause: text }, when: { date: until } }) : text;
  }),
};
