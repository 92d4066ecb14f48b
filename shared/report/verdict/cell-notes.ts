import type { Constraint } from '../../constraints/forms.ts';
import { isHard, type Breach, type Score } from '../../constraints/score.ts';
import { absenceDays, wishDays } from '../../plan/needs/entries.ts';
import type { CompiledPlan } from '../../rules/compile.ts';
import { onePerShift } from './open-time.ts';

/** What the plan says about one cell, as indexes into its lists. */
export interface CellEntries {
  absences: number[];
  wishes: number[];
}

/** By cell; cells without entries are left out. */
export function entriesByCell({
  context,
  calendar,
}: Pick<CompiledPlan, 'context' | 'calendar'>): Map<number, CellEntries> {
  const cells = new Map<number, CellEntries>();
  const at = (employee: string, day: number): CellEntries => {
    const cell = context.employee(employee) * calendar.days + day;
    const entries = cells.get(cell) ?? { absences: [], wishes: [] };
    cells.set(cell, entries);
    return entries;
  };
  for (const [index, absence] of context.plan.absences.entries()) {
    for (const day of absenceDays(calendar, absence)) at(absence.employee, day).absences.push(index);
  }
  for (const [index, wish] of context.plan.preferences.entries()) {
    for (const day of wishDays(calendar, wish)) at(wish.employee, day).wishes.push(index);
  }
  return cells;
}

/** What every roster has some of. It costs, and is no problem. */
export function isEveryday({ source }: Constraint): boolean {
  return ['wish', 'pattern', 'home', 'load'].includes(source.kind);
}

/** Broken musts, open shifts and missed shoulds, without the wishes and balances that every roster misses some of. */
export function problemsIn({ breaches }: Score): Breach[] {
  return onePerShift(breaches)
    .filter(({ constraint }) => constraint.form !== 'balance' && !isEveryday(constraint) && constraint.weight > 0)
    .sort((a, b) => Number(isHard(b)) - Number(isHard(a)) || a.from - b.from);
}

/** Gives the breaches that touch a cell. */
export function breachesByCell({ calendar: { days } }: CompiledPlan, { breaches }: Score): (cell: number) => Breach[] {
  const ofEmployee: Breach[][] = [];
  for (const breach of breaches) for (const employee of breach.employees) (ofEmployee[employee] ??= []).push(breach);
  return (cell) =>
    ofEmployee[Math.floor(cell / days)]?.filter(({ from, to }) => from <= cell % days && cell % days <= to) ?? [];
}
