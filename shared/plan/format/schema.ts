import { z } from 'zod';
import { isTimeZone } from '../../time/clock.ts';
import { SHIFT_COLORS } from '../palette.ts';
import { amount, count, date, hours, id, label, LIMITS, share, shiftHours, timeOfDay, weekday } from './fields.ts';
import { ruleSchema } from './rule-schema.ts';

export const PLAN_VERSION = 1;
export const ABSENCE_KINDS = ['vacation', 'unavailable', 'sick', 'training'] as const;
export const CREDITS = ['target', 'rostered', 'none'] as const;
export const SUPPLEMENT_DAYS = [
  'monday',
  'tuesday',
  'wednesday',
  'thursday',
  'friday',
  'saturday',
  'sunday',
  'holiday',
] as const;
export const ADJUSTMENT_KINDS = ['times', 'callOut', 'correction', 'relief'] as const;
export const ANSWERS = ['steppedIn', 'declined', 'noAnswer', 'gaveUp'] as const;
/** In the usual order of a phone round. */
export const CALL_RANKS = ['reserve', 'office', 'volunteers', 'fewest'] as const;
export const SHARES = ['license', 'person'] as const;
export const METHODS = ['hybrid', 'milp'] as const;

const named = z.strictObject({ id, name: label.optional() });
const dayHours = z.number().min(0).max(72);
const weeklyHours = z.number().positive().max(168);
/** The weekly hours that held up to a date. An entry of a person without any means the plan's. */
const earlierHours = z.array(z.strictObject({ until: date, weeklyHours: weeklyHours.optional() })).max(LIMITS.shifts);
const weekOfHours = z
  .array(z.number().min(0).max(24))
  .length(7)
  .refine((week) => week.some(Boolean), { error: 'fix.workdays' });
const signedHours = z.number().min(-10_000).max(10_000);

const fte = z.number().min(0).max(2);
const year = z.int().min(1900).max(2199);
const surplus = z.number().min(-1000).max(1000);
/** A shift or a day off for each day in turn. */
const duties = z.array(id.nullable());

const shiftTimes = z.strictObject({
  hours: shiftHours,
  weekendHours: shiftHours.optional(),
  holidayHours: shiftHours.optional(),
  /** The hours that count as work: less than the span with a break, and 0 for on-call. */
  creditedHours: dayHours.optional(),
  weekendCreditedHours: dayHours.optional(),
  /** What the account counts, on any day. By default the credited hours. */
  paidHours: dayHours.optional(),
  /** When the break begins. Where that is known, the break earns no supplement. */
  breakAt: timeOfDay.optional(),
});

const shift = z.strictObject({
  id,
  /** The letters on the roster. Stored rosters hold the id, so the code can change freely. */
  code: id.optional(),
  name: label.optional(),
  color: z.enum(SHIFT_COLORS).optional(),
  type: id,
  ...shiftTimes.shape,
  /** The times that it had up to a date. */
  earlier: z
    .array(shiftTimes.extend({ until: date }))
    .max(LIMITS.shifts)
    .optional(),
  /** Where not every shift can be filled, a higher one is filled first. By default 0. */
  priority: z.int().min(-1000).max(1000).optional(),
  /** Shifts that the same person may hold on the same day. Either of the two may name the other. */
  alongside: z.array(id).optional(),
  cover: z.strictObject({ weekday: count, weekend: count, holiday: count }),
  /** Worked as needed, like an office day. By default, one that nobody is required on and that no `demand` could fill. */
  asNeeded: z.boolean().optional(),
});

/** Replaces a shift's usual cover on some days. `min` and `max` must hold; straying from `ideal` has a cost. */
const specialCover = z.strictObject({
  shift: id,
  enabled: z.boolean().optional(),
  weekdays: z.array(weekday).min(1).optional(),
  from: date.optional(),
  to: date.optional(),
  min: count.optional(),
  ideal: count.optional(),
  max: count.optional(),
  underWeight: amount.optional(),
  overWeight: amount.optional(),
});

