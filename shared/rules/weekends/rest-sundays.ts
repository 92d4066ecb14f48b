import { complement, type RestForm } from '../../constraints/forms.ts';
import { OFF } from '../../constraints/grid.ts';
import { message, type Message } from '../../messages/message.ts';
import { range, sum } from '../../numbers.ts';
import type { RuleOf } from '../../plan/format/rule-schema.ts';
import { DAY, HOUR, wallSpan } from '../../time/clock.ts';
import type { DayRange } from '../../time/days.ts';
import { defineRule, DUTIES, RANGE, selectDuties, type RuleForm, type Scope } from '../define.ts';
import { fixedWorkFor, interruptions } from '../parts/fixed-work.ts';
import { marksInRest } from '../parts/marks.ts';
import { quotasOf, type Quota } from '../parts/quota.ts';
import { vacationDays } from '../parts/vacations.ts';

type SundayRule = RuleOf<'restSundays'>;

/** What weekend staff leave free, from Monday's midnight. */
const WEEKDAYS = { start: 7 * HOUR, end: 3 * DAY + 20 * HOUR };

export const restSundays = defineRule({
  kind: 'restSundays',
  family: 'weekends',
  blanks: {
    range: RANGE,
    duties: DUTIES,
    between: { type: 'clock' },
    hours: { type: 'number', max: 72, step: 1, fallback: 0 },
    weeks: { type: 'number', max: 52, fallback: 0 },
  },
  options: ['yearly', 'excludeVacation', 'pace', 'orWeekdays'],
  unit: 'sundays',
  variant: ({ yearly, weeks }) => (weeks ? 'rolling' : yearly ? 'yearly' : undefined),
  clauses: ({ between, hours }) => [
    !!between && describeFreeTime(between),
    !!between && !!hours && message('clause.sundayRest', { hours }),
  ],
  counts: { blank: 'range' },
  example: () => ({ only: 'work' as const, min: 2, between: '00:00-24:00' }),
  *compile(rule, scope): Iterable<RuleForm> {
    const sundays = sundaysIn(scope, scope.days);
    for (const employee of scope.employees) {
      const onVacation = rule.excludeVacation ? vacationDays(scope, employee) : [];
      const counted = sundays.filter((day) => !onVacation[day]);
      const table = byDate(rule, scope, employee, counted);
      const times = rule.between && interruptions(scope, rule, employee);
      for (const { paced, min: asked, ...days } of windowsFor(rule, scope, employee)) {
        const own = counted.filter((day) => days.from <= day && day <= days.to);
        const offered = times ? own.length : sum(own.map((day) => table[day * scope.calendar.duties + OFF]));
        const min = rule.excludeVacation || offered < own.length ? Math.min(asked, offered) : asked;
        const max = paced ? Infinity : (rule.max ?? Infinity);
        if (!times || max < Infinity)
          yield { form: 'sum', employee, ...days, table, unit: 1, min: times ? 0 : min, max, paced };
        if (times && min > 0) yield { ...byClock(rule, scope, days, own), employee, times, min, paced };
      }
    }
  },
});

function describeFreeTime(between: string): Message {
  const [start, end] = between.split('-');
  return message(wallSpan(between).end > DAY ? 'clause.fromSaturday' : 'clause.onSunday', { start, end });
}

/** The days may lie outside the plan. */
function sundaysIn({ calendar }: Scope, { from, to }: DayRange): number[] {
  return range(from, to).filter((day) => (calendar.weekdays[0] + day + 1) % 7 === 0);
}

function windowsFor(rule: SundayRule, scope: Scope, employee: number): Quota[] {
  const { weeks, min = 0 } = rule;
  if (!weeks) return quotasOf(scope, employee, rule, (days) => sundaysIn(scope, days).length);
  const sundays = sundaysIn(scope, scope.days);
  return sundays.slice(weeks - 1).map((to, first) => ({ from: sundays[first], to, min }));
}

/** Without hours, a Sunday is free if no duty starts on it. */
function byDate(rule: SundayRule, scope: Scope, employee: number, sundays: number[]): Float64Array {
  const duties = selectDuties(scope, rule);
  const open = new Set(sundays);
  for (const { day } of fixedWorkFor(scope, rule, employee)) open.delete(day);
  const table = new Float64Array(scope.calendar.days * duties.length);
  for (const day of open) table.set(complement(duties), day * duties.length);
  return table;
}

function byClock(
  { between = '', hours = 0, weeks, orWeekdays }: SundayRule,
  scope: Scope,
  days: DayRange,
  sundays: number[],
): Omit<RestForm, 'employee' | 'times' | 'min'> {
  const { calendar } = scope;
  const early = Number(wallSpan(between).end > DAY);
  const marks = sundays.flatMap((day, index) => {
    const sunday = { ...calendar.span(day - early, between), day };
    if (!orWeekdays || !weeks || index === sundays.length - 1) return sunday;
    return [sunday, { ...calendar.inRealTime(day + 1, [WEEKDAYS])[0], day: day + 2 }];
  });
  return marksInRest(scope, days, marks, hours * HOUR);
}
