import type { Constraint, Source } from '../../constraints/forms.ts';
import type { PlanContext } from '../../plan/context.ts';
import type { Rule } from '../../plan/format/rule-schema.ts';
import { differs, givenRules } from './editions.ts';
import { isLaw, keyOf, setsIn } from './sets.ts';

/** The optimizer follows the plan's rules. The verdict also holds a roster to each law as its set gives it. */
export interface InForce {
  /** The plan's rules at their own indexes, and then `restored`. An edited copy of a law counts as the centre's own rule. */
  rules: Rule[];
  /** The rules of a law whose copy in the plan has been edited. */
  restored: Rule[];
  /** The rules of a law that are switched off or removed. */
  unchecked: Rule[];
}

const known = new WeakMap<PlanContext, InForce>();

export function inForce(context: PlanContext): InForce {
  const found = known.get(context) ?? compare(context);
  known.set(context, found);
  return found;
}

function compare({ plan }: PlanContext): InForce {
  const given = setsIn(plan)
    .filter(isLaw)
    .flatMap((law) => givenRules(plan, law));
  const copies = plan.rules.filter(({ set, enabled }) => isLaw(set) && enabled !== false);
  // A rule that a file calls a law, though the set has none like it, binds at any weight too.
  const originalOf = (copy: Rule): Rule =>
    given.find((rule) => rule.set === copy.set && keyOf(rule) === keyOf(copy)) ?? { ...copy, weight: undefined };
  const isEdited = (copy: Rule): boolean => {
    const original = originalOf(copy);
    return differs(copy, original, copy.weight && original.weight ? ['edition', 'weight'] : ['edition']);
  };
  const edited = copies.filter(isEdited);
  const intact = copies.filter((copy) => !edited.includes(copy)).map(originalOf);
  const restored = [...new Set(edited.map(originalOf))].filter((rule) => !intact.includes(rule));
  return {
    rules: [...plan.rules.map((rule) => (edited.includes(rule) ? { ...rule, set: undefined } : rule)), ...restored],
    restored,
    unchecked: given.filter((rule) => !intact.includes(rule) && !restored.includes(rule)),
  };
}

/** The rule that a constraint comes from, if any. */
export function ruleBehind(context: PlanContext, { source }: { source: Source }): Rule | undefined {
  return source.kind === 'rule' ? inForce(context).rules[source.index] : undefined;
}

export function isRestored({ plan }: PlanContext, { source }: Constraint): boolean {
  return source.kind === 'rule' && source.index >= plan.rules.length;
}
