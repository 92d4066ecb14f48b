import { z } from 'zod';
import { amount, count, date, hours, id, label, weekday } from './fields.ts';

export const WORKERS = ['rotation', 'others', 'nights'] as const;

/** What every rule may carry besides its own blanks. */
const common = {
  enabled: z.boolean().optional(),
  /** The cost of each breach. A rule without one is a must. */
  weight: amount.optional(),
  /** With either list, the rule concerns only the people listed and the members of the groups listed. */
  employees: z.array(id).optional(),
  groups: z.array(id).optional(),
  /** Only those in the rotation, those outside it, or those who rotate through nights. */
  workers: z.enum(WORKERS).optional(),
  from: date.optional(),
  to: date.optional(),
  /** A must is only a should where it touches these dates. */
  softFrom: date.optional(),
  softTo: date.optional(),
  /** The rule set that it came with, and the article that it stands for. */
  set: id.optional(),
  article: label.optional(),
  /** Of the set. The first has no number. */
  edition: count.optional(),
};

export const DUTY_CLASSES = ['work', 'nights', 'onCall', 'rotating', 'atNight', 'long'] as const;

/** The fields with which a rule picks duties. With none of them it picks all. */
const selection = {
  types: z.array(id).optional(),
  shifts: z.array(id).optional(),
  only: z.enum(DUTY_CLASSES).optional(),
};
export type Selection = z.output<z.ZodObject<typeof selection>>;

const limits = { min: count.optional(), max: count.optional() };
const flag = z.boolean().optional();
/** A number of days that a sequence spells out step by step. */
const runLength = z.int().min(1).max(60);

function ruleShape<Kind extends string, Shape extends z.ZodRawShape>(
  kind: Kind,
  shape: Shape,
): z.ZodObject<{ kind: z.ZodLiteral<Kind> } & typeof common & Shape, z.core.$strict> {
  return z.strictObject({ kind: z.literal(kind), ...common, ...shape });
}

/** The last three take a `length`: any so many days, any so many calendar weeks, and a week's average over so many. */
export const PERIODS = ['week', 'month', 'quarter', 'year', 'plan', 'days', 'weeks', 'average'] as const;
export type PeriodName = (typeof PERIODS)[number];

const period = { per: z.enum(PERIODS), length: z.int().min(1).max(366).optional() };
export type Period = z.output<z.ZodObject<typeof period>>;

const tolerance = { tolerance: amount.optional() };

export const PART_NAMES = ['plan', 'year', 'quarter', 'month'] as const;
export const BALANCE_PERIODS = [...PART_NAMES, 'week'] as const;
const parts = { per: z.enum(PART_NAMES) };