/** People at work in every minute of some hours, on whichever shifts. The hours begin on each of its dates. */
const demand = z.strictObject({
  hours,
  min: count.optional(),
  ideal: count.optional(),
  max: count.optional(),
  /** The cost of one person too few for the ideal, through all of the hours. */
  underWeight: amount.optional(),
  types: z.array(id).optional(),
  groups: z.array(id).optional(),
  weekdays: z.array(weekday).min(1).optional(),
  /** On every holiday or on none, whatever its weekday. */
  onHolidays: z.boolean().optional(),
  from: date.optional(),
  to: date.optional(),
});

const employee = z.strictObject({
  id,
  name: label.optional(),
  phone: label.optional(),
  /** Has offered to step in, and so is called earlier. */
  volunteers: z.boolean().optional(),
  licenses: z.array(id),
  /** They are lent to other desks only where that gains something. */
  homeDesk: id.optional(),
  fte: fte.default(1),
  /** Of a full post, where it differs from the plan's. */
  weeklyHours: weeklyHours.optional(),
  earlierHours: earlierHours.optional(),
  /** Fixed weekdays from a date on: the week's hours are owed in these proportions, Monday first. Without any, Monday to Friday alike. */
  workdays: z
    .array(z.strictObject({ from: date.optional(), hours: weekOfHours.optional() }))
    .max(LIMITS.shifts)
    .optional(),
  /** The first and the last day in the team. */
  joins: date.optional(),
  leaves: date.optional(),
  fteChanges: z.array(z.strictObject({ from: date, fte })).optional(),
  /** The percentage up to a date before the plan. */
  earlierFte: z.array(z.strictObject({ until: date, fte })).optional(),
  groups: z.array(id).optional(),
  /** Works only some shifts or days. By default, whoever may work none of the rotation's nights. */
  outsideRotation: z.boolean().optional(),
  /** Working days a year. By default 25. */
  vacationDays: z.number().min(0).max(366).optional(),
  /** Hours of leave that are added to a year's, or paid out if negative. */
  leaveCorrections: z.array(z.strictObject({ year, hours: signedHours })).optional(),
  /** A license that is not listed here is valid throughout. */
  licenseDates: z.array(z.strictObject({ type: id, from: date.optional(), to: date.optional() })).optional(),
  /** These replace the fair share; the others share what remains. */
  targets: z.array(z.strictObject({ type: id, workload: amount.optional(), weekend: amount.optional() })).optional(),
  /** How much more than their share they did in the plan before, and this plan's holidays that they worked then. */
  carried: z
    .strictObject({
      weekends: z.array(z.strictObject({ type: id, surplus })).optional(),
      nights: surplus.optional(),
      holidays: surplus.optional(),
      workedHolidays: z.array(date).optional(),
      /** For each earlier time that a season came round, their days of work and of leave in it. */
      seasons: z.array(z.strictObject({ season: id, year, worked: count, leave: count })).optional(),
      /** The balance of hours on the first day, and hours of leave left over. */
      hours: signedHours.optional(),
      leave: signedHours.optional(),
    })
    .optional(),
});

const absence = z.strictObject({
  employee: id,
  /** One of ABSENCE_KINDS, or of the plan's own. */
  kind: id,
  from: date,
  to: date,
  hours: hours.optional(),
  /** The hours are missed of a duty with this shift, and the rest of that duty is worked. */
  shift: id.optional(),
  /** It came up after the roster was made, so a block of duties may change hands around it. */
  handsOver: z.boolean().optional(),
  /** For each day, in place of what its kind credits. */
  creditedHours: dayHours.optional(),
  /** Makes it a weekly repeat: only these days between `from` and `to`. */
  weekdays: z.array(weekday).min(1).optional(),
  /** Came with the person's wish form, so their next form replaces it. */
  fromForm: z.boolean().optional(),
  /** The rest is for planning vacations. One that is not approved may be moved, within `earliest` and `latest`. */
  approved: z.boolean().optional(),
  /** A higher one is moved later. */
  priority: z.int().min(1).max(3).optional(),
  earliest: date.optional(),
  latest: date.optional(),
  /** First days that the person would take instead, best first. */
  alternatives: z.array(date).max(10).optional(),
});

