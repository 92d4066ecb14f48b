import type { Grid } from '../../constraints/grid.ts';
import { isHard, score } from '../../constraints/score.ts';
import { message, type Message } from '../../messages/message.ts';
import { gcd, range, sum } from '../../numbers.ts';
import { PlanContext } from '../../plan/context.ts';

import {
  closestStarts,
  deviationsFromPattern,
  followersOf,
  patternRow,
  possibleStarts,
} from '../../plan/duties/patterns.ts';
import { isOutsideRotation } from '../../plan/duties/rotation.ts';
import type { Rule } from '../../plan/format/rule-schema.ts';
import type { Pattern, Plan } from '../../plan/format/schema.ts';
import { usualHeads } from '../../plan/needs/usual-mix.ts';
import type { CompiledPlan } from '../../rules/compile.ts';
import { compileModelYear, rowConstraints } from '../../rules/cycle.ts';
import { describeRule } from '../sentences.ts';

export interface Adherence {
  start: number;
  /** The duty that the pattern gives on each day. */
  row: Uint8Array;
  /** The days that differ, absences aside. */
  days: number[];
  /** The share of days present that follow the pattern. */
  value: number;
}

/** By employee; undefined for someone who follows no pattern. */
export function adherenceOf({ context, calendar }: CompiledPlan, grid: Grid): (Adherence | undefined)[] {
  const starts = closestStarts(context, grid);
  const deviations = deviationsFromPattern(context);
  const all = context.plan.employees.map((): Adherence | undefined => undefined);
  for (const { employee, pattern } of followersOf(context.plan)) {
    const start = starts[context.plan.employees[employee].id];
    const row = patternRow(context, pattern, start);
    const present = range(0, calendar.days - 1).filter(
      (day) => !context.away[employee][day] && context.isEmployed(employee, day),
    );
    const days = present.filter((day) => deviations[row[day]][grid[employee * calendar.days + day]] > 0);
    all[employee] = { start, row, days, value: 1 - days.length / (present.length || 1) };
  }
  return all;
}

export interface PatternFault {
  text: Message;
  /** Missing where duties overlap. */
  rule?: Rule;
  hard: boolean;
  /** Days of the pattern, for a breach short enough to point at. */
  days: number[];
}

const LONGEST_MARKED = 8;

/** The rules that someone would break by working the pattern over and over, so also where it wraps around. */
export function checkPattern(plan: Plan, pattern: Pattern): PatternFault[] {
  const { length } = pattern.shifts;
  const [member] = followersOf(plan).filter((follower) => follower.pattern.id === pattern.id);
  const person = member ? plan.employees[member.employee] : undefined;
  const outsideRotation = person && isOutsideRotation(new PlanContext(plan), person);
  const year = compileModelYear(plan, { id: person?.id ?? '', groups: person?.groups, outsideRotation });
  const problem = { ...year, constraints: rowConstraints(year) };
  const breaches = range(0, length - 1)
    .filter((start) => start % gcd(7, length) === 0)
    .flatMap((start) =>
      score(problem, patternRow(year.context, pattern, start)).breaches.map((breach) => ({ ...breach, start })),
    );
  const ruleOf = ({ constraint: { source } }: (typeof breaches)[number]): number =>
    source.kind === 'rule' ? source.index : -1;
  return [...Map.groupBy(breaches, ruleOf)].map(([rule, own]) => ({
    text: rule < 0 ? message('patterns.overlap') : describeRule(plan, plan.rules[rule]),
    rule: plan.rules[rule],
    hard: isHard(own[0]),
    days: [
      ...new Set(
        own.flatMap(({ from, to, start }) =>
          to - from < LONGEST_MARKED ? range(from, to).map((day) => (start + day) % length) : [],
        ),
      ),
    ],
  }));
}

/** By shift and weekday, how many people the patterns put on it on average, and how many it needs. */
export function patternCover(context: PlanContext): { heads: number; needed: number }[][] {
  const { plan, calendar, demand, asNeeded } = context;
  const followers = Map.groupBy(followersOf(plan), ({ pattern }) => pattern);
  return plan.shifts.map(({ id }, shift) =>
    range(0, 6).map((weekday) => {
      const heads = [...followers].map(([pattern, own]) => {
        const { shifts, secondLine = [] } = pattern;
        const often = (start: number): number =>
          range(0, shifts.length - 1).filter((week) =>
            [shifts, secondLine].some((line) => line[(start + 7 * week + weekday) % shifts.length] === id),
          ).length / shifts.length;
        const typical = sum(possibleStarts(pattern).map(often)) / possibleStarts(pattern).length;
        return sum(own.map(({ starts }) => (starts.length === 1 ? often(starts[0]) : typical)));
      });
      const days = range(0, calendar.days - 1).filter(
        (day) => calendar.weekdays[day] === weekday && calendar.kinds[day] !== 'holiday',
      );
      const mean = (value: (day: number) => number): number => sum(days.map(value)) / (days.length || 1);
      const [most, usual] = [mean((day) => demand[shift][day].max), mean((day) => usualHeads(context)[shift][day])];
      return { heads: sum(heads), needed: asNeeded[shift] ? Math.min(sum(heads), most) : usual };
    }),
  );
}
