import type { Grid } from '../../constraints/grid.ts';
import type { PlanContext } from '../../plan/context.ts';
import { countedShifts, Hourly, type Place } from '../../plan/needs/hourly.ts';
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
  /** Where only the members of some groups would fill it. */
  among?: number[];
}

export function isWhole({ calendar }: PlanContext, { day, single, parts }: Vacancy): boolean {
  return totalLength(parts) === totalLength(calendar.partsOf(day, single));
}

/** What is open on these days and, with `before`, only where that roster had more people. They come in the order of time. */
export function vacanciesOn({ context, grid }: Rostered, days: Iterable<number>, before?: Rostered): Vacancy[] {
  const asked = [...days];
  const all: Vacancy[] = asked.flatMap((day) =>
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
  // What one desk or group needs counts towards the whole too, so it is looked at first.
  for (const index of narrowFirst(context))
    for (const day of asked) addOpenHours(all, { context, grid }, { index, day }, before);
  return all.sort((a, b) => a.parts[0].start - b.parts[0].start);
}

/** The hours that have their least number of people and lack their ideal one. With `before`, only where that roster had more. */
export function belowIdealOn(roster: Rostered, days: Iterable<number>, before?: Rostered): Vacancy[] {
  const [all, asked]: [Vacancy[], number[]] = [[], [...days]];
  for (const index of narrowFirst(roster.context))
    for (const day of asked) addOpenHours(all, roster, { index, day, isIdeal: true }, before);
  return all.sort((a, b) => a.parts[0].start - b.parts[0].start);
}

function narrowFirst({ plan: { demand = [] } }: PlanContext): number[] {
  const isNarrow = (index: number): number => Number(!!(demand[index].types ?? demand[index].groups));
  return [...demand.keys()].sort((a, b) => isNarrow(b) - isNarrow(a));
}

/** Puts the hours that a demand lacks, and that no vacancy fills yet, on the shifts that fit them best. */
function addOpenHours(
  all: Vacancy[],
  { context, grid }: Rostered,
  { index, day, isIdeal }: { index: number; day: number; isIdeal?: boolean },
  before?: Rostered,
): void {
  const { plan, calendar, demand } = context;
  const hourly = Hourly.of(context)[index];
  const { min = 0, ideal = 0 } = hourly.entry;
  const short = hourly
    .headsOn(grid, day)
    .filter((one) =>
      isIdeal ? !one.isUnknown && min <= one.heads && one.heads < ideal : one.heads < hourly.leastIn(one),
    );
  if (short.length === 0) return;
  const earlier = (before && Hourly.of(before.context)[index]?.headsOn(before.grid, day)) ?? [];
  const counted = countedShifts(context, hourly.entry);
  const filled = all.flatMap(({ single, parts }) => (counted[single - 1] ? parts : []));
  let gaps = united(
    short.flatMap(({ start, end, heads }) =>
      apartFrom([{ start, end }], [...filled, ...earlier.filter((one) => one.heads <= heads)]),
    ),
  );
  const headsAt = (roster: Grid, { day: on, single }: Place): number =>
    plan.employees.filter((_, row) => calendar.alphabet.members[roster[row * calendar.days + on]].includes(single))
      .length;
  const lostTypes = hourly
    .placesFor(day, gaps)
    .filter((place) => before && headsAt(before.grid, place) > headsAt(grid, place))
    .map(({ single }) => plan.shifts[single - 1].type);
  const meritOf = (place: Place): number =>
    2 * Number(headsAt(grid, place) < demand[place.single - 1][place.day].max) +
    Number(lostTypes.includes(plan.shifts[place.single - 1].type));
  const among = hourly.employees && { among: hourly.employees };
  while (gaps.length > 0) {
    const place = hourly
      .placesFor(day, gaps)
      .sort((a, b) => meritOf(b) - meritOf(a))
      .at(0);
    if (!place) return;
    const parts = sharedBy(gaps, calendar.partsOf(place.day, place.single));
    const same = all.find((one) => one.day === place.day && one.single === place.single);
    if (same) Object.assign(same, { parts: united([...same.parts, ...parts]), ...among });
    else all.push({ ...place, parts, ...among });
    gaps = apartFrom(gaps, parts);
  }
}

/** What lies between two moments of it. */
export function restOf(vacancy: Vacancy, start: number, end = Infinity): Vacancy[] {
  const parts = sharedBy(vacancy.parts, [{ start, end }]);
  return parts.length > 0 ? [{ ...vacancy, parts }] : [];
}
