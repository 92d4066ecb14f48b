import type { Constraint } from '../../constraints/forms.ts';
import type { Grid } from '../../constraints/grid.ts';
import { isHard, isOpenShift, type Breach } from '../../constraints/score.ts';
import { EPSILON, sum } from '../../numbers.ts';
import type { PlanContext } from '../../plan/context.ts';
import { gapsOf } from './open-time.ts';

/** How many of the open shifts were short only before `now`, so that nobody can be called for them any more. */
export function passedIn(context: PlanContext, grid: Grid, open: Breach[], now: number): number {
  const hasPassed = (breach: Breach): boolean =>
    context.calendar.instant(breach.from, 0) < now && gapsOf(context, grid, breach).every(({ end }) => end <= now);
  return sum(open.filter(hasPassed).map(({ amount }) => amount));
}

/** The size of each broken must, under a key that still holds once something has happened to the plan. */
export type KnownBreaches = Record<string, number>;

function keyOf({ plan }: PlanContext, breach: Breach): string {
  const { constraint, employees, from, to } = breach;
  const { source } = constraint;
  // All matches of a sequence have one size, so a short rest must not stand for another on the same days.
  const steps = constraint.form === 'sequence' ? constraint.steps.map((step) => step.join('')) : [];
  const what = source.kind === 'rule' || source.kind === 'cover' ? source.index : hoursKey(constraint);
  const who = employees.length === 1 ? plan.employees[employees[0]].id : '';
  return JSON.stringify([isOpenShift(breach) ? 'open' : source.kind, what, who, from, to, ...steps]);
}

function hoursKey(form: Constraint): string {
  return form.form === 'heads' ? JSON.stringify([form.source, form.span]) : '';
}

export function knownIn(context: PlanContext, breaches: Breach[]): KnownBreaches {
  const known: KnownBreaches = {};
  for (const breach of breaches.filter(isHard)) {
    const key = keyOf(context, breach);
    known[key] = Math.max(known[key] ?? 0, breach.amount);
  }
  return known;
}

export function isKnown(context: PlanContext, known: KnownBreaches, breach: Breach): boolean {
  return breach.amount <= (known[keyOf(context, breach)] ?? 0) + EPSILON;
}
