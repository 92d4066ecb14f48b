import { describePatch } from '../../editing/commands/sentences.ts';
import { lacking } from '../../editing/lists.ts';
import { message, type Message, type MessageKey } from '../../messages/message.ts';
import { entryKey } from '../../plan/format/digest.ts';
import type { Employee, Plan } from '../../plan/format/schema.ts';
import { nameOf } from '../../plan/names.ts';
import { isList, isObject } from '../../storage/delta.ts';
import { DAY_LISTS, eachSide, itemKey, type Change, type Sides } from './change.ts';
import { ENTRY_LISTS } from './entries.ts';

/** The lists whose items have ids. */
export const ITEM_LISTS = {
  shiftTypes: 'shifts.type',
  groups: 'team.groups',
  shifts: 'special.shift',
  employees: 'book.person',
  absenceKinds: 'book.absenceKinds',
  supplements: 'book.supplement',
  patterns: 'statistics.group.pattern',
  seasons: 'season.title',
  setOptions: 'book.setOptions',
} satisfies Partial<Record<keyof Plan, MessageKey>>;
export type ItemList = keyof typeof ITEM_LISTS;

export interface Item {
  id: string;
  name?: string;
  code?: string;
}

/** These have changes of their own, or are not for a file to say. */
const NO_SETTINGS = new Set<string>([
  ...Object.keys(ITEM_LISTS),
  ...ENTRY_LISTS,
  ...DAY_LISTS,
  ...['holidays', 'format', 'version', 'linked', 'closedUntil', 'releasedUntil'],
]);
/** Their parts are changed one by one. */
const NESTED = ['weights', 'solver', 'carried'];
const DATED_FTE = 'fteChanges';

export const itemsOf = (plan: Plan, list: ItemList): Item[] => plan[list] ?? [];

/** By path. An empty list says no more than none, except that a pattern for nobody is not one for all. */
function fieldsOf(item: object): Map<string, unknown> {
  const entries: [string, unknown][] = Object.entries(item);
  return new Map(
    entries
      .flatMap(([field, value]): [string, unknown][] =>
        NESTED.includes(field) && isObject(value)
          ? Object.entries(value).map(([part, own]) => [`${field}.${part}`, own])
          : [[field, value]],
      )
      .filter(([path, value]) => value !== undefined && !(isList(value) && value.length === 0 && path !== 'employees')),
  );
}

export const digestOfItem = (item: object): string => entryKey(Object.fromEntries(fieldsOf(item)));

function setField(item: object, path: string, value: unknown): void {
  const [field, part] = path.split('.');
  const whole = part ? { ...(Reflect.get(item, field) as object), [part]: value } : value;
  Reflect.set(item, field, structuredClone(whole ?? (field === 'licenses' ? [] : undefined)));
}

function fieldChanges(
  plans: Sides<Plan>,
  items: Sides<object>,
  owner: { key: string; name?: string; employee?: string; find(plan: Plan): object | undefined },
): Change[] {
  const { base, file, app } = eachSide(items, fieldsOf);
  const both = { ...plans.file, shiftTypes: allOf(plans, 'shiftTypes'), groups: allOf(plans, 'groups') };
  return [...new Set([...base.keys(), ...file.keys()])].flatMap((path): Change | [] => {
    const [was, is, now] = [base, file, app].map((fields) => entryKey([fields.get(path)]));
    if (is === was || is === now) return [];
    // In the app, a new percentage takes a date, and would hide the file's from then on.
    const later =
      path === 'fte' && entryKey([base.get(DATED_FTE)]) !== entryKey([app.get(DATED_FTE)])
        ? (app.get(DATED_FTE) as Employee['fteChanges'])?.at(-1)
        : undefined;
    if (later && later.fte === file.get(path)) return [];
    const present = later ? new Map([[path, later.fte]]) : app;
    const field = path.replace(/^(weights|solver)\./, '');
    const describe = (from: typeof base, to: typeof base): Message =>
      describePatch(both, owner.name, { [field]: from.get(path) }, { [field]: to.get(path) });
    return {
      key: `field ${path} ${owner.key}`,
      kind: 'changed',
      text: describe(present, file),
      employee: owner.employee,
      question:
        now === was && !later ? undefined : message('merge.appDid', { what: { clause: describe(base, present) } }),
      apply({ plan }) {
        for (const own of later ? [path, DATED_FTE] : [path]) setField(owner.find(plan) ?? {}, own, file.get(own));
      },
    };
  });
}

