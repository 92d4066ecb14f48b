import { message, type Message, type MessageKey, type Param } from '../messages/message.ts';
import { codeOf, nameOf } from '../plan/names.ts';
import type { Absence, Plan, Preference } from '../plan/schema.ts';
import type { Blank, Selection } from '../rules/define.ts';
import { definitionOf, type Rule } from '../rules/library.ts';

function namesIn<Item extends { id: string }>(items: Item[], ids: string[], name: (item: Item) => string): string[] {
  return ids.flatMap((id) => items.filter((item) => item.id === id).map(name));
}

export function describeRange({ min, max }: { min?: number; max?: number }): Message {
  if (min !== undefined && max !== undefined) return message(min === max ? 'range.exact' : 'range.both', { min, max });
  if (max !== undefined) return message('range.max', { max });
  return min === undefined ? message('range.any') : message('range.min', { min });
}

export function describeSelection(plan: Plan, { types, shifts }: Selection): Message {
  const names = shifts ? namesIn(plan.shifts, shifts, codeOf) : types && namesIn(plan.shiftTypes, types, nameOf);
  if (!names) return message('selection.all');
  return names.length > 0 ? message('selection.some', { names }) : message('selection.none');
}

export function describeSequence([first, ...rest]: Param[]): Param {
  return rest.length > 0 ? message('sequence.then', { first, rest: describeSequence(rest) }) : first;
}

function describeBlank(plan: Plan, rule: Rule, name: string, blank: Blank): Param {
  const fields: Selection & { min?: number; max?: number } = rule;
  switch (blank.type) {
    case 'number':
      return Number(Reflect.get(rule, name));
    case 'range':
      return describeRange(fields);
    case 'selection':
      return describeSelection(plan, fields);
    case 'sequence':
      return describeSequence(namesIn(plan.shifts, fields.shifts ?? [], codeOf));
  }
}

export function sentenceKey(rule: Rule): MessageKey {
  return `rule.${rule.kind}`;
}

/** The rule's sentence with its blanks filled, and whom and when it concerns. */
export function describeRule(plan: Plan, rule: Rule): Message {
  const blanks = Object.entries(definitionOf(rule.kind).blanks);
  let text = message(
    sentenceKey(rule),
    Object.fromEntries(blanks.map(([name, blank]) => [name, describeBlank(plan, rule, name, blank)])),
  );
  if (rule.employees) {
    const people = namesIn(plan.employees, rule.employees, nameOf);
    text = message('scope.people', { rule: text, people: people.length > 0 ? people : message('scope.nobody') });
  }
  if (rule.from) text = message('scope.from', { rule: text, from: { date: rule.from } });
  if (rule.to) text = message('scope.to', { rule: text, to: { date: rule.to } });
  return text;
}

function withHours(entry: Message, hours?: string): Message {
  return hours ? message('entry.withHours', { entry, hours: hours.replace('-', '–') }) : entry;
}

export function describeAbsence({ kind, hours }: Absence): Message {
  return withHours(message(`absence.${kind}`), hours);
}

export function describeWish(plan: Plan, { work, shift, hours }: Preference): Message {
  if (!shift) return withHours(message(work ? 'wish.work' : 'wish.free'), hours);
  return withHours(
    message(work ? 'wish.shift' : 'wish.notShift', { shift: namesIn(plan.shifts, [shift], codeOf) }),
    hours,
  );
}
