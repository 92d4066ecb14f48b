import { z } from 'zod';
import { InputError, message, type Message, type Param } from '../../messages/message.ts';
import { PlanContext } from '../../plan/context.ts';
import { linesShape, toGrid } from '../../plan/duties/roster.ts';
import { date, id, shiftHours, weekday } from '../../plan/format/fields.ts';
import { fingerprint } from '../../plan/format/fingerprint.ts';
import { PARTS, preferenceSchema, type Absence, type AbsenceKindEntry } from '../../plan/format/schema.ts';
import { absenceKindsOf, describeKind, effectsOn, settingsOfKind } from '../../plan/hours/absence-kinds.ts';
import { earlierBefore } from '../../plan/hours/dated.ts';
import { creditingOnly } from '../../plan/hours/lost-duties.ts';
import { withMoves } from '../../planning/vacations.ts';
import { describeAbsence, describeWish } from '../../report/sentences.ts';
import { gridOfDraft } from '../../storage/versions.ts';
import { eraseAbsences, eraseWishes, paintAbsence, paintWish, type Stroke } from '../paint.ts';
import { defineCommand, entry, indexOfEntry, patchOf, termsFrom, valuesOf } from './define.ts';
import { gone, withId, type Edit } from './edit.ts';
import { added, dated, describePatch, removed, whoAmong } from './sentences.ts';

/** The same days of several people. */
const strokes = { employees: z.array(id).min(1), from: date, to: date, weekdays: z.array(weekday).min(1).optional() };
type Strokes = z.output<z.ZodObject<typeof strokes>>;

/** Painting a day that has passed is a correction of that day. */
function strokesOf(edit: Edit, { employees, from, to, weekdays }: Strokes): Stroke[] {
  return employees.map((employee) => {
    edit.correct(withId(edit.old.employees, employee).id, from, to);
    return { employee, from, to, ...(weekdays && { weekdays }) };
  });
}

function placeOf({ old }: Edit, { employees, from, to }: Strokes): Record<string, Param> {
  return { who: whoAmong(old, employees), when: { date: from, to } };
}

function describeEntry(edit: Edit, absence: Absence): Message {
  const place = placeOf(edit, { ...absence, employees: [absence.employee] });
  return message('did.entry', { what: describeAbsence(edit.old, absence), ...place });
}

/** The plan's entry for a kind, which the four usual ones get when they are first changed. */
function ownKind({ plan }: Edit, reason: string): AbsenceKindEntry {
  const kinds = (plan.absenceKinds ??= []);
  if (!kinds.some((kind) => kind.id === reason)) kinds.push({ id: reason });
  return withId(kinds, reason);
}

