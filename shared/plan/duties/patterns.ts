import type { Grid } from '../../constraints/grid.ts';
import { range, sum } from '../../numbers.ts';
import { daysBetween, weekdayOf, type IsoDate } from '../../time/dates.ts';
import type { PlanContext } from '../context.ts';
import type { Pattern, Plan } from '../format/schema.ts';
import { keepsAccounts } from '../hours/contract.ts';
import type { Alphabet } from './alphabet.ts';

/** By employee id, the day of their pattern that falls on the Monday on or before the plan's first day. */
export type PatternStarts = Record<string, number>;

export interface Follower {
  employee: number;
  pattern: Pattern;
  /** The starts to choose from: one, if the user has fixed it. */
  starts: number[];
}

export function stepOf({ step, shifts }: Pattern): number {
  return step ?? (shifts.length % 7 === 0 ? 7 : 1);
}

export function possibleStarts(pattern: Pattern): number[] {
  return range(0, pattern.shifts.length - 1).filter((day) => day % stepOf(pattern) === 0);
}

/** Each person follows one pattern at most. Being listed in one comes before holding the licenses of another. */
export function followersOf(plan: Plan): Follower[] {
  const patterns = plan.patterns.filter(({ enabled }) => enabled !== false);
  const suits = ({ shifts, secondLine = [], employees }: Pattern, licenses: string[]): boolean =>
    !employees &&
    shifts.some(Boolean) &&
    plan.shifts.every(({ id, type }) => ![...shifts, ...secondLine].includes(id) || licenses.includes(type));
  return plan.employees.flatMap(({ id, licenses }, employee) => {
    const pattern =
      patterns.find(({ employees }) => employees?.includes(id)) ?? patterns.find((other) => suits(other, licenses));
    if (!pattern) return [];
    const fixed = pattern.starts?.findLast((start) => start.employee === id);
    return { employee, pattern, starts: fixed ? [fixed.day % pattern.shifts.length] : possibleStarts(pattern) };
  });
}

export type PatternLines = Pick<Pattern, 'shifts' | 'secondLine'>;

export function dutiesOf(alphabet: Alphabet, { shifts, secondLine }: PatternLines): Uint8Array {
  return Uint8Array.from(shifts, (id, day) => alphabet.fromIds(id, secondLine?.[day]));
}

export function linesOfPattern(alphabet: Alphabet, duties: Uint8Array): PatternLines {
  const [shifts, second] = ([0, 1] as const).map((line) => Array.from(duties, (duty) => alphabet.idOf(duty, line)));
  return { shifts, secondLine: second.some(Boolean) ? second : undefined };
}

/** The duty that a pattern gives on each day of the plan. */
export function patternRow({ calendar }: PlanContext, pattern: PatternLines, start: number): Uint8Array {
  const duties = dutiesOf(calendar.alphabet, pattern);
  return Uint8Array.from(calendar.dates, (_, day) => duties[(start + calendar.weekdays[0] + day) % duties.length]);
}

/** By duty, how many of its shifts a pattern must account for. Those that fill up a contract may be added freely. */
export function patternShifts(context: PlanContext): Uint8Array {
  const isFiller = (single: number): boolean => keepsAccounts(context.plan) && context.asNeeded[single - 1];
  return Uint8Array.from(context.calendar.alphabet.members, (own) => own.filter((single) => !isFiller(single)).length);
}

/** By the duty that a pattern gives, and the duty held. A missing or an extra shift deviates by 1, so another shift by 2. */
export function deviationsFromPattern(context: PlanContext): Uint8Array[] {
  const counts = patternShifts(context);
  const { members } = context.calendar.alphabet;
  return members.map((wanted) =>
    counts.map(
      (count, duty) => count + sum(wanted.map((single) => (members[duty].includes(single) ? -counts[single] : 1))),
    ),
  );
}

/** The plan with these starts fixed for all whose start was open. */
export function withStarts(plan: Plan, starts: PatternStarts): Plan {
  const open = followersOf(plan).filter((follower) => follower.starts.length > 1);
  const patterns = plan.patterns.map((pattern) => {
    const ids = open
      .filter((follower) => follower.pattern === pattern)
      .map(({ employee }) => plan.employees[employee].id);
    const chosen = ids
      .filter((id) => Object.hasOwn(starts, id))
      .map((employee) => ({ employee, day: starts[employee] }));
    return { ...pattern, starts: [...(pattern.starts ?? []), ...chosen] };
  });
  return { ...plan, patterns };
}

/** The patterns of a plan that begins on another day, with everyone's weeks where they were. */
export function patternsFrom(plan: Plan, start: IsoDate): Pattern[] {
  const elapsed = daysBetween(plan.start, start) + weekdayOf(plan.start) - weekdayOf(start);
  return plan.patterns.map((pattern) => {
    const { length } = pattern.shifts;
    const starts = pattern.starts?.map((own) => ({ ...own, day: (((own.day + elapsed) % length) + length) % length }));
    return starts ? { ...pattern, starts } : pattern;
  });
}

/** For a roster that was not made with known starts, those that it comes closest to. */
export function closestStarts(context: PlanContext, grid: Grid): PatternStarts {
  const { plan, calendar } = context;
  const deviations = deviationsFromPattern(context);
  const rows = new Map(plan.patterns.map((pattern) => [pattern, new Map<number, Uint8Array>()]));
  return Object.fromEntries(
    followersOf(plan).map(({ employee, pattern, starts }) => {
      const distances = starts.map((start) => {
        const row = rows.get(pattern)?.get(start) ?? patternRow(context, pattern, start);
        rows.get(pattern)?.set(start, row);
        return sum(row.map((wanted, day) => deviations[wanted][grid[employee * calendar.days + day]]));
      });
      return [plan.employees[employee].id, starts[distances.indexOf(Math.min(...distances))]];
    }),
  );
}

/** The roster that the patterns alone give to those whose start is fixed. */
export function patternGrid(context: PlanContext): Grid {
  const { plan, calendar } = context;
  const grid = new Uint8Array(plan.employees.length * calendar.days);
  for (const { employee, pattern, starts } of followersOf(plan)) {
    if (starts.length === 1) grid.set(patternRow(context, pattern, starts[0]), employee * calendar.days);
  }
  return grid;
}

/** The cost of each step of deviation from a pattern. */
export function patternWeight({ weights }: Plan): number {
  return weights.preferences * (1 - weights.wishShare);
}

export function hasOpenStarts(plan: Plan): boolean {
  return plan.weights.wishShare < 1 && followersOf(plan).some(({ starts }) => starts.length > 1);
}