function allOf({ file, app }: Sides<Plan>, list: 'shiftTypes' | 'groups'): Item[] {
  return [...file[list], ...lacking(app[list], file[list])];
}

export function settingChanges(plans: Sides<Plan>): Change[] {
  const settings = eachSide(plans, (plan) =>
    Object.fromEntries(Object.entries(plan).filter(([field]) => !NO_SETTINGS.has(field))),
  );
  const { base, file, app } = eachSide(plans, ({ holidays }) => new Set(holidays));
  const holidays = [...base.symmetricDifference(file)].filter((date) => file.has(date) !== app.has(date));
  return [
    ...fieldChanges(plans, settings, { key: 'plan', find: (plan) => plan }),
    ...holidays.map((date): Change => ({
      key: itemKey('holidays', date),
      kind: file.has(date) ? 'added' : 'removed',
      text: message('book.holiday'),
      dates: { from: date, to: date },
      apply({ plan }) {
        plan.holidays = file.has(date) ? [...plan.holidays, date].sort() : plan.holidays.filter((day) => day !== date);
      },
    })),
  ];
}

function describeNewcomer({ employees, shiftTypes }: Plan, id: string): Message {
  const { fte = 1, licenses = [] } = employees.find((person) => person.id === id) ?? {};
  const held = shiftTypes.filter((type) => licenses.includes(type.id)).map(nameOf);
  return message('merge.newPerson', { fte: { percent: fte }, licenses: held.length > 0 ? held : message('did.none') });
}

/** `questions` are by `itemKey`, for the items that one side has removed and the other has worked on. */
export function itemChanges(list: ItemList, plans: Sides<Plan>, questions: Map<string, Message>): Change[] {
  const { base, file, app } = eachSide(plans, (plan) => new Map(itemsOf(plan, list).map((item) => [item.id, item])));
  const set = (plan: Plan, items: Item[]): void => void Reflect.set(plan, list, items);
  const changes = [...new Set([...file.keys(), ...base.keys()])].flatMap((id): Change | Change[] => {
    const [was, is, now] = [base.get(id), file.get(id), app.get(id)];
    const [key, employee] = [itemKey(list, id), list === 'employees' ? id : undefined];
    const item = now ?? is;
    if (!item) return [];
    const name = item.code ?? nameOf(item);
    const find = (plan: Plan): Item | undefined => itemsOf(plan, list).find((other) => other.id === id);
    if (is && now)
      return fieldChanges(
        plans,
        { base: was ?? {}, file: is, app: now },
        { key, name: employee ? undefined : name, employee, find },
      );
    return {
      key,
      kind: is ? 'added' : 'removed',
      text: employee
        ? is
          ? describeNewcomer(plans.file, id)
          : message('merge.personGone')
        : message('merge.titled', { what: message(ITEM_LISTS[list]), text: name }),
      employee,
      question: questions.get(key),
      apply: ({ plan }) =>
        set(plan, [...itemsOf(plan, list).filter((other) => other.id !== id), ...(is ? [structuredClone(is)] : [])]),
    };
  });
  const [before, after, present] = [base, file, app].map((items) =>
    [...items.keys()].filter((id) => base.has(id) && file.has(id) && app.has(id)).join('\n'),
  );
  if (after === before || after === present) return changes;
  const places = new Map([...file.keys()].map((id, place) => [id, place]));
  const placeOf = ({ id }: Item): number => places.get(id) ?? places.size;
  return changes.concat({
    key: `order ${list}`,
    kind: 'changed',
    text: message('merge.order', { what: message(list === 'employees' ? 'screen.team' : ITEM_LISTS[list]) }),
    question: present === before ? undefined : message('merge.appEdited'),
    apply: ({ plan }) =>
      set(
        plan,
        itemsOf(plan, list).toSorted((a, b) => placeOf(a) - placeOf(b)),
      ),
  });
}
