import type { Form } from '../../constraints/forms.ts';
import { EPSILON, range, sum } from '../../numbers.ts';
import { desksOf } from '../../plan/desks.ts';
import { isNight } from '../../plan/hours/duty-time.ts';
import { usualHeads } from '../../plan/needs/usual-mix.ts';
import { defineRule, DUTIES, selectDuties, type Scope } from '../define.ts';
import { loadTable } from '../parts/loads.ts';

const LOADS = ['duties', 'nights', 'weekends'] as const;

/** A trainee's seats are worked as needed, so no balance would give them any, least of all at night. */
export const traineeShare = defineRule({
  kind: 'traineeShare',
  family: 'skills',
  blanks: { duties: DUTIES, percent: { type: 'number', max: 100, step: 5 } },
  unit: 'duties',
  example: (shifts) => ({ shifts: shifts.slice(-1), percent: 70, weight: 3 }),
  *compile(rule, scope): Iterable<Form> {
    const { context, calendar, days } = scope;
    const selected = selectDuties(scope, rule);
    for (const load of LOADS) {
      const isCounted = (day: number, single: number): boolean =>
        !!selected[single] &&
        (load !== 'nights' || isNight(context.plan.shifts[single - 1])) &&
        (load !== 'weekends' || calendar.kinds[day] === 'weekend');
      const table = calendar.table((day, _, single) => Number(isCounted(day, single)));
      const colleague = perPost(scope, load);
      for (const employee of scope.employees) {
        const isSeated = (day: number): boolean =>
          !context.away[employee][day] &&
          context.plan.shifts.some(
            ({ type }, shift) =>
              isCounted(day, shift + 1) &&
              context.demand[shift][day].max > 0 &&
              context.isLicensed(employee, type, day),
          );
        const full = sum(
          range(days.from, days.to)
            .filter(isSeated)
            .map((day) => colleague[day] * context.capacity(employee, day)),
        );
        const [min, max] = [Math.floor((full * rule.percent) / 100 + EPSILON), Math.ceil(full - EPSILON) + 1];
        if (full > 0) yield { form: 'sum', employee, ...days, table, unit: 1, min, max, load };
      }
    }
  },
});

/** By day, how much of a load falls on each full post that is there to work a desk. */
function perPost({ context, calendar }: Scope, load: (typeof LOADS)[number]): number[] {
  const desks = desksOf(context).map(({ id }) => id);
  const table = loadTable(context, load, desks);
  return calendar.dates.map((_, day) => {
    const needed = sum(
      usualHeads(context).map((heads, shift) => heads[day] * table[day * calendar.duties + shift + 1]),
    );
    const posts = context.plan.employees.map((_person, one) =>
      !context.away[one][day] && desks.some((type) => context.isLicensed(one, type, day))
        ? context.capacity(one, day)
        : 0,
    );
    return needed / (sum(posts) || Infinity);
  });
}
