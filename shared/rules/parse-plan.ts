import { InputError, type Message } from '../messages/message.ts';
import { findContradictions } from '../plan/format/consistency.ts';
import { faultAt } from '../plan/format/faults.ts';
import { parseWith } from '../plan/format/parse.ts';
import { planSchema, type Plan } from '../plan/format/schema.ts';
import { parseRule } from './language/parse.ts';

/** Checks untrusted data and fills in defaults. Every fault names the field, its value and the fix. */
export function parsePlan(data: unknown): Plan {
  const plan = parseWith(planSchema, data);
  const faults = [...findContradictions(plan), ...unreadableRules(plan)];
  if (faults.length > 0) throw new InputError(faults);
  return plan;
}

/** A rule that is switched off may name what no longer exists. */
function* unreadableRules(plan: Plan): Generator<Message> {
  for (const [i, rule] of plan.rules.entries()) {
    if (rule.kind !== 'own' || rule.enabled === false) continue;
    const { error } = parseRule(rule.text, plan);
    if (error) yield faultAt(['rules', i, 'text'], rule.text, error.text);
  }
}
