import type { MessageKey } from '../../../shared/messages/message.ts';
import { DUTY_CLASSES, PERIODS, WORKERS } from '../../../shared/plan/format/rule-schema.ts';
import { ADJUSTMENT_KINDS, ANSWERS, CALL_RANKS, CREDITS, METHODS, SHARES } from '../../../shared/plan/format/schema.ts';
import { SHIFT_COLORS } from '../../../shared/plan/palette.ts';
import { RULE_OPTIONS } from '../../../shared/rules/define.ts';
import { RULE_KINDS } from '../../../shared/rules/library.ts';
import {
  absenceKind,
  code,
  date,
  duration,
  hours,
  listOf,
  number,
  oneOf,
  percentage,
  reference,
  shiftHours,
  supplementDay,
  supplementHours,
  text,
  timeOfDay,
  weekday,
  yesNo,
  type Codec,
} from './codecs.ts';

/** A field, by its dotted path in an entry; its heading; and how it stands in a cell. */
export type Column = [path: string, heading: MessageKey, codec: Codec];

/** One list of the plan as a sheet. With `owner`, it is a list that each entry of that other list has. */
export interface Table {
  sheet: MessageKey;
  path: string;
  owner?: 'employees' | 'patterns' | 'shifts' | 'supplements' | 'absenceKinds';
  /** A plan without this list has no such sheet, and the other way round. */
  isOptional?: boolean;
  columns: Column[];
}

const [person, shift, type] = [reference('employees'), reference('shifts'), reference('shiftTypes')];
const id: Column = ['id', 'book.id', code];
const name: Column = ['name', 'team.name', text];
const who: Column = ['employee', 'book.person', person];
const enabled: Column = ['enabled', 'book.enabled', yesNo];
const from: Column = ['from', 'field.from', date];
const to: Column = ['to', 'field.until', date];
const until: Column = ['until', 'field.until', date];
const weekdays: Column = ['weekdays', 'special.days', listOf(weekday)];
const ofType: Column = ['type', 'shifts.type', type];
const duties: Column = ['shifts', 'statistics.duties', { ...listOf(shift), width: 80 }];
const secondLine: Column = ['secondLine', 'book.secondLine', { ...listOf(shift), width: 40 }];
const color: Column = ['color', 'shifts.color', oneOf(SHIFT_COLORS, (value) => `color.${value}`)];
const weeklyHours: Column = ['weeklyHours', 'book.weeklyHours', duration];
const supplementTerms: Column[] = [
  ['hours', 'shifts.hours', hours],
  ['days', 'special.days', listOf(supplementDay)],
  ['timeShare', 'book.timeShare', { ...number, format: '0.0%' }],
];
const onlyHighest: Column = ['onlyHighest', 'supplement.onlyHighest', yesNo];
const breakAt: Column = ['breakAt', 'shifts.breakAt', timeOfDay];
const ofShift: Column = ['shift', 'special.shift', shift];
const kindEffects: Column[] = [
  ['credit', 'book.credit', oneOf(CREDITS, (credit) => `book.credit.${credit}`)],
  ['work', 'book.isWork', yesNo],
  ['leave', 'book.usesLeave', yesNo],
];
const year: Column = ['year', 'book.year', { ...number, format: '0' }];
const fromForm: Column = ['fromForm', 'book.fromForm', yesNo];

/** The plan's single values, one to a row. */
export const SETTINGS: Column[] = [
  ['name', 'dates.name', text],
  ['start', 'dates.start', date],
  ['end', 'dates.end', date],
  ['timeZone', 'dates.timeZone', text],
  ['region', 'book.region', text],
  ['weights.workload', 'priority.workload', number],
  ['weights.weekend', 'priority.weekend', number],
  ['weights.preferences', 'priority.preferences', number],
  ['weights.wishShare', 'priority.wishShare', percentage],
  ['weights.workloadSumShare', 'priority.workloadSumShare', percentage],
  ['weights.weekendSumShare', 'priority.weekendSumShare', percentage],
  ['longAbsence', 'book.longAbsence', number],
  ['solver.method', 'advanced.method', oneOf(METHODS, (method) => `method.${method}`)],
  ['solver.gap', 'optimize.gap', { ...number, format: '0.0%' }],
  ['solver.timeLimit', 'advanced.timeLimit', number],
  ['solver.fullTime', 'advanced.fullTime', yesNo],
  ['solver.periodWeeks', 'advanced.periodWeeks', number],
  ['solver.seed', 'advanced.seed', number],
  weeklyHours,
  ['closedUntil', 'close.until', date],
  ['version', 'book.version', number],
  ['releasedUntil', 'book.releasedUntil', date],
  ['leaveLapsesAfter', 'leave.lapsesAfter', date],
  ['wholeLeaveAfterJune', 'leave.wholeAfterJune', yesNo],
  ['leaveKnownFrom', 'leave.knownFrom', date],
  ['shares', 'shares.title', oneOf(SHARES, (shares) => `shares.${shares}`)],
];

