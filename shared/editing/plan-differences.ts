import { message, type Message, type MessageKey } from '../messages/message.ts';
import { entryKey } from '../plan/format/digest.ts';
import { ownPart } from '../plan/format/own-part.ts';
import type { Employee, Plan } from '../plan/format/schema.ts';
import { fteOn } from '../plan/hours/contract.ts';
import { nameOf } from '../plan/names.ts';
import { isSame } from '../storage/delta.ts';
import { datesBetween } from '../time/dates.ts';
import { added, dated, describePatch, removed } from './commands/sentences.ts';

const NAMED = ['employees', 'groups', 'shiftTypes', 'shifts', 'supplements', 'absenceKinds', 'patterns'] as const;
const COUNTED = {
  absences: 'book.absences',
  preferences: 'priority.preferences',
  adjustments: 'adjust.open',
  rules: 'screen.rules',
  specialCover: 'special.title',
  demand: 'demand.title',
} satisfies Partial<Record<keyof Plan, MessageKey>>;
/** What held on earlier days is no change to come, and percentages get a sentence with their date. */
const UNTOLD = ['earlier', 'earlierHours', 'earlierFte', 'fte', 'fteChanges'];

/** A sentence for each person, shift or list that another plan would change. */
export function describeDifferences(current: Plan, other: Plan): Message[] {
  const [old, next] = [current, other].map(ownPart);
  const named = NAMED.flatMap((list) => {
    const [was, is] = [old, next].map((plan) => new Map(plan[list]?.map((item) => [item.id, item])));
    return [...new Map([...was, ...is])].flatMap(([id, item]) => {
      const [before, after] = [was.get(id), is.get(id)];
      if (before && after) return patchBetween(old, nameOf(before), before, after);
      return before ? removed(nameOf(item)) : added(nameOf(item));
    });
  });
  const counted = Object.entries(COUNTED).flatMap(([list, title]) => {
    const [was, is] = [old, next].map((plan) => new Set(plan[list as keyof typeof COUNTED]?.map(entryKey)));
    const [gone, come] = [countLacking(was, is), countLacking(is, was)];
    return gone + come > 0 ? message('preview.entries', { part: message(title), gone, come }) : [];
  });
  const hours = patchBetween(old, undefined, { weeklyHours: old.weeklyHours }, { weeklyHours: next.weeklyHours });
  return [...named, ...old.employees.flatMap((person) => newPercentage(person, old, next)), ...hours, ...counted];
}

function countLacking(own: Set<string>, others: Set<string>): number {
  return [...own].filter((key) => !others.has(key)).length;
}

function patchBetween(plan: Plan, name: string | undefined, before: object, after: object): Message[] {
  const fields = Object.keys({ ...before, ...after })
    .filter((field) => !UNTOLD.includes(field) && !isSame(Reflect.get(before, field), Reflect.get(after, field)))
    .map((field): [string, unknown] => [field, Reflect.get(after, field)]);
  return fields.length > 0 ? [describePatch(plan, name, before, Object.fromEntries(fields))] : [];
}

/** From the first day on which it differs. */
function newPercentage(was: Employee, old: Plan, next: Plan): Message[] {
  const is = next.employees.find(({ id }) => id === was.id);
  const from = is && datesBetween(next.start, next.end).find((date) => fteOn(was, date) !== fteOn(is, date));
  return from
    ? [dated(describePatch(old, nameOf(was), { fte: fteOn(was, from) }, { fte: fteOn(is, from) }), from)]
    : [];
}
