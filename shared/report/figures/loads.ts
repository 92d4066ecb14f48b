import { LOADS, type BalanceForm, type Load, type Problem } from '../../constraints/forms.ts';
import type { Grid } from '../../constraints/grid.ts';
import { judgedBalance, tableSum } from '../../constraints/measure.ts';
import { range, sum } from '../../numbers.ts';
import type { PlanContext } from '../../plan/context.ts';
import { desksOf, trainingDesks } from '../../plan/desks.ts';
import { isOnCall } from '../../plan/duties/alphabet.ts';
import { stepsIn } from '../../plan/duties/calls.ts';
import { isNight } from '../../plan/hours/duty-time.ts';
import { occurrencesOf } from '../../plan/needs/seasons.ts';
import { loadBalance } from '../../rules/balances.ts';
import { lentDuties } from '../../rules/home-desks.ts';
import type { DayRange } from '../../time/days.ts';

/** A number, and the days of the plan behind it. */
export interface Figure {
  value: number;
  days: number[];
}

export interface Share extends Figure {
  /** Undefined where it has no share of its own. */
  target?: number;
}

/** What one person carries over all desks. A trainee's seats count, and have no share. */
export interface Loads extends Record<Load, Share> {
  onCall: Figure;
  lent: Figure;
  steppedIn: Figure;
  /** By named period, the days worked in it. */
  seasons: Figure[];
}

/** One member's duties in a balance. Where duties count by their length, the target is for that person's own mix of them. */
export function shareIn(context: PlanContext, balance: BalanceForm, grid: Grid, employee: number): Required<Share> {
  const { calendar } = context;
  const { table } = balance.members[employee];
  const countOn = (day: number): number =>
    calendar.alphabet.members[grid[employee * calendar.days + day]].filter((one) => table[day * calendar.duties + one])
      .length;
  const days = range(balance.from, balance.to).filter(countOn);
  const value = sum(days.map(countOn));
  const problem: Problem = { calendar, employees: balance.members.length, constraints: [] };
  return {
    value,
    days,
    get target() {
      const weighed = tableSum(problem, table, employee, balance, grid);
      return Math.max(0, judgedBalance(problem, balance, grid).members[employee].target - (weighed - value));
    },
  };
}

/** The weekend days beside a mentor, which count in no balance. */
export function seatedWeekends(context: PlanContext, grid: Grid, employee: number): number[] {
  const { plan, calendar, asNeeded } = context;
  const seats = trainingDesks(plan);
  const isSeat = context.dutiesWhere(({ type }, single) => asNeeded[single - 1] && seats.has(type));
  return range(0, calendar.days - 1).filter(
    (day) => calendar.kinds[day] === 'weekend' && isSeat[grid[employee * calendar.days + day]],
  );
}

/** By employee. Over the whole plan, shares are the optimizer's. Over some `days`, they leave out what is carried or agreed. */
export function loadsOf(context: PlanContext, grid: Grid, days?: DayRange): Loads[] {
  const { plan, calendar, asNeeded } = context;
  const { from, to } = days ?? calendar.within();
  const desks = desksOf(context).map(({ id }) => id);
  const balances = new Map(LOADS.map((load) => [load, loadBalance(context, desks, load, days)]));
  // Nights and weekends that are worked as needed are a trainee's.
  const seats = plan.shifts.filter((shift, index) => asNeeded[index] && isNight(shift)).map(({ type }) => type);
  const isSeat = context.dutiesWhere(
    ({ type }, single) => asNeeded[single - 1] && (seats.includes(type) || trainingDesks(plan).has(type)),
  );
  const [nights, onCall] = [context.dutiesWhere(isNight), context.dutiesWhere(isOnCall)];
  const needed = context.dutiesWhere((_, single) => !asNeeded[single - 1]);
  const isOf: Record<Load, (day: number, duty: number) => unknown> = {
    duties: () => true,
    weekends: (day) => calendar.kinds[day] === 'weekend',
    nights: (_, duty) => nights[duty],
    holidays: (day) => plan.holidays.includes(calendar.dates[day]),
  };
  const steps = stepsIn(context, grid).map((call) => ({ ...call, day: calendar.dayOf(call.date) }));
  const occurrences = occurrencesOf(plan, { from: calendar.dates[from], to: calendar.dates[to] });
  return plan.employees.map(({ id }, employee) => {
    const where = (test: (day: number, duty: number) => unknown): Figure => {
      const own = range(from, to).filter((day) => test(day, grid[employee * calendar.days + day]));
      return { value: own.length, days: own };
    };
    const shareOf = (load: Load): Share => {
      const own = shareIn(context, balances.get(load) as BalanceForm, grid, employee);
      const seated = where((day, duty) => isSeat[duty] && isOf[load](day, duty));
      const all = [...own.days, ...seated.days].sort((a, b) => a - b);
      return {
        value: own.value + seated.value,
        days: all,
        target: own.target > 0 ? own.target + seated.value : undefined,
      };
    };
    const lent = lentDuties(context, employee);
    const stepped = steps
      .filter(({ employee: who, day }) => who === id && from <= day && day <= to)
      .map(({ day }) => day);
    const isWithin = (season: string, day: number): boolean =>
      occurrences.some(
        (one) => one.season.id === season && one.from <= calendar.dates[day] && calendar.dates[day] <= one.to,
      );
    return {
      ...{
        duties: shareOf('duties'),
        weekends: shareOf('weekends'),
        nights: shareOf('nights'),
        holidays: shareOf('holidays'),
      },
      onCall: where((_, duty) => onCall[duty]),
      lent: where((_, duty) => lent?.[duty]),
      steppedIn: { value: stepped.length, days: [...new Set(stepped)].sort((a, b) => a - b) },
      seasons: (plan.seasons ?? []).map((season) => where((day, duty) => needed[duty] && isWithin(season.id, day))),
    };
  });
}
