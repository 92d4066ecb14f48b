import { cellTables } from '../../constraints/cells.ts';
import { HARD, ofForm, type Constraint, type RollingForm, type SumForm } from '../../constraints/forms.ts';
import { OFF } from '../../constraints/grid.ts';
import { impliedSums } from '../../constraints/implied.ts';
import { windowSum } from '../../constraints/rolling.ts';
import { message, type MessageKey, type Param } from '../../messages/message.ts';
import { EPSILON, range, sum } from '../../numbers.ts';
import type { PlanContext } from '../../plan/context.ts';
import { WorkingTime } from '../../plan/hours/working-time.ts';
import { Hourly } from '../../plan/needs/hourly.ts';
import type { CompiledPlan } from '../../rules/compile.ts';
import { totalLength } from '../../time/clock.ts';
import { describeRule, withArticle } from '../sentences.ts';
import type { Conflict } from './conflict.ts';

/** The two totals that do not meet, and the sentence for them. */
type Mismatch = [MessageKey, Record<string, number>];

/** For each must that limits a total, the first window in which the team's limits and the cover do not meet. */
export function* shortOfCapacity(problem: CompiledPlan): Generator<Conflict> {
  const { context, calendar } = problem;
  const pinnedUpTo = ofForm(problem, 'cell').reduce(
    (last, { source, to }) => (source.kind === 'pin' ? Math.max(last, to) : last),
    -1,
  );
  // Counting a window's whole cover against its limits would blame the plan for what pins have settled.
  const rolling = ofForm(problem, 'rolling').filter(({ weight }) => weight === HARD);
  const limits = [...ofForm(problem, 'sum'), ...impliedSums(problem), ...rolling.flatMap(sampleWindows)].filter(
    ({ weight, from }) => weight === HARD && from > pinnedUpTo,
  );
  for (const [index, ofRule] of Map.groupBy(limits, ({ source }) => (source.kind === 'rule' ? source.index : -1))) {
    // An account's bounds hold what is owed, which no sentence about limits fits.
    if (index < 0 || context.plan.rules[index].kind === 'hoursBalance') continue;
    for (const sums of Map.groupBy(ofRule, ({ from, to }) => from * calendar.days + to).values()) {
      if (new Set(sums.map(({ employee }) => employee)).size < sums.length) continue;
      const { from, to, table } = sums[0];
      const countsDaysOff = range(from, to).some((day) => table[day * calendar.duties + OFF] !== 0);
      const [key, totals] = (countsDaysOff ? ofDaysOff : ofDuties)(problem, sums) ?? [];
      if (!key) continue;
      const when = { date: calendar.dates[from], to: calendar.dates[to] };
      const given = context.plan.rules[index];
      const rule = withArticle(given, describeRule(context.plan, given));
      const unit = sums[0].unit > 1 ? 'unit.hours' : 'unit.duties';
      const figures = Object.entries(totals ?? {}).map(([name, count]): [string, Param] => [
        name,
        countsDaysOff ? count : message(unit, { count }),
      ]);
      yield {
        text: message(key, { when, rule, ...Object.fromEntries(figures) }),
        from: when.date,
        to: when.to,
        rules: [index],
      };
      break;
    }
  }
}

/** Windows that differ by a day say nearly the same, so only those that lie end to end are counted, and the last. */
function sampleWindows(form: Constraint<RollingForm>): Constraint<SumForm>[] {
  const sums: Constraint<SumForm>[] = [];
  for (const [index, { from }] of form.windows.entries())
    if (from > (sums.at(-1)?.to ?? -1) || index === form.windows.length - 1) sums.push(windowSum(form, index));
  return sums;
}

