import { describePatch } from '../../editing/commands/sentences.ts';
import { beyond } from '../../editing/lists.ts';
import { message, type Message, type Param } from '../../messages/message.ts';
import { entryKey } from '../../plan/format/digest.ts';
import { datesOfEntry, touches, type DatedEntry, type Dates } from '../../plan/format/own-part.ts';
import type { Absence, Plan } from '../../plan/format/schema.ts';
import { codeOf } from '../../plan/names.ts';
import {
  describeAbsence,
  describeAdjustment,
  describeDemand,
  describeRule,
  describeWish,
} from '../../report/sentences.ts';
import { daysBetween, earliest, latest } from '../../time/dates.ts';
import { eachSide, itemKey, kindOf, type Change, type Sides } from './change.ts';

/** The lists whose entries have no id, and so are known only by what they say. */
export const ENTRY_LISTS = [
  'absences',
  'preferences',
  'adjustments',
  'notes',
  'exceptions',
  'calls',
  'rules',
  'specialCover',
  'demand',
] as const;
type EntryList = (typeof ENTRY_LISTS)[number];
type EntryOf<List extends EntryList> = NonNullable<Plan[List]>[number];

interface Habits<Entry> {
  describe(plan: Plan, entry: Entry): Message;
  /** Whether one may be an edit of the other, the surest test first. */
  likeness: ((one: Entry, other: Entry) => boolean)[];
  /** Two that are alike by the first test cannot both stand. */
  isExclusive?: boolean;
}

const sameIn =
  <Entry>(...fields: (keyof Entry)[]) =>
  (one: Entry, other: Entry): boolean =>
    fields.every((field) => one[field] === other[field]);
const lengthOf = ({ from, to }: Dates): number => daysBetween(from, to);
const titled = (what: Message, text: Param): Message => message('merge.titled', { what, text });
const codesOf = ({ shifts }: Plan, id: string): string[] => shifts.filter((shift) => shift.id === id).map(codeOf);

const HABITS: { [List in EntryList]: Habits<EntryOf<List>> } = {
  absences: {
    describe: describeAbsence,
    likeness: [
      (one, other) => one.kind === other.kind && one.hours === other.hours && touches(one, other),
      sameIn('from', 'to'),
      (one, other) => one.kind === other.kind && lengthOf(one) === lengthOf(other),
    ],
    isExclusive: true,
  },
  preferences: { describe: describeWish, likeness: [sameIn('date', 'hours', 'shift')], isExclusive: true },
  adjustments: { describe: describeAdjustment, likeness: [sameIn('date', 'kind')], isExclusive: true },
  notes: { describe: (_, { text }) => titled(message('book.note'), text), likeness: [sameIn('date', 'fromForm')] },
  exceptions: {
    describe: (_, { reason }) => titled(message('exception.title'), reason),
    likeness: [sameIn('rule', 'from')],
  },
  calls: {
    describe: (_, { answer }) => titled(message('calls.title'), message(`calls.${answer}`)),
    likeness: [sameIn('date', 'shift', 'calledAt')],
  },
  rules: {
    describe: (plan, rule) => titled(message('compliance.rule'), { clause: describeRule(plan, rule) }),
    likeness: [sameIn('kind', 'set', 'article')],
  },
  specialCover: {
    describe: (plan, { shift }) => titled(message('special.title'), codesOf(plan, shift)),
    likeness: [sameIn('shift', 'from', 'to')],
  },
  demand: {
    describe: (plan, entry) => titled(message('demand.title'), describeDemand(plan, entry)),
    likeness: [sameIn('hours')],
  },
};

/** Entries of the base, and those that the file has in their place. */
interface Edit<Entry> {
  olds: Entry[];
  nexts: Entry[];
}

/** A further reason to ask before absences are replaced. */
export type AbsenceDoubt = (edit: Edit<Absence>) => Message | undefined;

const employeeOf = (entry: object): string | undefined => Reflect.get(entry, 'employee') as string | undefined;

/** Takes those that pass out of a list. */
function takeOut<Entry>(list: Entry[], test: (entry: Entry) => boolean, most = Infinity): Entry[] {
  const taken = list.filter(test).slice(0, most);
  for (const entry of taken) list.splice(list.indexOf(entry), 1);
  return taken;
}

/** With `splits`, an entry may have been cut into several, or several joined, and that is one edit. */
function editsOf<Entry>(gone: Entry[], come: Entry[], { likeness }: Habits<Entry>, splits: boolean): Edit<Entry>[] {
  const edits: Edit<Entry>[] = [];
  for (const [rank, isLike] of likeness.entries())
    for (const old of [...gone]) {
      const isOpen = splits && rank === 0;
      const nexts = gone.includes(old) ? takeOut(come, (next) => isLike(old, next), isOpen ? Infinity : 1) : [];
      const isOwn = (other: Entry): boolean => other === old || (isOpen && nexts.some((next) => isLike(other, next)));
      if (nexts.length > 0) edits.push({ olds: takeOut(gone, isOwn), nexts });
    }
  return [
    ...edits,
    ...gone.map((old) => ({ olds: [old], nexts: [] })),
    ...come.map((next) => ({ olds: [], nexts: [next] })),
  ];
}

