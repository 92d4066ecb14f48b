import { ruleSchema, type Rule } from '../../plan/format/rule-schema.ts';
import type { Plan } from '../../plan/format/schema.ts';
import { EDITIONS, keyOf, rulesOf, SET_OPTIONS, setsIn, type OptionName, type RuleSetName } from './sets.ts';

/** What becomes of one rule. Without `before` it is new, and without `after` it goes. */
export interface Revision {
  before?: Rule;
  after?: Rule;
}

/** One way of picking duties replaces the others, so these are the user's together or not at all. */
const SELECTION = ['types', 'shifts', 'only'];

function isSame(one: Rule, other: Rule, field: string): boolean {
  const valueOf = (rule: Rule): unknown => (field === 'enabled' ? rule.enabled !== false : Reflect.get(rule, field));
  return JSON.stringify(valueOf(one)) === JSON.stringify(valueOf(other));
}

function fieldsOf(...rules: Rule[]): string[] {
  return [...new Set(rules.flatMap((rule) => Object.keys(rule)))];
}

export function differs(one: Rule, other: Rule, ignored: string[] = ['edition']): boolean {
  return fieldsOf(one, other).some((field) => !ignored.includes(field) && !isSame(one, other, field));
}

/** A three-way merge: what the user changed, added or removed stays as they left it. */
function revise(own: Rule[], given: Rule[], wanted: Rule[]): Revision[] {
  const [{ edition }] = wanted;
  const like = (rules: Rule[], rule: Rule): Rule | undefined => rules.find((other) => keyOf(other) === keyOf(rule));
  const kept = own.map((before): Revision => {
    const [base, next] = [like(given, before), like(wanted, before)];
    if (!base || !next) return { before, after: base ? undefined : { ...before, edition } };
    const isEdited = (field: string): boolean =>
      field !== 'edition' &&
      (SELECTION.includes(field) ? SELECTION : [field]).some((one) => !isSame(before, base, one));
    const fields = fieldsOf(before, next).map((field): [string, unknown] => [
      field,
      Reflect.get(isEdited(field) ? before : next, field),
    ]);
    return { before, after: ruleSchema.parse(Object.fromEntries(fields.filter(([, value]) => value !== undefined))) };
  });
  return [...kept, ...wanted.filter((rule) => !like(given, rule) && !like(own, rule)).map((after) => ({ after }))];
}

function apply(plan: Plan, revisions: Revision[]): void {
  const successors = new Map(revisions.map(({ before, after }) => [before, after]));
  plan.rules = [
    ...plan.rules.flatMap((rule) => (successors.has(rule) ? (successors.get(rule) ?? []) : rule)),
    ...revisions.flatMap(({ before, after }) => (before || !after ? [] : after)),
  ];
}

function ownRules({ rules }: Pick<Plan, 'rules'>, name: RuleSetName): Rule[] {
  return rules.filter(({ set }) => set === name);
}

function editionIn(plan: Pick<Plan, 'rules'>, name: RuleSetName): number {
  return Math.max(...ownRules(plan, name).map(({ edition = 1 }) => edition));
}

/** The sets that have been corrected since the plan got them. */
export function outdatedSets(plan: Pick<Plan, 'rules'>): RuleSetName[] {
  return setsIn(plan).filter((name) => editionIn(plan, name) < (EDITIONS[name] ?? 0));
}

/** One of the plan's sets as it was given, whatever the user has made of it. */
export function givenRules(plan: Pick<Plan, 'rules' | 'setOptions'>, name: RuleSetName): Rule[] {
  return rulesOf(name, plan, editionIn(plan, name));
}

export function revisionsOf(plan: Plan, name: RuleSetName): Revision[] {
  return revise(ownRules(plan, name), givenRules(plan, name), rulesOf(name, plan));
}

/** Takes back every edit of a set's rules. Its edition and options stay. */
export function restoreSet(plan: Plan, name: RuleSetName): void {
  const given = givenRules(plan, name);
  const isGiven = (rule: Rule): boolean => rule.set === name && given.some((one) => keyOf(one) === keyOf(rule));
  plan.rules = [...plan.rules.filter((rule) => !isGiven(rule)), ...given];
}

export function updateSet(plan: Plan, name: RuleSetName): void {
  if (outdatedSets(plan).includes(name)) apply(plan, revisionsOf(plan, name));
}

export function chooseOption(plan: Plan, name: OptionName, on: boolean): void {
  const { set, excludes, isUsual = false } = SET_OPTIONS[name];
  const law = set as RuleSetName;
  updateSet(plan, law);
  const given = rulesOf(law, plan);
  const others = plan.setOptions?.filter(({ id }) => id !== name && !(on && id === excludes)) ?? [];
  const chosen = on === isUsual ? others : [...others, { id: name, on }];
  plan.setOptions = chosen.length > 0 ? chosen : undefined;
  apply(plan, revise(ownRules(plan, law), given, rulesOf(law, plan)));
}

export function noteOption({ setOptions = [] }: Plan, name: OptionName, note: string): void {
  for (const option of setOptions) if (option.id === name) option.note = note || undefined;
}