const kindEffects = z.strictObject({
  credit: z.enum(CREDITS).optional(),
  /** Counts for rest, runs and limits on hours. */
  work: z.boolean().optional(),
  /** Uses up leave. */
  leave: z.boolean().optional(),
});

/** Adds a kind of absence, or redefines one of the four. */
const absenceKind = z.strictObject({
  id,
  name: label.optional(),
  code: id.optional(),
  color: z.enum(SHIFT_COLORS).optional(),
  ...kindEffects.shape,
  /** Its whole days earn no leave, as with parental leave. */
  lowersLeave: z.boolean().optional(),
  /** How it counted up to a date. */
  earlier: z
    .array(kindEffects.extend({ until: date }))
    .max(LIMITS.shifts)
    .optional(),
});

const supplementTerms = z.strictObject({
  hours,
  days: z.array(z.enum(SUPPLEMENT_DAYS)).min(1).optional(),
  timeShare: z.number().min(0).max(5).optional(),
  /** An hour that earns several supplements with this mark earns only the one with the highest time share. */
  onlyHighest: z.boolean().optional(),
});

/** Counts the hours of work that fall in a clock window on some calendar days, and credits `timeShare` of them. */
const supplement = z.strictObject({
  id,
  name: label.optional(),
  ...supplementTerms.shape,
  /** These three go by the day on which the work starts. */
  from: date.optional(),
  to: date.optional(),
  earlier: z
    .array(supplementTerms.extend({ until: date }))
    .max(LIMITS.shifts)
    .optional(),
});

/**
 * What really happened: other `hours` for that day's duty, a call-out at `hours`, a correction of `amount` hours, or a
 * relief, in which `hours` of someone's working time are spent on that date's `shift`.
 */
const adjustment = z.strictObject({
  employee: id,
  date,
  kind: z.enum(ADJUSTMENT_KINDS),
  hours: shiftHours.optional(),
  /** Other times without it are for the shift on the first line. */
  shift: id.optional(),
  amount: signedHours.optional(),
  note: label.optional(),
  /** Of a late correction: the closed day that it is for, and the other times or the call-out that it makes up for. */
  forDate: date.optional(),
  forTimes: shiftHours.optional(),
  forCallOut: shiftHours.optional(),
  /** The hours of supplements that those bring, or take away. Their time share is part of `amount`. */
  supplements: z
    .array(z.strictObject({ id, hours: signedHours }))
    .max(LIMITS.shifts)
    .optional(),
});

/** Breaches of one rule on these days, none larger than `amount`, that the manager has knowingly accepted. */
const exception = z.strictObject({
  /** Without one, it concerns the team. */
  employee: id.optional(),
  /** The rule's kind, its article, and the words of an own rule. */
  rule: id,
  article: label.optional(),
  text: z.string().max(2000).optional(),
  from: date,
  to: date,
  amount,
  reason: label,
  recorded: date,
});

/** One call of a phone round: who was asked to take that date's shift, what they said, and when. `gaveUp` is an office day that went for it. */
const call = z.strictObject({
  employee: id,
  date,
  shift: id,
  answer: z.enum(ANSWERS),
  /** Whose duty it was. */
  inPlaceOf: id.optional(),
  calledOn: date,
  calledAt: timeOfDay,
});

/** On a day or, with `employee`, on that person's duty. Only a `public` one is handed out. */
const note = z.strictObject({
  date,
  employee: id.optional(),
  text: z.string().max(2000),
  public: z.boolean().optional(),
  fromForm: z.boolean().optional(),
});

