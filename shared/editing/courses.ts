import { z } from 'zod';
import { t } from '../messages/translate.ts';
import { Calendar } from '../plan/calendar.ts';
import { isOnCall } from '../plan/duties/alphabet.ts';
import { entryKey } from '../plan/format/digest.ts';
import { count, date, hours, label, weekday } from '../plan/format/fields.ts';
import { listed } from '../plan/format/own-part.ts';
import type { Rule } from '../plan/format/rule-schema.ts';
import type { Absence, Plan, Shift } from '../plan/format/schema.ts';
import { settingsOfKind } from '../plan/hours/absence-kinds.ts';
import { nameOf } from '../plan/names.ts';
import { absenceDays } from '../plan/needs/entries.ts';
import { IMPORTANCE } from '../rules/importance.ts';
import type { IsoDate } from '../time/dates.ts';
import { freeCode, isOwnRuleOf, widenRules, type NewId } from './lists.ts';

export const COURSE_PERIODS = ['month', 'quarter', 'year', 'plan'] as const;

/** A course or a meeting as the user enters it. The plan holds it as a shift that is worked as needed, its dates, and rules. */
export const courseSchema = z.strictObject({
  name: label.min(1),
  hours,
  weekdays: z.array(weekday),
  dates: z.array(date).max(400),
  /** How many days each holder has in each period, and the seats on each date. Without it, all attend who can. */
  quota: z
    .strictObject({
      days: count.min(1),
      per: z.enum(COURSE_PERIODS),
      min: count.max(100).optional(),
      max: count.optional(),
    })
    .optional(),
});
export type Course = z.output<typeof courseSchema>;

export function coursesIn(plan: Plan): { shift: Shift; course: Course }[] {
  return plan.shifts.flatMap((shift) => {
    const rules = plan.rules.filter((rule) => isOwnRuleOf(rule, shift.id));
    if (rules.length === 0 || !shift.asNeeded) return [];
    const entries = plan.specialCover.filter((entry) => entry.shift === shift.id && entry.max !== 0);
    const [days, seats] = [
      rules.find((rule) => rule.kind === 'dutyCount'),
      rules.find((rule) => rule.kind === 'seats'),
    ];
    const per = COURSE_PERIODS.find((one) => one === days?.per) ?? 'plan';
    const course = {
      name: nameOf(shift),
      hours: shift.hours,
      weekdays: entries.flatMap(({ weekdays = [] }) => weekdays),
      dates: entries.flatMap(({ from, to, weekdays }) => (from && from === to && !weekdays ? from : [])),
      quota: days && { days: days.min ?? 1, per, min: seats?.min, max: seats?.max },
    };
    return { shift, course };
  });
}

/** "Team meeting" is TM, and "Simulator" SIM. */
function codeFor(name: string): string {
  const words = name.toUpperCase().match(/[\p{L}\d]+/gu) ?? ['C'];
  return (words.length > 1 ? words.map(([first]) => first) : [...words[0]]).slice(0, 3).join('');
}

/** Everyone is invited to a new one, unless `invited` says who is. */
export function addCourse(
  plan: Plan,
  course: Course,
  newId: NewId,
  { invited, from }: { invited?: string[]; from?: IsoDate } = {},
): Shift {
  const type = newId('T');
  const shift: Shift = {
    id: newId('S'),
    code: freeCode(plan, codeFor(course.name)),
    color: course.quota ? 'purple' : 'pink',
    type,
    hours: course.hours,
    alongside: listed(plan.shifts.filter(isOnCall).map(({ id }) => id)),
    cover: { weekday: 0, weekend: 0, holiday: 0 },
    asNeeded: true,
  };
  const work = plan.shifts.filter((other) => !isOnCall(other)).map((other) => other.type);
  widenRules(plan, work, type);
  plan.shiftTypes.push({ id: type });
  plan.shifts.push(shift);
  for (const person of plan.employees)
    if (invited?.includes(person.id) ?? true) person.licenses = [...person.licenses, type];
  setCourse(plan, shift, course, from);
  return shift;
}

/** Its hours are left to the caller, since those of a shift with a past take a date. Its weekdays count `since` a date. */
export function setCourse(plan: Plan, shift: Shift, { name, weekdays, dates, quota }: Course, since?: IsoDate): void {
  const from = since ?? plan.specialCover.find((entry) => entry.shift === shift.id && entry.weekdays)?.from;
  const shifts = [shift.id];
  shift.name = name;
  if (plan.shifts.every((other) => other === shift || other.type !== shift.type))
    for (const type of plan.shiftTypes) if (type.id === shift.type) type.name = name;
  plan.specialCover = [
    ...plan.specialCover.filter((entry) => entry.shift !== shift.id),
    ...(weekdays.length > 0 ? [{ shift: shift.id, weekdays, from, min: 0 }] : []),
    ...[...new Set(dates)].sort().map((day) => ({ shift: shift.id, from: day, to: day, min: 0 })),
  ];
  const wanted: Rule[] = quota
    ? [
        { kind: 'dutyCount', shifts, min: quota.days, max: quota.days, per: quota.per, attendable: true },
        { kind: 'seats', shifts, min: quota.min, max: quota.max },
      ]
    : [{ kind: 'attendance', shifts, weight: IMPORTANCE.important }];
  // What the user has made of a rule under Rules stays, such as a should in place of a must.
  const own = plan.rules.filter((rule) => isOwnRuleOf(rule, shift.id));
  plan.rules = [
    ...plan.rules.filter((rule) => !own.includes(rule)),
    ...wanted.map((rule) => {
      const old = own.find(({ kind }) => kind === rule.kind);
      return old ? Object.assign(old, rule, { weight: old.weight }) : rule;
    }),
  ];
}

/** An absence of a few working hours, and all that others have at the same time. Empty for any other absence. */
export function meetingOf(plan: Plan, index: number): Absence[] {
  const keyOf = ({ kind, from, to, hours: own, weekdays, shift }: Absence): string =>
    JSON.stringify([kind, from, to, own, weekdays, shift]);
  const absence = plan.absences[index];
  const isMeeting = !!absence.hours && !absence.shift && settingsOfKind(plan, absence.kind).work;
  return isMeeting ? plan.absences.filter((other) => keyOf(other) === keyOf(absence)) : [];
}

export function turnIntoMeeting(plan: Plan, index: number): void {
  const [absence, all, calendar] = [plan.absences[index], meetingOf(plan, index), new Calendar(plan)];
  if (!absence.hours || all.length === 0) return;
  const dates = absenceDays(calendar, absence).map((day) => calendar.dates[day]);
  // The trial of this way out and the command must come to the same ids.
  const newId = (prefix: string): string => `${prefix}-${entryKey({ ...absence, shifts: plan.shifts.length })}`;
  plan.absences = plan.absences.filter((other) => !all.includes(other));
  const meeting = { name: t('course.meetingName'), hours: absence.hours, weekdays: [], dates };
  addCourse(plan, meeting, newId, { invited: all.map(({ employee }) => employee) });
}
