import type { Grid } from '../../../shared/constraints/grid.ts';
import { score } from '../../../shared/constraints/score.ts';
import { InputError, message } from '../../../shared/messages/message.ts';
import { PlanContext } from '../../../shared/plan/context.ts';
import type { Plan } from '../../../shared/plan/format/schema.ts';
import { hasContract } from '../../../shared/plan/hours/contract.ts';
import { Accounts, inHours } from '../../../shared/report/hours/accounts.ts';
import type { ClosedMonth } from '../../../shared/report/hours/closed-month.ts';
import { leaveOf } from '../../../shared/report/hours/leave.ts';
import { describeBreach } from '../../../shared/report/verdict/breaches.ts';
import { compile } from '../../../shared/rules/compile.ts';
import { writeJson } from '../plan-file.ts';

/** Refuses changed times or a call-out without their duty, since payroll would get wrong hours. `only` and `month` narrow that. */
export function checkedAccounts(plan: Plan, grid: Grid, only?: string, closed?: ClosedMonth[], month = ''): Accounts {
  const adjustments = plan.adjustments?.filter(({ employee }) => employee === (only ?? employee)) ?? [];
  const isPaid = (index: number): boolean =>
    adjustments[index].kind !== 'relief' && adjustments[index].date.startsWith(month);
  if (adjustments.length > 0) {
    const problem = compile({ ...plan, adjustments, rules: [], patterns: [] });
    const faults = score(problem, grid)
      .breaches.filter(({ constraint: { source } }) => source.kind === 'adjustment' && isPaid(source.index))
      .map((breach) => message('fault.adjustment', { fault: describeBreach(problem, grid, breach) }));
    if (faults.length > 0) throw new InputError(faults);
  }
  return new Accounts(new PlanContext(plan), grid, closed);
}

export function writeHoursJson(accounts: Accounts): string {
  const { plan, calendar } = accounts.context;
  const months = plan.employees.flatMap(({ id: employee }, row) =>
    accounts.months(row).map((month) => ({
      employee,
      month: calendar.dates[month.from].slice(0, 7),
      target: inHours(month.target),
      worked: inHours(month.worked),
      absent: inHours(month.absent),
      supplements: Object.fromEntries((plan.supplements ?? []).map(({ id }, i) => [id, inHours(month.supplements[i])])),
      onCallDays: month.onCallDays,
      onCallHours: inHours(month.onCall),
      credit: inHours(month.credit),
      corrections: inHours(month.corrections),
      balance: inHours(month.balance),
    })),
  );
  const leave = plan.employees
    .filter((person) => hasContract(plan, person))
    .flatMap((person) =>
      leaveOf(plan, person).map(({ year, due, taken, left, lapse }) => ({
        employee: person.id,
        year,
        due: inHours(due),
        taken: inHours(taken),
        ...(lapse && { lapsed: inHours(lapse.minutes) }),
        left: inHours(left),
      })),
    );
  return writeJson({ months, leave });
}
