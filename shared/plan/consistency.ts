import { message, type Message } from '../messages/message.ts';
import { daysBetween } from './dates.ts';
import { faultAt } from './faults.ts';
import { LIMITS } from './fields.ts';
import { codeOf } from './names.ts';
import { referencesIn, type ListName } from './references.ts';
import type { Plan } from './schema.ts';

const LISTED_CHOICES = 12;

/** Faults that only show between fields: doubled ids, unknown ids, and ranges that end before they start. */
export function* findContradictions(plan: Plan): Generator<Message> {
  yield* size(plan);
  yield* doubles(plan);
  yield* unknownIds(plan);
  yield* reversedRanges(plan);
}

function* size(plan: Plan): Generator<Message> {
  const days = daysBetween(plan.start, plan.end) + 1;
  if (days > LIMITS.days) yield faultAt(['end'], plan.end, message('fix.tooManyDays', { limit: LIMITS.days }));
  else if (days * plan.employees.length * plan.shifts.length > LIMITS.cells) {
    yield faultAt(['end'], plan.end, message('fix.tooLarge', { limit: LIMITS.cells }));
  }
}

function* doubles(plan: Plan): Generator<Message> {
  for (const list of ['shiftTypes', 'shifts', 'employees'] as const) {
    const ids = plan[list].map(({ id }) => id);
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

function* reversedRanges(plan: Plan): Generator<Message> {
  const notBefore = (limit: string): Message => message('fix.notBefore', { limit });
  if (plan.end < plan.start) yield faultAt(['end'], plan.end, notBefore(plan.start));
  for (const [i, { from, to }] of plan.absences.entries()) {
    if (to < from) yield faultAt(['absences', i, 'to'], to, notBefore(from));
  }
  for (const [i, { date, repeatUntil }] of plan.preferences.entries()) {
    if (repeatUntil && repeatUntil < date)
      yield faultAt(['preferences', i, 'repeatUntil'], repeatUntil, notBefore(date));
  }
  for (const [i, rule] of plan.rules.entries()) {
    if (rule.from && rule.to && rule.to < rule.from) yield faultAt(['rules', i, 'to'], rule.to, notBefore(rule.from));
    if ('min' in rule && 'max' in rule && (rule.max ?? Infinity) < (rule.min ?? 0)) {
      yield faultAt(['rules', i, 'max'], rule.max, message('fix.atLeast', { limit: rule.min ?? 0 }));
    }
  }
}