export function entryChanges<List extends EntryList>(list: List, plans: Sides<Plan>, doubt: AbsenceDoubt): Change[] {
  type Entry = EntryOf<List>;
  const habits = HABITS[list];
  const { base, file, app } = eachSide(plans, (plan): Entry[] => plan[list] ?? []);
  const [gone, come] = [beyond(base, file), beyond(file, base)].map((entries) => Map.groupBy(entries, employeeOf));
  if (gone.size + come.size === 0) return [];
  const [appGone, appCome] = (base === app ? [[], []] : [beyond(base, app), beyond(app, base)]).map((entries) =>
    Map.groupBy(entries, employeeOf),
  );
  return [...new Set([...gone.keys(), ...come.keys()])].flatMap((employee) => {
    const [lost, gained] = [appGone.get(employee) ?? [], appCome.get(employee) ?? []];
    // What the app has done too needs no doing.
    const undone = (entries: Entry[], done: Entry[]): Entry[] =>
      entries.filter((entry) => takeOut(done, (other) => entryKey(other) === entryKey(entry), 1).length === 0);
    const edits = editsOf(gone.get(employee) ?? [], come.get(employee) ?? [], habits, list === 'absences').map(
      (edit) => ({ ...edit, leaving: undone(edit.olds, lost), coming: undone(edit.nexts, gained) }),
    );
    return edits.flatMap(({ olds, nexts, leaving, coming }): Change | [] => {
      const overtaken = olds.filter((old) => !leaving.includes(old));
      const rivals = takeOut(
        gained,
        (other) =>
          (coming.length > 0 || nexts.length === 0) &&
          (overtaken.some((old) => habits.likeness.some((isLike) => isLike(old, other))) ||
            (!!habits.isExclusive && coming.some((next) => habits.likeness[0](next, other)))),
      );
      const present = [...leaving, ...rivals];
      if (present.length + coming.length === 0) return [];
      const named = [...present, ...coming];
      return {
        key: itemKey(list, entryKey([present, coming])),
        kind: kindOf(present.length > 0, coming.length > 0),
        text: describeEdit(plans, habits, { olds: present, nexts: coming }),
        employee,
        dates: spanOf(named),
        isOfRecord: list === 'absences' || list === 'adjustments',
        question:
          rivals.length > 0
            ? message('merge.appEdited')
            : overtaken.length > 0 && coming.length > 0
              ? message('merge.appRemoved')
              : list === 'absences'
                ? doubt({ olds: present as Absence[], nexts: coming as Absence[] })
                : undefined,
        needs: [
          ...(employee ? [itemKey('employees', employee)] : []),
          ...coming.flatMap((entry) => ('shift' in entry && entry.shift ? itemKey('shifts', entry.shift) : [])),
        ],
        apply({ plan }) {
          const entries: Entry[] = plan[list] ?? [];
          // The copy has the app's order, so a rule that is edited keeps its place.
          const places = present.map((old) => {
            const key = entryKey(old);
            const at = entries.findIndex(
              (entry) => employeeOf(entry) === employee && habits.likeness[0](entry, old) && entryKey(entry) === key,
            );
            if (at >= 0) entries.splice(at, 1);
            return at;
          });
          entries.splice(places[0] >= 0 ? places[0] : entries.length, 0, ...structuredClone(coming));
          Reflect.set(plan, list, entries);
        },
      };
    });
  });
}

function spanOf(entries: object[]): Dates | undefined {
  const spans = entries
    .filter((entry) => 'date' in entry || ('employee' in entry && 'from' in entry))
    .map((entry) => datesOfEntry(entry as DatedEntry));
  return spans.length > 0
    ? { from: earliest(...spans.map(({ from }) => from)), to: latest(...spans.map(({ to }) => to)) }
    : undefined;
}

function describeEdit<Entry extends object>(
  plans: Sides<Plan>,
  { describe }: Habits<Entry>,
  { olds, nexts }: Edit<Entry>,
): Message {
  if (olds.length === 0) return describe(plans.file, nexts[0]);
  const [was, is] = [describe(plans.app, olds[0]), nexts.length > 0 && describe(plans.file, nexts[0])];
  if (!is) return was;
  const [before, after] = [olds, nexts].map((entries): Param[] =>
    entries.flatMap((entry) => spanOf([entry]) ?? []).map(({ from, to }) => ({ date: from, to })),
  );
  const isMoved = entryKey(before) !== entryKey(after);
  const isRenamed = entryKey(was) !== entryKey(is);
  const fields = Object.keys({ ...olds[0], ...nexts[0] })
    .filter((field) => !isRenamed && !(isMoved && ['from', 'to'].includes(field)))
    .map((field): [string, unknown] => [field, Reflect.get(nexts[0], field)])
    .filter(([field, value]) => entryKey([Reflect.get(olds[0], field)]) !== entryKey([value]));
  const what = isRenamed ? message('merge.arrow', { was, is }) : was;
  const how = [
    ...(isMoved ? [message('merge.arrow', { was: before, is: after })] : []),
    ...(fields.length > 0 ? [describePatch(plans.file, undefined, olds[0], Object.fromEntries(fields))] : []),
  ];
  return how.length > 0 ? titled(what, how) : what;
}
