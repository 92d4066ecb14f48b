import type { Grid } from '../../constraints/grid.ts';
import { isOpenShift, type Breach, type Score } from '../../constraints/score.ts';
import { formatDate } from '../../messages/translate.ts';
import type { PlanContext } from '../../plan/context.ts';
import type { Plan } from '../../plan/format/schema.ts';
import { codeOf } from '../../plan/names.ts';
import { Hourly } from '../../plan/needs/hourly.ts';
import { Presence } from '../../plan/needs/presence.ts';
import type { CompiledPlan } from '../../rules/compile.ts';
import { united, type Span } from '../../time/clock.ts';
import type { IsoDate } from '../../time/dates.ts';
import { formatHours } from '../sentences.ts';

export interface OpenShift {
  date: IsoDate;
  /** Under demand by the hour, one that runs then. Null if none does. */
  shift: string | null;
  missing: number;
  /** Where the shift's other hours are covered, and always under demand by the hour. */
  hours?: string;
  /** Its index in the plan's `demand`. */
  demand?: number;
}

/** One entry for each open shift or, where only some of its hours are open, for each stretch of them. */
export function openShiftsOf({ context, calendar }: CompiledPlan, { breaches }: Score, grid: Grid): OpenShift[] {
  return onePerShift(breaches.filter(isOpenShift))
    .sort((a, b) => a.from - b.from)
    .flatMap(({ constraint: { source }, from }) => {
      if (source.kind === 'demand') return openHours(context, grid, source.index, from);
      if (source.kind !== 'cover') return [];
      const entry = { date: calendar.dates[from], shift: context.plan.shifts[source.index].id };
      const { min } = context.demand[source.index][from];
      const all = Presence.of(context).headsAt(grid, from, source.index + 1);
      const short = all.filter(({ heads }) => heads < min);
      return [...Map.groupBy(short, ({ heads }) => min - heads)].flatMap(([missing, spans]): OpenShift[] =>
        spans.length === all.length
          ? [{ ...entry, missing }]
          : united(spans).map((span) => ({ ...entry, missing, hours: calendar.hoursAt([span]) })),
      );
    });
}

function openHours(context: PlanContext, grid: Grid, demand: number, day: number): OpenShift[] {
  const { plan, calendar } = context;
  const hourly = Hourly.of(context)[demand];
  const byMissing = Map.groupBy(hourly.headsOn(grid, day), (one) => hourly.leastIn(one) - one.heads);
  return [...byMissing]
    .filter(([missing]) => missing > 0)
    .flatMap(([missing, spans]) =>
      united(spans.map(({ start, end }) => ({ start, end }))).map((span) => ({ missing, span })),
    )
    .sort((a, b) => a.span.start - b.span.start)
    .map(({ missing, span }) => {
      const [place] = hourly.placesFor(day, [span]);
      const shift = place ? plan.shifts[place.single - 1].id : null;
      return { date: calendar.dates[day], shift, missing, hours: calendar.hoursAt([span]), demand };
    });
}

/** A shift whose hours people share, or a demand by the hour, is counted for each stretch, but is told once a day. */
export function onePerShift(breaches: Breach[]): Breach[] {
  const keyOf = (breach: Breach): unknown => {
    const { constraint, from, found = 0 } = breach;
    if (isOpenShift(breach)) return JSON.stringify([constraint.source, from]);
    if (constraint.form !== 'heads') return breach;
    return JSON.stringify([constraint.source, from, found > constraint.max, constraint.isBeside]);
  };
  return [...Map.groupBy(breaches, keyOf).values()].map((own) => own.reduce((a, b) => (b.amount > a.amount ? b : a)));
}

/** The times at which an open shift, or a demand on that day, has too few. */
export function gapsOf(context: PlanContext, grid: Grid, { constraint: { source }, from }: Breach): Span[] {
  if (source.kind === 'demand') return Hourly.of(context)[source.index].gapsOn(grid, from);
  return source.kind === 'cover' ? Presence.of(context).gapsAt(grid, from, source.index + 1) : [];
}

/** Such as `M Tue 8 Jun, 10:00–14:00`. */
export function describeOpenShift(
  { shifts }: Plan,
  { date, shift, hours, demand }: Omit<OpenShift, 'missing'>,
): string {
  const codes = shifts.filter(({ id }) => id === shift && demand === undefined).map(codeOf);
  return [...codes, formatDate(date, 'day'), ...(hours ? [formatHours(hours)] : [])].join(' ');
}
