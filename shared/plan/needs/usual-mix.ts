import { range, sum } from '../../numbers.ts';
import { lengthOf, totalLength } from '../../time/clock.ts';
import type { PlanContext } from '../context.ts';
import type { Demand } from './demand.ts';
import { Hourly, type Place, type Stretch } from './hourly.ts';

type Level = 'min' | 'ideal';

/** Keeps a mistyped figure from stalling the app. */
const MOST_HEADS = 200;

const known = { min: new WeakMap<PlanContext, number[][]>(), ideal: new WeakMap<PlanContext, number[][]>() };

/**
 * By shift and day, how many people it will have. Under demand by the hour that is the optimizer's choice, and this is one
 * mix that meets the demand with few hours to spare. It serves estimates, and proves nothing.
 */
export function usualHeads(context: PlanContext, level: Level = 'ideal'): number[][] {
  const heads = known[level].get(context) ?? fill(context, level);
  known[level].set(context, heads);
  return heads;
}

/** By shift, whether demand by the hour decides how many people it has. */
export function flexibleShifts({ plan, demand, asNeeded }: PlanContext): boolean[] {
  return demand.map(
    (days, shift) => !!plan.demand?.length && !asNeeded[shift] && days.some(({ min, max }) => min < max),
  );
}

/** A rotation repeats one week, so it takes the usual mix of a week in the middle as its cover. */
export function weeklyCover(context: PlanContext): Demand[][] {
  const first = context.plan.demand?.length ? 7 : 0;
  return context.demand.map((days, shift) =>
    days.slice(first, first + 7).map((one, i) => {
      if (!flexibleShifts(context)[shift]) return one;
      const min = usualHeads(context, 'min')[shift][first + i];
      return { ...one, min, ideal: Math.max(min, one.ideal), max: Math.max(min, one.ideal) };
    }),
  );
}

function fill(context: PlanContext, level: Level): number[][] {
  const { calendar, demand } = context;
  const heads = demand.map((days) => days.map((one) => one[level]));
  // What one desk or group needs counts towards the whole too, so it is staffed first.
  const isNarrow = ({ entry }: Hourly): boolean => !!(entry.types ?? entry.groups);
  for (const narrow of [true, false]) {
    const needs = Hourly.of(context)
      .filter((hourly) => isNarrow(hourly) === narrow)
      .flatMap((hourly) => {
        const wanted = hourly.entry[level] ?? hourly.entry.min ?? 0;
        return range(0, calendar.days).flatMap((day) =>
          hourly
            .stretchesOn(day)
            .filter(({ isUnknown }) => !isUnknown || day < calendar.days)
            .map((stretch) => ({ stretch, wanted })),
        );
      })
      .sort((a, b) => a.stretch.start - b.stretch.start);
    const lacking = ({ stretch, wanted }: { stretch: Stretch; wanted: number }): number =>
      wanted - stretch.carried - sum(stretch.places.map(({ day, single }) => heads[single - 1][day] ?? 0));
    const keyOf = ({ day, single }: Place): number => day * calendar.duties + single;
    const served = Map.groupBy(
      needs.flatMap((need) => need.stretch.places.map((place) => ({ need, place }))),
      ({ place }) => keyOf(place),
    );
    const lengthAt = ({ day, single }: Place): number => totalLength(calendar.partsOf(day, single));
    const useOf = (place: Place): number =>
      sum((served.get(keyOf(place)) ?? []).map(({ need }) => (lacking(need) > 0 ? lengthOf(need.stretch) : 0))) /
      lengthAt(place);
    const hasRoom = ({ day, single }: Place): boolean =>
      !!calendar.dates[day] && heads[single - 1][day] < demand[single - 1][day].max;
    for (const need of needs) {
      for (let left = Math.min(lacking(need), MOST_HEADS); left > 0; left--) {
        const [best] = need.stretch.places
          .filter(hasRoom)
          .sort(
            (a, b) =>
              useOf(b) - useOf(a) ||
              lengthAt(b) - lengthAt(a) ||
              heads[a.single - 1][a.day] - heads[b.single - 1][b.day],
          );
        if (!best) break;
        heads[best.single - 1][best.day]++;
      }
    }
  }
  return heads;
}