/** The fields of each kind of rule. What they mean is in that rule's file under shared/rules. */
export const ruleSchema = z.discriminatedUnion('kind', [
  ruleShape('restHours', {
    ...selection,
    min: z.number().min(0).max(1000),
    beforeAny: flag,
    remainder: flag,
    shortened: z.number().min(0).max(1000).optional(),
    madeUp: z.number().min(0).max(1000).optional(),
  }),
  ruleShape('weeklyRest', {
    ...selection,
    hours: z.number().min(1).max(168),
    postpone: z.int().min(0).max(8).optional(),
  }),
  ruleShape('daysInLieu', {
    ...selection,
    weeks: z.int().min(1).max(26),
    holidayWeeks: z.int().min(0).max(26).optional(),
  }),
  ruleShape('restForSunday', {
    ...selection,
    afterHours: z.number().min(0).max(24),
    hours: z.number().min(14).max(72),
  }),
  ruleShape('halfDay', { ...selection }),
  ruleShape('restDays', {
    ...selection,
    ...limits,
    afterHours: z.number().min(0).max(48).optional(),
    yearly: flag,
    excludeVacation: flag,
    pace: flag,
  }),
  ruleShape('restAfterRun', { ...selection, length: runLength, days: runLength }),
  ruleShape('shiftsPerWeek', { ...selection, ...limits }),
  ruleShape('dutyCount', { ...selection, ...limits, ...period, byPercentage: flag, literal: flag, attendable: flag }),
  ruleShape('hourCount', {
    ...selection,
    min: amount.optional(),
    max: amount.optional(),
    ...period,
    byPercentage: flag,
    literal: flag,
    pace: flag,
    wholeSpan: flag,
    workingDays: z.int().min(0).max(7).optional(),
  }),
  ruleShape('dutyLength', {
    ...selection,
    max: z.number().min(0).max(24),
    weekendMax: z.number().min(0).max(24),
    sundayMax: z.number().min(0).max(24).optional(),
    wholeSpan: flag,
    withTraining: flag,
    withCallOuts: flag,
    twoShifts: flag,
  }),
  ruleShape('workRun', {
    ...selection,
    min: runLength.optional(),
    max: runLength.optional(),
    restAfter: z.number().min(0).max(168).optional(),
  }),
  ruleShape('offRun', { ...selection, min: runLength.optional(), max: runLength.optional() }),
  ruleShape('sameShiftRun', { ...selection, min: runLength.optional(), max: runLength.optional() }),
  ruleShape('pause', { ...selection, days: runLength, within: z.int().min(0).max(60).optional() }),
  ruleShape('forbiddenSequence', { shifts: z.array(id.nullable()).min(1).max(31) }),
  ruleShape('succession', { ...selection, next: z.array(id) }),
  ruleShape('forwardRotation', { ...selection }),
  ruleShape('forwardBlocks', { ...selection, days: z.int().min(1).max(14) }),
  ruleShape('oneShiftPerWeek', { ...selection }),
  ruleShape('block', {
    ...selection,
    firstDay: weekday,
    lastDay: weekday,
    pause: z.int().min(0).max(60).optional(),
  }),
  ruleShape('wholeWeekends', { ...selection }),
  ruleShape('weekendsInARow', { ...selection, max: z.int().min(1).max(52) }),
  ruleShape('weekendCount', { ...selection, ...limits, ...period }),
  ruleShape('restSundays', {
    ...selection,
    ...limits,
    yearly: flag,
    excludeVacation: flag,
    pace: flag,
    orWeekdays: flag,
    between: hours.optional(),
    hours: z.number().min(0).max(72).optional(),
    weeks: z.int().min(0).max(52).optional(),
  }),
  ruleShape('noNightBeforeVacation', { ...selection }),
  ruleShape('weekendsAroundVacation', { ...selection }),
  ruleShape('protection', { ...selection, between: hours, max: z.number().min(0).max(24).optional() }),
  ruleShape('together', { ...selection }),
  ruleShape('onlyWith', { ...selection, withGroups: z.array(id), desks: z.array(id).optional() }),
  ruleShape('traineeShare', { ...selection, percent: z.number().min(0).max(100) }),
  ruleShape('seats', { ...selection, min: z.int().min(0).max(100).optional(), max: count.optional() }),
  ruleShape('attendance', { ...selection }),
  ruleShape('practice', { ...selection, min: z.int().min(1).max(366), length: z.int().min(1).max(366) }),
  ruleShape('apart', { ...selection }),
  ruleShape('groupCover', { ...selection, ...limits }),
  ruleShape('standIns', { ...selection, min: z.int().min(1).max(100) }),
  ruleShape('fairDuties', { ...selection, ...tolerance, ...parts }),
  ruleShape('fairWeekends', { ...selection, ...tolerance, ...parts }),
  ruleShape('fairHolidays', { ...selection, ...tolerance }),
  ruleShape('rotateHolidays', { ...selection }),
  ruleShape('fairSeasons', { ...selection }),
  ruleShape('fairHours', { ...selection, ...tolerance }),
  ruleShape('hoursBalance', { ...tolerance, per: z.enum(BALANCE_PERIODS) }),
  ruleShape('fairWishes', { ...selection, percent: z.number().min(0).max(100).optional() }),
  ruleShape('own', { text: z.string().max(1000) }),
]);

export type Rule = z.output<typeof ruleSchema>;
export type RuleKind = Rule['kind'];
export type RuleOf<Kind extends RuleKind> = Extract<Rule, { kind: Kind }>;
