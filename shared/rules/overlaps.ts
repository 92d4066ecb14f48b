import type { CellForm, SequenceForm } from '../constraints/forms.ts';
import { spacing, type TooSoon } from '../constraints/spacing.ts';
import type { PlanContext } from '../plan/context.ts';
import { isAlongside, isOnCall } from '../plan/duties/alphabet.ts';
import type { Shift } from '../plan/format/schema.ts';
import { hull, totalOverlap } from '../time/clock.ts';
import type { DayRange } from '../time/days.ts';

/** On-call goes on while its holder does a shift that it is held beside. */
function mayOverlap(one: Shift, other: Shift): boolean {
  return isAlongside(one, other) && (isOnCall(one) || isOnCall(other));
}

/** No duty begins before that of an earlier day has ended. This goes by the planned hours. */
export function overlaps(context: PlanContext, employees: number[], days: DayRange): SequenceForm[] {
  const { calendar, plan } = context;
  const { members } = calendar.alphabet;
  const [starts, ends] = (['start', 'end'] as const).map((edge) =>
    calendar.table((day, shift, single) => (shift ? hull(calendar.partsOf(day, single))[edge] : 0)),
  );
  const clash: TooSoon = (day, first, later, next) => {
    const [one, other] = [day * calendar.duties + first, later * calendar.duties + next];
    // Rest is counted from the end of the later duty, so that one must end last.
    return (
      starts[other] < ends[one] &&
      !(ends[other] >= ends[one] && mayOverlap(plan.shifts[first - 1], plan.shifts[next - 1]))
    );
  };
  const anyClash: TooSoon = (day, first, later, next) =>
    members[first].some((one) => members[next].some((other) => clash(day, one, later, other)));
  return spacing(
    calendar,
    employees,
    days,
    context.dutiesWhere(() => true),
    calendar.alphabet.hasPairs ? anyClash : clash,
  );
}

/** Two shifts of work that are permitted as a pair still cannot be held on a day when their hours overlap, or that bars them. */
export function* overlappingPairs({ calendar, plan }: PlanContext): Generator<CellForm> {
  for (const day of calendar.alphabet.hasPairs ? calendar.dates.keys() : []) {
    const date = calendar.dates[day];
    const barred = (plan.linked?.barredPairs ?? []).filter(({ from, to }) => from <= date && date <= to);
    const duties = Uint8Array.from(calendar.alphabet.members, ([one, other]) => {
      if (!other) return 0;
      const [first, second] = [plan.shifts[one - 1], plan.shifts[other - 1]];
      const isBarred = barred.some(({ shifts }) => shifts.includes(first.id) && shifts.includes(second.id));
      const overlap = mayOverlap(first, second)
        ? 0
        : totalOverlap(calendar.partsOf(day, one), calendar.partsOf(day, other));
      return Number(isBarred || overlap > 0);
    });
    for (const employee of duties.includes(1) ? plan.employees.keys() : [])
      yield { form: 'cell', employee, duties, from: day, to: day };
  }
}
