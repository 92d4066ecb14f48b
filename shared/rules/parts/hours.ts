import type { DutySet, RollingForm, SumForm } from '../../constraints/forms.ts';
import { range, sum } from '../../numbers.ts';
import { paidMinutes, type Credit } from '../../plan/hours/absence-credit.ts';
import { hasContract } from '../../plan/hours/contract.ts';
import { WorkingTime } from '../../plan/hours/working-time.ts';
import { HOUR, totalLength, type Span } from '../../time/clock.ts';
import { FRIDAY } from '../../time/dates.ts';
import type { RuleForm, Scope } from '../define.ts';
import { limitTotals, type Allowance, type TotalLimits } from './totals.ts';
import { vacationOf } from './vacations.ts';

/**
 * Limits each employee's hours of `duties`, on the days for which `isOn` holds. A limit on all work also counts courses
 * and call-outs, and under a contract an absence counts its credit towards the minimum.
 */
export function* limitHours(
  scope: Scope,
  duties: DutySet,
  limits: TotalLimits,
  isAllWork: boolean,
  isOn: (day: number) => boolean = () => true,
): Generator<RuleForm<SumForm | RollingForm>> {
  const { calendar, context } = scope;
  const time = WorkingTime.of(context);
  const counted = (credited: number, parts: () => Span[]): number =>
    limits.wholeSpan && credited > 0 ? totalLength(parts()) : credited;
  const planned = calendar.table((day, _, duty) =>
    !isOn(day) || !duties[duty]
      ? 0
      : counted(context.credited[day * calendar.duties + duty], () => calendar.partsOf(day, duty)),
  );
  const tableOf = (employee: number): Float64Array => {
    const changed = [...time.changedDays(employee)].filter((day) => calendar.dates[day] && isOn(day));
    const table = changed.length > 0 ? planned.slice() : planned;
    for (const day of changed) {
      for (const [duty, members] of calendar.alphabet.members.entries())
        table[day * calendar.duties + duty] = sum(
          members.map(
            (single) =>
              duties[single] *
              counted(time.creditedOf(employee, day, duty, single), () => time.partsOf(employee, day, duty, single)),
          ),
        );
    }
    return table;
  };
  for (const [table, employees] of Map.groupBy(scope.employees, tableOf))
    yield* limitTotals({ ...scope, employees }, duties, table, HOUR, limits, (employee) =>
      besideDuties(scope, employee, limits, isAllWork),
    );
}

function besideDuties(scope: Scope, employee: number, { min, literal }: TotalLimits, isAllWork: boolean): Allowance {
  const { context, calendar } = scope;
  const { plan } = context;
  const time = WorkingTime.of(context);
  const fixed = Map.groupBy(isAllWork ? time.fixedWork(employee) : [], ({ day }) => day);
  const worked =
    fixed.size > 0 ? (day: number): number => sum((fixed.get(day) ?? []).map(({ minutes }) => minutes)) : undefined;
  if (!min || literal) return { worked };
  if (isAllWork && hasContract(plan, plan.employees[employee])) {
    const credits = (day: number): Credit[] => time.creditsOn(employee, day).filter(({ work }) => !work);
    return {
      worked,
      owes: (day) => context.isEmployed(employee, day),
      credited: (day) => sum(credits(day).map(paidMinutes)),
    };
  }
  // A weekend owes nothing after five days of vacation.
  const onVacation = vacationOf(scope, employee);
  const isExcused = (day: number): boolean => {
    const monday = day - calendar.weekdays[day];
    return range(monday, monday + FRIDAY).every((other) => onVacation(other) || calendar.kinds[other] === 'holiday');
  };
  return { worked, isExcused };
}
