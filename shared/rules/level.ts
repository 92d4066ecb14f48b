import type { Rule } from '../plan/format/rule-schema.ts';
import type { Plan } from '../plan/format/schema.ts';
import { switchRules } from './switch.ts';

/** Even totals at the year's end say nothing about its months; these rules level each quarter too. */
const LEVELLING: Rule[] = [
  { kind: 'fairDuties', per: 'quarter', weight: 0.5 },
  { kind: 'fairDuties', only: 'nights', per: 'quarter', weight: 0.5 },
  { kind: 'fairWeekends', per: 'quarter', weight: 0.5 },
];

/** From this many days on, a plan spans enough quarters for levelling to matter. */
export const LONG_PLAN_DAYS = 120;

function isLevelling(rule: Rule): boolean {
  return (rule.kind === 'fairDuties' || rule.kind === 'fairWeekends') && rule.per === 'quarter';
}

export function isLevelled({ rules }: Plan): boolean {
  return rules.some((rule) => isLevelling(rule) && rule.enabled !== false);
}

export function setLevelled(plan: Plan, levelled: boolean): void {
  switchRules(plan, isLevelling, LEVELLING, levelled);
}
