import { complement, type Form } from '../../constraints/forms.ts';
import { range } from '../../numbers.ts';
import { defineRule, DUTIES, isStaffed, selectDuties } from '../define.ts';
import { interruptedDays } from '../parts/hand-overs.ts';
import { forbid, times } from '../parts/sequences.ts';

export const block = defineRule({
  kind: 'block',
  family: 'runs',
  blanks: {
    duties: DUTIES,
    firstDay: { type: 'weekday' },
    lastDay: { type: 'weekday' },
    pause: { type: 'number', max: 60, fallback: 0 },
  },
  variant: ({ pause }) => (pause ? undefined : 'short'),
  counts: { blank: 'pause' },
  example: (shifts) => ({ shifts: shifts.slice(-1), firstDay: 5, lastDay: 7, pause: 4 }),
  *compile(rule, scope): Iterable<Form> {
    const duties = selectDuties(scope, rule);
    const other = complement(duties);
    const anything = duties.map(() => 1);
    const length = ((rule.lastDay - rule.firstDay + 7) % 7) + 1;
    const placeOf = (day: number): number => (scope.calendar.weekdays[day] - (rule.firstDay - 1) + 7) % 7;
    const staffed = scope.calendar.dates.map((_, day) => isStaffed(scope, duties, day));
    const types = scope.context.plan.shifts.filter((_, index) => duties[index + 1]).map(({ type }) => type);
    const interrupted = new Set(
      scope.context.plan.employees.flatMap((_, employee) => [...interruptedDays(scope.context, employee, duties)]),
    );
    // A block may change hands where someone who could hold it falls sick or is well again, and on each day that its holder missed.
    const handsOver = (day: number): boolean =>
      interrupted.has(day) ||
      interrupted.has(day - 1) ||
      scope.context.away.some(
        (row, employee) =>
          (row[day] === 'sick') !== (row[day - 1] === 'sick') &&
          types.some((type) => scope.context.isLicensed(employee, type, day)),
      );
    // A block steps over a day without the shift, such as a holiday in an office week.
    for (const gap of range(0, length - 2)) {
      const links = (day: number): boolean =>
        placeOf(day) + gap + 1 < length &&
        staffed[day] &&
        staffed.indexOf(true, day + 1) === day + gap + 1 &&
        !range(day + 1, day + gap + 1).some(handsOver);
      yield forbid(scope, [duties, ...times(gap, anything), other], links);
      yield forbid(scope, [other, ...times(gap, anything), duties], links);
    }
    for (const gap of range(0, (rule.pause ?? 0) - 1)) {
      yield forbid(scope, [duties, ...times(gap, other), duties], (day) => placeOf(day) === length - 1);
    }
  },
});
