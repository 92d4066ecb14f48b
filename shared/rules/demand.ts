import { HARD, type Constraint, type HeadsForm, type HeadsTerm } from '../constraints/forms.ts';
import { clamp, range } from '../numbers.ts';
import type { PlanContext } from '../plan/context.ts';
import { urgenciesOf } from '../plan/needs/demand.ts';
import { countedShifts, Hourly, type Stretch } from '../plan/needs/hourly.ts';
import { lengthOf, totalLength } from '../time/clock.ts';
import { SOFTENED_WEIGHT } from './soft-days.ts';

/** Demand by the hour, as a count for each stretch in which nobody comes or goes. */
export function* hourlyDemand(context: PlanContext): Generator<Constraint> {
  for (const [index, hourly] of Hourly.of(context).entries()) {
    const counted = countedShifts(context, hourly.entry);
    const urgency = Math.max(1, ...urgenciesOf(context.plan, context.demand).filter((_, shift) => counted[shift]));
    const source = { kind: 'demand', index, ...(urgency > 1 && { urgency }) } as const;
    for (const day of range(-1, context.calendar.days)) {
      const isBeside = !context.calendar.dates[day];
      for (const limit of isBeside ? beside(hourly, day) : onOwnDay(hourly, day))
        yield { ...placed(limit, clamp(day, 0, context.calendar.days - 1)), source, ...(isBeside && { isBeside }) };
    }
  }
}

interface Limit {
  stretch: Stretch;
  min: number;
  max: number;
  weight: number;
}

function placed({ stretch, min, max, weight }: Limit, day: number): HeadsForm & { weight: number } {
  const { start, end, terms, carried, places } = stretch;
  const days = [day, ...terms.map((term) => term.day)];
  return {
    form: 'heads',
    day,
    from: Math.min(...days),
    to: Math.max(...days),
    terms,
    span: { start, end },
    min: Math.max(0, min - carried),
    max: Math.max(0, max - carried),
    carried,
    weight,
    ...(terms.length === 0 && places.some((place) => place.day !== day) && { isSettled: true }),
  };
}

function* onOwnDay(hourly: Hourly, day: number): Generator<Limit> {
  const { min = 0, ideal = min, max = Infinity, underWeight = 1 } = hourly.entry;
  const stretches = hourly.stretchesOn(day);
  const required = stretches.filter((one) => hourly.leastIn(one) > one.carried);
  const isThinner = (one: Stretch, other: Stretch): boolean =>
    hourly.leastIn(one) - one.carried >= hourly.leastIn(other) - other.carried &&
    one.terms.length > 0 &&
    isWithin(one, other);
  for (const stretch of tightest(required, isThinner))
    yield { stretch, min: hourly.leastIn(stretch), max: Infinity, weight: HARD };
  const isFuller = (one: Stretch, other: Stretch): boolean => one.carried >= other.carried && isWithin(other, one);
  for (const stretch of max < Infinity ? tightest(stretches, isFuller) : [])
    if (stretch.terms.length > 0) yield { stretch, min: 0, max, weight: HARD };
  for (const stretch of ideal > min ? stretches.filter(({ isUnknown }) => !isUnknown) : [])
    yield { stretch, min: ideal, max: Infinity, weight: (underWeight * lengthOf(stretch)) / totalLength(stretches) };
}

/** The last night also serves the morning after the plan. That morning is the next plan's to judge, so here it is a should. */
function beside(hourly: Hourly, day: number): Limit[] {
  const { min = 0, max = Infinity } = hourly.entry;
  return hourly
    .stretchesOn(day)
    .filter(({ terms }) => terms.length > 0)
    .flatMap((stretch) => [
      ...(!stretch.isUnknown && min > stretch.carried ? [{ stretch, min, max: Infinity }] : []),
      ...(max < Infinity ? [{ stretch, min: 0, max }] : []),
    ])
    .map((limit) => ({ ...limit, weight: SOFTENED_WEIGHT }));
}

/** Without those that hold whenever another does. */
function tightest(stretches: Stretch[], implies: (one: Stretch, other: Stretch) => boolean): Stretch[] {
  return stretches.filter(
    (one, i) => !stretches.some((other, j) => j !== i && implies(other, one) && (j < i || !implies(one, other))),
  );
}

/** Whether whatever counts in one stretch counts in the other. */
function isWithin(one: Stretch, other: Stretch): boolean {
  const covers = (wide: HeadsTerm, term: HeadsTerm): boolean =>
    wide.day === term.day &&
    (!wide.employees || wide.employees.join() === term.employees?.join()) &&
    term.duties.every((counts, duty) => counts <= wide.duties[duty]);
  return one.terms.every((term) => other.terms.some((wide) => covers(wide, term)));
}
