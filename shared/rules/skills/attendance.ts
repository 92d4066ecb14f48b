import { complement, type Form } from '../../constraints/forms.ts';
import { range } from '../../numbers.ts';
import { isOnCall } from '../../plan/duties/alphabet.ts';
import { absenceDays } from '../../plan/needs/entries.ts';
import { apartFrom, HOUR, hull, totalOverlap } from '../../time/clock.ts';
import { defineRule, DUTIES, eachShift, isStaffed, selectDuties, type Scope } from '../define.ts';
import { openTo } from '../parts/company.ts';

const DAILY_REST = 11 * HOUR;

/** An office day over the meeting's hours is attendance too. Whoever is absent, has a duty or rests after one cannot attend. */
export const attendance = defineRule({
  kind: 'attendance',
  family: 'skills',
  blanks: { duties: DUTIES },
  example: (shifts) => ({ shifts: shifts.slice(-1), weight: 3 }),
  *compile(rule, scope): Iterable<Form> {
    const { context, calendar, days } = scope;
    for (const meeting of eachShift(scope, selectDuties(scope, rule))) {
      const own = meeting.indexOf(1);
      for (const day of range(days.from, days.to).filter((one) => isStaffed(scope, meeting, one))) {
        const parts = calendar.partsOf(day, own);
        const isThere = (single: number): boolean => apartFrom(parts, calendar.partsOf(day, single)).length === 0;
        const stayingAway = complement(
          context.dutiesWhere(
            (shift, single) => !isOnCall(shift) && (!context.asNeeded[single - 1] || isThere(single)),
          ),
        ).map((member, duty) => member & ~meeting[duty]);
        const tiring = context.dutiesWhere(
          (shift, single) =>
            !isOnCall(shift) && hull(parts).start - hull(calendar.partsOf(day - 1, single)).end < DAILY_REST,
        );
        const employees = scope.employees.filter(
          (one) => openTo(scope, meeting, one, day).includes(1) && !isHeldUp(scope, one, day, own),
        );
        if (day > 0) yield { form: 'sequence', employees, steps: [complement(tiring), stayingAway], starts: [day - 1] };
        else
          for (const employee of employees) yield { form: 'cell', employee, duties: stayingAway, from: day, to: day };
      }
    }
  },
});

function isHeldUp({ context, calendar }: Scope, employee: number, day: number, single: number): boolean {
  return context
    .absencesOf(employee)
    .some(
      (absence) =>
        !!absence.hours &&
        absenceDays(calendar, absence).includes(day) &&
        totalOverlap(calendar.spansIn(day, absence.shift, absence.hours), calendar.partsOf(day, single)) > 0,
    );
}
