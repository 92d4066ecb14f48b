import { entryKey } from '../plan/format/digest.ts';
import type { Rule } from '../plan/format/rule-schema.ts';
import type { Plan } from '../plan/format/schema.ts';

/** For a tick box that stands for some rules. They are switched off and not removed, so that the user's edits outlast it. */
export function switchRules(plan: Plan, isOne: (rule: Rule) => boolean, usual: Rule[], on: boolean): void {
  const own = plan.rules.filter(isOne);
  const isJustAdded = own.length === usual.length && entryKey(plan.rules.slice(-usual.length)) === entryKey(usual);
  if (on && own.length === 0) plan.rules.push(...structuredClone(usual));
  else if (!on && isJustAdded) plan.rules.splice(-usual.length);
  else for (const rule of own) rule.enabled = on ? undefined : false;
}
