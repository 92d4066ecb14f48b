import { message, type Message, type Param } from '../../messages/message.ts';
import type { Employee, Plan } from '../../plan/format/schema.ts';
import { nameOf } from '../../plan/names.ts';
import { isSame } from '../../storage/delta.ts';
import { isIsoDate, type IsoDate } from '../../time/dates.ts';
import { LABELS, SHARES } from '../field-names.ts';

/** Their values are ids or keywords, which mean nothing to a reader. */
const UNSPOKEN = ['color', 'credit', 'method', 'shift', 'type'];

/** Undefined for a value that is too long or too technical for a sentence. */
function spoken(plan: Plan, field: string, value: unknown): Param | undefined {
  if (UNSPOKEN.includes(field)) return undefined;
  if (field === 'shares') return message(value === 'person' ? 'shares.person' : 'shares.license');
  if (field === 'homeDesk')
    return plan.shiftTypes
      .filter(({ id }) => id === value)
      .map(nameOf)
      .at(0);
  if (typeof value === 'boolean') return message(value ? 'book.yes' : 'book.no');
  if (typeof value === 'number') return SHARES.includes(field) ? { percent: value } : value;
  if (typeof value === 'string') return isIsoDate(value) ? { date: value } : value;
  if (field === 'fteChanges' && value)
    return (value as Employee['fteChanges'])?.map(({ from, fte }) =>
      message('terms.later', { what: { percent: fte }, date: { date: from } }),
    );
  const list =
    field === 'licenses' || field === 'types' ? plan.shiftTypes : field === 'groups' ? plan.groups : undefined;
  if (list && Array.isArray(value))
    return value.length > 0 ? list.filter(({ id }) => value.includes(id)).map(nameOf) : message('did.none');
  return field === 'cover' && value ? Object.values(value).join(' / ') : undefined;
}

/** "Percentage of Ada changed from 100% to 80%", for each field that a patch changes. */
export function describePatch(plan: Plan, name: Param | undefined, before: object, patch: object): Message {
  const entries: [string, unknown][] = Object.entries(patch);
  const changed = entries.filter(([key, value]) => !isSame(Reflect.get(before, key) ?? null, value ?? null));
  // A value that is given again can still change something, such as the day from which it holds.
  const parts = (changed.length > 0 ? changed : entries).map(([key, value]): Message => {
    const label = message(LABELS[key] ?? 'team.details');
    const field = name === undefined ? label : message('field.of', { field: label, name });
    const [was, is] = [Reflect.get(before, key), value].map((one) => spoken(plan, key, one));
    if (is === undefined) return message(was === undefined ? 'did.edited' : 'did.cleared', { field });
    return was === undefined || isSame(was, is)
      ? message('did.set', { field, is })
      : message('did.changed', { field, was, is });
  });
  return together(parts);
}

export function together(parts: Param[]): Message {
  return message('sentence', { text: parts.map((part) => ({ clause: part })) });
}

export function dated(what: Message, from: IsoDate | undefined): Message {
  return from ? message('did.from', { what: { clause: what }, when: { date: from } }) : what;
}

export function added(name: Param): Message {
  return message('did.added', { name });
}

export function removed(name: Param): Message {
  return message('notice.removed', { name });
}

export function switched(name: Param, on: boolean): Message {
  return message(on ? 'did.on' : 'did.off', { name });
}

const NAMED_PEOPLE = 3;

export function whoAmong(plan: Plan, ids: string[]): Param {
  const names = plan.employees.filter(({ id }) => ids.includes(id)).map(nameOf);
  return names.length > NAMED_PEOPLE ? message('team.count', { count: names.length }) : names;
}

export function datesAmong(entries: { date: IsoDate }[]): Param {
  const dates = entries.map(({ date }) => date).sort();
  return { date: dates[0], to: dates.at(-1) };
}
