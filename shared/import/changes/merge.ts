import { lacking, removeEmployee, removeGroup, removeShift, removeShiftType } from '../../editing/lists.ts';
import { message, type Message } from '../../messages/message.ts';
import { alignRoster, toLines } from '../../plan/duties/roster.ts';
import { entryKey } from '../../plan/format/digest.ts';
import { DATED_LISTS, entriesOf, touches } from '../../plan/format/own-part.ts';
import type { Absence, Plan } from '../../plan/format/schema.ts';
import { datesOfAbsence } from '../../plan/hours/absence-credit.ts';
import { describeKind } from '../../plan/hours/absence-kinds.ts';
import { nameOf } from '../../plan/names.ts';
import { parsePlan } from '../../rules/parse-plan.ts';
import {
  DAY_LISTS,
  eachSide,
  itemKey,
  type Change,
  type DayList,
  type Days,
  type Sides,
  type State,
} from './change.ts';
import {
  absentDaysOf,
  dayChanges,
  dayKey,
  daysOf,
  describeDuty,
  draftOfDays,
  shiftsIn,
  stretchesOfDays,
} from './days.ts';
import { ENTRY_LISTS, entryChanges, type AbsenceDoubt } from './entries.ts';
import { digestOfItem, ITEM_LISTS, itemChanges, itemsOf, settingChanges, type Item, type ItemList } from './items.ts';

const LISTS = Object.keys(ITEM_LISTS) as ItemList[];
/** Each takes along all that refers to the item. */
const REMOVERS: Partial<Record<ItemList, (plan: Plan, id: string) => void>> = {
  employees: removeEmployee,
  shifts: removeShift,
  shiftTypes: removeShiftType,
  groups: removeGroup,
};

export interface Comparing {
  /** The state that the file was exported from, if it says so. */
  base?: State;
  /** Why an absence must not lose days without the user's word. */
  guard?(absence: Absence): Message | undefined;
  /** By `itemKey`, what to ask before an item is added. */
  questions?: Map<string, Message>;
}

/** Sickness is entered in the app, so a file that lacks it is more likely out of date than right. */
export const guardSickness = ({ kind }: Absence): Message | undefined =>
  kind === 'sick' ? message('merge.onlyInApp') : undefined;

export const guardApproved = ({ approved }: Absence): Message | undefined =>
  approved ? message('merge.approved') : undefined;

/** Whether a file is of this plan: it has some of its days, and most of its people. */
export function isOfPlan(file: Plan, plan: Plan): boolean {
  const same = file.employees.filter((one) =>
    plan.employees.some((other) => other.id === one.id && nameOf(other) === nameOf(one)),
  );
  const fewest = Math.min(file.employees.length, plan.employees.length);
  return (
    file.start <= plan.end &&
    plan.start <= file.end &&
    (fewest > 0 ? 2 * same.length >= fewest : file.name === plan.name)
  );
}

/** What was edited in a file, as changes to the app's state. A file without a draft says nothing about duties. */
export function changesFrom(file: State, app: State, { base, guard, questions: asked }: Comparing = {}): Change[] {
  const given = { base: base ?? app, file, app };
  const questions = new Map(asked);
  const states = withoutRemoved(given, questions);
  const plans = eachSide(states, ({ plan }) => plan);
  const absent = eachSide(plans, absentDaysOf);
  const roster = eachSide(states, (state) => daysOf(state, 'roster'));

  const doubt: AbsenceDoubt = ({ olds, nexts }) => {
    const datesOf = (absences: Absence[]): Set<string> => new Set(absences.flatMap((one) => datesOfAbsence(one)));
    for (const old of olds) {
      const reason = guard?.(old);
      if (reason && !datesOf([old]).isSubsetOf(datesOf(nexts.filter(({ kind }) => kind === old.kind)))) return reason;
    }
    for (const { employee, kind } of nexts.slice(0, 1))
      for (const date of datesOf(nexts).difference(datesOf(olds))) {
        const [was, now] = [absent.base, absent.app].map((days) => days.get(dayKey(employee, date)));
        const [before, duty] = [roster.base, roster.app].map((days) => days.get(employee)?.get(date));
        // Without a base, any other absence that stays may have been entered since.
        const isNew =
          now !== was ||
          (!base &&
            kind !== 'sick' &&
            file.plan.absences.some(
              (one) => one.employee === employee && one.kind === now && touches(one, { from: date, to: date }),
            ));
        if (now && now !== kind && isNew) return message('merge.appHas', { what: describeKind(plans.app, now) });
        if (duty && duty !== before) return message('merge.appHas', { what: describeDuty(plans.app, duty) });
      }
    return undefined;
  };
  // Someone whom the file has removed is still a change, though all that goes with them is none.
  const employees = [...plans.base.employees, ...lacking(given.base.plan.employees, file.plan.employees)];
  const whole = { ...plans, base: { ...plans.base, employees } };
  const entries = ENTRY_LISTS.map((list) => entryChanges(list, plans, doubt));
  const ofAbsences = Map.groupBy(entries[ENTRY_LISTS.indexOf('absences')], ({ employee }) => employee);
  return [
    ...settingChanges(plans),
    ...LISTS.flatMap((list) => itemChanges(list, whole, questions)),
    ...entries.flat(),
    ...DAY_LISTS.filter((list) => list !== 'roster' || file.draft).flatMap((list) =>
      dayChanges(
        list,
        states,
        list === 'roster' ? roster : eachSide(states, (state) => daysOf(state, list)),
        absent,
        ofAbsences,
      ),
    ),
  ];
}

