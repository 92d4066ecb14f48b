import { range } from '../../numbers.ts';
import { apartFrom, DAY, MOST_NIGHTS, totalOverlap, wallSpan, type Span } from '../../time/clock.ts';
import { addDays, weekdayOf, type IsoDate } from '../../time/dates.ts';
import type { PlanContext } from '../context.ts';
import { SUPPLEMENT_DAYS, type Plan, type Supplement, type SupplementTerms } from '../format/schema.ts';
import { earlierOn } from './dated.ts';

/** What a supplement gives for work that starts on one day. */
export interface SupplementDay {
  windows: Span[];
  timeShare: number;
  onlyHighest?: boolean;
}

/** By supplement, the minutes of this work that earn it. Of two equal shares that exclude each other, the first counts. */
export function earnedIn(parts: Span[], supplements: SupplementDay[]): number[] {
  return supplements.map(({ windows, timeShare, onlyHighest }, index) => {
    const higher = supplements.filter(
      (other, at) => onlyHighest && other.onlyHighest && (other.timeShare - timeShare || index - at) > 0,
    );
    const taken = higher.flatMap((other) => other.windows);
    return totalOverlap(apartFrom(parts, taken), windows);
  });
}

export function supplementTermsOn(supplement: Supplement, date: IsoDate): SupplementTerms {
  const { hours, days, timeShare, onlyHighest } = earlierOn(supplement.earlier, date) ?? supplement;
  return { hours, days, timeShare, onlyHighest };
}

export function daysOfSupplement(context: PlanContext, supplement: Supplement): SupplementDay[] {
  const known = new Map<SupplementTerms, Span[][]>();
  return context.calendar.dates.map((date, day) => {
    if (date < (supplement.from ?? date) || (supplement.to ?? date) < date) return { windows: [], timeShare: 0 };
    const terms = earlierOn(supplement.earlier, date) ?? supplement;
    const windows = known.get(terms) ?? windowsOf(context, terms);
    known.set(terms, windows);
    return { windows: windows[day], timeShare: terms.timeShare ?? 0, onlyHighest: terms.onlyHighest };
  });
}

/** The countries in which 1 January is no public holiday everywhere. */
const WITHOUT_NEW_YEAR = 'BD EG EH ET IL IN IR LY PK SA SV'.split(' ');

/** A year's last night runs into a day that its list of holidays does not reach. A plan that follows has the say. */
export function isNewYearAfter(
  { end, region, linked }: Pick<Plan, 'end' | 'region' | 'linked'>,
  date: IsoDate,
): boolean {
  return (
    date > end && date.endsWith('-01-01') && !!region && !linked?.next && !WITHOUT_NEW_YEAR.includes(region.slice(0, 2))
  );
}

/** By day, the times in which work that starts on that day earns a supplement. An hour belongs to its calendar day. */
function windowsOf({ plan, calendar }: PlanContext, { hours, days }: SupplementTerms): Span[][] {
  const { start, end } = wallSpan(hours);
  const pieces = [
    { start: 0, end: end - DAY },
    { start, end: Math.min(end, DAY) },
  ].filter((piece) => piece.start < piece.end);
  const onEachDay = range(0, calendar.days + MOST_NIGHTS - 1).map((day) => {
    const date = addDays(plan.start, day);
    const applies =
      !days ||
      days.includes(SUPPLEMENT_DAYS[weekdayOf(date)]) ||
      (days.includes('holiday') && (plan.holidays.includes(date) || isNewYearAfter(plan, date)));
    return (applies ? pieces : []).map((piece) => ({
      start: calendar.instant(day, piece.start),
      end: calendar.instant(day, piece.end),
    }));
  });
  return calendar.dates.map((_, day) => onEachDay.slice(day, day + MOST_NIGHTS + 1).flat());
}
