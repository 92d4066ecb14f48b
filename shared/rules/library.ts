import { z } from 'zod';
import type { Form } from '../constraints/forms.ts';
import type { PlanContext } from '../plan/context.ts';
import type { RuleDefinition, Scope } from './define.ts';
import { forbiddenSequence } from './forbidden-sequence.ts';
import { restDays } from './rest-days.ts';
import { restHours } from './rest-hours.ts';
import { restSundays } from './rest-sundays.ts';
import { shiftsPerWeek } from './shifts-per-week.ts';

/** Every kind of rule, under the name that plan files give it. */
const LIBRARY = { restHours, restDays, shiftsPerWeek, forbiddenSequence, restSundays };

export type RuleKind = keyof typeof LIBRARY;
export const RULE_KINDS = Object.keys(LIBRARY) as RuleKind[];

const [first, ...others] = Object.values(LIBRARY).map(({ schema }) => schema);
export const ruleSchema = z.discriminatedUnion('kind', [first, ...others]);
export type Rule = z.output<typeof ruleSchema>;

export function definitionOf(kind: RuleKind): RuleDefinition<z.ZodType<Rule>> {
  return LIBRARY[kind];
}

export function scopeOf(rule: Rule, context: PlanContext): Scope {
  const { calendar, plan } = context;
  const employees = [...plan.employees.keys()].filter(
    (index) => rule.employees?.includes(plan.employees[index].id) ?? true,
  );
  return { context, calendar, employees, days: calendar.within(rule.from, rule.to) };
}

export function compileRule(rule: Rule, context: PlanContext): Form[] {
  const scope = scopeOf(rule, context);
  return scope.days.to < scope.days.from ? [] : [...definitionOf(rule.kind).compile(rule, scope)];
}