export const preferenceSchema = z.strictObject({
  employee: id,
  date,
  work: z.boolean(),
  hours: hours.optional(),
  shift: id.optional(),
  weight: amount.optional(),
  /** Makes it a weekly repeat. */
  repeatUntil: date.optional(),
  fromForm: z.boolean().optional(),
});

/** Day 0 of a start lies on the Monday on or before the plan's first day. */
const pattern = z.strictObject({
  id,
  name: label.optional(),
  enabled: z.boolean().optional(),
  shifts: duties.min(1).max(LIMITS.patternDays),
  secondLine: duties.max(LIMITS.patternDays).optional(),
  /** Days between two possible starts. By default 7 for a pattern of whole weeks, and otherwise 1. */
  step: z.int().min(1).max(LIMITS.patternDays).optional(),
  /** By default, all who hold its licenses and follow no earlier pattern. */
  employees: z.array(id).optional(),
  /** Starts that the user has fixed: the day of the pattern at which each of these people begins. */
  starts: z.array(z.strictObject({ employee: id, day: count })).optional(),
});

/** Days that people care about, such as Christmas. They come round each year, on the same dates or with Easter. */
const season = z.strictObject({
  id,
  name: label.optional(),
  from: date,
  to: date,
  withEaster: z.boolean().optional(),
  mostOnLeave: count.optional(),
});

/** What the app adds to a plan that is linked to others. It is never stored, and no file holds it. */
const linked = z.strictObject({
  /** With the people whose opening figures come from there. */
  previous: z.strictObject({ name: label, people: z.array(id) }).optional(),
  /** With the first day after this plan that is not closed, if any. */
  next: z.strictObject({ name: label, firstOpen: date.optional() }).optional(),
  /** In plans that are joined into one, the days of those that do not permit a pair of shifts. */
  barredPairs: z.array(z.strictObject({ shifts: z.array(id), from: date, to: date })).optional(),
});

/** Successive days of one person, for history and pins. */
const stretch = z.strictObject({
  employee: id,
  from: date,
  shifts: duties.max(LIMITS.days),
  secondLine: duties.max(LIMITS.days).optional(),
});

const weights = z.strictObject({
  workload: amount.default(1),
  weekend: amount.default(1),
  preferences: amount.default(1),
  workloadSumShare: share.default(0.5),
  weekendSumShare: share.default(0.5),
  /** With patterns: 0 follows only the pattern, and 1 only the wishes. */
  wishShare: share.default(0.5),
});

export const solverSchema = z.strictObject({
  method: z.enum(METHODS).default('hybrid'),
  gap: share.default(0.01),
  timeLimit: z.number().positive().max(86_400).default(60),
  /** The time limit is the user's own, even if it is the usual one. */
  fullTime: z.boolean().optional(),
  /** A longer plan is first solved in periods of so many weeks. */
  periodWeeks: z.int().min(1).max(160).default(8),
  seed: z.int().min(0).max(2_147_483_647).default(1),
});

