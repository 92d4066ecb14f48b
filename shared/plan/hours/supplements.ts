import { range } from '../../numbers.ts';
import { DAY, MOST_NIGHTS, wallSpan, type Span } from '../../time/clock.ts';
import { addDays, weekdayOf, type IsoDate } from '../../time/dates.ts';
import type { PlanContext } from '../context.ts';
import { SUPPLEMENT_DAYS, type Supplement, type SupplementTerms } from '../format/schema.ts';
import { earlierOn } from './dated.ts';

/** What a supplement gives for work that starts on one day. */
export interface SupplementDay {
  windows: Span[];
  timeShare: number;
}

export function supplementTermsOn(supplement: Supplement, date: IsoDate): SupplementTerms {
  const { hours, days, timeShare } = earlierOn(supplement.earlier, date) ?? supplement;
  return { hours, days, timeShare };
}

export function daysOfSupplement(context: PlanContext, supplement: Supplement): SupplementDay[] {
  const known = new Map<SupplementTerms, Span[][]>();
  return context.calendar.dates.map((date, day) => {
    if (date < (supplement.from ?? date) || (supplement.to ?? date) < date) return { windows: [], timeShare: 0 };
    const terms = earlierOn(supplement.earlier, date) ?? supplement;
    const windows = known.get(terms) ?? windowsOf(context, terms);
    known.set(terms, windows);
    return { windows: windows[day], timeShare: terms.timeShare ?? 0 };
  });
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
      (days.includes('holiday') && plan.holidays.includes(date));
    return (applies ? pieces : []).map((piece) => ({
      start: calendar.instant(day, piece.start),
      end: calendar.instant(day, piece.end),
    }));
  });
  return calendar.dates.map((_, day) => onEachDay.slice(day, day + MOST_NIGHTS + 1).flat());
}
