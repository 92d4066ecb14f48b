import { message, type Message } from '../../messages/message.ts';
import { DAY, wallParts } from '../../time/clock.ts';
import { daysBetween } from '../../time/dates.ts';
import { Alphabet } from '../duties/alphabet.ts';
import { pairFaults } from '../duties/roster.ts';
import { absenceKindsOf } from '../hours/absence-kinds.ts';
import { codeOf, nameOf } from '../names.ts';
import { faultAt, type Path } from './faults.ts';
import { LIMITS } from './fields.ts';
import { referencesIn, type ListName } from './references.ts';
import type { Plan } from './schema.ts';

const LISTED_CHOICES = 12;

/** Faults that only show between fields: doubled ids, unknown ids, and ranges that end before they start. */
export function* findContradictions(plan: Plan): Generator<Message> {
  yield* size(plan);
  yield* doubles(plan);
  yield* unknownIds(plan);
  yield* reversedRanges(plan);
  yield* longSeasons(plan);
  yield* unknownKinds(plan);
  yield* unfinishedAdjustments(plan);
  yield* overlappingCallOuts(plan);
  yield* unpermittedPairs(plan);
}

function* size(plan: Plan): Generator<Message> {
  const days = daysBetween(plan.start, plan.end) + 1;
  const duties = new Alphabet(plan.shifts).members.length - 1;
  if (days > LIMITS.days) yield faultAt(['end'], plan.end, message('fix.tooManyDays', { limit: LIMITS.days }));
  else if (duties > LIMITS.duties) yield message('fault.tooManyPairs', { count: duties, limit: LIMITS.duties });
  else if (days * plan.employees.length * duties > LIMITS.cells) {
    yield faultAt(['end'], plan.end, message('fix.tooLarge', { limit: LIMITS.cells }));
  }
}

function* doubles(plan: Plan): Generator<Message> {
  for (const list of [
    'shiftTypes',
    'shifts',
    'employees',
    'groups',
    'patterns',
    'absenceKinds',
    'supplements',
    'seasons',
  ] as const) {
    const ids = (plan[list] ?? []).map(({ id }) => id);
    for (const [i, id] of ids.entries()) {
      if (ids.indexOf(id) < i) yield faultAt([list, i, 'id'], id, message('fix.doubleId'));
    }
  }
  for (const [i, shift] of plan.shifts.entries()) {
    const twin = plan.shifts.slice(0, i).some((other) => other.id !== shift.id && codeOf(other) === codeOf(shift));
    if (twin) yield faultAt(['shifts', i, 'code'], codeOf(shift), message('fix.doubleCode'));
  }
}

function* unknownIds(plan: Plan): Generator<Message> {
  const known = new Map<ListName, Set<string>>();
  for (const { path, list, id } of referencesIn(plan)) {
    const ids = known.get(list) ?? new Set(plan[list].map((item) => item.id));
    known.set(list, ids);
    if (ids.has(id)) continue;
    const choices = [...ids].slice(0, LISTED_CHOICES).join(', ') + (ids.size > LISTED_CHOICES ? ', …' : '');
    yield faultAt(path, id, message(ids.size ? 'fix.unknownId' : 'fix.emptyList', { list, choices }));
  }
}

function* longSeasons({ seasons = [] }: Plan): Generator<Message> {
  for (const [i, { from, to }] of seasons.entries())
    if (daysBetween(from, to) >= LIMITS.seasonDays)
      yield faultAt(['seasons', i, 'to'], to, message('fix.longSeason', { limit: LIMITS.seasonDays }));
}

function* unknownKinds(plan: Plan): Generator<Message> {
  const kinds = absenceKindsOf(plan);
  for (const [i, { kind }] of plan.absences.entries())
    if (!kinds.includes(kind))
      yield faultAt(['absences', i, 'kind'], kind, message('fix.oneOf', { choices: kinds.join(', ') }));
}

