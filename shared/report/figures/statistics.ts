import { ofForm } from '../../constraints/forms.ts';
import { OFF, type Grid } from '../../constraints/grid.ts';
import { range, sum } from '../../numbers.ts';
import { pooledDesks } from '../../plan/desks.ts';
import { refusalsIn, stepsIn } from '../../plan/duties/calls.ts';
import type { Call } from '../../plan/format/schema.ts';
import { WorkingTime } from '../../plan/hours/working-time.ts';
import type { CompiledPlan } from '../../rules/compile.ts';
import { HOUR } from '../../time/clock.ts';
import { freeDaysOf } from './free-days.ts';
import { shareIn, type Figure, type Share } from './loads.ts';

export interface EmployeeStatistics {
  duties: Figure;
  /** By shift type. */
  workload: Share[];
  weekend: Share[];
  hours: Figure;
  restDays: Figure;
  freeSundays: Figure;
  /** The duties that they took on for someone else, and those that they turned down. */
  steppedIn: Figure;
  declined: Figure;
  /** The value is the share met, or 1 without wishes; the days are those with an unmet wish. */
  wishes: Figure & { met: number; total: number };
}

export function statisticsOf(problem: CompiledPlan, grid: Grid): EmployeeStatistics[] {
  const figuresOf = statistician(problem);
  return problem.context.plan.employees.map((_, employee) => figuresOf(grid, employee));
}

/** For one person at a time, since the roster's margins follow each edit and show only the rows in view. */
export function statistician(problem: CompiledPlan): (grid: Grid, employee: number) => EmployeeStatistics {
  const { calendar, context } = problem;
  const all = calendar.within();
  const days = range(all.from, all.to);
  const balances = ofForm(problem, 'balance');
  const pooled = pooledDesks(context);
  const wishesOf = Map.groupBy(
    ofForm(problem, 'cell').filter(({ source }) => source.kind === 'wish'),
    ({ employee }) => employee,
  );
  const time = WorkingTime.of(context);
  const declined = refusalsIn(context).filter(
    ({ answer, date }) => answer === 'declined' && calendar.dates[calendar.dayOf(date)],
  );

  return (grid, employee) => {
    const dutyOn = (day: number): number => grid[employee * calendar.days + day];
    const worked = days.filter((day) => dutyOn(day) !== OFF);
    const free = (kind: 'restDays' | 'restSundays'): Figure => {
      const own = freeDaysOf(problem, grid, employee, kind);
      return { value: own.length, days: own };
    };
    const loads = (kind: 'workload' | 'weekend'): Share[] =>
      balances
        .filter(({ source }) => source.kind === kind)
        .map((balance, index) => {
          const own = shareIn(context, balance, grid, employee);
          const { id } = context.plan.shiftTypes[index];
          const isAgreed = context.plan.employees[employee].targets?.some(
            (one) => one.type === id && one[kind] !== undefined,
          );
          return pooled.includes(id) && !isAgreed ? { value: own.value, days: own.days } : own;
        });
    const wishes = wishesOf.get(employee) ?? [];
    const unmet = wishes.filter(({ duties, from }) => duties[dutyOn(from)]).map(({ from }) => from);
    const met = wishes.length - unmet.length;
    const changed = time.changedDays(employee);
    const minutes = worked.map((day) =>
      !changed.has(day)
        ? context.credited[day * calendar.duties + dutyOn(day)]
        : sum(
            calendar.alphabet.members[dutyOn(day)].map((single) => time.creditedOf(employee, day, dutyOn(day), single)),
          ),
    );
    const figureOf = (calls: Call[]): Figure => {
      const own = calls.filter((call) => call.employee === context.plan.employees[employee].id);
      return {
        value: own.length,
        days: [...new Set(own.map(({ date }) => calendar.dayOf(date)))].sort((a, b) => a - b),
      };
    };
    return {
      steppedIn: figureOf(stepsIn(context, grid)),
      declined: figureOf(declined),
      duties: { value: worked.length, days: worked },
      workload: loads('workload'),
      weekend: loads('weekend'),
      hours: { value: sum(minutes) / HOUR, days: worked },
      // The roster's margins do not show these two, and must not wait for them.
      get restDays() {
        return free('restDays');
      },
      get freeSundays() {
        return free('restSundays');
      },
      wishes: {
        value: wishes.length ? met / wishes.length : 1,
        met,
        total: wishes.length,
        days: [...new Set(unmet)].sort((a, b) => a - b),
      },
    };
  };
}
