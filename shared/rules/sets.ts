import comfort from '../../resources/rule-sets/comfort.json' with { type: 'json' };
import eu from '../../resources/rule-sets/eu.json' with { type: 'json' };
import fatigue from '../../resources/rule-sets/fatigue.json' with { type: 'json' };
import german from '../../resources/rule-sets/german.json' with { type: 'json' };
import swiss from '../../resources/rule-sets/swiss.json' with { type: 'json' };
import type { Plan } from '../plan/schema.ts';
import { ruleSchema, type Rule } from './library.ts';

const SETS = { swiss, eu, german, fatigue, comfort };
export type RuleSetName = keyof typeof SETS;
export const RULE_SETS = Object.keys(SETS) as RuleSetName[];

export function rulesOf(set: RuleSetName): Rule[] {
  return SETS[set].map((rule) => ruleSchema.parse({ ...rule, set }));
}

export function setsIn(plan: Plan): RuleSetName[] {
  return RULE_SETS.filter((name) => plan.rules.some(({ set }) => set === name));
}

export function removeRuleSet(plan: Plan, name: RuleSetName): void {
  plan.rules = plan.rules.filter(({ set }) => set !== name);
}

export function addRuleSet(plan: Plan, name: RuleSetName): void {
  removeRuleSet(plan, name);
  plan.rules.push(...rulesOf(name));
}
