import { isHard, type Breach } from '../../constraints/score.ts';
import { EPSILON } from '../../numbers.ts';
import type { PlanContext } from '../../plan/context.ts';
import type { Rule } from '../../plan/format/rule-schema.ts';
import type { Exception } from '../../plan/format/schema.ts';
import { ruleBehind } from '../../rules/sets/in-force.ts';
import { addDays } from '../../time/dates.ts';

/** Breaches of one rule by one person that overlap in time, as one duty too many gives in each window that holds it. */
export interface Departure {
  breaches: Breach[];
  worst: Breach;
  /** What to record, but for the reason and the day. */
  entry: Omit<Exception, 'reason' | 'recorded'>;
}

/** The rule, if the breach is one that a manager can take on. Licenses, absences and protected hours never give way. */
export function waivableRule(context: PlanContext, constraint: Breach['constraint']): Rule | undefined {
  const rule = ruleBehind(context, constraint);
  return rule?.kind === 'protection' ? undefined : rule;
}

function subjectOf(
  { plan }: PlanContext,
  rule: Rule,
  { employees }: Breach,
): Pick<Exception, 'employee' | 'rule' | 'article' | 'text'> {
  return {
    ...(employees.length === 1 && { employee: plan.employees[employees[0]].id }),
    rule: rule.kind,
    ...(rule.article && { article: rule.article }),
    ...(rule.kind === 'own' && { text: rule.text }),
  };
}

/** The recorded exception that covers a breach. One that has grown since is covered no more. */
export function exceptionFor(context: PlanContext, breach: Breach): Exception | undefined {
  const { plan, calendar } = context;
  const rule = plan.exceptions && isHard(breach) && waivableRule(context, breach.constraint);
  if (!rule) return undefined;
  const own = subjectOf(context, rule, breach);
  const [first, last] = [calendar.dates[breach.from], calendar.dates[breach.to]];
  const covers = ({ from, to }: Exception): boolean => from <= first && last <= to;
  // Each plan sees its own days of a breach across the edge, and one record does for both.
  const meetsAtEdge = ({ from, to }: Exception): boolean =>
    !!breach.constraint.crossesEdge &&
    ((first === plan.start && addDays(to, 1) === first) || (last === plan.end && addDays(last, 1) === from));
  return plan.exceptions?.findLast(
    (exception) =>
      (['employee', 'rule', 'article', 'text'] as const).every((field) => exception[field] === own[field]) &&
      (covers(exception) || meetsAtEdge(exception)) &&
      breach.amount <= exception.amount + EPSILON,
  );
}

export function departuresIn(context: PlanContext, breaches: Breach[]): Departure[] {
  const { calendar } = context;
  const musts = breaches.filter(isHard).sort((a, b) => a.from - b.from);
  const alike = Map.groupBy(musts, ({ constraint, employees }) => JSON.stringify([constraint.source, employees]));
  return [...alike.values()].flatMap((own) => {
    const rule = waivableRule(context, own[0].constraint);
    const runs: { breaches: Breach[]; to: number }[] = [];
    for (const breach of own) {
      const last = runs.at(-1);
      if (last && breach.from <= last.to)
        Object.assign(last, { breaches: [...last.breaches, breach], to: Math.max(last.to, breach.to) });
      else runs.push({ breaches: [breach], to: breach.to });
    }
    return runs.flatMap(({ breaches: run, to }) => {
      const worst = run.reduce((a, b) => (b.amount > a.amount ? b : a));
      const extent = { from: calendar.dates[run[0].from], to: calendar.dates[to], amount: worst.amount };
      return rule ? { breaches: run, worst, entry: { ...subjectOf(context, rule, worst), ...extent } } : [];
    });
  });
}

/** Those of a roster's breaches that are recorded. */
export function recordedIn(context: PlanContext, breaches: Breach[]): Departure[] {
  return departuresIn(
    context,
    breaches.filter((breach) => exceptionFor(context, breach)),
  );
}

/** One duty too many breaks a limit in each window that holds it, and only the worst of those is worth reading. */
export function worstOfEach(context: PlanContext, breaches: Breach[]): Breach[] {
  const parts = Map.groupBy(breaches, (breach) => !!exceptionFor(context, breach)).values();
  const departures = [...parts].flatMap((part) => departuresIn(context, part));
  const lesser = new Set(
    departures.flatMap(({ breaches: own, worst }) =>
      worst.found === undefined ? [] : own.filter((one) => one !== worst),
    ),
  );
  return breaches.filter((breach) => !lesser.has(breach));
}
