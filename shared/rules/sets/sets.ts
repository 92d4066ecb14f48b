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
export const EDITION = 2;

/** An alternative that a law offers. What it does to the set applies when it is not as usual. Rules are named by `keyOf`. */
interface SetOption {
  set: string;
  article: string;
  isUsual?: boolean;
  excludes?: string;
  remove?: string[];
  change?: Record<string, object>;
  add?: object[];
}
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
  return `${rule.kind} ${rule.article}${rule.kind === 'dutyLength' && rule.wholeSpan ? ' span' : ''}${rule.kind === 'workRun' && rule.only === 'nights' ? ' nights' : ''}`;
}

/** A set as it is given, with the options chosen. */
export function rulesOf(set: RuleSetName, choices: Choices = {}): Rule[] {
  const read = (rule: object): Rule =>
    ruleSchema.parse({ ...rule, set, ...(set !== 'comfort' && { edition: EDITION }) });
  let rules = SETS[set].map(read);
  for (const name of optionsOf(set).filter((one) => isChosen(choices, one) !== !!SET_OPTIONS[one].isUsual)) {
    const { remove = [], change = {}, add = [] } = SET_OPTIONS[name];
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