/** Lists that others refer to come first. */
export const TABLES: Table[] = [
  { sheet: 'shifts.types', path: 'shiftTypes', columns: [name, id] },
  { sheet: 'team.groups', path: 'groups', columns: [name, id] },
  {
    sheet: 'book.shifts',
    path: 'shifts',
    columns: [
      ['code', 'shifts.code', code],
      name,
      ofType,
      ['hours', 'shifts.hours', shiftHours],
      ['weekendHours', 'shifts.weekendHours', shiftHours],
      ['creditedHours', 'book.credited', duration],
      ['weekendCreditedHours', 'book.weekendCredited', duration],
      ['cover.weekday', 'cover.weekday', number],
      ['cover.weekend', 'cover.weekend', number],
      ['cover.holiday', 'cover.holiday', number],
      color,
      ['holidayHours', 'book.holidayHours', shiftHours],
      ['paidHours', 'book.paidHours', duration],
      ['alongside', 'book.alongside', { ...listOf(shift), isLate: true }],
      ['priority', 'vacations.priority', number],
      id,
      breakAt,
      ['asNeeded', 'shifts.asNeeded', yesNo],
    ],
  },
  {
    sheet: 'screen.team',
    path: 'employees',
    columns: [
      name,
      ['fte', 'team.percentage', percentage],
      ['licenses', 'eventField.licenses', listOf(type)],
      ['groups', 'team.groups', listOf(reference('groups'))],
      ['joins', 'team.joins', date],
      ['leaves', 'team.leaves', date],
      ['vacationDays', 'book.vacationDays', number],
      ['carried.nights', 'book.carriedNights', number],
      ['carried.holidays', 'book.carriedHolidays', number],
      ['carried.workedHolidays', 'book.workedHolidays', listOf(date)],
      weeklyHours,
      ['carried.hours', 'book.carriedHours', duration],
      ['carried.leave', 'book.carriedLeave', duration],
      ['outsideRotation', 'team.outsideRotation', yesNo],
      ['phone', 'team.phone', text],
      id,
      ['volunteers', 'team.volunteers', yesNo],
      ['homeDesk', 'desks.home', type],
    ],
  },
  {
    sheet: 'book.absenceKinds',
    path: 'absenceKinds',
    isOptional: true,
    columns: [
      name,
      ['code', 'shifts.code', code],
      color,
      ...kindEffects,
      id,
      ['lowersLeave', 'kinds.lowersLeave', yesNo],
    ],
  },
  {
    sheet: 'book.absences',
    path: 'absences',
    columns: [
      who,
      ['kind', 'eventField.reason', absenceKind],
      from,
      to,
      ['hours', 'shifts.hours', hours],
      weekdays,
      ['approved', 'vacations.approved', yesNo],
      ['priority', 'vacations.priority', number],
      ['earliest', 'vacations.earliest', date],
      ['latest', 'vacations.latest', date],
      ['alternatives', 'vacations.alternatives', listOf(date)],
      fromForm,
      ['creditedHours', 'book.creditedPerDay', duration],
      ['shift', 'book.cutShift', shift],
      ['handsOver', 'book.handsOver', yesNo],
    ],
  },
  {
    sheet: 'priority.preferences',
    path: 'preferences',
    columns: [
      who,
      ['date', 'book.date', date],
      ['work', 'wish.work', yesNo],
      ['hours', 'shifts.hours', hours],
      ['shift', 'special.shift', shift],
      ['weight', 'rules.weight', number],
      ['repeatUntil', 'brush.repeat', date],
      fromForm,
    ],
  },
  {
    sheet: 'screen.rules',
    path: 'rules',
    columns: [
      ['kind', 'book.kind', { ...oneOf(RULE_KINDS, (kind) => `ruleName.${kind}`), width: 28 }],
      enabled,
      ['weight', 'book.weight', number],
      ['min', 'rules.min', duration],
      ['max', 'rules.max', duration],
      ['per', 'rules.period', oneOf(PERIODS, (per) => `periodName.${per}`)],
      ['length', 'book.length', number],
      ['only', 'rules.classes', oneOf(DUTY_CLASSES, (only) => `selection.${only}`)],
      ['types', 'shifts.types', listOf(type)],
      ['shifts', 'book.shifts', listOf(shift)],
      ['next', 'book.next', listOf(shift)],
      ['employees', 'rules.people', listOf(person)],
      ['groups', 'team.groups', listOf(reference('groups'))],
      ['withGroups', 'book.withGroups', listOf(reference('groups'))],
      from,
      to,
      ['days', 'special.days', number],
      ['hours', 'shifts.hours', duration],
      ['afterHours', 'book.afterHours', duration],
      ['weekendMax', 'book.weekendMax', duration],
      ['firstDay', 'dates.start', weekday],
      ['lastDay', 'dates.end', weekday],
      ['pause', 'book.pause', number],
      ['tolerance', 'book.tolerance', duration],
      ['percent', 'book.percent', number],
      ...RULE_OPTIONS.map((option): Column => [option, `option.${option}`, { ...yesNo, width: 16 }]),
      ['between', 'blank.between', hours],
      ...(
        [
          'shortened',
          'postpone',
          'weeks',
          'holidayWeeks',
          'sundayMax',
          'within',
          'madeUp',
          'restAfter',
          'workingDays',
        ] as const
      ).map((field): Column => [field, `blank.${field}`, number]),
      ['softFrom', 'blank.softFrom', date],
      ['softTo', 'blank.softTo', date],
      ['workers', 'rules.workers', oneOf(WORKERS, (workers) => `workers.${workers}`)],
      ['text', 'own.title', { ...text, width: 40 }],
      ['set', 'book.set', code],
      ['article', 'book.article', text],
      ['edition', 'book.edition', number],
      ['desks', 'desks.title', listOf(type)],
    ],
  },
  { sheet: 'dates.holidays', path: 'holidays', columns: [['', 'book.date', date]] },
  {
    sheet: 'special.title',
    path: 'specialCover',
    columns: [
      ['shift', 'special.shift', shift],
      enabled,
      weekdays,
      from,
      to,
      ...(['min', 'ideal', 'max', 'underWeight', 'overWeight'] as const).map((field): Column => [
        field,
        `special.${field}`,
        number,
      ]),
    ],
  },
  {
    sheet: 'demand.title',
    path: 'demand',
    isOptional: true,
    columns: [
      ['hours', 'shifts.hours', hours],
      ...(['min', 'ideal', 'max', 'underWeight'] as const).map((field): Column => [field, `special.${field}`, number]),
      ['types', 'shifts.types', listOf(type)],
      ['groups', 'team.groups', listOf(reference('groups'))],
      weekdays,
      ['onHolidays', 'demand.onHolidays', yesNo],
      from,
      to,
    ],
  },
  {
    sheet: 'screen.patterns',
    path: 'patterns',
    columns: [
      name,
      duties,
      ['step', 'patterns.step', number],
      ['employees', 'rules.people', listOf(person)],
      enabled,
      id,
      secondLine,
    ],
  },
  { sheet: 'book.starts', owner: 'patterns', path: 'starts', columns: [who, ['day', 'book.startDay', number]] },
  {
    sheet: 'book.fteChanges',
    owner: 'employees',
    path: 'fteChanges',
    columns: [from, ['fte', 'team.percentage', percentage]],
  },
  { sheet: 'book.licenseDates', owner: 'employees', path: 'licenseDates', columns: [ofType, from, to] },
  {
    sheet: 'book.targets',
    owner: 'employees',
    path: 'targets',
    columns: [ofType, ['workload', 'team.target.workload', number], ['weekend', 'team.target.weekend', number]],
  },
  {
    sheet: 'book.carried',
    owner: 'employees',
    path: 'carried.weekends',
    columns: [ofType, ['surplus', 'book.surplus', number]],
  },
  {
    sheet: 'book.earlier',
    owner: 'shifts',
    path: 'earlier',
    isOptional: true,
    columns: [
      until,
      ['hours', 'shifts.hours', shiftHours],
      ['weekendHours', 'shifts.weekendHours', shiftHours],
      ['holidayHours', 'book.holidayHours', shiftHours],
      ['creditedHours', 'book.credited', duration],
      ['weekendCreditedHours', 'book.weekendCredited', duration],
      ['paidHours', 'book.paidHours', duration],
      breakAt,
    ],
  },
  {
    sheet: 'notes.title',
    path: 'notes',
    isOptional: true,
    columns: [
      ['date', 'book.date', date],
      who,
      ['text', 'book.note', { ...text, width: 60 }],
      ['public', 'notes.public', yesNo],
      fromForm,
    ],
  },
  { sheet: 'book.history', path: 'history', columns: [who, from, duties, secondLine] },
  { sheet: 'book.pins', path: 'pins', columns: [who, from, duties, secondLine] },
  {
    sheet: 'book.setOptions',
    path: 'setOptions',
    isOptional: true,
    columns: [
      ['id', 'book.id', text],
      ['on', 'book.enabled', yesNo],
      ['note', 'book.note', { ...text, width: 40 }],
    ],
  },
  {
    sheet: 'book.supplements',
    path: 'supplements',
    isOptional: true,
    columns: [name, ...supplementTerms, id, from, to, onlyHighest],
  },
  {
    sheet: 'book.adjustments',
    path: 'adjustments',
    isOptional: true,
    columns: [
      who,
      ['date', 'book.date', date],
      ['kind', 'book.kind', oneOf(ADJUSTMENT_KINDS, (kind) => `book.adjustment.${kind}`)],
      ['hours', 'shifts.hours', shiftHours],
      ['amount', 'book.amount', duration],
      ['note', 'book.note', { ...text, width: 40 }],
      ['forDate', 'book.forDate', date],
      ['forTimes', 'book.forTimes', shiftHours],
      ['forCallOut', 'book.forCallOut', shiftHours],
      ['supplements', 'book.lateSupplements', listOf(supplementHours)],
      ofShift,
    ],
  },
  {
    sheet: 'exception.title',
    path: 'exceptions',
    isOptional: true,
    columns: [
      who,
      ['rule', 'compliance.rule', { ...oneOf(RULE_KINDS, (kind) => `ruleName.${kind}`), width: 28 }],
      ['article', 'book.article', text],
      ['text', 'own.title', { ...text, width: 40 }],
      from,
      to,
      ['amount', 'exception.amount', number],
      ['reason', 'versions.reason', { ...text, width: 40 }],
      ['recorded', 'exception.recorded', date],
    ],
  },
  {
    sheet: 'calls.title',
    path: 'calls',
    isOptional: true,
    columns: [
      who,
      ['date', 'book.date', date],
      ofShift,
      ['answer', 'calls.answer', oneOf(ANSWERS, (answer) => `calls.${answer}`)],
      ['inPlaceOf', 'calls.inPlaceOf', person],
      ['calledOn', 'calls.calledOn', date],
      ['calledAt', 'calls.calledAt', timeOfDay],
    ],
  },
  {
    sheet: 'calls.order',
    path: 'callOrder',
    isOptional: true,
    columns: [['', 'eventField.employee', { ...oneOf(CALL_RANKS, (rank) => `calls.rank.${rank}`), width: 36 }]],
  },
  { sheet: 'book.earlierHours', path: 'earlierHours', isOptional: true, columns: [until, weeklyHours] },
  {
    sheet: 'book.earlierOwnHours',
    owner: 'employees',
    path: 'earlierHours',
    isOptional: true,
    columns: [until, weeklyHours],
  },
  {
    sheet: 'book.earlierSupplements',
    owner: 'supplements',
    path: 'earlier',
    isOptional: true,
    columns: [until, ...supplementTerms, onlyHighest],
  },
  {
    sheet: 'book.earlierKinds',
    owner: 'absenceKinds',
    path: 'earlier',
    isOptional: true,
    columns: [until, ...kindEffects],
  },
  { sheet: 'book.future', path: 'future', isOptional: true, columns: [who, from, duties, secondLine] },
  {
    sheet: 'season.title',
    path: 'seasons',
    isOptional: true,
    columns: [
      name,
      from,
      to,
      ['withEaster', 'season.withEaster', yesNo],
      ['mostOnLeave', 'season.mostOnLeave', number],
      id,
    ],
  },
  {
    sheet: 'book.seasonRecords',
    owner: 'employees',
    path: 'carried.seasons',
    isOptional: true,
    columns: [
      ['season', 'book.id', code],
      year,
      ['worked', 'book.daysWorked', number],
      ['leave', 'book.daysOnLeave', number],
    ],
  },
  {
    sheet: 'book.earlierFte',
    owner: 'employees',
    path: 'earlierFte',
    isOptional: true,
    columns: [until, ['fte', 'team.percentage', percentage]],
  },
  {
    sheet: 'workdays.title',
    owner: 'employees',
    path: 'workdays',
    isOptional: true,
    columns: [from, ['hours', 'book.weekOfHours', listOf(number)]],
  },
  {
    sheet: 'leave.correction',
    owner: 'employees',
    path: 'leaveCorrections',
    isOptional: true,
    columns: [year, ['hours', 'shifts.hours', duration]],
  },
];

export const OWNER_HEADINGS = {
  employees: 'book.person',
  patterns: 'statistics.group.pattern',
  shifts: 'special.shift',
  supplements: 'book.supplement',
  absenceKinds: 'book.kind',
} as const;

export function getAt(entry: unknown, path: string): unknown {
  return path
    .split('.')
    .filter(Boolean)
    .reduce<unknown>((part, key) => (part && typeof part === 'object' ? Reflect.get(part, key) : undefined), entry);
}

export function setAt(entry: object, path: string, value: unknown): void {
  const [key, ...rest] = path.split('.');
  if (rest.length === 0) return void Reflect.set(entry, key, value);
  if (!Reflect.get(entry, key)) Reflect.set(entry, key, {});
  setAt(Reflect.get(entry, key) as object, rest.join('.'), value);
}
