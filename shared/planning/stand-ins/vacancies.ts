import type { Grid } from '../../constraints/grid.ts';
import type { PlanContext } from '../../plan/context.ts';
import { Presence } from '../../plan/needs/presence.ts';
import { apartFrom, sharedBy, totalLength, united, type Span } from '../../time/clock.ts';

/** A roster with the plan that gives its times. */
export interface Rostered {
  context: PlanContext;
  grid: Grid;
}

/** Time in which one day's shift needs one more person. The shift is given as a single duty. */
export interface Vacancy {
  day: number;
  single: number;
  parts: Span[];
}

export function isWhole({ calendar }: PlanContext, { day, single, parts }: Vacancy): boolean {
  return totalLength(parts) === totalLength(calendar.partsOf(day, single));
}

/** What is open on these days and, with `before`, only where that roster had more people. They come in the order of time. */
export function vacanciesOn({ context, grid }: Rostered, days: Iterable<number>, before?: Rostered): Vacancy[] {
  const all = [...days].flatMap((day) =>
    context.demand.flatMap((demand, shift) => {
      const [single, { min }] = [shift + 1, demand[day]];
      const short =
        min > 0
          ? Presence.of(context)
              .headsAt(grid, day, single)
              .filter(({ heads }) => heads < min)
          : [];
      const earlier = short.length > 0 && before ? Presence.of(before.context).headsAt(before.grid, day, single) : [];
      const parts = short.flatMap((span) =>
        apartFrom(
          [span],
          earlier.filter(({ heads }) => heads <= span.heads),
        ),
      );
      return parts.length > 0 ? { day, single, parts: united(parts) } : [];
    }),
  );
  return all.sort((a, b) => a.parts[0].start - b.parts[0].start);
}

/** What lies between two moments of it. */
export function restOf(vacancy: Vacancy, start: number, end = Infinity): Vacancy[] {
  const parts = sharedBy(vacancy.parts, [{ start, end }]);
  return parts.length > 0 ? [{ ...vacancy, parts }] : [];
}
