import { complement, type DutySet, type Form, type SequenceForm } from '../../constraints/forms.ts';
import { range } from '../../numbers.ts';
import type { RuleOf } from '../../plan/format/rule-schema.ts';
import { DAY } from '../../time/clock.ts';
import type { DayRange } from '../../time/days.ts';
import { DAYS, defineRule, DUTIES, selectDuties, type Margin, type Scope } from '../define.ts';
import { interruptedDays } from '../parts/hand-overs.ts';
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
    if (!rule.within) return yield* shortPauses(scope, duties, rule.days);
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
          ...inside(scope, days),
          window: { start: days.from * DAY, end: (days.to + 1) * DAY },
          ...shared,
        };
  },
  margins(rule, scope, row, employee): Margin[] {
    const off = complement(selectDuties(scope, rule));
    const missed = missedDays(scope, employee, complement(off));
    if (!rule.within) return runMargins(scope, row, off, { min: rule.days }).filter((days) => isPause(days, missed));
    return windowsWithAPause(rule, scope).map((days) => {
      const known = inside(scope, days);
      const turns = range(known.from, known.to).filter((day) => !off[row[day]]);
      const found = Math.max(...[...turns, days.to + 1].map((day, i) => day - (turns[i - 1] ?? days.from - 1) - 1));
      return { ...known, found, limit: rule.days, isMinimum: true };
    });
  },
});

function missedDays({ context, calendar }: Scope, employee: number, duties: DutySet): Set<number> {
  const sick = [...calendar.dates.keys()].filter((day) => context.away[employee][day] === 'sick');
  return new Set([...sick, ...interruptedDays(context, employee, duties)]);
}

/** Days that someone missed in the middle of a spell of duties do not end that spell. */
function isPause({ from, to }: DayRange, missed: Set<number>): boolean {
  return range(from, to).some((day) => !missed.has(day));
}

function shortPauses(scope: Scope, duties: DutySet, least: number): SequenceForm[] {
  const missed = new Map(scope.employees.map((employee) => [employee, missedDays(scope, employee, duties)]));
  const alike = Map.groupBy(scope.employees, (employee) => [...(missed.get(employee) ?? [])].join());
  return [...alike.values()].flatMap((employees) => {
    const own = missed.get(employees[0]) ?? new Set();
    return limitRuns({ ...scope, employees }, complement(duties), { min: least }).map((form) => ({
      ...form,
      starts: form.starts.filter(
        (day) => !own.has(day + 1) || isPause({ from: day + 1, to: day + form.steps.length - 2 }, own),
      ),
    }));
  });
}

/** Duties go on for more than `within` days without the pause just when a window of this length holds none. Days beyond the plan count as free. */
function windowsWithAPause({ days: pause, within = 0 }: RuleOf<'pause'>, { days }: Scope): DayRange[] {
  const length = within + 2 * pause - 1;
  return range(days.from - pause + 1, days.to + pause - length).map((from) => ({ from, to: from + length - 1 }));
}

function inside({ days }: Scope, { from, to }: DayRange): DayRange {
  return { from: Math.max(from, days.from), to: Math.min(to, days.to) };
}