/** Absences, wishes, and the kinds of absence. */
export const ABSENCE_COMMANDS = {
  /** Sickness on a day of the published roster credits the duty that was lost. */
  'absence.paint': defineCommand({ ...strokes, reason: id, hours: shiftHours.optional() }, (edit, command) => {
    const { plan, scene } = edit;
    const { reason, hours } = command;
    const painted = new Set<Absence | undefined>();
    for (const stroke of strokesOf(edit, command)) {
      for (const part of hours?.split(',') ?? [undefined]) {
        // An absence with hours lasts a day at most.
        paintAbsence(plan, stroke, reason, part?.includes('+') ? undefined : part);
        painted.add(plan.absences.at(-1));
      }
    }
    if (scene.published) {
      const grid = gridOfDraft(plan, scene.published);
      plan.absences = creditingOnly(new PlanContext(plan), grid, (absence) => painted.has(absence)).absences;
    }
    return message('did.entered', { what: describeKind(plan, reason), ...placeOf(edit, command) });
  }),

  'wish.paint': defineCommand(
    { ...strokes, wish: preferenceSchema.pick({ work: true, hours: true, shift: true, weight: true }) },
    (edit, command) => {
      for (const stroke of strokesOf(edit, command)) paintWish(edit.plan, stroke, command.wish);
      const wish = { ...command.wish, employee: command.employees[0], date: command.from };
      return (plan) => message('did.entered', { what: describeWish(plan, wish), ...placeOf(edit, command) });
    },
  ),

  'entries.erase': defineCommand(strokes, (edit, command) => {
    for (const stroke of strokesOf(edit, command)) {
      eraseAbsences(edit.plan, stroke);
      eraseWishes(edit.plan, stroke);
    }
    return message('did.erased', placeOf(edit, command));
  }),

  'absence.update': defineCommand(
    {
      entry,
      fields: patchOf(PARTS.absence, ['creditedHours', 'approved', 'priority', 'earliest', 'latest', 'alternatives']),
    },
    (edit, command) => {
      const index = indexOfEntry(edit.old.absences, command.entry);
      const old = edit.old.absences[index];
      Object.assign(edit.plan.absences[index], valuesOf(command.fields));
      return message('did.inEntry', {
        entry: describeEntry(edit, old),
        what: describePatch(edit.old, undefined, old, command.fields),
      });
    },
  ),

  'absence.remove': defineCommand({ entry }, (edit, command) => {
    const [absence] = edit.plan.absences.splice(indexOfEntry(edit.old.absences, command.entry), 1);
    edit.notice = removed(describeAbsence(edit.old, absence));
    // The duty that it cut short is whole again, so the roster has nothing to catch up on.
    edit.answersPlan = !!absence.shift && edit.draft?.madeFor === fingerprint(edit.old);
    return removed(describeEntry(edit, absence));
  }),

  'wish.remove': defineCommand({ entry }, (edit, command) => {
    const [wish] = edit.plan.preferences.splice(indexOfEntry(edit.old.preferences, command.entry), 1);
    const what = describeWish(edit.old, wish);
    const place = placeOf(edit, { employees: [wish.employee], from: wish.date, to: wish.repeatUntil ?? wish.date });
    edit.notice = removed(what);
    return removed(message('did.entry', { what, ...place }));
  }),

  /** Adds the kind if the plan has none with that id. */
  'absenceKind.update': defineCommand(
    { reason: id, fields: patchOf(PARTS.absenceKind, ['name', 'code', 'color', 'lowersLeave']) },
    (edit, { reason, fields }) => {
      Object.assign(ownKind(edit, reason), valuesOf(fields));
      if (!absenceKindsOf(edit.old).includes(reason)) return added(describeKind(edit.plan, reason));
      return describePatch(edit.old, describeKind(edit.old, reason), settingsOfKind(edit.old, reason), fields);
    },
  ),

  'absenceKind.setEffects': defineCommand(
    { reason: id, fields: patchOf(PARTS.absenceKind, ['credit', 'work', 'leave']), from: termsFrom },
    (edit, { reason, fields, from: asked }) => {
      const { old, past } = edit;
      if (!absenceKindsOf(old).includes(reason)) throw gone();
      const isUsed = old.absences.some(({ kind, from: first }) => kind === reason && first < past.firstUnworked);
      const [kind, from] = [ownKind(edit, reason), edit.termsFrom(asked, isUsed)];
      const earlier = from && earlierBefore(kind.earlier, from, (day) => effectsOn(old, reason, day));
      Object.assign(kind, valuesOf(fields), { earlier });
      return dated(describePatch(old, describeKind(old, reason), effectsOn(old, reason), fields), from);
    },
  ),

  'absenceKind.remove': defineCommand({ reason: id }, (edit, { reason }) => {
    const name = describeKind(edit.old, withId(edit.old.absenceKinds, reason).id);
    const entered = edit.old.absences.filter(({ kind }) => kind === reason).length;
    if (entered > 0) throw new InputError(message('kinds.inUse', { name, count: entered }));
    edit.plan.absenceKinds = edit.plan.absenceKinds?.filter((kind) => kind.id !== reason);
    return removed(name);
  }),

  /** With `lines`, the roster that shows that the moves work becomes the draft. */
  'vacations.move': defineCommand(
    { moves: z.array(z.strictObject({ entry, from: date })), lines: z.strictObject(linesShape).optional() },
    (edit, { moves, lines }) => {
      const found = moves.map((move) => ({ index: indexOfEntry(edit.old.absences, move.entry), from: move.from }));
      const text = message(moves.length > 0 ? 'vacations.applied' : 'vacations.proof', { count: moves.length });
      edit.plan = withMoves(edit.plan, found);
      edit.notice = true;
      if (!lines) return text;
      edit.setRoster(toGrid(edit.plan, lines));
      edit.answersPlan = true;
      edit.occasion = { kind: 'change', reason: text };
      return text;
    },
  ),
};
