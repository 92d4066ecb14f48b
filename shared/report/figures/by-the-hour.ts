import type { Grid } from '../../constraints/grid.ts';
import { range } from '../../numbers.ts';
import type { PlanContext } from '../../plan/context.ts';
import type { HourlyDemand } from '../../plan/format/schema.ts';
import { Hourly } from '../../plan/needs/hourly.ts';
import { HOUR, overlap, type Span } from '../../time/clock.ts';
import type { DayRange } from '../../time/days.ts';
import type { Staffing } from './staffing.ts';

/** One hour by the clock. Its figures are those of its worst minute. */
export interface HourFigures {
  day: number;
  hour: number;
  /** Undefined where duties before the plan would count, and are not known. */
  heads?: number;
  min?: number;
  ideal?: number;
  max?: number;
  isShort: boolean;
}

const scopeOf = ({ entry: { types, groups } }: Hourly): string => JSON.stringify([types, groups]);

/** Heads against need, for each set of desks and groups that has a demand. */
export function byTheHour(
  context: PlanContext,
  grid: Grid,
  days: DayRange,
): { entry: HourlyDemand; hours: HourFigures[] }[] {
  const { calendar } = context;
  return [...Map.groupBy(Hourly.of(context), scopeOf).values()].map((alike) => {
    const [{ entry }] = alike;
    const all = new Hourly(context, { hours: '00:00-24:00', types: entry.types, groups: entry.groups });
    const hours = range(days.from, days.to).flatMap((day) => {
      const needs = alike.flatMap((hourly) =>
        range(Math.max(0, day - 1), day).flatMap((on) =>
          hourly
            .headsOn(grid, on)
            .map((one) => ({ ...one, entry: hourly.entry, isShort: one.heads < hourly.leastIn(one) })),
        ),
      );
      const counts = all.headsOn(grid, day);
      return range(0, 23).map((hour): HourFigures => {
        const span = { start: calendar.instant(day, hour * HOUR), end: calendar.instant(day, (hour + 1) * HOUR) };
        const during = <Part extends Span>(parts: Part[]): Part[] => parts.filter((part) => overlap(part, span) > 0);
        const figure = (field: 'min' | 'ideal' | 'max', pick: typeof Math.max): number | undefined => {
          const values = during(needs).flatMap((need) => need.entry[field] ?? []);
          return values.length > 0 ? pick(...values) : undefined;
        };
        const known = during(counts).filter(({ isUnknown, terms }) => !isUnknown || terms.length > 0);
        return {
          ...{
            day,
            hour,
            min: figure('min', Math.max),
            ideal: figure('ideal', Math.max),
            max: figure('max', Math.min),
          },
          heads: known.length > 0 ? Math.min(...known.map(({ heads }) => heads)) : undefined,
          isShort: during(needs).some(({ isShort }) => isShort),
        };
      });
    });
    return { entry, hours };
  });
}

/** For each demand and day, the fewest people in its hours. Entries that differ only in their days and figures are one. */
export function demandDays(
  context: PlanContext,
  grid: Grid,
): { entry: HourlyDemand; on(day: number): Staffing | undefined }[] {
  const rows = Map.groupBy(Hourly.of(context), (hourly) => hourly.entry.hours + scopeOf(hourly));
  return [...rows.values()].map((alike) => ({
    entry: alike[0].entry,
    on(day) {
      const days = alike.flatMap((hourly) =>
        hourly
          .headsOn(grid, day)
          .filter(({ isUnknown, terms }) => !isUnknown || terms.length > 0)
          .map((one): Staffing => {
            const { heads: count, isUnknown } = one;
            const [min, { ideal = 0, max = Infinity }] = [hourly.leastIn(one), hourly.entry];
            if (count < min || count > max) return { count, fault: { limit: count < min ? min : max, hard: true } };
            return count < ideal && !isUnknown ? { count, fault: { limit: ideal, hard: false } } : { count };
          }),
      );
      const gravity = ({ fault }: Staffing): number => Number(!!fault) + Number(!!fault?.hard);
      return days.sort((a, b) => gravity(b) - gravity(a) || a.count - b.count).at(0);
    },
  }));
}
