import { z } from 'zod';
import { InputError, message } from '../../messages/message.ts';
import { t } from '../../messages/translate.ts';
import { isOnCall } from '../../plan/duties/alphabet.ts';
import { workedDates } from '../../plan/duties/past.ts';
import { date, id, label } from '../../plan/format/fields.ts';
import { PARTS, type ShiftTimes } from '../../plan/format/schema.ts';
import { retimed } from '../../plan/hours/shift-times.ts';
import { codeOf, colorOf, nameOf } from '../../plan/names.ts';
import { SHIFT_COLORS } from '../../plan/palette.ts';
import type { IsoDate } from '../../time/dates.ts';
import { isOpenToAll, setAlongside, setAsNeeded } from '../contract.ts';
import { endShifts } from '../endings.ts';
import { removeShift, removeShiftType } from '../lists.ts';
import { defineCommand, entry, indexOfEntry, on, patchOf, termsFrom, valuesOf } from './define.ts';
import { withId, type Edit } from './edit.ts';
import { acceptEnding } from './ending.ts';
import { added, dated, describePatch, removed, switched } from './sentences.ts';

/** The first license is everyone's. A further one goes to nobody, since it says who is qualified. */
function addType({ plan, newId }: Edit): string {
  const type = { id: newId('T'), name: t('shifts.newType', { number: plan.shiftTypes.length + 1 }) };
  plan.shiftTypes.push(type);
  for (const { licenses } of plan.shiftTypes.length === 1 ? plan.employees : []) licenses.push(type.id);
  return type.name;
}

/** Gives shifts other times, and returns the day from which these hold if that is not the first. */
export function retime(edit: Edit, shifts: string[], times: Partial<ShiftTimes>, asked?: IsoDate): IsoDate | undefined {
  const isWorked = workedDates(edit.context, edit.grid, edit.past.firstUnworked, { shifts }).length > 0;
  const from = edit.termsFrom(asked, isWorked);
  for (const shift of shifts)
    Object.assign(
      withId(edit.plan.shifts, shift),
      from ? retimed(withId(edit.old.shifts, shift), times, from) : { ...times, earlier: undefined },
    );
  return from;
}

const codeIn = ({ old }: Edit, shift: string): string => codeOf(withId(old.shifts, shift));

