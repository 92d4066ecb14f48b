import { gcd, range, sum } from '../../numbers.ts';
import { isOnCall } from '../../plan/duties/alphabet.ts';
import { dutiesOf, type PatternLines } from '../../plan/duties/patterns.ts';
import type { Plan } from '../../plan/format/schema.ts';
import { isNight } from '../../plan/hours/duty-time.ts';
import { gainOf, Ledger } from '../../plan/hours/ledger.ts';
import { compileModelYear } from '../../rules/cycle.ts';
import { HOUR } from '../../time/clock.ts';
import { SATURDAY } from '../../time/dates.ts';

/** What it is like to work a pattern over and over. */
export interface PatternFigures {
  /** As an account would count them. */
  weeklyHours: number;
  /** Until the pattern begins on a Monday again. */
  weeks: number;
  freeWeekends: number;
  longestRun: number;
  nightsInARow: number;
  /** Single days of work, and single days off, in each turn of the pattern. */
  loneDays: number;
}

export function patternFigures(plan: Plan, pattern: PatternLines): PatternFigures {
  const { context, calendar } = compileModelYear({ ...plan, rules: [] }, { id: '' });
  const duties = dutiesOf(calendar.alphabet, pattern);
  const { length } = duties;
  const at = (day: number): number => duties[(day + length) % length];
  const weeks = length / gcd(7, length);
  const work = context.dutiesWhere((shift) => !isOnCall(shift));
  const runsOf = (isIn: (duty: number) => unknown): number[] =>
    duties.every(isIn)
      ? [Infinity]
      : range(0, length - 1)
          .filter((day) => isIn(at(day)) && !isIn(at(day - 1)))
          .map((day) => range(1, length).findIndex((step) => !isIn(at(day + step))) + 1);
  const nights = context.dutiesWhere((shift) => isNight(shift) && !isOnCall(shift));
  const [runs, rests] = [runsOf((duty) => work[duty]), runsOf((duty) => !work[duty])];
  const minutes = range(0, 7 * weeks - 1).map((day) => gainOf(Ledger.of(context).ofDuty(0, day % 7, at(day))));
  return {
    weeklyHours: sum(minutes) / HOUR / weeks,
    weeks,
    freeWeekends: range(0, weeks - 1).filter((week) => !at(7 * week + SATURDAY) && !at(7 * week + SATURDAY + 1)).length,
    longestRun: Math.max(0, ...runs),
    nightsInARow: Math.max(0, ...runsOf((duty) => nights[duty])),
    loneDays: [...runs, ...rests].filter((days) => days === 1).length,
  };
}
