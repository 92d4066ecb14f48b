import { workOn } from '../../constraints/dues.ts';
import type { Problem, RestForm } from '../../constraints/forms.ts';
import type { Grid } from '../../constraints/grid.ts';
import { periodsBetween } from '../../constraints/measure.ts';
import { clamp, range } from '../../numbers.ts';
import type { PlanContext } from '../../plan/context.ts';
import type { RuleOf } from '../../plan/format/rule-schema.ts';
import { concerns } from '../../plan/needs/selection.ts';
import { compileRule } from '../../rules/library.ts';
import { inForce } from '../../rules/sets/in-force.ts';
import { isLaw } from '../../rules/sets/sets.ts';
import { DAY } from '../../time/clock.ts';

type Kind = 'restDays' | 'restSundays';

/** The rule whose count is a person's figure: the law's before the centre's own, and else the plainest. */
export function countingRule(context: PlanContext, employee: number, kind: Kind): RuleOf<Kind> {
  const rules = inForce(context)
    .rules.filter((rule) => rule.kind === 'restDays' || rule.kind === 'restSundays')
    .filter(
      (rule) =>
        rule.kind === kind && rule.enabled !== false && concerns(context, rule, context.plan.employees[employee]),
    );
  return rules.find(({ set }) => isLaw(set)) ?? rules.at(0) ?? { kind };
}

/** A person's rest days or free Sundays in the plan, counted as the compliance report counts them. */
export function freeDaysOf(
  problem: Problem & { context: PlanContext },
  grid: Grid,
  employee: number,
  kind: Kind,
): number[] {
  const { context, calendar } = problem;
  const whole = { min: 1, max: undefined, yearly: false, pace: false, weeks: 0, from: undefined, to: undefined };
  const [form] = compileRule({ ...countingRule(context, employee, kind), ...whole }, context, {
    employees: [employee],
  });
  if (form?.form === 'sum')
    return range(form.from, form.to).filter(
      (day) => form.table[day * calendar.duties + grid[employee * calendar.days + day]],
    );
  if (form?.form !== 'rest') return [];
  const days = daysOfRest(problem, grid, form);
  // Each day of vacation takes one rest day from the count.
  for (const [day, away] of form.carried ? context.away[employee].entries() : []) {
    const distances = away === 'vacation' ? days.map((one) => Math.abs(one - day)) : [];
    if (distances.length > 0) days.splice(distances.indexOf(Math.min(...distances)), 1);
  }
  return days;
}

/** For each period that a form counts, the day that holds most of it. */
function daysOfRest(problem: Problem & { context: PlanContext }, grid: Grid, form: RestForm): number[] {
  const { calendar } = problem.context;
  const work = workOn(problem, form, form, grid);
  return range(0, work.length).flatMap((index) => {
    const [end, start] = [work[index - 1]?.end ?? -Infinity, work[index]?.start ?? Infinity];
    const from = Math.max(end, form.window.start) + form.lead;
    const count = periodsBetween(form, end, start);
    if (form.marks)
      return form.marks
        .filter((mark) => mark.start >= from)
        .slice(0, count)
        .map(({ day }) => day);
    return range(1, count).map((period) =>
      clamp(Math.floor(calendar.wallAt(from + (period - 0.5) * form.length) / DAY), 0, calendar.days - 1),
    );
  });
}
