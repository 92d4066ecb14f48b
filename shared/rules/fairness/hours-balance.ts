import type { Form } from '../../constraints/forms.ts';
import { message } from '../../messages/message.ts';
import { EPSILON } from '../../numbers.ts';
import { BALANCE_PERIODS } from '../../plan/format/rule-schema.ts';
import { hasContract, keepsAccounts } from '../../plan/hours/contract.ts';
import { gainOf, Ledger } from '../../plan/hours/ledger.ts';
import { WorkingTime } from '../../plan/hours/working-time.ts';
import { HOUR } from '../../time/clock.ts';
import { runningTotal } from '../../time/days.ts';
import { defineRule, type Scope } from '../define.ts';
import { windowsOf } from '../parts/periods.ts';

const USUAL_TOLERANCE = 8;
/** Tables hold whole numbers, and a supplement can credit parts of a minute. */
const SECONDS = 60;

export const hoursBalance = defineRule({
  kind: 'hoursBalance',
  family: 'fairness',
  blanks: {
    tolerance: { type: 'number', step: 1, fallback: USUAL_TOLERANCE },
    period: { type: 'period', choices: BALANCE_PERIODS },
  },
  unit: 'hours',
  example: () => ({ per: 'quarter' as const, tolerance: USUAL_TOLERANCE, weight: 1 }),
  caveat: (_, { context }) => (keepsAccounts(context.plan) ? undefined : message('caveat.noContract')),
  *compile(rule, scope): Iterable<Form> {
    const { calendar, context } = scope;
    const { plan } = context;
    const ledger = Ledger.of(context);
    let planned: Gains | undefined;
    for (const employee of scope.employees.filter((one) => hasContract(plan, plan.employees[one]))) {
      const hasOwnTimes = WorkingTime.of(context).changedDays(employee).size > 0;
      const { table, scale } = hasOwnTimes ? gainsOf(scope, employee) : (planned ??= gainsOf(scope, employee));
      const beside = runningTotal(calendar.within(), (day) => gainOf(ledger.ofDay(employee, day)));
      const tolerance = Math.round((rule.tolerance ?? USUAL_TOLERANCE) * HOUR * scale);
      const employed = context.employment[employee];
      for (const { from, to } of windowsOf(scope, rule)) {
        if (to < employed.from || employed.to < from) continue;
        const carried = Math.round(((plan.employees[employee].carried?.hours ?? 0) * HOUR + beside(0, to)) * scale);
        // It is negative for someone who is too far ahead even without a duty.
        const max = tolerance - carried;
        const bounds = { min: Math.min(max, Math.max(0, -tolerance - carried)), max, carried };
        yield { form: 'sum', employee, from: 0, to, table, unit: HOUR * scale, ...bounds };
      }
    }
  },
});

/** What each duty adds to an account, in parts of a minute. */
interface Gains {
  table: Float64Array;
  scale: number;
}

function gainsOf({ calendar, context }: Scope, employee: number): Gains {
  const minutes = calendar.tableOfDuties((day, duty) => gainOf(Ledger.of(context).ofDuty(employee, day, duty)));
  const scale = minutes.every((value) => Math.abs(value - Math.round(value)) < EPSILON) ? 1 : SECONDS;
  return { table: minutes.map((value) => Math.round(value * scale)), scale };
}
