import { z } from 'zod';
import { OFF } from '../../constraints/grid.ts';
import { message } from '../../messages/message.ts';
import { closestStarts, patternsFrom, stepOf, withStarts } from '../../plan/duties/patterns.ts';
import { layStretches, toStretches, UNSET } from '../../plan/duties/stretches.ts';
import { count, date } from '../../plan/format/fields.ts';
import { PARTS, planSchema, solverSchema } from '../../plan/format/schema.ts';
import { USUAL_LONG_ABSENCE } from '../../plan/needs/entries.ts';
import { setLevelled } from '../../rules/level.ts';
import { addDays, daysBetween } from '../../time/dates.ts';
import { daysAround } from '../past/keep-outside.ts';
import { defineCommand, dutyCell, on, patchOf, valuesOf } from './define.ts';
import { gone } from './edit.ts';
import { datesAmong, describePatch, removed, switched, together, whoAmong } from './sentences.ts';

/** Dates, holidays, history and priorities. */
export const PLAN_COMMANDS = {
  'plan.update': defineCommand(
    { fields: patchOf(planSchema, ['name', 'timeZone', 'region', 'longAbsence', 'shares']) },
    (edit, { fields }) => {
      Object.assign(edit.plan, valuesOf(fields));
      return describePatch(edit.old, undefined, edit.old, fields);
    },
  ),

  /** Of `holidays`, those on days that are new to the plan are added. */
  'plan.setDates': defineCommand(
    { start: date, end: date, holidays: z.array(date) },
    (edit, { start, end, holidays }) => {
      const { old, plan } = edit;
      // An open start of a pattern that is not in whole weeks could not come back to where it is.
      const isFixed =
        !!edit.draft &&
        start !== old.start &&
        old.patterns.some(
          (pattern) => stepOf(pattern) !== 1 && (stepOf(pattern) !== 7 || pattern.shifts.length % 7 !== 0),
        );
      const patterns = patternsFrom(isFixed ? withStarts(plan, closestStarts(edit.context, edit.grid)) : plan, start);
      const added = holidays.filter((day) => (day < old.start || old.end < day) && !old.holidays.includes(day));
      Object.assign(plan, { start, end, patterns });
      if (added.length > 0) {
        plan.holidays = [...old.holidays, ...added].sort();
        edit.notice = message('dates.added', { count: added.length });
      }
      return message('did.dates', { was: { date: old.start, to: old.end }, is: { date: start, to: end } });
    },
  ),

  'holidays.add': defineCommand(
    { dates: z.array(date), inPlaceOf: z.array(date).optional() },
    ({ plan }, { dates, inPlaceOf = [] }) => {
      plan.holidays = [...new Set([...plan.holidays.filter((day) => !inPlaceOf.includes(day)), ...dates])].sort();
      const [gained, lost] = [dates, inPlaceOf].map((days) => days.map((day) => ({ date: day })));
      const addition = message('did.holidays', { count: dates.length, when: gained });
      return lost.length > 0
        ? together([...(dates.length > 0 ? [addition] : []), message('did.noHoliday', { when: lost })])
        : addition;
    },
  ),

  'holiday.remove': defineCommand({ date }, ({ plan }, { date: day }) => {
    plan.holidays = plan.holidays.filter((other) => other !== day);
    return message('did.noHoliday', { when: { date: day } });
  }),

  /** Once a row has an entry, its empty cells among the last `days` count as days off. */
  'history.set': defineCommand(
    { days: count.min(1).max(366), cells: z.array(dutyCell).min(1) },
    (edit, { days, cells }) => {
      const { plan } = edit;
      const first = addDays(plan.start, -days);
      const around = daysAround(plan, [...plan.history, { from: first, shifts: [] }]);
      const all = layStretches(plan, plan.history, around.start, around.days);
      for (const { employee, date: day, shifts } of cells) {
        const row = edit.context.employee(employee);
        if (row < 0 || day < first || day >= plan.start) throw gone();
        const at = row * around.days + daysBetween(around.start, first);
        for (let cell = at; cell < at + days; cell++) if (all[cell] === UNSET) all[cell] = OFF;
        all[at + daysBetween(first, day)] = edit.dutyOf(shifts);
      }
      plan.history = toStretches(plan, all, around.start);
      return message('did.history', {
        who: whoAmong(
          plan,
          cells.map(({ employee }) => employee),
        ),
        when: datesAmong(cells),
      });
    },
  ),

  'history.clear': defineCommand({}, (edit) => {
    edit.plan.history = [];
    edit.notice = true;
    return removed(message('history.title'));
  }),

  'future.clear': defineCommand({}, (edit) => {
    edit.plan.future = undefined;
    edit.notice = true;
    return removed(message('book.future'));
  }),

  'weights.update': defineCommand(
    { fields: patchOf(PARTS.weights, PARTS.weights.keyof().options) },
    (edit, { fields }) => {
      Object.assign(edit.plan.weights, valuesOf(fields));
      return describePatch(edit.old, undefined, edit.old.weights, fields);
    },
  ),

  'solver.update': defineCommand(
    { fields: patchOf(solverSchema, solverSchema.keyof().options) },
    (edit, { fields }) => {
      Object.assign(edit.plan.solver, valuesOf(fields));
      return describePatch(edit.old, undefined, edit.old.solver, fields);
    },
  ),

  'levelling.switch': defineCommand({ on }, ({ plan }, command) => {
    setLevelled(plan, command.on);
    return switched(message('priority.level'), command.on);
  }),

  'longAbsence.switch': defineCommand({ on }, (edit, command) => {
    const days = edit.old.longAbsence ?? edit.shelf.longAbsence ?? USUAL_LONG_ABSENCE;
    edit.plan.longAbsence = command.on ? days : undefined;
    edit.shelf = { ...edit.shelf, longAbsence: command.on ? undefined : days };
    return switched(message('priority.longAbsenceLabel'), command.on);
  }),
};