function* unfinishedAdjustments({ adjustments = [] }: Plan): Generator<Message> {
  for (const [i, adjustment] of adjustments.entries()) {
    const [needed, other] =
      adjustment.kind === 'correction' ? (['amount', 'hours'] as const) : (['hours', 'amount'] as const);
    const fix = message(`fix.adjustment.${needed}`);
    if (adjustment[needed] === undefined) yield faultAt(['adjustments', i, needed], undefined, fix);
    else if (adjustment[other] !== undefined) yield faultAt(['adjustments', i, other], adjustment[other], fix);
    if (adjustment.kind === 'relief' && !adjustment.shift)
      yield faultAt(['adjustments', i, 'shift'], undefined, message('fix.adjustment.shift'));
    for (const field of ['forDate', 'forTimes', 'forCallOut', 'supplements'] as const) {
      if (adjustment[field] !== undefined && (adjustment.kind !== 'correction' || !adjustment.forDate))
        yield faultAt(['adjustments', i, field], adjustment[field], message('fix.adjustment.late'));
    }
  }
}

function* overlappingCallOuts({ adjustments = [], employees, start }: Plan): Generator<Message> {
  const callOuts = adjustments.flatMap(({ employee, date, kind, hours }) => {
    if (kind !== 'callOut' || !hours) return [];
    const midnight = daysBetween(start, date) * DAY;
    return wallParts(hours).map((part) => ({
      employee,
      date,
      hours,
      start: midnight + part.start,
      end: midnight + part.end,
    }));
  });
  for (const [id, own] of Map.groupBy(callOuts, ({ employee }) => employee)) {
    const name = nameOf(employees.find((person) => person.id === id) ?? { id });
    own.sort((a, b) => a.start - b.start);
    for (const [i, { date, hours, start: begins }] of own.entries())
      if (i > 0 && begins < own[i - 1].end) yield message('fault.callOutTwice', { name, when: { date }, hours });
  }
}

function* unpermittedPairs(plan: Plan): Generator<Message> {
  for (const { employee, from, shifts, secondLine = [] } of [...plan.history, ...(plan.future ?? []), ...plan.pins])
    yield* pairFaults(plan, employee, from, shifts, secondLine);
  for (const pattern of plan.patterns)
    yield* pairFaults(plan, nameOf(pattern), plan.start, pattern.shifts, pattern.secondLine ?? []);
}

function* reversedRanges(plan: Plan): Generator<Message> {
  yield* ascending([], plan, 'start', 'end');
  for (const [i, absence] of plan.absences.entries()) yield* ascending(['absences', i], absence, 'from', 'to');
  for (const [i, wish] of plan.preferences.entries()) yield* ascending(['preferences', i], wish, 'date', 'repeatUntil');
  for (const list of ['rules', 'specialCover', 'demand', 'supplements', 'exceptions', 'seasons'] as const) {
    for (const [i, entry] of (plan[list] ?? []).entries()) {
      yield* ascending([list, i], entry, 'from', 'to');
      yield* ascending([list, i], entry, 'min', 'ideal', 'max');
    }
  }
  for (const [i, employee] of plan.employees.entries()) {
    yield* ascending(['employees', i], employee, 'joins', 'leaves');
    for (const [j, dates] of (employee.licenseDates ?? []).entries())
      yield* ascending(['employees', i, 'licenseDates', j], dates, 'from', 'to');
  }
}

function* ascending(path: Path, entry: object, ...fields: string[]): Generator<Message> {
  let limit: string | number | undefined;
  for (const field of fields) {
    const value = Reflect.get(entry, field) as typeof limit;
    if (value !== undefined && limit !== undefined && value < limit) {
      yield faultAt(
        [...path, field],
        value,
        message(typeof limit === 'string' ? 'fix.notBefore' : 'fix.atLeast', { limit }),
      );
    }
    limit = value ?? limit;
  }
}