/**
 * Takes what the app has removed, and people whom the file has, out of the base with all that refers to them. Where the other
 * side has worked on such an item, that is added to `questions`. Otherwise it is taken out of the file too.
 */
function withoutRemoved(given: Sides, questions: Map<string, Message>): Sides {
  const states = { ...given };
  const remove = (side: 'base' | 'file', list: ItemList, id: string): void => {
    if (states[side] === given[side]) states[side] = { ...given[side], plan: structuredClone(given[side].plan) };
    removeItem(states[side].plan, list, id);
  };
  let rosters: Sides<Days> | undefined;
  const digestOf = (side: keyof Sides, list: ItemList, item: Item): string => {
    rosters ??= eachSide(given, (state) => daysOf(state, 'roster'));
    const days = rosters[side === 'file' && !given.file.draft ? 'base' : side];
    const duties = [...days].flatMap(([employee, own]) =>
      list === 'shifts' || employee === item.id
        ? [...own].filter(([, duty]) => list === 'employees' || shiftsIn(duty).includes(item.id)).map(String)
        : [],
    );
    const entries = DATED_LISTS.flatMap((name) => entriesOf(given[side].plan, name)).filter(
      ({ employee }) => list === 'employees' && employee === item.id,
    );
    return entryKey([digestOfItem(item), duties.sort(), entries.map(entryKey).sort()]);
  };
  for (const list of LISTS)
    for (const was of itemsOf(given.base.plan, list)) {
      const [is, now] = [given.file, given.app].map(({ plan }) => itemsOf(plan, list).find(({ id }) => id === was.id));
      if (is && now) continue;
      const kept = is ?? now;
      const isEdited = !!kept && digestOf(is ? 'file' : 'app', list, kept) !== digestOf('base', list, was);
      if (isEdited) questions.set(itemKey(list, was.id), message(is ? 'merge.appRemoved' : 'merge.appEdited'));
      else if (is) remove('file', list, was.id);
      if (is || list === 'employees') remove('base', list, was.id);
    }
  return states;
}

function removeItem(plan: Plan, list: ItemList, id: string): void {
  Reflect.set(
    plan,
    list,
    itemsOf(plan, list).filter((item) => item.id !== id),
  );
  REMOVERS[list]?.(plan, id);
}

/** Of the chosen changes, those that have what they need. */
export function feasible(changes: Change[], isChosen: (change: Change) => boolean): Change[] {
  const isNeeded = ({ kind, isOfRecord }: Change): boolean => kind === 'added' || !!isOfRecord;
  const lacked = new Set(changes.filter((change) => isNeeded(change) && !isChosen(change)).map(({ key }) => key));
  return changes.filter((change) => isChosen(change) && !change.needs?.some((key) => lacked.has(key)));
}

/** The app's state with the chosen changes. It has a draft only if duties change. */
export function withChanges(app: State, changes: Change[], isChosen: (change: Change) => boolean): State {
  const plan = structuredClone(app.plan);
  const edited = new Map<DayList, Days>();
  const days = (list: DayList): Days => edited.get(list) ?? edited.set(list, daysOf(app, list)).get(list) ?? new Map();
  for (const change of feasible(changes, isChosen)) change.apply({ plan, days });
  for (const [list, own] of edited) if (list !== 'roster') plan[list] = stretchesOfDays(own);
  // Nothing may refer to an item that has gone, or that was left in the file.
  const keys = new Set(changes.map(({ key }) => key));
  for (const list of LISTS.filter((one) => REMOVERS[one])) {
    const present = new Set(itemsOf(plan, list).map(({ id }) => itemKey(list, id)));
    for (const key of keys)
      if (key.startsWith(`${list} `) && !present.has(key)) removeItem(plan, list, key.slice(list.length + 1));
  }
  const checked = parsePlan(plan);
  const roster = edited.get('roster');
  if (!roster) return { plan: checked };
  const grid = alignRoster(checked, draftOfDays(checked, roster), checked.start);
  return { plan: checked, draft: { start: checked.start, ...toLines(checked, grid) } };
}
