import { spanIn, type DutySet, type Form, type Times } from '../../constraints/forms.ts';
import { range, sum } from '../../numbers.ts';
import type { RuleOf } from '../../plan/format/rule-schema.ts';
import { WorkingTime, type FixedWork } from '../../plan/hours/working-time.ts';
import { DAY, HOUR, hull, lengthOf, MOST_NIGHTS, type Span } from '../../time/clock.ts';
import { selectDuties, type Scope } from '../define.ts';
import { isAboutAllWork } from '../parts/fixed-work.ts';

/** Under Swiss law, an interrupted rest counts only if it has this much in one piece. */
const LEAST_UNBROKEN = 4 * HOUR;

/** The daily rest before and after one employee's courses and call-outs. */
export function* restAroundFixedWork(rule: RuleOf<'restHours'>, scope: Scope, employee: number): Generator<Form> {
  const { calendar, context, days } = scope;
  const all = WorkingTime.of(context).fixedWork(employee);
  if (all.length === 0) return;
  const rest = rule.min * HOUR;
  const isOfAllWork = isAboutAllWork(scope, rule);
  const selected = selectDuties(scope, rule);
  const [firsts, nexts] = [selected, rule.beforeAny ? selectDuties(scope, {}) : selected].map((duties) =>
    WorkingTime.of(context).timesOf(employee, duties),
  );
  const where = (times: Times, day: number, test: (span: Span) => boolean): DutySet =>
    selected.map((_, duty) => {
      const span = spanIn(times, day * calendar.duties + duty);
      return Number(!!span && test(span));
    });
  const near = ({ day }: FixedWork): number[] => {
    const reach = Math.ceil(rest / DAY) + MOST_NIGHTS;
    return range(Math.max(days.from, day - reach), Math.min(days.to, day + reach));
  };

  for (const work of isOfAllWork || rule.beforeAny ? all.filter(({ kind }) => kind === 'course') : []) {
    const course = hull(work.parts);
    for (const day of near(work)) {
      // Half a day of each makes one working day, as long as that leaves room for the rest.
      const isOneDay = (span: Span): boolean => day === work.day && lengthOf(hull([span, course])) <= DAY - rest;
      const before = where(
        firsts,
        day,
        (span) => span.start < course.start && course.start - span.end < rest && !isOneDay(span),
      );
      const after = where(
        nexts,
        day,
        (span) => isOfAllWork && span.start >= course.start && span.start - course.end < rest && !isOneDay(span),
      );
      const duties = before.map((member, duty) => member | after[duty]);
      const isBannedAnyway = day === work.day && context.away[employee][day];
      if (duties.includes(1) && !isBannedAnyway) yield { form: 'cell', employee, duties, from: day, to: day };
    }
  }

  const callOuts = isOfAllWork ? all.filter(({ kind }) => kind === 'callOut') : [];
  const spans = callOuts.flatMap(({ parts }) => parts).sort((a, b) => a.start - b.start);
  for (const day of new Set(callOuts.flatMap(near))) {
    const tooSoonAfter = (last: number): DutySet => {
      const end = day > days.from ? (spanIn(firsts, (day - 1) * calendar.duties + last)?.end ?? -Infinity) : -Infinity;
      return where(nexts, day, (next) => !isRested(rule, end, spans, next));
    };
    for (const lasts of Map.groupBy(selected.keys(), (last) => tooSoonAfter(last).join()).values()) {
      const duties = tooSoonAfter(lasts[0]);
      if (!duties.includes(1)) continue;
      if (lasts.length === calendar.duties) yield { form: 'cell', employee, duties, from: day, to: day };
      else
        yield {
          form: 'sequence',
          employees: [employee],
          steps: [selected.map((_, duty) => Number(lasts.includes(duty))), duties],
          starts: [day - 1],
        };
    }
  }
}

/** Whether call-outs leave enough rest between work that ended at `end` and the next duty. */
export function isRested({ min, remainder }: RuleOf<'restHours'>, end: number, callOuts: Span[], next: Span): boolean {
  const rest = min * HOUR;
  const between = callOuts.filter((span) => span.end > end && span.start < next.start);
  const pieces = range(0, between.length).map((i) => ({
    start: between[i - 1]?.end ?? end,
    end: between[i]?.start ?? next.start,
  }));
  // A call-out after a whole rest begins the working day.
  if (
    between.length === 0 ||
    pieces.some((piece, i) => lengthOf(piece) >= rest && (i === between.length || next.end - piece.end <= DAY - rest))
  )
    return true;
  const lengths = pieces.map(lengthOf);
  return !!remainder && sum(lengths) >= rest && Math.max(...lengths) >= LEAST_UNBROKEN;
}
