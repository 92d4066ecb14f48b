import firstEdition from '../../../resources/rule-sets/first-edition.json' with { type: 'json' };
import secondEdition from '../../../resources/rule-sets/second-edition.json' with { type: 'json' };
import { ruleSchema, type Rule } from '../../plan/format/rule-schema.ts';
import type { Plan } from '../../plan/format/schema.ts';

import comfort from '../../../resources/rule-sets/comfort.json' with { type: 'json' };
import eu from '../../../resources/rule-sets/eu.json' with { type: 'json' };
import fatigue from '../../../resources/rule-sets/fatigue.json' with { type: 'json' };
import german from '../../../resources/rule-sets/german.json' with { type: 'json' };
import options from '../../../resources/rule-sets/options.json' with { type: 'json' };
import swiss from '../../../resources/rule-sets/swiss.json' with { type: 'json' };

const SETS = { swiss, eu, german, fatigue, comfort };
export type RuleSetName = keyof typeof SETS;
export const RULE_SETS = Object.keys(SETS) as RuleSetName[];
export const LAWS = ['swiss', 'german', 'eu'] as const;
export type Law = (typeof LAWS)[number];
/** Rises whenever a set's rules are corrected. */
export const EDITIONS: Record<RuleSetName, number | undefined> = {
  swiss: 3,
  german: 3,
  eu: 2,
  fatigue: 2,
  comfort: undefined,
};

/** What an option does to its set when it is not as usual. Rules are named by `keyOf`. */
interface Effect {
  remove?: string[];
  change?: Record<string, object>;
  add?: object[];
}

/** An alternative that a law offers. */
interface SetOption extends Effect {
  set: string;
  article: string;
  isUsual?: boolean;
  excludes?: string;
  /** It rests on a paper or a reason, which the report has to name. */
  needsNote?: boolean;
}

interface Edition {
  rules: Partial<Record<RuleSetName, object[]>>;
  options: Partial<Record<OptionName, Effect>>;
}

/** Stored plans are judged by the edition that they have, and updated from it. */
const EARLIER: Record<number, Edition | undefined> = { 1: { rules: firstEdition, options: {} }, 2: secondEdition };

export type OptionName = keyof typeof options;
export const SET_OPTIONS: Record<OptionName, SetOption> = options;

type Choices = Pick<Plan, 'setOptions'>;

export function isLaw(set?: string): set is Law {
  return LAWS.some((law) => law === set);
}

export function optionsOf(set: RuleSetName): OptionName[] {
  return (Object.keys(SET_OPTIONS) as OptionName[]).filter((name) => SET_OPTIONS[name].set === set);
}

export function isChosen({ setOptions }: Choices, name: OptionName): boolean {
  return setOptions?.find(({ id }) => id === name)?.on ?? !!SET_OPTIONS[name].isUsual;
}

/** Tells a set's rules apart, whatever the user has made of their figures. */
export function keyOf(rule: Rule): string {
  const run = rule.kind === 'workRun' && (rule.only === 'nights' || rule.only === 'long') ? ` ${rule.only}` : '';
  return `${rule.kind} ${rule.article}${rule.kind === 'dutyLength' && rule.wholeSpan ? ' span' : ''}${run}`;
}

/** A set as an edition gives it, with the options chosen. */
export function rulesOf(set: RuleSetName, choices: Choices = {}, edition = EDITIONS[set]): Rule[] {
  const earlier = edition === EDITIONS[set] ? undefined : EARLIER[edition ?? 1];
  const read = (rule: object): Rule => ruleSchema.parse({ ...rule, set, ...(edition && edition > 1 && { edition }) });
  let rules = (earlier?.rules[set] ?? SETS[set]).map(read);
  for (const name of optionsOf(set).filter((one) => isChosen(choices, one) !== !!SET_OPTIONS[one].isUsual)) {
    const { remove = [], change = {}, add = [] } = (earlier?.options ?? SET_OPTIONS)[name] ?? {};
    rules = [
      ...rules.filter((rule) => !remove.includes(keyOf(rule))).map((rule) => ({ ...rule, ...change[keyOf(rule)] })),
      ...add.map(read),
    ];
  }
  return rules;
}

export function setsIn(plan: Pick<Plan, 'rules'>): RuleSetName[] {
  return RULE_SETS.filter((name) => plan.rules.some(({ set }) => set === name));
}

export function removeRuleSet(plan: Plan, name: RuleSetName): void {
  plan.rules = plan.rules.filter(({ set }) => set !== name);
  const others = plan.setOptions?.filter(({ id }) => !optionsOf(name).some((option) => option === id));
  if (others?.length) plan.setOptions = others;
  else delete plan.setOptions;
}

export function addRuleSet(plan: Plan, name: RuleSetName): void {
  removeRuleSet(plan, name);
  plan.rules.push(...rulesOf(name));
}

/** Protected hours come from no set, but it is the law that gives them. */
export function isOfLaw({ set, kind, weight }: Rule): boolean {
  return isLaw(set) || (kind === 'protection' && weight === undefined);
}
