import { ofForm, type BalanceForm } from '../constraints/forms.ts';
import { OFF, type Grid } from '../constraints/grid.ts';
import { tableSum } from '../constraints/measure.ts';
import { sum } from '../numbers.ts';
import type { PlanContext } from '../plan/context.ts';
import { closestStarts, patternsFrom, withStarts } from '../plan/duties/patterns.ts';
import { historyStartOf, layStretches, toStretches } from '../plan/duties/stretches.ts';
import type { Rule } from '../plan/format/rule-schema.ts';
import type { Plan } from '../plan/format/schema.ts';
import { fteOn, hasContract, keepsAccounts } from '../plan/hours/contract.ts';
import { Accounts, inHours } from '../report/hours/accounts.ts';
import { leaveOf } from '../report/hours/leave.ts';
import { compile, compileRules, type CompiledPlan } from '../rules/compile.ts';
import { addDays, daysBetween, type IsoDate } from '../time/dates.ts';
import { removeEmployee } from './lists.ts';

export interface Holiday {
  date: IsoDate;
  name: string;
}

export interface NextYear {
  name: string;
  end: IsoDate;
  /** Suggestions for both plans. Names tell which holiday is which, since Easter moves. */
  holidays: Holiday[];
  withHistory: boolean;
  withBalances: boolean;
  /** Both by default. */
  withHours?: boolean;
  withLeave?: boolean;
}

const NIGHTS: Rule = { kind: 'fairDuties', only: 'nights', per: 'plan', weight: 1 };
const HOLIDAYS: Rule = { kind: 'fairHolidays', weight: 1 };

export function aYearLater(date: IsoDate): IsoDate {
  return addDays(`${Number(date.slice(0, 4)) + 1}${date.slice(4, 8)}01`, Number(date.slice(8)) - 1);
}

/** The plan that follows on the day after this one ends. `grid` is this one's roster, if it has one. */
export function planNextYear(before: Plan, grid: Grid | undefined, options: NextYear): Plan {
  const plan = structuredClone(before);
  const start = addDays(before.end, 1);
  const problem = compile(before);
  const historyStart = historyStartOf(start);
  const successors = new Map(before.holidays.map((date) => [date, successorOf(date, options.holidays)]));
  const holidays = [...options.holidays.map(({ date }) => date), ...successors.values(), ...before.holidays];
  Object.assign(plan, {
    name: options.name,
    start,
    end: options.end,
    holidays: [...new Set(holidays)].filter((date) => start <= date && date <= options.end).sort(),
    absences: plan.absences.filter(({ to }) => to >= (options.withHistory ? historyStart : start)),
    preferences: plan.preferences.filter(({ date, repeatUntil = date }) => repeatUntil >= start),
    specialCover: plan.specialCover.filter(({ to = start }) => to >= start),
    rules: plan.rules.filter(({ to = start }) => to >= start),
    patterns: patternsFrom(grid ? withStarts(plan, closestStarts(problem.context, grid)) : plan, start),
    history: grid && options.withHistory ? historyOf(before, grid, historyStart) : [],
    pins: [],
    notes: plan.notes?.filter(({ date }) => date >= start),
    closedUntil: undefined,
    exceptions: undefined,
    calls: undefined,
    supplements: plan.supplements?.filter(({ to = start }) => to >= start),
    adjustments: plan.adjustments?.filter(({ date }) => date >= (options.withHistory ? historyStart : start)),
  } satisfies Partial<Plan>);
  for (const employee of plan.employees) {
    const fteChanges = employee.fteChanges?.filter(({ from }) => from > start);
    Object.assign(employee, {
      fte: fteOn(employee, start),
      fteChanges: fteChanges?.length ? fteChanges : undefined,
      carried: undefined,
      targets: undefined,
    });
  }
  if (grid && options.withBalances) carryBalances(plan, problem, grid, successors);
  if (keepsAccounts(before)) carryAccounts(plan, problem.context, grid, options);
  for (const { id, leaves = start } of before.employees) if (leaves < start) removeEmployee(plan, id);
  return plan;
}

/** The next holiday of the same name or, for one that the user entered, the same date a year later. */
function successorOf(date: IsoDate, suggested: Holiday[]): IsoDate {
  const name = suggested.find((holiday) => holiday.date === date)?.name;
  return (
    suggested.find((holiday) => holiday.name === name && holiday.date > addDays(date, 300))?.date ?? aYearLater(date)
  );
}

function historyOf(plan: Plan, grid: Grid, from: IsoDate): Plan['history'] {
  return toStretches(
    plan,
    layStretches(
      plan,
      [...plan.history, ...toStretches(plan, grid, plan.start)],
      from,
      daysBetween(from, plan.end) + 1,
    ),
    from,
  );
}

/** Hours and leave are owed, so they carry over even where fairness starts afresh. */
function carryAccounts(
  plan: Plan,
  before: PlanContext,
  grid: Grid | undefined,
  { withHours = true, withLeave = true }: NextYear,
): void {
  const accounts = grid && new Accounts(before, grid);
  // Leave that is entered for later costs nothing on a holiday that only the new plan knows.
  const holidays = [...before.plan.holidays, ...plan.holidays];
  const firstYear = Number(plan.start.slice(0, 4));
  for (const [index, employee] of plan.employees.entries()) {
    if (!hasContract(plan, employee)) continue;
    const years = leaveOf({ ...(accounts?.context ?? before).plan, holidays }, before.plan.employees[index]);
    // In a year that both plans share, the new one knows only some of the leave that was taken.
    const known = years.some(({ year }) => year === firstYear) ? leaveOf(plan, employee)[0].left : 0;
    const hours = accounts ? inHours(accounts.balanceAt(index)) : before.plan.employees[index].carried?.hours;
    const leave = inHours(sum(years.map(({ left }) => left)) - known);
    employee.carried = { ...employee.carried, ...(withHours && { hours }), ...(withLeave && { leave }) };
  }
}

function carryBalances(plan: Plan, problem: CompiledPlan, grid: Grid, successors: Map<IsoDate, IsoDate>): void {
  const { calendar, context } = problem;
  const surplus = (balance: BalanceForm, employee: number): number => {
    const { table, target } = balance.members[employee];
    return Math.round(100 * (tableSum(problem, table, employee, balance, grid) - target)) / 100;
  };
  const [nights, holidays] = ofForm(compileRules({ ...context.plan, rules: [NIGHTS, HOLIDAYS] }), 'balance');
  const weekends = ofForm(problem, 'balance').filter(({ source }) => source.kind === 'weekend');
  for (const [index, employee] of plan.employees.entries()) {
    const worked = calendar.dates.filter((_, day) => grid[index * calendar.days + day] !== OFF);
    employee.carried = {
      weekends: weekends
        .map((balance, type) => ({ type: plan.shiftTypes[type].id, surplus: surplus(balance, index) }))
        .filter((entry) => entry.surplus !== 0),
      nights: surplus(nights, index),
      holidays: surplus(holidays, index),
      workedHolidays: worked
        .flatMap((date) => successors.get(date) ?? [])
        .filter((date) => plan.holidays.includes(date)),
    };
  }
  // A balance only counts through a rule that shares the thing out.
  const needed: Rule[] = [NIGHTS, HOLIDAYS, { kind: 'rotateHolidays', weight: 3 }];
  const isLike = (rule: Rule, other: Rule): boolean =>
    rule.kind === other.kind && (other.kind !== 'fairDuties' || (other.only === 'nights' && other.per === 'plan'));
  plan.rules.push(...needed.filter((rule) => !plan.rules.some((other) => isLike(rule, other))));
}