function ofDuties(problem: CompiledPlan, sums: SumForm[]): Mismatch | undefined {
  const { context, calendar } = problem;
  const { allowed } = cellTables(problem);
  const { from, to, table, unit } = sums[0];
  if (sums.some((other) => other.table !== table)) return undefined;
  const cover = (bound: 'min' | 'max'): number =>
    sum(
      range(from, to).flatMap((day) =>
        context.demand.map(
          (demand, shift) =>
            table[day * calendar.duties + shift + 1] && table[day * calendar.duties + shift + 1] * demand[day][bound],
        ),
      ),
    );
  const reach = (employee: number, enough: number): number => {
    let total = 0;
    for (let day = from; day <= to && total < enough; day++) {
      let most = 0;
      for (let duty = 1, at = day * calendar.duties + 1; duty < calendar.duties; duty++, at++) {
        if (table[at] > most && allowed[employee * calendar.days * calendar.duties + at]) most = table[at];
      }
      total += most;
    }
    return Math.min(total, enough);
  };
  const limitOf = new Map(sums.map(({ employee, max }) => [employee, max]));
  const needed = Math.max(cover('min'), leastForDemand(context, sums[0]));
  let capacity = 0;
  for (let employee = 0; employee < problem.employees && capacity < needed; employee++)
    capacity += reach(employee, limitOf.get(employee) ?? Infinity);
  if (capacity < needed && sums.some(({ employee, max }) => reach(employee, Infinity) > max))
    return ['shortfall.capacity', { needed: needed / unit, capacity: capacity / unit }];
  const owed = sum(sums.map(({ min }) => min));
  return owed > 0 && owed > cover('max')
    ? ['shortfall.surplus', { owed: owed / unit, offered: cover('max') / unit }]
    : undefined;
}

/** Each minute that the demand asks for costs at least what the cheapest shift that runs then counts by the minute. */
function leastForDemand(context: PlanContext, { from, to, table }: SumForm): number {
  const { calendar, plan } = context;
  // Someone with changed times can be there for longer than their duty counts.
  if (!plan.demand || plan.employees.some((_, one) => WorkingTime.of(context).changedDays(one).size > 0)) return 0;
  const isAdditive = calendar.alphabet.members.every((own, duty) =>
    range(from, to).every(
      (day) => table[day * calendar.duties + duty] >= sum(own.map((one) => table[day * calendar.duties + one])),
    ),
  );
  const priced = Hourly.of(context).flatMap((hourly) =>
    range(from, to).flatMap((first) =>
      hourly.stretchesOn(first).map((stretch) => {
        const rates = stretch.places.map(({ day, single }) =>
          from <= day && day <= to
            ? table[day * calendar.duties + single] / totalLength(calendar.partsOf(day, single))
            : 0,
        );
        return { ...stretch, price: rates.length > 0 ? hourly.leastIn(stretch) * Math.min(...rates) : 0 };
      }),
    ),
  );
  // Where entries overlap, the same people may serve both, so each minute is counted once.
  let [total, end] = [0, -Infinity];
  for (const one of priced.filter(({ price }) => price > 0).sort((a, b) => a.start - b.start || b.price - a.price)) {
    total += one.price * Math.max(0, one.end - Math.max(end, one.start));
    end = Math.max(end, one.end);
  }
  return isAdditive ? Math.ceil(total - EPSILON) : 0;
}

/** Such as free Sundays. A day offers one to each person for whom it counts, less those whom its cover takes. */
function ofDaysOff(problem: CompiledPlan, sums: SumForm[]): Mismatch | undefined {
  const { context, calendar } = problem;
  const { days, duties } = calendar;
  const { allowed } = cellTables(problem);
  const owed = sum(sums.map(({ min }) => min));
  let offered = 0;
  for (let day = sums[0].from; day <= sums[0].to && offered < owed; day++) {
    const counting = sums.filter(({ table }) => table.subarray(day * duties, (day + 1) * duties).some(Boolean));
    if (counting.length === 0) continue;
    const spoiling = range(1, duties - 1).filter((duty) => counting.every(({ table }) => !table[day * duties + duty]));
    // A shift takes the day only if it does so in every pair too, and a pair may count twice.
    const { members } = calendar.alphabet;
    const alwaysSpoils = (single: number): boolean =>
      members.every((own, duty) => !own.includes(single) || spoiling.includes(duty));
    const singles = calendar.alphabet.unpaired(range(1, context.demand.length).filter(alwaysSpoils));
    const most = Math.max(
      ...counting.map(({ table }) => Math.max(...table.subarray(day * duties, (day + 1) * duties))),
    );
    const needed = sum(singles.map((duty) => context.demand[duty - 1][day].min));
    const owners = new Set(counting.map(({ employee }) => employee));
    const others = range(0, problem.employees - 1).filter(
      (employee) => !owners.has(employee) && spoiling.some((duty) => allowed[(employee * days + day) * duties + duty]),
    );
    offered += most * Math.max(0, owners.size - Math.max(0, needed - others.length));
  }
  return owed > offered ? ['shortfall.daysOff', { owed, offered }] : undefined;
}
