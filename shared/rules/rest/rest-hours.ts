import { spanIn, type DutySet, type Form, type SequenceForm, type Times } from '../../constraints/forms.ts';
import { inTurn, lessThan, spacing, twiceInAWeek } from '../../constraints/spacing.ts';
import { message } from '../../messages/message.ts';
import { range } from '../../numbers.ts';
import type { Selection } from '../../plan/format/rule-schema.ts';
import { WorkingTime } from '../../plan/hours/working-time.ts';
import { HOUR } from '../../time/clock.ts';
import { defineRule, DUTIES, selectDuties, type Margin, type Scope } from '../define.ts';
import { fixedWorkFor, interruptions } from '../parts/fixed-work.ts';
import { restAroundFixedWork } from './around-fixed-work.ts';

export const restHours = defineRule({
  kind: 'restHours',
  family: 'rest',
  blanks: {
    min: { type: 'number', max: 1000, step: 0.5 },
    duties: DUTIES,
    shortened: { type: 'number', max: 1000, step: 0.5, fallback: 0 },
    madeUp: { type: 'number', max: 1000, step: 0.5, fallback: 0 },
  },
  clauses: ({ shortened }) => [!!shortened && message('clause.shortened', { shortened })],
  unit: 'hours',
  options: ['beforeAny', 'remainder'],
  variant: ({ madeUp, beforeAny, types, shifts, only }) =>
    madeUp ? 'madeUp' : beforeAny ? 'after' : types || shifts || (only && only !== 'work') ? 'among' : undefined,
  example: () => ({ min: 11, beforeAny: true }),
  *compile(rule, scope): Iterable<Form> {
    const { calendar, context, days } = scope;
    const [duties, followers] = [selectDuties(scope, rule), nextDuties(rule, scope)];
    const time = WorkingTime.of(context);
    const timesOf = (employee: number): Times =>
      rule.madeUp ? interruptions(scope, rule, employee) : time.timesOf(employee, duties);
    for (const [firsts, alike] of Map.groupBy(scope.employees, timesOf)) {
      const lessThanHours = (hours: number): SequenceForm[] =>
        spacing(
          calendar,
          alike,
          days,
          duties,
          lessThan(calendar, hours * HOUR, firsts, time.timesOf(alike[0], followers)),
          followers,
        );
      if (rule.madeUp) {
        // Making up at once is the safe side. The verdict accepts any rest within four weeks.
        yield* inTurn(lessThanHours(rule.min), lessThanHours(rule.madeUp));
        continue;
      }
      yield* lessThanHours(rule.shortened || rule.min);
      if (rule.shortened) yield* twiceInAWeek(calendar, lessThanHours(rule.min));
    }
    for (const employee of rule.madeUp ? [] : scope.employees) yield* restAroundFixedWork(rule, scope, employee);
  },
  margins(rule, scope, row, employee): Margin[] {
    if (rule.madeUp) return [];
    const [firsts, nexts] = [rule, rule.beforeAny ? {} : rule].map((selection) =>
      interruptions(scope, selection, employee),
    );
    const at = (day: number): number => day * scope.calendar.duties + row[day];
    const days = range(scope.days.from, scope.days.to).filter((day) => spanIn(nexts, at(day)));
    // What is owed around a call-out is no single stretch of rest.
    const calledOut = new Set(
      fixedWorkFor(scope, rule, employee).flatMap(({ kind, day }) => (kind === 'callOut' ? day : [])),
    );
    const shortenedIn = new Set<number>();
    return days.slice(1).flatMap((to, i) => {
      const rest = nexts.starts[at(to)] - firsts.ends[at(days[i])];
      if (Number.isNaN(rest) || calledOut.has(to) || calledOut.has(days[i])) return [];
      const monday = to - scope.calendar.weekdays[to];
      const isFirstShort = rest < rule.min * HOUR && !shortenedIn.has(monday);
      if (isFirstShort) shortenedIn.add(monday);
      return {
        from: days[i],
        to,
        found: rest / HOUR,
        limit: (isFirstShort && rule.shortened) || rule.min,
        isMinimum: true,
      };
    });
  },
});

function nextDuties(rule: Selection & { beforeAny?: boolean }, scope: Scope): DutySet {
  return selectDuties(scope, rule.beforeAny ? {} : rule);
}
