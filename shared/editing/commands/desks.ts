import { z } from 'zod';
import { InputError, message } from '../../messages/message.ts';
import { desksOf, timeOf } from '../../plan/desks.ts';
import { id, label, shiftHours } from '../../plan/format/fields.ts';
import { PARTS } from '../../plan/format/schema.ts';
import { codeOf } from '../../plan/names.ts';
import { addDays } from '../../time/dates.ts';
import { addAtTime, addDesk, addTime, colorByTime, withSeats } from '../desks.ts';
import { lacking, removeShift } from '../lists.ts';
import { defineCommand, termsFrom } from './define.ts';
import { firstNewDay, withId, type Edit } from './edit.ts';
import { added, dated, describePatch, removed } from './sentences.ts';
import { retime } from './shifts.ts';

const name = label.trim().min(1);
const shifts = z.array(id).min(1);

function needDesk({ context }: Edit): void {
  if (desksOf(context).length === 0) throw new InputError(message('fault.noDesk'));
}

/** Days that have been worked did not lack the new shifts. */
function closeInPast(edit: Edit): void {
  const from = firstNewDay(edit);
  for (const { id: shift } of lacking(edit.plan.shifts, edit.old.shifts))
    if (from) edit.plan.specialCover.push({ shift, to: addDays(from, -1), min: 0, max: 0 });
}

function seated({ old }: Edit, ids: string[]): string[] {
  return withSeats(
    old,
    ids.map((one) => withId(old.shifts, one)),
  ).map((shift) => shift.id);
}

/** The table of desks and times. A desk is a shift type, and a time is the shifts that share their hours. */
export const DESK_COMMANDS = {
  'desk.add': defineCommand({ name }, (edit, command) => {
    needDesk(edit);
    addDesk(edit.plan, command.name, edit.newId);
    closeInPast(edit);
    edit.notice = message('desks.added', { name: command.name });
    return added(command.name);
  }),

  /** A time that needs nobody stays in the table. */
  'desk.staff': defineCommand({ shift: id, cover: PARTS.shift.shape.cover }, (edit, { shift, cover }) => {
    const old = withId(edit.old.shifts, shift);
    Object.assign(withId(edit.plan.shifts, shift), { cover, asNeeded: false });
    return describePatch(edit.old, codeOf(old), old, { cover });
  }),

  /** Gives a desk the time of the shift `like`. */
  'desk.addTime': defineCommand(
    { type: id, like: id, cover: PARTS.shift.shape.cover },
    (edit, { type, like, cover }) => {
      const { plan } = edit;
      const shift = addAtTime(plan, withId(plan.shiftTypes, type), withId(plan.shifts, like), edit.newId);
      shift.cover = cover;
      closeInPast(edit);
      return message('did.shift', { name: codeOf(shift) });
    },
  ),

  'desks.colorByTime': defineCommand({}, ({ plan }) => {
    colorByTime(plan);
    return message('did.colorByTime');
  }),

  'time.add': defineCommand({ name, hours: shiftHours }, (edit, command) => {
    needDesk(edit);
    addTime(edit.plan, command.name, command.hours, edit.newId);
    closeInPast(edit);
    return added(command.name);
  }),

  'time.retime': defineCommand({ shifts, hours: shiftHours, from: termsFrom }, (edit, { shifts: ids, hours, from }) => {
    const old = withId(edit.old.shifts, ids[0]);
    const since = retime(edit, seated(edit, ids), { hours }, from);
    return dated(describePatch(edit.old, timeOf(edit.old, old).name, old, { hours }), since);
  }),

  'time.remove': defineCommand({ shifts }, (edit, command) => {
    for (const shift of seated(edit, command.shifts)) removeShift(edit.plan, shift);
    edit.notice = true;
    return removed(timeOf(edit.old, withId(edit.old.shifts, command.shifts[0])).name);
  }),
};
