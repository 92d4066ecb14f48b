import { ofForm, type BalanceForm, type Constraint } from '../../constraints/forms.ts';
import type { Grid } from '../../constraints/grid.ts';
import { judgedBalance } from '../../constraints/measure.ts';
import { message, type Message } from '../../messages/message.ts';
import { pooledDesks } from '../../plan/desks.ts';
import { nameOf } from '../../plan/names.ts';
import type { CompiledPlan } from '../../rules/compile.ts';

/** One person's duties so far and their target so far, at the end of each day. */
export interface Course {
  employee: number;
  done: number[];
  due: number[];
}

/** The balances that say what is due: of each shift type, or of all desks together. */
export function sharedLoads(problem: CompiledPlan): { balance: Constraint<BalanceForm>; title: Message }[] {
  const { context } = problem;
  const pooled = pooledDesks(context);
  return ofForm(problem, 'balance')
    .flatMap((balance) => {
      const { source } = balance;
      if (source.kind === 'load')
        return source.type === undefined ? { balance, title: message(`load.${source.load}`) } : [];
      if (source.kind !== 'workload' && source.kind !== 'weekend') return [];
      const type = context.plan.shiftTypes[source.index];
      return pooled.includes(type.id)
        ? []
        : { balance, title: message(`balance.${source.kind}`, { type: nameOf(type) }) };
    })
    .sort((a, b) => Number(b.balance.source.kind === 'load') - Number(a.balance.source.kind === 'load'));
}

/** For everyone who has a share or a duty in a balance. */
export function coursesOf(problem: CompiledPlan, grid: Grid, planned: BalanceForm): Course[] {
  const { days, duties, dates } = problem.calendar;
  const balance = judgedBalance(problem, planned, grid);
  const pace = balance.pace?.() ?? [];
  return balance.members.flatMap(({ employee, table, target }) => {
    let total = 0;
    const done = dates.map((_, day) => (total += table[day * duties + grid[employee * days + day]]));
    return total > 0 || target > 0 ? { employee, done, due: Array.from(pace[employee], (part) => part * target) } : [];
  });
}
