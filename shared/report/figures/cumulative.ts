import { ofForm } from '../../constraints/forms.ts';
import type { Grid } from '../../constraints/grid.ts';
import type { CompiledPlan } from '../../rules/compile.ts';

/** One person's duties so far and their target so far, at the end of each day. */
export interface Course {
  employee: number;
  done: number[];
  due: number[];
}

/** For everyone who has a share or a duty of one shift type. */
export function coursesOf(problem: CompiledPlan, grid: Grid, kind: 'workload' | 'weekend', type: number): Course[] {
  const { days, duties, dates } = problem.calendar;
  const balance = ofForm(problem, 'balance').find(({ source }) => source.kind === kind && source.index === type);
  const pace = balance?.pace?.() ?? [];
  return (balance?.members ?? []).flatMap(({ employee, table, target }) => {
    let total = 0;
    const done = dates.map((_, day) => (total += table[day * duties + grid[employee * days + day]]));
    return total > 0 || target > 0 ? { employee, done, due: Array.from(pace[employee], (part) => part * target) } : [];
  });
}
