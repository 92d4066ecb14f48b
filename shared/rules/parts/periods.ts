import { EPSILON, range } from '../../numbers.ts';
import { PERIODS, type Period } from '../../plan/format/rule-schema.ts';
import { addDays, daysBetween } from '../../time/dates.ts';
import { daysIn, type DayRange } from '../../time/days.ts';
import type { Blank, Scope } from '../define.ts';
export const PERIOD: Blank = { type: 'period', choices: PERIODS };

export function takesLength(per: string): boolean {
  return per === 'days' || per === 'weeks' || per === 'average';
}

/** Days that a limit applies to, and the number of days that the limit was stated for. */
export interface Window extends DayRange {
  nominal: number;
}

export function windowsOf(scope: Scope, { per, length = 1 }: Period): Window[] {
  const { calendar } = scope;
  const inPlan = { from: Math.max(scope.days.from, scope.own.from), to: Math.min(scope.days.to, scope.own.to) };
  const days = per === 'plan' ? inPlan : scope.days;
  if (days.to < days.from) return [];
  const stated = (nominal: number, parts: DayRange[]): Window[] => parts.map((part) => ({ ...part, nominal }));
  const ofMonths = (months: number, parts: DayRange[]): Window[] =>
    parts.map((part) => {
      const [year, month] = calendar.dates[part.from].split('-').map(Number);
      const first = month - 1 - ((month - 1) % months);
      const startOf = (index: number): string => addDays('1970-01-01', Date.UTC(year, index) / 86_400_000);
      return { ...part, nominal: daysBetween(startOf(first), startOf(first + months)) };
    });
  switch (per) {
    case 'plan':
      return stated(daysIn(days), [days]);
    case 'week':
      return stated(7, calendar.weeks(days));
    case 'month':
      return ofMonths(1, calendar.months(days));
    case 'quarter':
      return ofMonths(3, calendar.quarters(days));
    case 'year':
      return ofMonths(12, calendar.years(days));
    case 'days':
      return stated(
        length,
        rolling(
          range(days.from, days.to).map((day) => ({ from: day, to: day })),
          length,
        ),
      );
    default:
      return stated(per === 'weeks' ? 7 * length : 7, rolling(calendar.weeks(days), length));
  }
}

/** Each `length` successive parts as one range, or all of them if there are fewer. */
function rolling(parts: DayRange[], length: number): DayRange[] {
  const reach = Math.min(length, parts.length) - 1;
  return parts.slice(reach).map(({ to }, i) => ({ from: parts[i].from, to }));
}

/** A stated minimum for the part of its period that `days` make up. Over more than a week, it is 0 only without any. */
export function prorate(min: number, days: number, window: Window): number {
  const share = (min * days) / window.nominal;
  if (daysIn(window) <= 7 || share === 0) return Math.floor(share + EPSILON);
  return Math.max(1, Math.round(share));
}
