import { z } from 'zod';
import type { Grid } from '../constraints/grid.ts';
import { Alphabet } from '../plan/duties/alphabet.ts';
import { date, id } from '../plan/format/fields.ts';
import type { Plan } from '../plan/format/schema.ts';
import { datesBetween, daysBetween } from '../time/dates.ts';

/** One cell that differs between two rosters, by ids. */
export const changeSchema = z.object({
  employee: id,
  date,
  from: id.nullable(),
  to: id.nullable(),
  /** The second line, on a day with two duties. */
  fromSecond: id.optional(),
  toSecond: id.optional(),
});
export type Change = z.output<typeof changeSchema>;

export function changesBetween(plan: Plan, before: Grid, after: Grid): Change[] {
  const dates = datesBetween(plan.start, plan.end);
  const alphabet = new Alphabet(plan.shifts);
  const changes: Change[] = [];
  for (let cell = 0; cell < before.length; cell++) {
    if (before[cell] === after[cell]) continue;
    const employee = plan.employees[Math.floor(cell / dates.length)].id;
    const [from, to] = [before[cell], after[cell]].map((duty) => alphabet.idOf(duty));
    const [fromSecond, toSecond] = [before[cell], after[cell]].map((duty) => alphabet.idOf(duty, 1));
    changes.push({
      employee,
      date: dates[cell % dates.length],
      from,
      to,
      ...(fromSecond && { fromSecond }),
      ...(toSecond && { toSecond }),
    });
  }
  return changes;
}

export function withChanges(plan: Plan, before: Grid, changes: Change[]): Grid {
  const days = daysBetween(plan.start, plan.end) + 1;
  const after = before.slice();
  const alphabet = new Alphabet(plan.shifts);
  for (const { employee, date, to, toSecond } of changes) {
    const row = plan.employees.findIndex(({ id }) => id === employee);
    after[row * days + daysBetween(plan.start, date)] = alphabet.fromIds(to, toSecond);
  }
  return after;
}