export const planSchema = z.strictObject({
  format: z.literal('watchbill-plan'),
  version: z.literal(PLAN_VERSION, { error: 'fix.version' }),
  name: label.default(''),
  start: date,
  end: date,
  timeZone: z.string().refine(isTimeZone, { error: 'fix.timeZone' }),
  /** Where holiday suggestions come from, such as `CH-VD`. */
  region: label.optional(),
  holidays: z.array(date).default([]),
  shiftTypes: z.array(named).max(LIMITS.shifts),
  shifts: z.array(shift).max(LIMITS.shifts),
  specialCover: z.array(specialCover).default([]),
  groups: z.array(named).max(LIMITS.shifts).default([]),
  employees: z.array(employee).max(LIMITS.employees),
  absences: z.array(absence).default([]),
  preferences: z.array(preferenceSchema).default([]),
  rules: z.array(ruleSchema).max(LIMITS.rules).default([]),
  patterns: z.array(pattern).max(LIMITS.shifts).default([]),
  /** What people worked before the first day. */
  history: z.array(stretch).default([]),
  /** Cells that the optimizer must leave as they are. */
  pins: z.array(stretch).default([]),
  /** An absence of this many days or more, other than a vacation, lowers the person's targets. */
  longAbsence: z.int().min(1).max(366).optional(),
  /** Of a full post. With it, everyone has an account of hours. */
  weeklyHours: weeklyHours.optional(),
  earlierHours: earlierHours.optional(),
  // These have no default, which would change the fingerprint of every stored plan.
  absenceKinds: z.array(absenceKind).max(LIMITS.shifts).optional(),
  supplements: z.array(supplement).max(LIMITS.shifts).optional(),
  adjustments: z.array(adjustment).optional(),
  notes: z.array(note).optional(),
  exceptions: z.array(exception).optional(),
  calls: z.array(call).optional(),
  callOrder: z.array(z.enum(CALL_RANKS)).max(CALL_RANKS.length).optional(),
  /** The last day of the last closed month. The app changes nothing up to it. */
  closedUntil: date.optional(),
  /** The user's choices among a law's alternatives. A note can say what they rest on, such as the team's request. */
  setOptions: z
    .array(z.strictObject({ id, on: z.boolean(), note: label.optional() }))
    .max(LIMITS.shifts)
    .optional(),
  weights: weights.prefault({}),
  solver: solverSchema.prefault({}),
  seasons: z.array(season).max(LIMITS.shifts).optional(),
  /** Leave that was carried into a year is used first, and lapses after this day and month of each year. */
  leaveLapsesAfter: date.optional(),
  /** Whoever leaves after June has the whole year's leave. */
  wholeLeaveAfterJune: z.boolean().optional(),
  /** All leave from this day on is entered. By default the plan's first. */
  leaveKnownFrom: date.optional(),
  demand: z.array(demand).max(LIMITS.rules).optional(),
  /** Whether each license brings a share of its own, as it does by default, or each person has one of all desks. */
  shares: z.enum(SHARES).optional(),
  /** What people work after the last day. */
  future: z.array(stretch).optional(),
  /** The last day that is published. Later ones are a draft. */
  releasedUntil: date.optional(),
  linked: linked.optional(),
});

/** The schemas of the plan's parts, for commands that carry one. */
export const PARTS = {
  shift,
  shiftTimes,
  specialCover,
  demand,
  employee,
  absence,
  absenceKind,
  supplement,
  supplementTerms,
  adjustment,
  exception,
  call,
  note,
  pattern,
  season,
  weekOfHours,
  weights,
};

export type Plan = z.output<typeof planSchema>;
export type ShiftType = z.output<typeof named>;
export type SpecialCover = z.output<typeof specialCover>;
export type HourlyDemand = z.output<typeof demand>;
export type Shift = z.output<typeof shift>;
export type ShiftTimes = z.output<typeof shiftTimes>;
export type Note = z.output<typeof note>;
export type Employee = z.output<typeof employee>;
export type Absence = z.output<typeof absence>;
export type Preference = z.output<typeof preferenceSchema>;
export type Pattern = z.output<typeof pattern>;
export type Season = z.output<typeof season>;
export type Stretch = z.output<typeof stretch>;
export type SolverSettings = z.output<typeof solverSchema>;
export type AbsenceKind = Absence['kind'];
export type UsualAbsenceKind = (typeof ABSENCE_KINDS)[number];
export type AbsenceKindEntry = z.output<typeof absenceKind>;
export type Supplement = z.output<typeof supplement>;
export type SupplementTerms = z.output<typeof supplementTerms>;
export type Adjustment = z.output<typeof adjustment>;
export type Exception = z.output<typeof exception>;
export type Call = z.output<typeof call>;
export type CallRank = (typeof CALL_RANKS)[number];
