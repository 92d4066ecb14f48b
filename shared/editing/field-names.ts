import { InputError, message, type Message, type MessageKey, type Param } from '../messages/message.ts';
import type { Plan } from '../plan/format/schema.ts';
import { parsePlan } from '../rules/parse-plan.ts';
import { isIsoDate } from '../time/dates.ts';

/** What the screens call each field that a patch can hold. */
export const LABELS: Record<string, MessageKey | undefined> = {
  alternatives: 'vacations.alternatives',
  approved: 'vacations.approved',
  breakAt: 'shifts.breakAt',
  carried: 'account.carried',
  code: 'shifts.code',
  'carried.holidays': 'book.carriedHolidays',
  'carried.hours': 'book.carriedHours',
  'carried.leave': 'book.carriedLeave',
  'carried.nights': 'book.carriedNights',
  'carried.seasons': 'book.seasonRecords',
  'carried.weekends': 'book.carried',
  'carried.workedHolidays': 'book.workedHolidays',
  color: 'shifts.color',
  cover: 'did.cover',
  credit: 'kinds.credit',
  creditedHours: 'book.credited',
  days: 'special.days',
  earliest: 'vacations.earliest',
  enabled: 'book.enabled',
  end: 'dates.end',
  from: 'field.from',
  fte: 'team.percentage',
  fteChanges: 'book.fteChanges',
  fullTime: 'advanced.fullTime',
  gap: 'optimize.gap',
  groups: 'team.groups',
  holidayHours: 'shifts.holidayHours',
  homeDesk: 'desks.home',
  hours: 'shifts.hours',
  onHolidays: 'demand.onHolidays',
  shares: 'shares.title',
  types: 'shifts.types',
  asNeeded: 'shifts.asNeeded',
  ideal: 'special.ideal',
  joins: 'team.joins',
  latest: 'vacations.latest',
  leave: 'kinds.leave',
  leaveCorrections: 'leave.correction',
  leaveKnownFrom: 'leave.knownFrom',
  leaveLapsesAfter: 'leave.lapsesAfter',
  leaves: 'team.leaves',
  lowersLeave: 'kinds.lowersLeave',
  mostOnLeave: 'season.mostOnLeave',
  wholeLeaveAfterJune: 'leave.wholeAfterJune',
  withEaster: 'season.withEaster',
  workdays: 'workdays.title',
  licenseDates: 'book.licenseDates',
  licenses: 'eventField.licenses',
  longAbsence: 'book.longAbsence',
  max: 'special.max',
  method: 'advanced.method',
  min: 'special.min',
  name: 'shifts.name',
  onlyHighest: 'supplement.onlyHighest',
  outsideRotation: 'team.outsideRotation',
  overWeight: 'special.overWeight',
  paidHours: 'shifts.paid',
  periodWeeks: 'advanced.periodWeeks',
  phone: 'team.phone',
  preferences: 'priority.preferences',
  priority: 'vacations.priority',
  region: 'book.region',
  secondLine: 'book.secondLine',
  seed: 'advanced.seed',
  shift: 'special.shift',
  shifts: 'statistics.duties',
  start: 'dates.start',
  starts: 'book.starts',
  step: 'patterns.step',
  targets: 'book.targets',
  timeLimit: 'advanced.timeLimit',
  timeShare: 'book.timeShare',
  timeZone: 'dates.timeZone',
  to: 'field.until',
  type: 'shifts.type',
  underWeight: 'special.underWeight',
  vacationDays: 'book.vacationDays',
  volunteers: 'team.volunteers',
  weekdays: 'special.days',
  weekend: 'priority.weekend',
  weekendCreditedHours: 'book.weekendCredited',
  weekendHours: 'shifts.weekendHours',
  weekendSumShare: 'priority.weekendSumShare',
  weeklyHours: 'contract.weeklyHours',
  wishShare: 'priority.wishShare',
  work: 'kinds.work',
  weight: 'rules.weight',
  workload: 'priority.workload',
  workloadSumShare: 'priority.workloadSumShare',
};
export const SHARES = ['fte', 'gap', 'timeShare', 'wishShare', 'workloadSumShare', 'weekendSumShare'];

/** As `parsePlan`, for what was typed into a screen. A path such as `employees[5].fte` helps only in a file. */
export function parseEntered(data: unknown): Plan {
  try {
    return parsePlan(data);
  } catch (error) {
    throw inWords(error, data);
  }
}

/** The error with each field called as the screens call it, and with whom or what it belongs to. */
export function inWords(error: unknown, data: unknown): unknown {
  return error instanceof InputError ? new InputError(error.faults.map((fault) => faultInWords(fault, data))) : error;
}

function faultInWords(fault: Message, data: unknown): Message {
  const { field: path, value, fix } = fault.params ?? {};
  if ((fault.key !== 'fault.value' && fault.key !== 'fault.missing') || typeof path !== 'string') return fault;
  const keys = path.split(/[.[\]]+/).filter(Boolean);
  const key = keys.findLast((one) => LABELS[one]);
  // Only a program can send a command with a field that no screen has.
  if (!key && keys[0] === 'command') return fault;
  const label = message(LABELS[key ?? ''] ?? 'field.entry');
  const name = ownerOf(data, keys);
  const params: Record<string, Param> = {
    ...fault.params,
    field: name ? message('field.of', { field: label, name }) : label,
  };
  if (typeof value === 'string') {
    const text = value.replace(/^"|"$/g, '');
    if (isIsoDate(text)) params.value = { date: text };
    if (SHARES.includes(key ?? '') && Number.isFinite(Number(value))) {
      params.value = { percent: Number(value) };
      if (typeof fix === 'object' && 'key' in fix && typeof fix.params?.limit === 'number')
        params.fix = message(fix.key, { limit: { percent: fix.params.limit } });
    }
  }
  return message(fault.key, params);
}

function at(part: unknown, key: string): unknown {
  return part && typeof part === 'object' ? Reflect.get(part, key) : undefined;
}

/** The name of the person or shift that holds a field, or of the person whom its entry is about. */
function ownerOf(data: unknown, [list, index]: string[]): string | undefined {
  const entry = at(at(data, list), index);
  const people = at(data, 'employees');
  const id = at(entry, 'employee');
  const owner: unknown = id && Array.isArray(people) ? people.find((person) => at(person, 'id') === id) : entry;
  const name = ['code', 'name', 'id'].map((key) => at(owner, key)).find(Boolean);
  return typeof name === 'string' ? name : undefined;
}
