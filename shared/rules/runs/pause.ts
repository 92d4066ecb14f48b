import { complement, type Form } from '../../constraints/forms.ts';
import { range } from '../../numbers.ts';
import type { RuleOf } from '../../plan/format/rule-schema.ts';
import { DAY } from '../../time/clock.ts';
import type { DayRange } from '../../time/days.ts';
import { DAYS, defineRule, DUTIES, selectDuties, type Margin, type Scope } from '../define.ts';
import { limitRuns, runMargins } from '../parts/sequences.ts';

export const pause = defineRule({
  kind: 'pause',
  family: 'runs',
  blanks: { days: DAYS, duties: DUTIES, within: { type: 'number', max: 60, fallback: 0 } },
  unit: 'days',
  variant: ({ within }) => (within ? 'rolling' : undefined),
  counts: { blank: 'days' },
  example: () => ({ only: 'nights' as const, days: 5 }),
  *compile(rule, scope): Iterable<Form> {
    const { calendar, context } = scope;
    const duties = selectDuties(scope, rule);
    if (!rule.within) return yield* limitRuns(scope, complement(duties), { min: rule.days });
    const [starts, ends] = [0, 1].map((end) =>
      calendar.tableOfDuties((day, duty) => (duties[duty] ? (day + end) * DAY : NaN)),
    );
    const shared = {
      times: { starts, ends, canOverlap: false },
      length: rule.days * DAY,
      lead: 0,
      min: 1,
      max: Infinity,
    };
    const types = context.plan.shifts.filter((_, index) => duties[index + 1]).map(({ type }) => type);
    for (const employee of scope.employees.filter((one) =>
      context.plan.employees[one].licenses.some((type) => types.includes(type)),
    ))
      for (const days of windowsWithAPause(rule, scope))
        yield {
          form: 'rest',
          employee,
          ...days,
          window: { start: days.from * DAY, end: (days.to + 1) * DAY },
          ...shared,
        };
  },
  margins(rule, scope, row): Margin[] {
    const off = complement(selectDuties(scope, rule));
    if (!rule.within) return runMargins(scope, row, off, { min: rule.days });
    return windowsWithAPause(rule, scope).map((days) => {
      const found = Math.max(0, ...runMargins({ ...scope, days }, row, off, {}).map((run) => run.found));
      return { ...days, found, limit: rule.days, isMinimum: true };
    });
  },
});

/** Duties go on for more than `within` days without the pause just when a window of this length holds none. */
function windowsWithAPause({ days: pause, within = 0 }: RuleOf<'pause'>, { days }: Scope): DayRange[] {
  const length = within + 2 * pause - 1;
  return range(days.from, days.to - length + 1).map((from) => ({ from, to: from + length - 1 }));
}
