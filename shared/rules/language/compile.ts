import { complement, type DutySet, type Form } from '../../constraints/forms.ts';
import { OFF } from '../../constraints/grid.ts';
import { range } from '../../numbers.ts';
import { narrow, selectDuties, type Scope } from '../define.ts';
import { isAboutAllWork, withFixedWork } from '../parts/fixed-work.ts';
import { limitHeads } from '../parts/heads.ts';
import { limitHours } from '../parts/hours.ts';
import { forbid, limitRuns } from '../parts/sequences.ts';
import { limitTotals, limitWeekends } from '../parts/totals.ts';
import type { Duties, Statement } from './statement.ts';

/** An own rule compiles to the same forms, through the same parts, as the library's rules. */
export function compileStatement(statement: Statement, outer: Scope): Iterable<Form> {
  const scope = narrow(outer, statement);
  const { calendar, context, days } = scope;
  if (days.to < days.from) return [];
  const isOn = (day: number): boolean =>
    statement.days?.some((name) =>
      name === 'holiday' ? context.plan.holidays.includes(calendar.dates[day]) : name === calendar.weekdays[day] + 1,
    ) ?? true;
  if (statement.kind === 'sequence')
    return [
      forbid(
        scope,
        statement.steps.map((step) => setOf(scope, step)),
        isOn,
      ),
    ];

  const duties = setOf(scope, statement.duties);
  const limits = { min: statement.min, max: statement.max, per: 'plan' as const, ...statement.period };
  const isAllWork = !duties[OFF] && statement.duties.some((item) => item !== 'off' && isAboutAllWork(scope, item));
  switch (statement.kind) {
    case 'run':
      return isAllWork ? withFixedWork(scope, {}, limitRuns(scope, duties, limits)) : limitRuns(scope, duties, limits);
    case 'weekends':
      return limitWeekends(scope, duties, limits);
    case 'people':
      return limitHeads(scope, duties, limits).filter(({ day }) => isOn(day));
    case 'hours':
      return limitHours(scope, duties, limits, isAllWork && !statement.days, isOn);
    case 'days':
    case 'duties':
      if (limits.max !== 0)
        return limitTotals(
          scope,
          duties,
          // Two shifts on one date are two duties, and one day.
          statement.kind === 'days'
            ? calendar.tableOfDuties((day, duty) => (isOn(day) ? duties[duty] : 0))
            : calendar.table((day, _, duty) => (isOn(day) ? duties[duty] : 0)),
          1,
          limits,
        );
      // A ban names the very cell, and keeps the solver from trying it.
      return range(days.from, days.to)
        .filter(isOn)
        .flatMap((day) =>
          scope.employees.map((employee): Form => ({ form: 'cell', employee, duties, from: day, to: day })),
        );
  }
}

function setOf(scope: Scope, duties: Duties): DutySet {
  const sets = duties.map((item) => (item === 'off' ? complement(selectDuties(scope, {})) : selectDuties(scope, item)));
  return sets[0].map((_, duty) => Number(sets.some((set) => set[duty])));
}