/** Shifts, their types and their cover. */
export const SHIFT_COMMANDS = {
  'shift.add': defineCommand({}, (edit) => {
    const { plan } = edit;
    if (plan.shiftTypes.length === 0) addType(edit);
    const [codes, colors] = [plan.shifts.map(codeOf), plan.shifts.map((_, index) => colorOf(plan.shifts, index))];
    const shift = edit.newId('S');
    const code = [...'DEFGHIJKLQRSTUVWXYZ'].find((letter) => !codes.includes(letter)) ?? shift;
    plan.shifts.push({
      id: shift,
      code,
      color: SHIFT_COLORS.find((color) => !colors.includes(color)),
      type: plan.shiftTypes[0].id,
      hours: '08:00-17:00',
      cover: { weekday: 1, weekend: 0, holiday: 0 },
    });
    return message('did.shift', { name: code });
  }),

  'shift.update': defineCommand(
    { shift: id, fields: patchOf(PARTS.shift, ['code', 'name', 'color', 'type', 'priority', 'cover']) },
    (edit, { shift, fields }) => {
      if (edit.old.shifts.some((other) => other.id !== shift && codeOf(other) === fields.code))
        throw new InputError(message('fix.doubleCode'));
      Object.assign(withId(edit.plan.shifts, shift), valuesOf(fields));
      return describePatch(edit.old, codeIn(edit, shift), withId(edit.old.shifts, shift), fields);
    },
  ),

  'shift.retime': defineCommand(
    { shift: id, fields: patchOf(PARTS.shiftTimes, PARTS.shiftTimes.keyof().options), from: termsFrom },
    (edit, { shift, fields, from: asked }) => {
      const old = withId(edit.old.shifts, shift);
      const from = retime(edit, [shift], valuesOf(fields), asked);
      return dated(describePatch(edit.old, codeOf(old), old, fields), from);
    },
  ),

  /** Being on-call holds on all days, so it takes no date. */
  'shift.switchOnCall': defineCommand({ shift: id, on }, (edit, command) => {
    const shift = withId(edit.plan.shifts, command.shift);
    const { [shift.id]: shelved, ...others } = edit.shelf.credits ?? {};
    const { creditedHours, weekendCreditedHours } = shift;
    if (isOnCall(shift) !== command.on) {
      const usual = { creditedHours: command.on ? 0 : undefined, weekendCreditedHours: undefined };
      Object.assign(
        shift,
        usual,
        shelved && isOnCall({ ...shift, ...usual, ...shelved }) === command.on ? shelved : {},
      );
      edit.shelf = { ...edit.shelf, credits: { ...others, [shift.id]: { creditedHours, weekendCreditedHours } } };
    }
    return switched(message('field.of', { field: message('system.onCall'), name: codeOf(shift) }), command.on);
  }),

  'shift.switchAsNeeded': defineCommand({ shift: id, on }, (edit, command) => {
    const { plan, old } = edit;
    const shift = withId(plan.shifts, command.shift);
    const { [shift.id]: shelved, ...others } = edit.shelf.covers ?? {};
    if (isOpenToAll(edit.context, plan.shifts.indexOf(shift)) !== command.on) {
      const special = [...old.specialCover.entries()].filter(([, one]) => one.shift === shift.id);
      edit.shelf = {
        ...edit.shelf,
        covers: { ...others, [shift.id]: { cover: shift.cover, special, asNeeded: !command.on } },
      };
      if (shelved?.asNeeded === command.on) {
        shift.cover = shelved.cover;
        shift.asNeeded = plan.demand ? command.on : undefined;
        plan.specialCover = plan.specialCover.filter((one) => one.shift !== shift.id);
        for (const [index, one] of shelved.special) plan.specialCover.splice(index, 0, one);
      } else setAsNeeded(plan, shift, command.on);
    }
    return switched(message('field.of', { field: message('shifts.asNeeded'), name: codeOf(shift) }), command.on);
  }),

  'shift.setAlongside': defineCommand({ shift: id, others: z.array(id) }, (edit, { shift, others }) => {
    setAlongside(edit.plan, withId(edit.plan.shifts, shift), others);
    const codes = others.map((other) => codeIn(edit, other));
    return message('did.alongside', {
      name: codeIn(edit, shift),
      others: codes.length > 0 ? codes : message('did.none'),
    });
  }),

  'shifts.end': defineCommand({ shifts: z.array(id).min(1), last: date }, (edit, { shifts, last }) => {
    const text = message('end.shift', { name: shifts.map((shift) => codeIn(edit, shift)), when: { date: last } });
    return acceptEnding(edit, endShifts(edit.old, edit.grid, shifts, last), text);
  }),

  'shift.remove': defineCommand({ shift: id }, (edit, { shift }) => {
    removeShift(edit.plan, shift);
    edit.notice = true;
    return message('shifts.removed', { name: codeIn(edit, shift) });
  }),

  'shiftType.add': defineCommand({}, (edit) => added(addType(edit))),

  'shiftType.rename': defineCommand({ type: id, name: label }, (edit, { type, name }) => {
    withId(edit.plan.shiftTypes, type).name = name;
    return message('did.renamed', { was: nameOf(withId(edit.old.shiftTypes, type)), is: name });
  }),

  'shiftType.remove': defineCommand({ type: id }, (edit, { type }) => {
    removeShiftType(edit.plan, type);
    edit.notice = true;
    return message('shifts.typeRemoved', { name: nameOf(withId(edit.old.shiftTypes, type)) });
  }),

  'cover.add': defineCommand({ cover: PARTS.specialCover }, (edit, { cover }) =>
    added(message('special.entry', { number: edit.plan.specialCover.push(cover) })),
  ),

  'cover.update': defineCommand(
    { entry, fields: patchOf(PARTS.specialCover, PARTS.specialCover.keyof().options) },
    (edit, command) => {
      const index = indexOfEntry(edit.old.specialCover, command.entry);
      const old = edit.old.specialCover[index];
      Object.assign(edit.plan.specialCover[index], valuesOf(command.fields));
      return describePatch(edit.old, message('special.entry', { number: index + 1 }), old, command.fields);
    },
  ),

  'cover.remove': defineCommand({ entry }, (edit, command) => {
    const index = indexOfEntry(edit.old.specialCover, command.entry);
    edit.plan.specialCover.splice(index, 1);
    edit.notice = true;
    return removed(message('special.entry', { number: index + 1 }));
  }),
};
