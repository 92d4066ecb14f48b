import { ofForm } from '../../constraints/forms.ts';
import { OFF, type Grid } from '../../constraints/grid.ts';
import { measure, tableSum } from '../../constraints/measure.ts';
import { range, sum } from '../../numbers.ts';
import { refusalsIn, stepsIn } from '../../plan/duties/calls.ts';
import type { Call } from '../../plan/format/schema.ts';
import { WorkingTime } from '../../plan/hours/working-time.ts';
import type { CompiledPlan } from '../../rules/compile.ts';
import { DAY, HOUR } from '../../time/clock.ts';
import { SUNDAY } from '../../time/dates.ts';

/** A number, and the days of the plan behind it. */
export interface Figure {
  value: number;
  days: number[];
}

export interface Load extends Figure {
  target: number;
}

export interface EmployeeStatistics {
  duties: Figure;
  /** By shift type. */
  workload: Load[];
  weekend: Load[];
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
  const wishesOf = Map.groupBy(
    ofForm(problem, 'cell').filter(({ source }) => source.kind === 'wish'),
    ({ employee }) => employee,
  );
  const anyDuty = context.dutiesWhere(() => true);
  const time = WorkingTime.of(context);
  const declined = refusalsIn(context).filter(
    ({ answer, date }) => answer === 'declined' && calendar.dates[calendar.dayOf(date)],
  );
  const rest = {
    form: 'rest',
    ...all,
    window: calendar.period(all),
    length: DAY,
    lead: 0,
    min: 0,
    max: Infinity,
  } as const;

  return (grid, employee) => {
    const dutyOn = (day: number): number => grid[employee * calendar.days + day];
    const worked = days.filter((day) => dutyOn(day) !== OFF);
    const free = days.filter((day) => dutyOn(day) === OFF);
    const sundays = free.filter((day) => calendar.weekdays[day] === SUNDAY);
    const loads = (kind: 'workload' | 'weekend'): Load[] =>
      balances
        .filter(({ source }) => source.kind === kind)
        .map(({ members }) => {
          const { table, target } = members[employee];
          const counted = worked.filter((day) => table[day * calendar.duties + dutyOn(day)]);
          return { value: tableSum(problem, table, employee, all, grid), target, days: counted };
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
    const courses = time.fixedWork(employee).filter(({ kind }) => kind === 'course');
    const times = time.timesOf(employee, anyDuty, courses);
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
      restDays: { value: measure(problem, { ...rest, employee, times }, grid), days: free },
      freeSundays: { value: sundays.length, days: sundays },
      wishes: {
        value: wishes.length ? met / wishes.length : 1,
        met,
        total: wishes.length,
        days: [...new Set(unmet)].sort((a, b) => a - b),
      },
    };
  };
}
