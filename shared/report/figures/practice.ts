import type { Grid } from '../../constraints/grid.ts';
import { range } from '../../numbers.ts';
import type { PlanContext } from '../../plan/context.ts';
import { surroundingsOf } from '../../plan/duties/surroundings.ts';
import { scopeOf } from '../../rules/library.ts';
import { practisedTypes } from '../../rules/skills/practice.ts';
import { addDays, type IsoDate } from '../../time/dates.ts';
import { runningTotal } from '../../time/days.ts';

/** The first day on which a license has had too little practice, if no duties follow those that are known. */
export interface Lapse {
  employee: number;
  type: string;
  date: IsoDate;
}

/** The earliest first. A license counts as fresh on the first day that is known, and on the day on which it is gained. */
export function lapsesOf(inner: PlanContext, grid: Grid): Lapse[] {
  const rules = inner.plan.rules.flatMap((rule) => (rule.kind === 'practice' && rule.enabled !== false ? rule : []));
  if (rules.length === 0) return [];
  const { context, own, known, grid: around } = surroundingsOf(inner);
  const { plan, calendar } = context;
  const dutyOf = (employee: number, day: number): number =>
    own.from <= day && day <= own.to
      ? grid[employee * inner.calendar.days + day - own.from]
      : around[employee * calendar.days + day];
  const lapses = rules.flatMap((rule) => {
    const scope = scopeOf(rule, context);
    return practisedTypes(rule, scope).flatMap(({ type, duties }) =>
      scope.employees.flatMap((employee) => {
        const [from, to] = [Math.max(known[employee].from, scope.days.from), known[employee].to];
        const { leaves, licenseDates = [] } = plan.employees[employee];
        const ends = [leaves, rule.to, licenseDates.findLast((period) => period.type === type)?.to];
        const all = { from, to: to + rule.length };
        const held = runningTotal(all, (day) => Number(context.isLicensed(employee, type, Math.min(day, to))));
        const done = runningTotal(all, (day) => (day <= to ? duties[dutyOf(employee, day)] : 0));
        const day = range(Math.max(own.from, from + rule.length - 1), all.to).find(
          (last) => held(last - rule.length + 1, last) === rule.length && done(last - rule.length + 1, last) < rule.min,
        );
        const date = day === undefined ? undefined : addDays(plan.start, day);
        return date && ends.every((end) => date <= (end ?? date)) ? { employee, type, date } : [];
      }),
    );
  });
  lapses.sort((a, b) => a.date.localeCompare(b.date));
  // Under two rules, a license lapses by the stricter.
  return [...Map.groupBy(lapses, ({ employee, type }) => `${employee} ${type}`).values()].map(([first]) => first);
}
