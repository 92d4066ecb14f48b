import { ofForm } from '../../constraints/forms.ts';
import type { Grid } from '../../constraints/grid.ts';
import { judgedBalance, tableSum } from '../../constraints/measure.ts';
import { costOf, isHard, isOpenShift, paceOfBreach, score, type Breach, type Score } from '../../constraints/score.ts';
import type { Message } from '../../messages/message.ts';
import { EPSILON, sum } from '../../numbers.ts';
import type { PlanContext } from '../../plan/context.ts';
import type { Rule } from '../../plan/format/rule-schema.ts';
import { withLaw, type CompiledPlan } from '../../rules/compile.ts';
import { isRestored, ruleBehind } from '../../rules/sets/in-force.ts';
import { isOfLaw } from '../../rules/sets/sets.ts';
import type { IsoDate } from '../../time/dates.ts';
import { problemsIn } from './cell-notes.ts';
import { exceptionFor, recordedIn } from './exceptions.ts';
import { lawNotesOf, type LawNote } from './law-notes.ts';
import { loweredCoverIn } from './lowered-cover.ts';
import { provisoFor } from './provisos.ts';
import { gapsInLaw } from './unchecked.ts';

/** A roster against the law as it is given and the plan's own rules. Whatever shows a verdict takes it from here. */
export interface Verdict {
  /** With the law's own figures. */
  problem: CompiledPlan;
  grid: Grid;
  /** Every breach that stands. Its objective is the plan's. */
  score: Score;
  open: Breach[];
  law: Breach[];
  musts: Breach[];
  /** The worst breach under each recorded exception. These are in neither of the two lists before. */
  exceptions: Breach[];
  /** No breach yet: a pace that is missed, or what a law leaves in doubt. */
  doubts: Breach[];
  shoulds: Breach[];
  /** Open shifts and broken musts that lie in the draft after the last day that is judged, `until`. */
  draft: Breach[];
  until?: IsoDate;
  /** What a rule calls a breach and the law allows, with the reason. */
  lifted: Map<Breach, Message>;
  notes: LawNote[];
  /** How many shifts have nobody, and are not open only because their cover is lowered. */
  empty: number;
  /** The parts of the law that the plan leaves out. */
  unchecked: Message[];
}

/** Without `until`, it goes as far as the roster is published. */
export function verdictOf(
  stated: CompiledPlan,
  grid: Grid,
  scored = score(withLaw(stated), grid),
  until = stated.context.plan.releasedUntil,
): Verdict {
  const problem = withLaw(stated);
  const { context } = problem;
  const lifted = new Map<Breach, Message>();
  for (const breach of scored.breaches) {
    const reason = provisoFor(context, grid, breach);
    if (reason) lifted.set(breach, reason);
  }
  const breaches = withoutEchoes(context, scored.breaches).filter((breach) => !lifted.has(breach));
  const all = [...problemsIn({ ...scored, breaches }), ...unfairShares(problem, grid)];
  const last = context.calendar.within(undefined, until).to;
  const kinds = Map.groupBy(all, (breach) =>
    isOfDraft(breach, last) && !exceptionFor(context, breach) ? 'draft' : kindOf(context, breach),
  );
  const [open, law, musts, doubts, shoulds, draft] = (
    ['open', 'law', 'musts', 'doubts', 'shoulds', 'draft'] as const
  ).map((kind) => kinds.get(kind) ?? []);
  const lowered = loweredCoverIn(context, grid, last);
  return {
    problem,
    grid,
    score: {
      ...scored,
      breaches,
      broken: breaches.filter((breach) => isHard(breach) && !isOpenShift(breach)).length,
      objective: sum(scored.breaches.filter(({ constraint }) => !isRestored(context, constraint)).map(costOf)),
    },
    ...{ open, law, musts, doubts, shoulds, draft, lifted, until },
    exceptions: recordedIn(context, kinds.get('exceptions') ?? []).map(({ worst }) => worst),
    notes: [...lowered, ...lawNotesOf(context, grid)],
    empty: sum(lowered.map(({ empty }) => empty)),
    unchecked: gapsInLaw(context),
  };
}

/** Whether the manager can sign the roster as it is. */
export function isGreen({ open, law, musts, exceptions, unchecked, empty }: Verdict): boolean {
  return empty === 0 && [open, law, musts, exceptions, unchecked].every(({ length }) => length === 0);
}

/** Each thing that is wrong, the gravest first. */
export function problemsOf({ law, musts, open, exceptions, doubts, draft, shoulds }: Verdict): Breach[] {
  return [...law, ...musts, ...open, ...exceptions, ...doubts, ...draft, ...shoulds];
}

/** A must that is broken after the last published day, or that the days after it can still put right. */
export function isOfDraft(breach: Breach, last: number): boolean {
  const { constraint, from, to, found = Infinity } = breach;
  const canBeMended = constraint.form === 'sequence' || ('min' in constraint && found < constraint.min);
  return isHard(breach) && (from > last || (to > last && canBeMended));
}

export function isAgainstLaw(context: PlanContext, { constraint }: Breach): boolean {
  const rule = ruleBehind(context, constraint);
  return !!rule && isOfLaw(rule);
}

export function isDoubt(rule: Rule, breach: Breach): boolean {
  return !!paceOfBreach(breach) || (isOfLaw(rule) && !isHard(breach));
}

function kindOf(context: PlanContext, breach: Breach): keyof Verdict {
  if (isOpenShift(breach)) return 'open';
  if (exceptionFor(context, breach)) return 'exceptions';
  const rule = ruleBehind(context, breach.constraint);
  if (rule && isOfLaw(rule)) return isDoubt(rule, breach) ? 'doubts' : 'law';
  return isHard(breach) ? 'musts' : 'shoulds';
}

/** What breaks a law often breaks the plan's edited copy of it too, and is told once. */
function withoutEchoes(context: PlanContext, breaches: Breach[]): Breach[] {
  const keyOf = ({ constraint, employees, from, to }: Breach): string => {
    const rule = ruleBehind(context, constraint);
    return JSON.stringify([rule?.kind, rule?.article, employees, from, to]);
  };
  const ofLaw = breaches.filter(({ constraint }) => isRestored(context, constraint));
  const [musts, all] = [ofLaw.filter(isHard), ofLaw].map((list) => new Set(list.map(keyOf)));
  if (all.size === 0) return breaches;
  return breaches.filter(
    (breach) => isRestored(context, breach.constraint) || !(isHard(breach) ? musts : all).has(keyOf(breach)),
  );
}

/** A balance costs something in nearly every roster. It is missed for those who are further from their share than is fair. */
export function unfairShares(problem: CompiledPlan, grid: Grid): Breach[] {
  const judged = ofForm(problem, 'balance').map((balance) => judgedBalance(problem, balance, grid));
  return judged.flatMap((constraint) =>
    constraint.members.flatMap(({ employee, table, target, leeway = Infinity }): Breach | [] => {
      if (leeway === Infinity || constraint.weight === 0) return [];
      const found = tableSum(problem, table, employee, constraint, grid);
      const [amount, { from, to }] = [Math.abs(found - target), constraint];
      return amount > leeway + EPSILON ? { constraint, employees: [employee], from, to, amount, found } : [];
    }),
  );
}
